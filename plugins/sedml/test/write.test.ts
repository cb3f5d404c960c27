import { columnName, scanValues } from "@hypetri/core";
import { readXml } from "@hypetri/io-formats/xml";
import { lastEvent } from "@hypetri/standard";
import { expect, it } from "vitest";
import { writeArchive, writeSedml } from "../src/index.ts";
import { run, vessel, workbench } from "./kit.ts";

const net = async (text) => (await workbench.read("net", text)).net;
const birth = (
  kind,
) => `hpn [birth] { constants: all: double b = 4; double d = 0.5; places: ${kind === "stochastic" ? "discrete" : kind}: A = 10;
  transitions: ${kind}: born : : [A + 1] : b; dies : : [A - 1] : MassAction(d); }`;
const COLOURED = `colcpn [cells] { constants: all: int n = 2; double d = 0.5; colorsets: Cell = {1..n}; variables: Cell : x;
  places: continuous: Cell A = 4\`all; transitions: continuous: dies : : [A - {x}] : MassAction(d); }`;

/** The children that each element may have, in order, and the attributes that it must; as the schema of version 3 says. */
const VERSION_3 = {
  sedML: ["listOfSimulations listOfModels listOfTasks listOfDataGenerators listOfOutputs", "level version"],
  uniformTimeCourse: ["algorithm", "id initialTime outputStartTime outputEndTime numberOfPoints"],
  steadyState: ["algorithm", "id"],
  algorithm: ["listOfAlgorithmParameters", "kisaoID"],
  algorithmParameter: ["", "kisaoID value"],
  model: ["listOfChanges", "id language source"],
  task: ["", "id modelReference simulationReference"],
  repeatedTask: ["annotation listOfRanges listOfChanges listOfSubTasks", "id range resetModel"],
  uniformRange: ["", "id start end numberOfPoints type"],
  vectorRange: ["value", "id"],
  value: ["", ""],
  setValue: ["math", "modelReference target range"],
  subTask: ["", "task order"],
  dataGenerator: ["listOfVariables math", "id name"],
  variable: ["", "id taskReference", "target symbol"],
  report: ["listOfDataSets", "id name"],
  dataSet: ["", "id label dataReference"],
  plot2D: ["listOfCurves", "id name"],
  curve: ["", "id name logX logY xDataReference yDataReference"],
};

const VERSION_4 = {
  ...VERSION_3,
  uniformTimeCourse: ["algorithm", "id initialTime outputStartTime outputEndTime numberOfSteps"],
  uniformRange: ["", "id start end numberOfSteps type"],
  variable: ["listOfAppliedDimensions", "id taskReference", "target symbol dimensionTerm"],
  appliedDimension: ["", "target"],
  curve: ["", "id name type xDataReference yDataReference"],
};

function checkSchema(element, schema = { 3: VERSION_3, 4: VERSION_4 }[element.attribute("version")], ids = new Set()) {
  if (element.name === "math" || element.name === "annotation") return;
  if (!element.name.startsWith("listOf")) {
    const [order, needed, optional = []] = schema[element.name].map((words) => words.split(" ").filter(Boolean));
    const children = [...new Set(element.children.map(({ name }) => name))];
    expect(children).toEqual(order.filter((name) => children.includes(name)));
    const given = [...element.attributes.keys()].filter(
      (name) => !name.startsWith("xmlns") && !optional.includes(name),
    );
    expect(given.sort()).toEqual(needed.sort());
    if (given.includes("id")) expect(element.attribute("id")).toMatch(/^[A-Za-z_]\w*$/);
    if (given.includes("id")) expect(ids.size).toBeLessThan(ids.add(element.attribute("id")).size);
  } else expect(element.children.length).toBeGreaterThan(0);
  for (const child of element.children) checkSchema(child, schema, ids);
}

async function rerun(of, step) {
  const { files, unsaid } = await writeSedml(workbench, [{ net: of, step: { name: "report", ...step } }]);
  checkSchema(readXml(files[0].content));
  const { outputs, faults } = await run(writeArchive(files));
  expect(faults).toBe("");
  return { outputs, unsaid };
}

async function scanned(of, vary, experiment) {
  const axes = Object.entries(vary).map(([name, values]) => ({ name, values }));
  const results =
    axes.length > 0
      ? (await lastEvent(workbench.scan(of, axes, experiment))).result.points.map(({ result }) => result)
      : [(await lastEvent(workbench.simulate(of, experiment))).result.data];
  const table = {};
  results.forEach(({ times, mean, groups, columnCount }, point) => {
    const names = groups.flatMap((group) =>
      Array.from({ length: group.count }, (_, i) => columnName(group, group.first + i)),
    );
    times.forEach((time, row) => {
      const cells = [...scanValues(axes, point), time, ...mean.subarray(row * columnCount, (row + 1) * columnCount)];
      [...Object.keys(vary), "Time", ...names].forEach((name, i) =>
        (table[name] ??= []).push(expect.closeTo(cells[i], 7)),
      );
    });
  });
  return table;
}

it.each([
  [
    "ODEs with a flux and a constant",
    birth("continuous"),
    {},
    { columns: ["A", "dies", "b"], set: { d: 1 }, start: 1 },
  ],
  ["concentrations and amounts", vessel(), { c: [1, 4] }, { columns: ["[X]", "X"], solver: "bdf" }],
  ["a scan of a constant and a marking", birth("continuous"), { d: [1, 2], A: [0, 3, 7] }, { columns: ["dies"] }],
  ["one stochastic run", birth("stochastic"), {}, { seed: 5 }],
  ["a scan of ensembles", birth("stochastic"), { b: [1, 9] }, { seed: 5, runs: 20 }],
  ["a coloured net", COLOURED, { d: [1, 2] }, { folding: "both" }],
])("reruns %s to the same table", async (_, text, vary, settings) => {
  const [of, experiment] = [await net(text), { end: 3, points: 4, rtol: 1e-10, ...settings }];
  const { outputs, unsaid } = await rerun(of, { do: "scan", vary, ...experiment });
  expect(unsaid).toEqual([]);
  expect(outputs["report.csv"]).toEqual(await scanned(of, vary, experiment));
});

it("gives conditions, and values that shape the net, a model each", async () => {
  const conditions = [
    { name: "still", set: { d: 0 } },
    { name: "fast", set: { d: 1 } },
  ];
  const step = { do: "scan", conditions, vary: { n: [1, 3] }, columns: ["A"], end: 1, points: 1, rtol: 1e-9 };
  const { outputs } = await rerun(await net(COLOURED), step);
  const ends = ["still_n_1", "still_n_3", "fast_n_3"].map((name) => outputs[`report_${name}.csv`].A[1]);
  expect(ends).toEqual([4, 12, expect.closeTo(12 / Math.E, 6)]);
});

it("says a steady state", async () => {
  const { outputs } = await rerun(await net(birth("stochastic")), { do: "steady", set: { b: 3 } });
  expect(outputs).toEqual({ "report.csv": { A: [expect.closeTo(6, 6)] } });
});

it.each([
  [{ do: "fit" }, "no task for the command fit"],
  [{ times: [0, 1, 5] }, "evenly spaced"],
  [{ stopWhen: "A > 12" }, "stops a run"],
  [{ method: "dynamic" }, "which parts of a net are stochastic"],
  [{ columns: ["born"] }, "nothing for the columns born"],
])("gives the reason for leaving out %j", async (step, reason) => {
  const tasks = [{ net: await net(birth("stochastic")), step: { name: "one", do: "simulate", ...step } }];
  expect(await writeSedml(workbench, tasks)).toEqual({
    files: [],
    unsaid: [{ step: "one", reason: expect.stringContaining(reason) }],
  });
});
