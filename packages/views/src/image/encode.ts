import { type Figure, UsageError, type ViewerContribution } from "@hypetri/core";
import type { DrawOptions, ViewSource } from "../view/draw.ts";

const FEW_FRAMES = 12;

/** The formats of `encodeImage`, by their usual extensions. */
export const IMAGE_FORMATS = ["svg", "png", "jpg", "gif", "bmp", "pdf"] as const;

/** One of `IMAGE_FORMATS`. */
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** The formats of `encodeMovie`. */
export type MovieFormat = "gif" | "apng";

function formatAmong<Format extends string>(formats: readonly Format[], fileName: string): Format {
  const extension = fileName.toLowerCase().replace(/\.jpeg$/, ".jpg");
  const format = formats.find((name) => extension.endsWith(`.${name}`));
  if (format) return format;
  const choices = formats.map((name) => `.${name}`).join(", ");
  throw new UsageError(`cannot tell the image format of "${fileName}"`, `End its name with one of ${choices}.`);
}

/** The format that a file name's extension stands for. Throws a UsageError when there is none. */
export function imageFormatOf(fileName: string): ImageFormat {
  return formatAmong(IMAGE_FORMATS, fileName);
}

/** `imageFormatOf`, which also knows the formats of movies. */
export function plotFormatOf(fileName: string): ImageFormat | MovieFormat {
  return formatAmong([...IMAGE_FORMATS, "apng"], fileName);
}

/**
 * A figure as the bytes of an image file. A raster image has `scale` pixels for each of the figure's, or fewer if it
 * would grow past what image viewers open. A PDF, and in a web worker a raster image, can show shapes,
 * text and PNG, but no gradients, masks or filters; it throws a UsageError for those.
 */
export async function encodeImage(
  figure: Figure,
  format: ImageFormat,
  { scale = 2 }: { readonly scale?: number } = {},
): Promise<Uint8Array> {
  if (format === "svg") return new TextEncoder().encode(figure.svg);
  if (format === "pdf") return (await import("../pdf/document.ts")).encodePdf(figure);
  const { encodeRaster } = await import("./raster.ts");
  return encodeRaster(figure, format, scale);
}

/** Figures of one size as an animated GIF or PNG, each for `seconds`. See `encodeImage` for `scale`. */
export async function encodeMovie(
  frames: AsyncIterable<Figure> | Iterable<Figure>,
  format: MovieFormat,
  { scale = 1, seconds = 0.1 }: { readonly scale?: number; readonly seconds?: number } = {},
): Promise<Uint8Array> {
  const { encodeFrames } = await import("./raster.ts");
  return encodeFrames(frames, format, scale, seconds);
}

/**
 * A result as the bytes of a file. With a viewer that shows one row, GIF and APNG are a movie over `how.rows` or all
 * rows, unless one row is asked for. In the other formats several rows are a strip of panels.
 */
export async function encodePlot(
  viewer: ViewerContribution,
  source: ViewSource,
  format: ImageFormat | MovieFormat,
  how: DrawOptions = {},
): Promise<Uint8Array> {
  const { drawFrames, drawView } = await import("../view/draw.ts");
  const still = format === "apng" ? "png" : format;
  const moves = (format === "gif" || format === "apng") && (how.rows ? how.rows.length > 1 : how.row === undefined);
  if (!moves) return encodeImage(await drawView(viewer, source, how), still);
  const frames = drawFrames(viewer, source, how);
  const first = (await frames.next()).value as Figure;
  if (!first.oneRow) return encodeImage(first, still);
  async function* all(): AsyncGenerator<Figure> {
    yield first;
    yield* frames;
  }
  // A few chosen times are slides, which take a moment to read.
  return encodeMovie(all(), format, how.rows && how.rows.length <= FEW_FRAMES ? { seconds: 1 } : {});
}
