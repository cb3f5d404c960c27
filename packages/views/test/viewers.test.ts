import type { Figure, ResultData } from "@hypetri/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { defaultViewer, viewersFor } from "../src/index.ts";
import { countValues, joinBins } from "../src/viewers/bins.ts";
import { cellsOf, draw, gridGroup, parseSvg, resultOf, scanOf, textsOf, timesTo, viewers, viewOf } from "./fixtures.ts";

const BLUE = "#0072b2";
const ramps = resultOf([
  ["up", (t) => 10 * t],
  ["down", (t) => 100 - 10 * t],
]);
const ensemble = {
  ...ramps,
  runs: 1000,
  sd: ramps.mean.map(() => 5),
  min: ramps.mean.map((x) => x - 20),
  max: ramps.mean.map((x) => x + 20),
};

function gridOf(across: number, down: number): ResultData {
  const [times, columnCount] = [timesTo(2, 2), across * down];
  const mean = cellsOf(times, columnCount, (time, column) => time * column);
  return { times, runs: 1, columnCount, groups: [gridGroup("P", across, down)], mean };
}

/** Where the first text that reads so stands. */
function spotOf({ svg }: Figure, label: string, anchor?: string) {
  const texts = parseSvg(svg).filter(
    ({ text, attributes }) => text === label && (!anchor || attributes["text-anchor"] === anchor),
  );
  const { x, y, "font-size": size } = texts[0].attributes;
  return { x: Number(x), y: Number(y) - 0.35 * Number(size) };
}

/** A path's corners as a reader would take them off the axes, given two ticks of each. */
function readOff(figure: Figure, paint: "stroke" | "fill", xTicks: string[], yTicks: string[]) {
  const [{ attributes }] = parseSvg(figure.svg).filter(
    ({ name, attributes }) => name === "path" && attributes[paint] === BLUE,
  );
  const reader = (ticks: string[], axis: "x" | "y") => {
    const [a, b] = ticks.map((tick) => spotOf(figure, tick, axis === "x" ? "middle" : "end")[axis]);
    return (subpixels) =>
      Math.round(Number(ticks[0]) + ((subpixels / 10 - a) / (b - a)) * (Number(ticks[1]) - Number(ticks[0]))) + 0;
  };
  const [across, down] = [reader(xTicks, "x"), reader(yTicks, "y")];
  const numbers = attributes.d.match(/-?\d+/g)?.map(Number) ?? [];
  const corners: number[][] = [];
  for (let i = 0, x = 0, y = 0; i < numbers.length; i += 2)
    corners.push([across((x += numbers[i])), down((y += numbers[i + 1]))]);
  return corners;
}

describe("the xy plot", () => {
  it("puts each point where its axes say", async () => {
    const corners = readOff(await draw("xy", resultOf([["square", (t) => t * t]])), "stroke", ["2", "8"], ["20", "80"]);
    expect(corners).toEqual(Array.from({ length: 11 }, (_, t) => [t, t * t]));
  });

  it("takes any node for its x axis", async () => {
    const figure = await draw("xy", ramps, { options: { xColumn: "down" } });
    const corners = readOff(figure, "stroke", ["20", "80"], ["20", "80"]);
    expect([corners[0], corners.at(-1)]).toEqual([
      [100, 0],
      [0, 100],
    ]);
    await expect(draw("xy", ramps, { options: { xColumn: "dawn" } })).rejects.toMatchObject({
      hint: 'Did you mean "down"?',
    });
  });

  it.each([
    ["sd", 5, "± 1 standard deviation"],
    ["range", 20, "minimum to maximum"],
  ])("draws the %s as a band, and says so", async (band, reach, words) => {
    const figure = await draw("xy", ensemble, { options: { band } });
    const atEnd = readOff(figure, "fill", ["2", "8"], ["20", "80"]).filter(([time]) => time === 10);
    expect(atEnd).toEqual([
      [10, 100 + reach],
      [10, 100 - reach],
    ]);
    expect(textsOf(figure.svg)).toContain(`Mean of 1,000 runs. Band: ${words}.`);
  });

  it("keeps a spike of one row in a million, in a small file", async () => {
    const spike = resultOf([["A", (t) => (t === 654_321 ? 100 : t % 2)]], timesTo(1e6, 1e6));
    const figure = await draw("xy", spike);
    expect(Math.max(...readOff(figure, "stroke", ["0", "0"], ["20", "80"]).map(([, y]) => y))).toBe(100);
    expect(figure.svg.length).toBeLessThan(100_000);
  });

  it("bounds the size of an orbit that goes round and round", async () => {
    const orbit = resultOf(
      [
        ["x", Math.cos],
        ["y", Math.sin],
      ],
      timesTo(50_000, 200_000),
    );
    expect((await draw("xy", orbit, { options: { xColumn: "x" } })).svg.length).toBeLessThan(200_000);
  });

  it("breaks a curve at a value that the axis cannot show", async () => {
    const { svg } = await draw("xy", resultOf([["A", (t) => (t === 5 ? 0 : t + 1)]]), {
      options: { logY: true, legend: false },
    });
    expect(
      parseSvg(svg)
        .find(({ attributes }) => attributes.stroke === BLUE)
        ?.attributes.d.match(/M/g),
    ).toHaveLength(2);
  });

  it("does not blow round-off up to a signal", async () => {
    const { svg } = await draw("xy", resultOf([["total", (t) => 100 + 1e-13 * t]]));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["90", "100", "110"]));
  });

  it("gives a curve its own panel when another would press it flat", async () => {
    const apart = resultOf([
      ["small", (t) => t],
      ["large", (t) => 1000 * t],
    ]);
    const readouts = async (panels) => (await draw("xy", apart, { options: { panels } })).readout?.(200, 150)?.entries;
    expect([(await readouts("automatic"))?.length, (await readouts("one"))?.length]).toEqual([1, 2]);
  });

  it("says how many curves it left out", async () => {
    expect(textsOf((await draw("xy", gridOf(100, 60))).svg)).toContain("Only the first 5,000 of 6,000 nodes.");
  });

  it("reads out the row under the pointer", async () => {
    const figure = await draw("xy", ramps);
    expect(figure.readout?.(spotOf(figure, "8").x + 3, 200)).toMatchObject({
      heading: "Time 8",
      entries: [
        { name: "up", value: "80" },
        { name: "down", value: "20" },
      ],
    });
  });

  it("gives a curve its own look, and keeps the colours when one is hidden", async () => {
    const strokes = async (curves) =>
      parseSvg((await draw("xy", ramps, { view: viewOf({ pattern: ".", curves }), options: { legend: false } })).svg)
        .map(({ attributes }) => attributes)
        .filter((attributes) => attributes["stroke-width"]);
    const [plain, own] = [
      await strokes([]),
      await strokes([{ name: "up", colour: "#123456", width: 4, style: "dotted" }]),
    ];
    expect(own[0]).toMatchObject({ stroke: "#123456", "stroke-width": "40", "stroke-dasharray": "40.0 64.0" });
    expect(await strokes([{ name: "up", hidden: true }])).toMatchObject([{ stroke: plain[1].stroke }]);
  });
});

describe("the properties of a plot", () => {
  const texts = async (options) => textsOf((await draw("xy", ramps, { view: viewOf({ name: "Mine" }), options })).svg);

  it("title and label it", async () => {
    expect(await texts({})).toEqual(expect.arrayContaining(["Mine", "Time", "Marking"]));
    const own = await texts({ title: "Ramps", xLabel: "Hours", yLabel: "Litres", showYLabel: false });
    expect(own.filter((text) => /^[A-Z]/.test(text))).toEqual(["Ramps", "Hours"]);
  });

  it("sort or hide the legend", async () => {
    expect((await texts({ sortCurves: "ascending" })).slice(-2)).toEqual(["down", "up"]);
    expect((await texts({ sortCurves: "descending" })).slice(-2)).toEqual(["up", "down"]);
    expect(await texts({ legend: false })).not.toContain("up");
  });

  it("put the legend in each of nine places", async () => {
    for (const [column, legendHorizontal] of ["left", "centre", "right"].entries()) {
      for (const [row, legendVertical] of ["top", "centre", "bottom"].entries()) {
        const { x, y } = spotOf(await draw("xy", ramps, { options: { legendHorizontal, legendVertical } }), "up");
        expect([Math.floor((3 * x) / 800), Math.floor((3 * y) / 500)]).toEqual([column, row]);
      }
    }
  });

  it("fix an axis, and refuse an empty one", async () => {
    const fixed = await texts({ fixedY: true, yMin: 300, yMax: 400 });
    expect([fixed.includes("360"), fixed.includes("60")]).toEqual([true, false]);
    await expect(texts({ fixedX: true, xMin: 2 })).rejects.toThrow("the fixed x axis runs from 2 to 1");
  });

  it("give way to defaults when a file holds nonsense", async () => {
    const nonsense = await draw("xy", ramps, { options: { lineStyle: "wavy", lineWidth: -1, legend: "no" } });
    expect(nonsense.svg).toBe((await draw("xy", ramps)).svg);
  });
});

describe("a histogram", () => {
  it("counts each value in the interval that starts at or below it", () => {
    const [{ low, counts }] = countValues([Float64Array.of(0.1, 0.19, 0.3, NaN, 0.3)], 0.1);
    expect([low, ...counts]).toEqual([0.1, 2, 0, 2]);
    expect(() => countValues([Float64Array.of(0, 1e6)], 1)).toThrow("more than 10000 bars");
  });

  it("joins bins without moving a count", () => {
    const law = fc.property(
      fc.array(fc.nat(9), { maxLength: 70 }),
      fc.integer({ min: -50, max: 50 }),
      fc.nat(9),
      (counts, first, interval) => {
        const joined = joinBins({ low: 2 * first, width: 2, counts: Float64Array.from(counts) }, interval);
        const expected = new Float64Array(joined.counts.length);
        counts.forEach(
          (count, bin) => (expected[Math.floor((2 * (first + bin) - joined.low) / joined.width)] += count),
        );
        expect(joined.counts).toEqual(expected);
        expect(joined.counts.reduce((a, b) => a + b, 0)).toBe(counts.reduce((a, b) => a + b, 0));
      },
    );
    fc.assert(law, { seed: 1 });
  });

  it("shows rows as counts or percentages", async () => {
    const result = resultOf([["A", (t) => (t < 3 ? 0 : 10)]], timesTo(3, 3));
    const read = async (frequency) =>
      (await draw("histogram", result, { options: { frequency, intervalWidth: 10 } })).readout?.(200, 300)?.entries;
    expect(await read("count")).toMatchObject([{ name: "0 ≤ A < 10", value: "3" }]);
    expect(await read("percentage")).toMatchObject([{ value: "75 %" }]);
  });

  it("shows the runs at one row when the result has them", async () => {
    const histograms = {
      bins: 2,
      low: Float64Array.of(0, 4),
      width: Float64Array.of(1, 2),
      counts: Float64Array.of(9, 0, 2, 7),
    };
    const figure = await draw("histogram", { ...resultOf([["A", () => 0]], timesTo(1, 1)), runs: 9, histograms });
    expect(figure.oneRow).toBe(true);
    expect(figure.readout?.(700, 300)?.entries).toMatchObject([{ name: "6 ≤ A < 8", value: "7" }]);
  });
});

describe("a heat map", () => {
  it("has the first colour across and the second upwards", async () => {
    const figure = await draw("heat-map", gridOf(4, 3), { row: 1 });
    const readout = figure.readout?.(spotOf(figure, "4", "middle").x, spotOf(figure, "2", "end").y);
    expect(readout?.entries).toMatchObject([{ name: "P_4_2", value: "10" }]);
    expect(textsOf(figure.svg)).toContain("At time 1.");
  });

  it("spans all rows with its colours, unless that would leave this row blank", async () => {
    const drop = gridOf(4, 3);
    drop.mean[0] = 10_000;
    const ticks = async (shadeRange) => textsOf((await draw("heat-map", drop, { options: { shadeRange } })).svg).at(-1);
    expect([await ticks("all rows"), await ticks("automatic")]).toEqual(["10,000", "25"]);
  });

  it("says what it needs", async () => {
    await expect(draw("heat-map", ramps)).rejects.toThrow("instances of a coloured node");
  });
});

describe("a scan", () => {
  const axes = [
    { name: "k", values: [3, 1, 2] },
    { name: "a", values: [10, 20] },
  ];
  const scan = scanOf(axes, (k, a) => (k === 2 && a === 20 ? undefined : resultOf([["A", (t) => a + k * t]])));

  it("is a family of curves that names its members and failures", async () => {
    const texts = textsOf((await draw("scan-curves", scan)).svg);
    expect(texts).toEqual(expect.arrayContaining(["k = 3, a = 10", "k = 1, a = 20", "1 of 6 points failed."]));
  });

  it("says so when its points rest on different numbers of runs", async () => {
    const uneven = scanOf([axes[0]], (k) => ({ ...ensemble, runs: 10 * k }));
    expect(textsOf((await draw("scan-curves", uneven)).svg)).toContain(
      "Mean of 10 to 30 runs. Band: ± 1 standard deviation.",
    );
  });

  it("is thinned evenly when it has very many points", async () => {
    const many = scanOf([{ name: "k", values: [...Array(2000).keys()] }], () => ramps);
    const texts = textsOf((await draw("scan-curves", many)).svg);
    expect(texts).toEqual(expect.arrayContaining(["k = 0", "k = 1999", "Only 500 of 2,000 points, evenly spread."]));
  });

  it("is a response at one time", async () => {
    const figure = await draw("scan-response", scan, { row: 5 });
    const { entries } = figure.readout?.(spotOf(figure, "3.0").x - 1, 200) ?? {};
    expect(entries).toMatchObject([
      { name: "a = 10", value: "25" },
      { name: "a = 20", value: "35" },
    ]);
  });

  it("is a heat map with a gap for a failed point", async () => {
    const figure = await draw("scan-heat-map", scan);
    const at = (k) => figure.readout?.(spotOf(figure, k, "middle").x, spotOf(figure, "20", "end").y)?.entries;
    expect([at("1"), at("2")]).toMatchObject([[{ name: "k = 1, a = 20", value: "30" }], undefined]);
  });

  it("picks its viewer by its shape, as a result does", () => {
    const sources = [ramps, gridOf(10, 10), scan, scanOf([axes[0]], () => ramps)];
    expect(sources.map((one) => defaultViewer(viewers, one).name)).toEqual([
      "xy",
      "heat-map",
      "scan-heat-map",
      "scan-curves",
    ]);
  });
});

it("a table holds every row, and the spread on request", async () => {
  const { grid } = await draw("table", ensemble, { options: { spread: true } });
  expect([grid?.rows, grid?.columns, grid?.heading(6), grid?.cell(10, 0), grid?.cell(10, 4)]).toEqual([
    11,
    9,
    "down.sd",
    "10",
    "120",
  ]);
});

it("every viewer keeps a model's text as text, and odd numbers out of its geometry", async () => {
  const name = '</text><script>"&\u0000';
  const values = fc.array(fc.oneof(fc.double(), fc.constant(0), fc.nat()), { minLength: 1, maxLength: 4 });
  const law = fc.asyncProperty(values, fc.boolean(), async (numbers, log) => {
    const stopTimes = { stopped: 0, mean: NaN, sd: NaN, min: NaN, max: NaN };
    const times = Float64Array.from(numbers.keys());
    const result = { ...resultOf([[name, (t) => numbers[t]]], times), groups: [gridGroup(name, 1, 1)], stopTimes };
    const scan = scanOf(
      [
        { name, values: [1] },
        { name, values: [name] },
      ],
      () => result,
    );
    const view = viewOf({
      name,
      pattern: ".",
      curves: [{ name: `${name}_1_1`, colour: "url(x)" }],
      options: { logY: log, logShades: log },
    });
    for (const source of [result, scan]) {
      for (const viewer of viewersFor(viewers, source)) {
        const elements = parseSvg((await draw(viewer.name, source, { view })).svg);
        expect(elements.map((one) => one.name)).not.toContain("script");
        expect(JSON.stringify(elements.map(({ attributes }) => attributes))).not.toMatch(/NaN|Infinity|url\(/);
      }
    }
  });
  await fc.assert(law, { seed: 1, numRuns: 60 });
});
