import type { Figure } from "@hypetri/core";
import { JPEG_QUALITY, type Picture } from "./picture.ts";

/** A page would have to carry them in its script, where they would slow every start. */
export function fontFiles(): Promise<Uint8Array[] | undefined> {
  return Promise.resolve(undefined);
}

async function decoded(svg: string): Promise<HTMLImageElement> {
  const image = new Image();
  // A data URL, because a blob's would taint the canvas of a page that was opened from a file.
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  return image;
}

export async function rasterise(figure: Figure, width: number, height: number): Promise<Picture> {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("this browser cannot draw on a canvas");
  if (typeof Image === "undefined") {
    context.scale(width / figure.width, height / figure.height);
    await (await import("./canvas.ts")).paintOn(context, figure.svg);
  } else context.drawImage(await decoded(figure.svg), 0, 0, width, height);

  const encode = async (options: ImageEncodeOptions): Promise<Uint8Array> =>
    new Uint8Array(await (await canvas.convertToBlob(options)).arrayBuffer());
  return {
    width,
    height,
    pixels: () => new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
    png: () => encode({ type: "image/png" }),
    jpeg: () => encode({ type: "image/jpeg", quality: JPEG_QUALITY / 100 }),
  };
}
