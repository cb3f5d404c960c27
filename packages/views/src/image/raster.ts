import { rasterise } from "#rasterise";
import { type Figure, UsageError } from "@hypetri/core";
import { encode as encodeBmp } from "fast-bmp";
import { apngWriter } from "./apng.ts";
import { gifWriter } from "./gif.ts";
import type { Picture } from "./picture.ts";

const MOST_PIXELS = 24e6;
const LONGEST_SIDE = 16_000;
/** A movie rests on its last frame, before it begins again. */
const LAST_SECONDS = 1;

/** Has pictures one at a time, since all the frames of a movie would fill the memory. */
async function withPicture<Result>(
  figure: Figure,
  scale: number,
  use: (picture: Picture) => Result | Promise<Result>,
): Promise<Result> {
  const { width, height } = figure;
  const fitting = Math.min(scale, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const picture = await rasterise(figure, Math.ceil(width * fitting), Math.ceil(height * fitting));
  try {
    return await use(picture);
  } finally {
    picture.free?.();
  }
}

/** Without the alpha channel, which many readers of BMP refuse. */
function bmpOf(picture: Picture): Uint8Array {
  const { width, height } = picture;
  const pixels = picture.pixels();
  const data = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from++) if (from % 4 !== 3) data[to++] = pixels[from];
  return encodeBmp({ width, height, data, bitsPerPixel: 24, channels: 3, components: 3 });
}

export function encodeRaster(
  figure: Figure,
  format: "png" | "jpg" | "gif" | "bmp",
  scale: number,
): Promise<Uint8Array> {
  if (format === "gif") return encodeFrames([figure], format, scale, 0);
  return withPicture(figure, scale, (picture) =>
    format === "png" ? picture.png() : format === "jpg" ? picture.jpeg() : bmpOf(picture),
  );
}

export async function encodeFrames(
  frames: AsyncIterable<Figure> | Iterable<Figure>,
  format: "gif" | "apng",
  scale: number,
  seconds: number,
): Promise<Uint8Array> {
  const writer = format === "gif" ? gifWriter() : apngWriter();
  let [last, count] = [undefined as Figure | undefined, 0];
  for await (const figure of frames) {
    if (last && (figure.width !== last.width || figure.height !== last.height))
      throw new UsageError("the frames of a movie have to be of one size");
    if (last) await withPicture(last, scale, (picture) => writer.add(picture, seconds));
    [last, count] = [figure, count + 1];
  }
  if (!last) throw new UsageError("a movie needs a frame");
  await withPicture(last, scale, (picture) => writer.add(picture, count > 1 ? Math.max(seconds, LAST_SECONDS) : 0));
  return writer.finish();
}
