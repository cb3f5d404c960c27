import { expect, test } from "vitest";
import { apply, ci, cn, conversion, event, exactA, problemFiles, simulated, TIME } from "./support.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const observable = [
  "observableId | observableFormula | noiseFormula",
  ...["A", "B", "N", "twice"].map((id) => `o${id} | ${id} | 1`),
];

function second(condition, experiment, measured, model = conversion(), more = {}) {
  const tables = {
    parameter: ["parameterId | lowerBound | upperBound | nominalValue | estimate", "k2 | 0 | 9 | 0.6 | true"],
    condition: ["conditionId | targetId | targetValue", ...condition],
    experiment: ["experimentId | time | conditionId", ...experiment.map((row) => `e | ${row}`)],
    measurement: ["experimentId | measurement | observableId | time", ...measured.map((row) => `e | 1 | ${row}`)],
  };
  return simulated(problemFiles(2, { observable, ...tables, ...more }, model));
}

test("a first condition comes before the initial assignments, and sets concentrations", async () => {
  const values = await second(
    ["c | a0 | 3", "c | B | k2 * 5", "c | cell | 10", "c | k1 | 2"],
    ["0 | c"],
    ["oA | 0", "oA | 0.5", "otwice | 1"],
  );
  expect(values).toEqual(near([3, exactA(0.5, 3, 3, 2, 0.6), 4]));
});

test("a later condition reads the state, keeps concentrations and amounts, and repeats no initial assignment", async () => {
  const a = exactA(1, 1, 0, 0.8, 0.6);
  const values = await second(
    ["c | A | A + B + time", "d | cell | 5", "d | k1 | k1 / 2"],
    ["0 | ", "1 | c", "1 | d", "2 | "],
    ["oA | 1", "oB | 1", "oN | 1", "otwice | 1.5", "oA | 3"],
  );
  expect(values).toEqual(near([2, 1 - a, 7, 1.6, exactA(2, 2, 1 - a, 0.4, 0.6)]));
});

test("in version 1 a pre-equilibration hands on its state, and none of its constants", async () => {
  const values = await simulated(
    problemFiles(1, {
      observable,
      parameter: ["parameterId | parameterScale | nominalValue | estimate", "k2 | lin | 0.6 | 0"],
      condition: ["conditionId | k1 | A | B", "rest | 0.2 | 4 | NaN", "go | NaN | NaN | a0"],
      measurement: [
        "preequilibrationConditionId | simulationConditionId | measurement | observableId | time",
        ...["oA | 0", "oA | 1", "otwice | 0", "oA | inf"].map((row) => `rest | go | 1 | ${row}`),
      ],
    }),
  );
  expect(values).toEqual(near([3, exactA(1, 3, 1, 0.8, 0.6), 1.6, (4 * 0.6) / 1.4]));
});

test("an event that is due with a condition comes after it, and fires once", async () => {
  const model = conversion(event("up", apply("geq", TIME, cn(2)), "N", apply("times", ci("N"), cn(10))));
  const values = await second(
    ["c | N | N + 1"],
    ["0 | ", "2 | c", "3 | c"],
    ["oN | 1.9", "oN | 2", "oN | 4", "oN | inf"],
    model,
  );
  expect(values).toEqual(near([7, 80, 81, 81]));
});

test("a condition can set an event off, and one that fired at the start does not fire again", async () => {
  const model = conversion(
    event("over", apply("gt", ci("N"), cn(100)), "B", cn(50)) +
      event("first", apply("gt", ci("N"), cn(0)), "N", apply("plus", ci("N"), cn(1)), { initially: false }),
  );
  expect(await second(["c | N | N * 100"], ["-inf | ", "0 | c"], ["oN | 0", "oB | 0"], model)).toEqual(near([800, 50]));
});

test.each([-3, 3])("an experiment may start at %d", async (start) => {
  const model = conversion(event("up", apply("geq", TIME, cn(start + 2)), "N", apply("plus", TIME, cn(10))));
  const values = await second(
    [],
    [`${start} | `],
    [`oA | ${start + 1}`, `oN | ${start + 1}`, `oN | ${start + 5}`, "oN | inf"],
    model,
  );
  expect(values).toEqual(near([exactA(1, 1, 0, 0.8, 0.6), 7, start + 12, start + 12]));
});

test("mappings reach local parameters, and formulas reach rates and what only conditions define", async () => {
  const values = await second(["c | factor | 3", "c | offset | 5"], ["0 | c"], ["oA | 1", "rate | 0"], conversion(), {
    mapping: ["petabEntityId | modelEntityId | name", "factor | back.f | ", "c |  | a label"],
    observable: [...observable, "rate | there + offset | 1"],
  });
  expect(values).toEqual(near([exactA(1, 1, 0, 0.8, 1.8), 2 * 0.8 + 5]));
});

test("each model takes its own measurements", async () => {
  const files = problemFiles(2, {
    observable,
    parameter: ["parameterId | nominalValue | estimate", "k2 | 0.1 | false"],
    measurement: ["modelId | observableId | time | measurement", "other | oA | 1 | 1", "m | oA | 1 | 1"],
  });
  const manifest = JSON.parse(files["problem.yaml"]);
  manifest.model_files.other = { location: "other.xml", language: "sbml" };
  const other = conversion().replace('value="0.8"', 'value="2"');
  const values = await simulated({ ...files, "problem.yaml": JSON.stringify(manifest), "other.xml": other });
  expect(values).toEqual(near([exactA(1, 1, 0, 2, 0.1), exactA(1, 1, 0, 0.8, 0.1)]));
});

test("an initial assignment reads the time at which the experiment starts", async () => {
  const model = conversion()
    .replace(ci("a0"), apply("plus", TIME, ci("twice")))
    .replace(cn(2), TIME);
  const values = await second([], ["5 | ", "6 | "], ["oA | 5", "otwice | 7", "oA | 7"], model);
  expect(values).toEqual(near([9, 4, exactA(2, 9, 0, 0.8, 0.6)]));
});
