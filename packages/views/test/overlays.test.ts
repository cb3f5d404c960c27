import type { Overlay } from "@hypetri/core";
import { expect, test } from "vitest";
import { drawPanels } from "../src/charts.ts";
import { draw, parseSvg, resultOf, scanOf, textsOf } from "./fixtures.ts";

const line = (slope: number) => resultOf([["A", (time) => slope * time]]);
const paths = (svg: string, attribute: string, value: string) =>
  parseSvg(svg).filter(({ attributes }) => attributes[attribute] === value);

/** All that the pointer finds on a grid over the figure. */
function readouts({ width, height, readout }) {
  const found = new Map();
  for (let x = 0; x < width; x += 10) {
    for (let y = 0; y < height; y += 25) {
      const { heading, entries = [] } = readout(x, y) ?? {};
      for (const entry of entries) found.set(`${heading}: ${entry.name} = ${entry.value}`, entry);
    }
  }
  return found;
}

test("measured points lie on the curve that they agree with, with bars of their errors", async () => {
  const series = [
    { name: "A", times: [7, 2], values: [14, 4], errors: [2, NaN] },
    { name: "unseen", times: [1], values: [1e6] },
  ];
  const figure = await draw("xy", line(2), { overlays: [{ label: "lab book", kind: "points", series }] });
  const found = readouts(figure);
  const [point, onCurve] = [found.get("Time 7: A (lab book) = 14 ± 2"), found.get("Time 7: A = 14")];
  expect(point).toMatchObject({ at: onCurve.at, colour: onCurve.colour });
  const ends = ["Time 6: A = 12", "Time 8: A = 16"].map((key) => Math.round(10 * found.get(key).at.y));
  expect(figure.svg).toContain(`"M${Math.round(10 * point.at.x)} ${ends[0]}V${ends[1]}m`);
  expect(textsOf(figure.svg)).toContain("lab book");
  expect(figure.svg).not.toContain("unseen");
});

test("a kept run takes the colour of its point of a scan, also in a response curve", async () => {
  const scan = scanOf([{ name: "k", values: [1, 2] }], line);
  const series = [1, 2].map((k) => ({ name: "A", times: [0, 10], values: [0, 30 * k], at: { k } }));
  const overlays: Overlay[] = [{ label: "before", kind: "curves", series }];
  const found = readouts(await draw("scan-curves", scan, { overlays }));
  expect(found.get("Time 10: A (before) = 60").colour).toBe(found.get("Time 10: k = 2 = 20").colour);
  expect([...readouts(await draw("scan-response", scan, { overlays })).keys()]).toContain("k 2: A (before) = 60");
});

test.each([
  ["scan-curves", 2],
  ["scan-response", 1],
])("%s draws the bands of an ensemble", async (viewer, count) => {
  const scan = scanOf([{ name: "k", values: [1, 2] }], (k) => ({ ...line(k), runs: 9, sd: line(k / 2).mean }));
  const { svg } = await draw(viewer, scan);
  expect(paths(svg, "fill-opacity", "0.17")).toHaveLength(count);
  // The widest band ends at 20 + 10.
  expect(textsOf(svg)).toContain("30");
  expect(svg).toContain("Mean of 9 runs. Band: ± 1 standard deviation.");
  expect(paths((await draw(viewer, scan, { options: { band: "none" } })).svg, "fill-opacity", "0.17")).toEqual([]);
});

test("a layout overrules the size and the words of an analysis's figure", () => {
  const layout = { height: 300, title: "Mine", xLabel: "Hours", yLabel: "Cells" };
  const panels = [{ xName: "Time", yName: "A", curves: [{ xs: [0, 1], ys: [0, 1] }] }];
  const figure = drawPanels({ width: 800, height: 900, theme: "light", layout }, { title: "Own", panels });
  expect([figure.width, figure.height]).toEqual([800, 300]);
  expect(textsOf(figure.svg).filter((text) => /[a-z]/i.test(text))).toEqual(["Mine", "Hours", "Cells"]);
});
