import { expect, it } from "vitest";
import { algorithm, course, K, parameter, repeated, run, sedml, setValue, task, TIME, vector, X } from "./kit.ts";

const FEED = parameter("feed");
const curve = (x, y, more = "") => `<curve xDataReference="${x}" yDataReference="${y}" ${more}/>`;
const plot = (curves, axes = "") => `<plot2D id="p">${axes}<listOfCurves>${curves}</listOfCurves></plot2D>`;
const words = (svg) => Array.from(svg.matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);
const pathOf = (svg, look) => new RegExp(`<path d="([^"]*)"[^>]*${look}`).exec(svg)[1];
/** The corners of upright bars: left, bottom, top and right. */
const barsOf = (svg, fill) =>
  Array.from(pathOf(svg, `fill="${fill}"`).matchAll(/M(\S+) (\S+?)V(\S+?)H(\S+?)V/g), (bar) =>
    bar.slice(1).map(Number),
  );

async function drawn(outputs, parts = {}) {
  const { outputs: files, faults } = await run(sedml({ columns: { TIME, X, K }, outputs, ...parts }));
  expect(faults).toBe("");
  return files["p.svg"];
}

it("draws inherited styles, a logarithmic right axis and fixed ends", async () => {
  const more = `<listOfStyles><style id="a"><line type="dash" color="FF000080"/></style>
    <style id="b" baseStyle="a"><line thickness="3"/><marker type="square" fill="00FF00"/></style></listOfStyles>`;
  const axes =
    '<yAxis type="linear" name="a &lt; b" min="-50" max="50"/><rightYAxis type="log10" min="1e-3" max="1e3"/>';
  const svg = await drawn(plot(curve("TIME", "X", 'style="b"') + curve("TIME", "K", 'yAxis="right"'), axes), { more });
  expect(svg).toMatch(/stroke="#FF0000" stroke-opacity="0.5" stroke-width="30" stroke-dasharray/);
  expect(pathOf(svg, 'fill="#00FF00"').match(/Z/g)).toHaveLength(3);
  expect(words(svg)).toEqual(expect.arrayContaining(["a &lt; b", "−40", "0.001", "1000", "K (right)"]));
});

it("stacks bars to the sum of their values", async () => {
  const svg = await drawn(plot(curve("TIME", "X", 'type="barStacked"') + curve("TIME", "K", 'type="barStacked"')));
  const [[lower], [upper]] = [barsOf(svg, "#0072b2"), barsOf(svg, "#d55e00")];
  expect([upper[0], upper[1]]).toEqual([lower[0], lower[2]]);
  expect((lower[1] - lower[2]) / (upper[1] - upper[2])).toBeCloseTo(3 / 0.5, 1);
});

it("breaks a curve between repeats, and names those of a lone one", async () => {
  const scan = { tasks: task() + repeated("r", vector("dose", 1, 4), setValue(FEED, "dose")), of: "r" };
  expect(
    pathOf(await drawn(plot(curve("TIME", "X") + curve("TIME", "K")), scan), 'stroke="#0072b2"').match(/M/g),
  ).toHaveLength(2);
  expect(words(await drawn(plot(curve("TIME", "X")), scan))).toEqual(expect.arrayContaining(["dose = 1", "dose = 4"]));
});

it("draws a surface over a scan as a heat map, in a figure", async () => {
  const tasks = task() + repeated("r", vector("k", 1, 2, 7), setValue(K, "k"));
  const surface =
    '<plot3D id="q" name="Decay"><listOfSurfaces><surface xDataReference="TIME" yDataReference="K" zDataReference="X"/></listOfSurfaces></plot3D>';
  const figure =
    '<figure id="p" numRows="1" numCols="2"><listOfSubPlots><subPlot plot="q" row="1" col="2"/></listOfSubPlots></figure>';
  const svg = await drawn(surface + figure, { tasks, of: "r", simulations: course(0, 0, 2, 4, algorithm()) });
  expect(words(svg)).toEqual(expect.arrayContaining(["Decay", "TIME", "K", "7"]));
  expect(svg).toMatch(/translate\(480 /);
  expect(svg).toContain("#440154");
});
