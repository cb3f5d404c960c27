import { createNet } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import { covers, recordingFor, selectColumns, tableOf, viewersFor } from "../src/index.ts";
import { draw, fieldOf, resultOf, scanOf, textsOf, timesTo, viewers, viewOf } from "./fixtures.ts";

const cellsOf = ({ rows, columns, heading, cell }) => [
  Array.from({ length: columns }, (_, column) => heading(column)),
  ...Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cell(row, column))),
];

describe("a view asks for what it needs", () => {
  const recording = (viewer, options) => recordingFor(createNet(), [viewOf({ viewer, options })], { viewers });

  it.each([
    ["xy", {}, {}],
    ["xy", { band: "quantiles" }, { quantiles: [0.05, 0.95] }],
    ["xy", { levels: [97.5, 2.5] }, { quantiles: [0.025, 0.975] }],
    ["xy", { centre: "median", band: "none" }, { quantiles: [0.5] }],
    ["histogram", { over: "runs" }, { histogramBins: 128 }],
    ["histogram", { over: "rows" }, {}],
  ])("%s with %j", (viewer, options, expected) => {
    const { quantiles, histogramBins } = recording(viewer, options);
    expect({ quantiles, histogramBins }).toEqual(expected);
    expect(covers(recording("xy", {}), recording(viewer, options))).toBe(Object.keys(expected).length === 0);
  });

  it("and draws the median with its own levels among those recorded", async () => {
    const level = (at) => ({ level: at, values: new Float64Array(11).fill(100 * at) });
    const runs = {
      ...resultOf([["A", () => 7]]),
      runs: 9,
      sd: new Float64Array(11),
      quantiles: [0.05, 0.25, 0.5, 0.75].map(level),
    };
    const figure = await draw("xy", runs, { options: { centre: "median", levels: [25, 75] } });
    expect(textsOf(figure.svg)).toContain("Median of 9 runs. Band: 25 to 75 % of the runs.");
    expect(figure.readout(400, 250).entries[0].value).toMatch(/^50/);
  });
});

describe("a scan", () => {
  it("has the columns of all its points", () => {
    const shapes = scanOf([{ name: "n", values: [1, 3] }], (n) => fieldOf([n, 4 - n], () => n));
    const names = selectColumns(tableOf(shapes), viewOf()).map(({ name }) => name);
    expect(names).toEqual(["P_1_1", "P_1_2", "P_1_3", "P_2_1", "P_3_1"]);
  });

  it("has a table, with empty cells where a point lacks a node", async () => {
    const lines = scanOf([{ name: "n", values: [1, 5, 2] }], (n) =>
      n === 5 ? undefined : fieldOf([n], (time, x) => 100 * n + 10 * x + time, timesTo(1, 1)),
    );
    expect(cellsOf((await draw("scan-table", lines)).grid)).toEqual([
      ["n", "Time", "P_1", "P_2"],
      ["1", "0", "110", ""],
      ["1", "1", "111", ""],
      ["2", "0", "210", "220"],
      ["2", "1", "211", "221"],
    ]);
  });

  it("tells close values apart in its legend", async () => {
    const close = scanOf([{ name: "k", values: [1.00001, 1.00002] }], (k) => resultOf([["A", (t) => k * t]]));
    expect(textsOf((await draw("scan-curves", close)).svg)).toEqual(
      expect.arrayContaining(["k = 1.00001", "k = 1.00002"]),
    );
  });

  it("is offered only the viewers that can draw it", () => {
    const offered = (...axes) =>
      viewersFor(
        viewers,
        scanOf(axes, () => resultOf([["A", () => 1]])),
      ).map(({ name }) => name);
    const [k, sets] = [
      { name: "k", values: [1, 2] },
      { name: "rates", values: ["Main", "High"] },
    ];
    expect(offered(k)).toEqual(["scan-curves", "scan-response", "scan-table"]);
    expect(offered(sets, k)).toEqual(["scan-curves", "scan-heat-map", "scan-table"]);
  });
});

it("a histogram's records are its bins", async () => {
  const how = { options: { intervalWidth: 4 } };
  expect([...(await draw("histogram", resultOf([["A", (t) => t]]), how)).records()]).toEqual([
    ["Node", "From", "To", "Count"],
    ["A", 0, 4, 4],
    ["A", 4, 8, 4],
    ["A", 8, 12, 3],
  ]);
});

it.each(["heat-map", "xy"])("%s blames a pattern that matches nothing", async (viewer) => {
  const how = { view: viewOf({ pattern: "^Q" }) };
  await expect(
    draw(
      viewer,
      fieldOf([2, 2], () => 1),
      how,
    ),
  ).rejects.toThrow('the pattern "^Q" matches none of the places');
});
