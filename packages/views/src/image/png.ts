/** What the encoders of Node and the browser cannot do: write a PNG at once, and take one apart (ISO/IEC 15948). */
import crc32 from "crc-32";
import { zlibSync } from "fflate";

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

/** Numbers of four bytes each, the highest first, and then other bytes. */
export function bytesOf(words: readonly number[], rest: ArrayLike<number> = []): Uint8Array {
  const bytes = new Uint8Array(4 * words.length + rest.length);
  words.forEach((word, i) => new DataView(bytes.buffer).setUint32(4 * i, word));
  bytes.set(rest, 4 * words.length);
  return bytes;
}

export function chunksOf(png: Uint8Array): Chunk[] {
  const [view, chunks] = [new DataView(png.buffer, png.byteOffset), [] as Chunk[]];
  for (let at = SIGNATURE.length; at < png.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...png.subarray(at + 4, at + 8));
    chunks.push({ type, data: png.subarray(at + 8, at + 8 + view.getUint32(at)) });
  }
  return chunks;
}

/** A file of these chunks and the one that ends it. */
export function pngOf(content: readonly Chunk[]): Uint8Array {
  const chunks = [...content, { type: "IEND", data: new Uint8Array() }];
  const png = new Uint8Array(chunks.reduce((size, { data }) => size + 12 + data.length, SIGNATURE.length));
  png.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const { type, data } of chunks) {
    const end = at + 8 + data.length;
    png.set(bytesOf([data.length], new TextEncoder().encode(type)), at);
    png.set(data, at + 8);
    png.set(bytesOf([crc32.buf(png.subarray(at + 4, end))]), end);
    at = end + 4;
  }
  return png;
}

/** Pixels that each have an index into `palette`, row by row from the top, as a data URL. Index 0 is transparent. */
export function indexedPngUrl(pixels: Uint8Array, width: number, palette: Uint8Array): string {
  const height = pixels.length / width;
  // Each line begins with its filter, 0 for none.
  const lines = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) lines.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const png = pngOf([
    { type: "IHDR", data: bytesOf([width, height], [8, 3, 0, 0, 0]) },
    { type: "PLTE", data: palette },
    { type: "tRNS", data: Uint8Array.of(0) },
    { type: "IDAT", data: zlibSync(lines, { level: 1 }) },
  ]);
  // Spreading the bytes would take longer than compressing them.
  let text = "";
  for (let at = 0; at < png.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, undefined, png.subarray(at, at + 8192));
  return `data:image/png;base64,${btoa(text)}`;
}
