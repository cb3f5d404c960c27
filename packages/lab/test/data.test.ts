import { readFileSync } from "node:fs";
import { addTable, completionsFor, removeTable, renameFault, updateTable } from "@hypetri/editor";
import { Workbench } from "@hypetri/standard";
import { describe, expect, it } from "vitest";
import { createDataService, overlayOf, planMeasurements, planTable, withViewOf } from "../src/data/index.ts";
import { UNTOUCHED } from "../src/index.ts";

const workbench = new Workbench();
const { net } = await workbench.read(
  "decay.andl",
  `hpn [decay] {
  constants: double k = 0.05;
  places: continuous: A = 100; B = 0;
  transitions:
    continuous: convert : : [A - 1] & [B + 1] : k * u(time) * A;
    scheduled: refill : : [A + u(time)] : u;
  }`,
);
const BOOK = readFileSync(new URL("lab-book.xlsx", import.meta.url));
const CANVAS = { width: 600, height: 300, theme: "light" };

async function tableIn(content, part?) {
  const data = createDataService();
  const plan = planTable(net, await data.open("in.csv", content, part));
  expect(data.previewTable(net, plan, CANVAS).svg).toContain("<svg");
  return { ...plan, rows: data.tableRows(net, plan) };
}

async function measured(name, content, part?) {
  const data = createDataService();
  return data.measurements(planMeasurements(net, await data.open(name, content, part)));
}

describe("a file as a table", () => {
  it.each([
    ["a curve", "day;temp\n0;1,5\n2;3", { name: "temp", kind: "linear", rows: { keys: [[0, 2]], values: [1.5, 3] } }],
    ["cells without a header", "0\t1\n2\t3", { name: "in", rows: { keys: [[0, 2]], values: [1, 3] } }],
    ["numbered rows", ",t,v\n0,5,1\n1,6,2", { columns: ["t", "v"] }],
    ["a curve for each region", "region,day,mm\nN,0,1\nS,0,2", { kind: "linear", columns: ["region", "day", "mm"] }],
    ["names", "town,people\nUlm,3\nJena,4", { kind: "lookup", rows: { keys: [["Ulm", "Jena"]], values: [3, 4] } }],
    ["a matrix", "x,a,b\na,1,2\nb,3,4", { kind: "matrix", rows: { values: [1, 2, 3, 4] } }],
    ["a name that is taken", "t,k\n0,1\n1,2", { name: "k_2" }],
  ])("is guessed for %s", async (_, text, expected) => expect(await tableIn(text)).toMatchObject(expected));

  it("does not take a first row with a faulty value for the header", () =>
    expect(tableIn("Title\nday,v\n0,about 1\n1,2\n2,3")).rejects.toThrow('row 3, column "v"'));

  it("counts a sheet's dates from the first", async () => {
    const rows = { keys: [[0, 2, 10]], values: [1, 3, 2] };
    expect(await tableIn(BOOK, { sheet: "Weather" })).toMatchObject({ name: "Temp", from: "2020-03-01", rows });
  });

  it("is offered, renamed and removed like any declaration", async () => {
    const added = addTable(net, { ...(await tableIn("t,u\n1,1\n2,3")) });
    const [{ id }] = added.tables;
    expect(await workbench.check(added)).toEqual([]);
    expect(completionsFor(added, net.transitions[0].id, "rate")).toContainEqual(
      expect.objectContaining({ name: "u", parameters: ["time"] }),
    );
    expect(renameFault(added, net.constants[0].id, "u")).toMatch(/stands for a table/);
    expect(() => updateTable(added, id, { name: "exp" })).toThrow(/cannot be the name/);
    const renamed = updateTable(added, id, { name: "feed" });
    expect(renamed.transitions.map(({ timing }) => timing[0].value)).toEqual(["k * feed(time) * A", "feed"]);
    expect(await workbench.check(renamed)).toEqual([]);
    expect(removeTable(added, id)).toEqual(net);
  });
});

describe("a file as measurements", () => {
  it("keeps its name only where fit reads the same in it", async () => {
    const text = "k,Time,A,A.sd\n0.1,0,9.5,1\n0.2,1,,\n";
    expect(await measured("a.csv", text)).toEqual({ name: "a.csv", text });
    const respelt = { name: "a-measured.csv", text: "k,Time,A\n0.1,0,9.5\n" };
    expect(await measured("a.csv", "t [s];a;k;note\n0;9,5;0,1;fine")).toEqual(respelt);
  });

  it("comes from the chosen sheet, under its title", async () => {
    const text = "Time,A,A.sd\n0,98.5,4\n10,61.25,3\n20,,\n40,13,2\n";
    expect(await measured("book.xlsx", BOOK, { sheet: "Trial 1" })).toEqual({ name: "book-Trial_1.csv", text });
    await expect(measured("book.xlsx", BOOK, { sheet: "Trial" })).rejects.toThrow('no sheet "Trial"');
  });

  it.each([
    ["Time,A\n-1,2", 'row 2, column "Time": a run never has the time -1'],
    ["Time,A\n1,2\n2,3\n3,<0.1", 'row 4, column "A": "<0.1" is no number'],
    ["Time,A,B.sd\n1,2,3", 'errors of "B", but none measures that'],
    ["Time,C\n1,2", "no column is a measurement"],
  ])("is refused for %j", (text, message) => expect(measured("a.csv", text)).rejects.toThrow(message));

  it("gets a view where none has its curves", () => {
    expect(withViewOf(net, ["A"])).toBe(net);
    const viewed = withViewOf(net, ["convert"]);
    expect(viewed.views).toMatchObject([{ curves: [] }, { of: "transitions", curves: [{ name: "convert" }] }]);
    expect(withViewOf(viewed, ["convert"])).toBe(viewed);
  });

  it("is drawn for the conditions of the run, or else for all", async () => {
    const points = await createDataService().points(net, "a.csv", "k,Time,A\n0.05,1,9\n0.2,1,7\n0.2,2,5\n");
    const shown = (setup) => {
      const { label, series } = overlayOf("a", points, { net, setup: { ...UNTOUCHED, ...setup } });
      return [label, ...series.map(({ values }) => [...values])];
    };
    expect(shown({})).toEqual(["a, k = 0.05", [9]]);
    expect(shown({ overrides: new Map([["k", 0.2]]) })).toEqual(["a, k = 0.2", [7, 5]]);
    expect(shown({ overrides: new Map([["k", 0.3]]) })).toEqual(["a, every k", [9], [7, 5]]);
    expect(shown({ experiment: "scan", axes: [{ name: "k" }] })).toEqual(["a", [9], [7, 5]]);
    const conditions = [{ name: "Control" }, { name: "Fast", set: { k: 0.2 } }];
    const { series } = overlayOf("a", points, { net, setup: { ...UNTOUCHED, experiment: "conditions", conditions } });
    expect(series.map(({ at }) => Object.values(at))).toEqual([
      [0.05, "Control"],
      [0.2, "Fast"],
    ]);
  });
});
