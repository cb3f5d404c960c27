import { Jimp } from "jimp";
import { describe, expect, it } from "vitest";
import { encodeImage, imageFormatOf } from "../src/image/index.ts";
import { element, svgDocument } from "../src/svg/markup.ts";
import { text } from "../src/svg/text.ts";

// An odd width, since the rows of a BMP are padded.
const [width, height] = [101, 60];
const content = [
  element("rect", { width: 40, height: 20, fill: "#d55e00" }),
  text("Grüße µ−", 5, 45, { size: 16, fill: "#000000" }),
];
const figure = { svg: svgDocument({ x: 0, y: 0, width, height }, "#ffffff", "A sample", content), width, height };

describe.each([
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
  ["gif", "image/gif"],
  ["bmp", "image/bmp"],
] as const)("a %s image", (format, type) => {
  it("opens in another decoder, upright, in colour and with its text", async () => {
    const { mime, bitmap } = await Jimp.fromBuffer(Buffer.from(await encodeImage(figure, format, { scale: 1 })));
    const pixel = (x, y) => [...bitmap.data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
    const gap = (colour, expected) => Math.max(...colour.map((channel, i) => Math.abs(channel - expected[i])));
    expect([mime, bitmap.width, bitmap.height]).toEqual([type, width, height]);
    expect(gap(pixel(10, 8), [0xd5, 0x5e, 0])).toBeLessThan(5);
    expect(gap(pixel(90, 8), [255, 255, 255])).toBeLessThan(5);
    const lowerHalf = Array.from({ length: 30 * width }, (_, i) => pixel(i % width, 30 + Math.floor(i / width)));
    expect(lowerHalf.filter(([red]) => red < 100).length).toBeGreaterThan(80);
  });
});

it("a huge figure shrinks to what viewers open", async () => {
  const box = { x: 0, y: 0, width: 100_000, height: 50 };
  const png = await encodeImage({ ...box, svg: svgDocument(box, "#ffffff", "Long") }, "png");
  expect(Buffer.from(png).readUInt32BE(16)).toBe(16_000);
});

it("a file's name tells the format", () => {
  expect(["a.SVG", "a.b.jpeg"].map(imageFormatOf)).toEqual(["svg", "jpg"]);
  expect(() => imageFormatOf("plot.eps")).toThrow('cannot tell the image format of "plot.eps"');
});
