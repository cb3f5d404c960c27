import * as gifenc from "gifenc";
import type { MovieWriter } from "./picture.ts";

export function gifWriter(): MovieWriter {
  // Node loads gifenc as CommonJS, with all its exports under `default`; bundlers load it as a module.
  const { GIFEncoder, quantize, applyPalette } = "quantize" in gifenc.default ? gifenc.default : gifenc;
  const encoder = GIFEncoder();
  return {
    add(picture, seconds) {
      const pixels = picture.pixels();
      const palette = quantize(pixels, 256);
      const timing = { delay: 1000 * seconds, repeat: seconds > 0 ? 0 : -1 };
      encoder.writeFrame(applyPalette(pixels, palette), picture.width, picture.height, { palette, ...timing });
    },
    finish() {
      encoder.finish();
      return encoder.bytes();
    },
  };
}
