/// <reference types="node" />
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Figure } from "@hypetri/core";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { JPEG_QUALITY, type Picture } from "./picture.ts";

/** The font travels with the package, since a server or a container may have none. */
const FONT_FILES = [
  "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf",
  "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf",
];

const NEAREST_PIXEL = 1;

let fonts: Promise<Uint8Array[]> | undefined;
let started: Promise<void> | undefined;

function installed(file: string): Promise<Uint8Array> {
  return readFile(createRequire(import.meta.url).resolve(file));
}

/** Arimo, regular and bold. */
export function fontFiles(): Promise<Uint8Array[] | undefined> {
  return (fonts ??= Promise.all(FONT_FILES.map(installed)));
}

export async function rasterise({ svg }: Figure, width: number, height: number): Promise<Picture> {
  await (started ??= initWasm(installed("@resvg/resvg-wasm/index_bg.wasm")));
  const fontBuffers = await fontFiles();
  const fitTo =
    width >= height ? ({ mode: "width", value: width } as const) : ({ mode: "height", value: height } as const);
  // It does not know `pixelated`, and falls back on this way of enlarging an image.
  const renderer = new Resvg(svg, {
    fitTo,
    imageRendering: NEAREST_PIXEL,
    font: { fontBuffers, defaultFontFamily: "Arimo" },
  });
  const image = renderer.render();
  renderer.free();
  const size = { width: image.width, height: image.height };
  return {
    ...size,
    pixels: () => image.pixels,
    png: () => Promise.resolve(image.asPng()),
    async jpeg() {
      const { default: codec } = await import("jpeg-js");
      return codec.encode({ ...size, data: image.pixels }, JPEG_QUALITY).data;
    },
    free: () => image.free(),
  };
}
