// pdf.js, the reader of Firefox, is the judge.
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { afterAll, expect, it } from "vitest";
import { encodeImage, figureSizeOf } from "../src/image/index.ts";
import { standardFonts } from "../src/pdf/fonts.ts";
import { cellsOf, draw, gridGroup, parseSvg, resultOf, timesTo } from "./fixtures.ts";

// pdf.js adds these to older versions of Node, where other tests must not find them.
const lacking = [[globalThis, "DOMMatrix"] as const, [Promise, "withResolvers"] as const].filter(
  ([owner, name]) => !(name in owner),
);
afterAll(() => lacking.forEach(([owner, name]) => Reflect.deleteProperty(owner, name)));

const decay = resultOf([["A", (time) => Math.exp(-time)]]);

async function pageOf(figure) {
  const page = await (
    await getDocumentProxy(await encodeImage(figure, "pdf"), { stopAtErrors: true, verbosity: 0 })
  ).getPage(1);
  const [{ OPS }, { items }, { fnArray }] = await Promise.all([
    getResolvedPDFJS(),
    page.getTextContent(),
    page.getOperatorList(),
  ]);
  const count = (name) => fnArray.filter((operator) => operator === OPS[name]).length;
  return {
    size: page.view.slice(2),
    texts: (items as { str; transform; width }[]).filter(({ str }) => str.trim()),
    count,
  };
}

it("has the size that is asked for, curves as paths, and real text where the figure has it", async () => {
  const layout = { ...figureSizeOf("5x3in"), title: "Décroissance (α) \\ Ж", xLabel: "Time (h)" };
  const figure = await draw("xy", decay, { layout });
  const { size, texts, count } = await pageOf(figure);
  expect(size).toEqual([360, 216]);
  expect(texts.map(({ str }) => str)).toContain(layout.title);
  const { transform, width } = texts.find(({ str }) => str === "Time (h)");
  const { x, y } = parseSvg(figure.svg).find(({ text }) => text === "Time (h)").attributes;
  expect(transform[4] + width / 2).toBeCloseTo(0.75 * Number(x), 1);
  expect(transform[5]).toBeCloseTo(216 - 0.75 * Number(y), 1);
  expect([count("constructPath") > 3, count("paintImageXObject")]).toEqual([true, 0]);
});

it("shrinks what would not fit a small page", async () => {
  const three = resultOf(["A", "B", "C"].map((name) => [name, (time) => time]));
  const layout = { ...figureSizeOf("85x45mm"), xLabel: "Days" };
  const { size, texts } = await pageOf(await draw("xy", three, { layout, options: { panels: "each" } }));
  expect(texts.map(({ str }) => str)).toContain("Days");
  for (const {
    transform: [, , , , x, y],
  } of texts)
    expect([x > 0 && x < size[0], y > 0 && y < size[1]]).toEqual([true, true]);
});

it("holds a large heat map as one image", async () => {
  const [times, columnCount] = [timesTo(1, 1), 70 * 70];
  const sheet = {
    times,
    runs: 1,
    columnCount,
    groups: [gridGroup("P", 70, 70)],
    mean: cellsOf(times, columnCount, (_, i) => i),
  };
  expect((await pageOf(await draw("heat-map", sheet))).count("paintImageXObject")).toBe(1);
});

it("refuses what it cannot show, and a size that is none", async () => {
  await expect(encodeImage(await draw("xy", decay, { options: { title: "細胞" } }), "pdf")).rejects.toThrow('no "細"');
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><linearGradient/></svg>';
  await expect(encodeImage({ svg, width: 9, height: 9 }, "pdf")).rejects.toThrow("<linearGradient>");
  for (const size of ["85x60", "big", "8x5km"]) expect(() => figureSizeOf(size)).toThrow(`"${size}"`);
});

it("sets Greek letters and exponents in a browser, which has no font to embed", () => {
  // In the font Symbol, alpha has the code of the letter a.
  expect(standardFonts().set("α€⁻²", 10, false).operators).toBe(
    "/F2 10 Tf 0 Ts <61> Tj /F0 10 Tf 0 Ts <80> Tj /F0 6.5 Tf 3.5 Ts <9632> Tj",
  );
});
