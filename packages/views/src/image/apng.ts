import type { MovieWriter } from "./picture.ts";
import { bytesOf, type Chunk, chunksOf, pngOf } from "./png.ts";

/** An animated PNG is a plain one of its first frame, with the other frames' data in numbered chunks behind it. */
export function apngWriter(): MovieWriter {
  const [head, body]: Chunk[][] = [[], []];
  let [frames, sequence] = [0, 0];
  return {
    async add(picture, seconds) {
      const chunks = chunksOf(await picture.png());
      if (frames === 0) head.push(...chunks.filter(({ type }) => type !== "IDAT" && type !== "IEND"));
      // Two bytes of hundredths, over two bytes of 100.
      const delay = Math.round(100 * seconds) * 0x10000 + 100;
      body.push({ type: "fcTL", data: bytesOf([sequence++, picture.width, picture.height, 0, 0, delay], [0, 0]) });
      for (const chunk of chunks.filter(({ type }) => type === "IDAT"))
        body.push(frames === 0 ? chunk : { type: "fdAT", data: bytesOf([sequence++], chunk.data) });
      frames++;
    },
    finish: () => pngOf([...head, { type: "acTL", data: bytesOf([frames, 0]) }, ...body]),
  };
}
