import { readFileSync } from "node:fs";
import { type ResultData, ResultTable, type ScanData } from "@hypetri/core";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, it } from "vitest";
import { encodeRecords, encodeTable, readResult } from "../src/tables/index.ts";
import { cellsOf, draw, gridGroup, resultOf, scanOf, timesTo } from "./fixtures.ts";

const bytesOf = (pieces) => Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece as string)));
const encoded = async (source, options?) => bytesOf(await encodeTable(source, options));
const read = (text: string) => readResult(Buffer.from(text), "r.csv");
const seriesOf = (data, name, statistic?) => {
  const table = new ResultTable(data);
  return [...table.series(table.indexOf(name), statistic)];
};

/** P on a sheet, Q on named colours that a guard thins out, and a place whose name is a formula. */
function tissue(k = 1): ResultData {
  const axes = [
    { size: 2, labels: ["far_north", "a,b"] },
    { size: 3, first: -1 },
  ];
  const family = { id: "Q", name: "Q", first: 0, count: 2, axes, positions: Int32Array.of(0, 2, 1, 0) };
  const times = timesTo(0.3, 3);
  const mean = cellsOf(times, 9, (time, column) => k * time + column / 3);
  const groups = [
    gridGroup("P", 2, 3),
    { kind: "place" as const, name: "Q", first: 6, count: 2, family },
    { kind: "observer" as const, name: "=Time", first: 8, count: 1 },
  ];
  const quantiles = [{ level: 0.975, values: mean.map((value) => value + 2) }];
  return { times, runs: 7, columnCount: 9, groups, mean, sd: mean.map((value) => value / 2), quantiles };
}

describe("a long table", () => {
  it("has a row for each time, node and colour, and a column for each component", async () => {
    const lines = String(await encoded(tissue(), { long: true })).split("\n");
    expect(lines).toHaveLength(1 + 4 * 9 + 1);
    expect([0, 1, 4, 7, 8, 9].map((i) => lines[i])).toEqual([
      "Time,Node,Colour1,Colour2,Value",
      "0,P,1,1,0",
      "0,P,2,1,1",
      "0,Q,far_north,1,2",
      `0,Q,"a,b",-1,${7 / 3}`,
      `0,'=Time,,,${8 / 3}`,
    ]);
  });

  it("is typed in Parquet, over several row groups, and has no rows where a point lacks a node", async () => {
    const sheet = (side) => {
      const [times, columnCount] = [timesTo(1, 1), side * side];
      const mean = cellsOf(times, columnCount, (time, column) => time + column);
      return { times, runs: 1, columnCount, groups: [gridGroup("P", side, side)], mean };
    };
    const pieces = [
      ...(await encodeTable(scanOf([{ name: "Node", values: [1, 224] }], sheet), { format: "parquet", long: true })),
    ];
    const rows = await parquetReadObjects({ file: new Uint8Array(bytesOf(pieces)).buffer, rowStart: 100_000 });
    expect([pieces.length, rows.length]).toEqual([2, 2 + 2 * 224 ** 2 - 100_000]);
    expect(rows.at(-2)).toEqual({
      "Node (net)": 224,
      Time: 1,
      Node: "P",
      Colour1: 224,
      Colour2: 223,
      Value: 224 ** 2 - 1,
    });
  });
});

describe("a saved result", () => {
  const conditions = [{ name: "1" }, { name: "wild, type" }];
  const axes = [
    { name: "Condition", values: ["1", "wild, type"], conditions },
    { name: "k", values: [10, 1], log: true },
  ];
  const stats = ["mean", "sd", 0.975] as const;

  it.each([
    ["csv", false],
    ["csv", true],
    ["parquet", false],
    ["parquet", true],
  ])("reads back from %s, long: %s, to the last bit", async (format, long) => {
    const scan = scanOf(axes, (name, k) => (name === "1" && k === 1 ? undefined : tissue(k)));
    const saved = await readResult(await encoded(scan, { format, long, stats, separator: "semicolon" }), "r");
    const { points, axes: found } = saved.source as ScanData;
    expect(saved.stats).toEqual(stats);
    expect(found).toEqual(format === "csv" ? [axes[0], { name: "k", values: [10, 1] }] : axes);
    expect(points.map(({ result }) => result?.runs)).toEqual(
      [1, undefined, 1, 1].map((one) => one && (format === "csv" ? NaN : 7)),
    );
    const [data, original] = [points[3].result, tissue(1)];
    expect([...data.times]).toEqual([0, 0.1, 0.2, 0.3]);
    for (const name of new ResultTable(original).names()) {
      for (const statistic of stats)
        expect(seriesOf(data, name, statistic)).toEqual(seriesOf(original, name, statistic));
    }
    expect(data.groups[0].family.axes).toEqual(original.groups[0].family.axes);
    if (format === "parquet")
      expect(data.groups.slice(1)).toMatchObject([{ name: "Q", count: 2 }, { kind: "observer" }]);
  });

  it.each(["csv", "parquet"])("may have been sorted and saved as %s by pandas", async (format) => {
    const { source } = await readResult(readFileSync(new URL(`files/from-pandas.${format}`, import.meta.url)), "r");
    const { axes: found, points } = source as ScanData;
    expect(found).toEqual([{ name: "k", values: [1, 2] }]);
    // The values are k * Time + 10 * Colour1 + Colour2, and for A they are -k * Time.
    expect(["P_2_1", "A"].map((name) => seriesOf(points[1].result, name).at(-1))).toEqual([22, -1]);
  });

  it("claims no statistic that the file lacks", async () => {
    const captionOf = async (text, options?) =>
      /aria-label="([^"]*)"/.exec((await draw("xy", (await read(text)).source, { options })).svg)[1];
    expect(await captionOf("Time,A.mean,A.min,A.max\n0,2,1,3\n")).toBe("Mean of the runs. Band: minimum to maximum.");
    expect(await captionOf("Time,A.mean,A.sd\n0,2,1\n", { band: "range" })).toContain("The result has no extremes.");
    const { source, stats: left } = await read("Time,A.min,A.max,B.min,B.max\n0,1,3,4,5\n");
    expect([left, seriesOf(source, "A.max"), seriesOf(source, "B.min")]).toEqual([[], [3], [4]]);
  });

  it.each([
    ["A,B\n1,2\n", "there is no column Time", 1],
    ["Time,A\n", "there is no row below the header", 1],
    ["Time;A\n0;1\n1;0,5\n", '"0,5" in the column "A" is no number', 3],
    ["Time,A,B\n0,1,2\n1,1", "this row has 2 cells, and the header 3", 3],
    ["Time,A\n0,1\n0,2\n", "the time 0 comes twice", 3],
    ["Time,Node,Value\n0,A,1\n0,B,1\n0,A,2\n", "the time 0 comes twice for this node and colour", 4],
  ])("is refused at the line of its fault: %j", async (text, message, line) => {
    await expect(read(text)).rejects.toMatchObject({ diagnostics: [{ message, location: { file: "r.csv", line } }] });
  });

  it("has each column in its place, of hundreds", async () => {
    const times = timesTo(1, 1);
    const mean = cellsOf(times, 450, (time, column) => 1000 * time + column);
    const wide = await encoded(
      { times, runs: 1, columnCount: 450, groups: [gridGroup("P", 15, 30)], mean },
      { format: "parquet" },
    );
    expect((await readResult(wide, "r")).source).toMatchObject({ mean, groups: [{ name: "P", count: 450 }] });
  });

  it("is refused when it is cut short", async () => {
    const bytes = await encoded(tissue(), { format: "parquet" });
    await expect(readResult(bytes.subarray(0, -9), "r.parquet")).rejects.toThrow(
      '"r.parquet" cannot be read as Parquet',
    );
  });
});

it("Parquet keeps apart columns of one name, and the gaps of an analysis's table", async () => {
  const objectsOf = (pieces) => parquetReadObjects({ file: new Uint8Array(bytesOf(pieces)).buffer });
  const twice = resultOf(
    [
      ["A", () => 1],
      ["A", () => Infinity],
    ],
    Float64Array.of(0),
  );
  expect(await objectsOf(await encodeTable(twice, { format: "parquet" }))).toEqual([
    { Time: 0, A: 1, "A (2)": Infinity },
  ]);
  const records = [
    ["Name", "low"],
    ["k", ""],
    ["=c", 0.5],
  ];
  expect(await objectsOf(await encodeRecords(records, { format: "parquet" }))).toEqual([
    { Name: "k", low: null },
    { Name: "=c", low: 0.5 },
  ]);
});
