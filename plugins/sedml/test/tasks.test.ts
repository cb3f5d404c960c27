import { describe, expect, it } from "vitest";
import {
  algorithm,
  C,
  call,
  CLOCK,
  course,
  DRAIN,
  K,
  math,
  MODEL,
  model,
  op,
  parameter,
  repeated,
  run,
  sedml,
  setValue,
  task,
  TIME,
  vector,
  vessel,
  X,
} from "./kit.ts";

const { exp } = Math;
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const FEED = parameter("feed");
const STEADY = `<steadyState id="s">${algorithm(407)}</steadyState>`;
const STEP = `<oneStep id="s" step="1">${algorithm()}</oneStep>`;

async function report(parts, files, options) {
  const { report, faults } = await run(sedml(parts), files, options);
  expect(faults).toBe("");
  return report;
}

describe("targets", () => {
  it("mean what SBML says", async () => {
    const columns = {
      ...{ X, C, K, DRAIN, amount: `target="${X}" symbol="KISAO:0000836"` },
      change: `target="${X}" term="KISAO:0000834" symbol2="KISAO:0000832"`,
      loss: `target="${X}" symbol="KISAO:0000654"`,
    };
    const x = [3, 3 * exp(-0.5), 3 * exp(-1)];
    const scaled = (factor) => near(x.map((value) => factor * value));
    expect(await report({ columns })).toEqual({
      ...{ X: scaled(1), C: [2, 2, 2], K: [0.5, 0.5, 0.5], DRAIN: scaled(1) },
      ...{ amount: scaled(2), change: scaled(-0.5), loss: scaled(-1) },
    });
  });

  it("give an amount where the species has only substance units", async () => {
    const files = { "vessel.xml": vessel().replace('Units="false"', 'Units="true"') };
    const { X: amount, concentration } = await report(
      { columns: { X, concentration: `target="${X}" symbol="KISAO:0000838"` } },
      files,
    );
    expect([amount[0], concentration[0]]).toEqual([6, 3]);
  });

  it.each([
    "//s:species[@id='X']",
    "/sbml/model/listOfSpecies/species[1]",
    "/sbml:sbml/sbml:listOfSpecies/sbml:species[ @id = &quot;X&quot; ]",
    "/sbml:sbml/sbml:model/descendant::*[@id='X']",
    "/*[local-name()='sbml']/*/*/*[@compartment='c' and not(@id='Y' or @name)][last()]/@initialConcentration",
  ])("may be written %s", async (target) => {
    expect((await report({ columns: { X: `target="${target}"` } })).X[0]).toBe(3);
  });

  it("give a reaction's propensity in a stochastic run", async () => {
    const { X: x, DRAIN: flux } = await report({
      simulations: course(0, 0, 3, 6, algorithm(29, { 488: 1 })),
      columns: { X, DRAIN },
    });
    expect(flux).toEqual(x);
    expect(x.every((value) => Number.isInteger(2 * value))).toBe(true);
  });
});

describe("changes", () => {
  const attribute = (target, value) => `<changeAttribute target="${target}" newValue="${value}"/>`;
  const last = async (models, more = {}) => (await report({ models, ...more })).X[2];
  const law = `${DRAIN}/sbml:kineticLaw/math:math`;

  it.each([
    ["a local parameter", attribute(`${K}/@value`, 1), 3 * exp(-2)],
    ["an amount in place of a concentration", attribute(`${X}/@initialAmount`, 10), 5 * exp(-1)],
    ["an element's value", attribute(X, 10), 10 * exp(-1)],
    ["a reaction away", `<removeXML target="${DRAIN}"/>`, 3],
    ["a law", `<changeXML target="${law}"><newXML>${math("<cn>1</cn>")}</newXML></changeXML>`, 2],
    [
      "a law whose MathML has a prefix",
      `<changeXML target="${law}" xmlns:m="http://www.w3.org/1998/Math/MathML"><newXML><m:math><m:cn>1</m:cn></m:math></newXML></changeXML>`,
      2,
    ],
    [
      "the model's lists",
      `<addXML target="${MODEL}"><newXML><sbml:listOfInitialAssignments><sbml:initialAssignment symbol="X">${math("<cn>7</cn>")}</sbml:initialAssignment></sbml:listOfInitialAssignments></newXML></addXML>`,
      7 * exp(-1),
    ],
    [
      "by a formula over earlier changes",
      `${attribute(`${C}/@size`, 4)}<computeChange target="${K}"><listOfVariables><variable id="n" modelReference="m" target="${X}" symbol="KISAO:0000836"/></listOfVariables><listOfParameters><parameter id="p" value="6"/></listOfParameters>${math(op("divide", "n", "p"))}</computeChange>`,
      3 * exp(-4),
    ],
  ])("change %s", async (_, changes, expected) => {
    expect(await last(model(changes))).toBeCloseTo(expected, 7);
  });

  it("add up along derived models, and leave the base as it is", async () => {
    const models = model(attribute(X, 1), "#base") + model(attribute(K, 1), "vessel.xml", "base");
    const columns = { X, base: `taskReference="u" target="${X}"` };
    const { X: derived, base } = await report({ models, tasks: task() + task("u", "base"), columns });
    expect([derived[2], base[2]]).toEqual(near([exp(-2), 3 * exp(-2)]));
  });

  it("warn when an initial assignment overrules them", async () => {
    const more = `<listOfInitialAssignments><initialAssignment symbol="X">${math("<cn>7</cn>")}</initialAssignment></listOfInitialAssignments>`;
    const files = { "vessel.xml": vessel({ more }) };
    const overruled = await run(sedml({ models: model(attribute(`${X}/@initialConcentration`, 1)) }), files);
    expect([overruled.report.X[0], overruled.warnings]).toEqual([7, expect.stringContaining("no effect")]);
    expect((await report({ models: model(attribute(X, 1)) }, files)).X[0]).toBe(1);
  });
});

describe("simulations", () => {
  it("start the model's clock at the initial time", async () => {
    // X' = t / 2 - X / 2 has the solution t - 2, which is 3 at t = 5.
    const files = { "vessel.xml": vessel({ inflow: CLOCK }) };
    const { TIME: times, X: x } = await report({ simulations: course(5, 6, 8, 2), columns: { TIME, X } }, files);
    expect([times, x]).toEqual([[6, 7, 8], near([4, 5, 6])]);
  });

  it("go on step by step, and fire an event once", async () => {
    const more = `<listOfEvents><event useValuesFromTriggerTime="true"><trigger initialValue="false" persistent="true">${math(op("geq", CLOCK, 2))}</trigger>
      <listOfEventAssignments><eventAssignment variable="X">${math(op("plus", "X", 1))}</eventAssignment></listOfEventAssignments></event></listOfEvents>`;
    const tasks = task() + repeated("r", vector("i", 1, 2, 3, 4), "", { reset: false });
    const { TIME: times, X: x } = await report(
      { simulations: STEP, tasks, of: "r", columns: { TIME, X } },
      { "vessel.xml": vessel({ more }) },
    );
    expect(times).toEqual([1, 2, 3, 4]);
    expect(x).toEqual(near(times.map((t) => 3 * exp(-t / 2) + (t >= 2 ? exp(1 - t / 2) : 0))));
  });

  it.each(["geq", "gt"])("fire an event once whose time lies between two steps: %s", async (relation) => {
    const event = (time) =>
      `<event useValuesFromTriggerTime="true"><trigger initialValue="false" persistent="true">${math(op(relation, CLOCK, time))}</trigger>
      <listOfEventAssignments><eventAssignment variable="n">${math(op("plus", "n", 1))}</eventAssignment></listOfEventAssignments></event>`;
    const more = `<listOfEvents>${[0.3, 0.8].map(event).join("")}</listOfEvents>`;
    const files = { "vessel.xml": vessel({ more, parameters: '<parameter id="n" value="0" constant="false"/>' }) };
    const tasks = task() + repeated("r", vector("i", ...Array(10).keys()), "", { reset: false });
    const parts = { simulations: STEP.replace('"1"', '"0.1"'), tasks, of: "r", columns: { TIME, n: parameter("n") } };
    const { TIME: times, n } = await report(parts, files);
    expect([times[2], n[3], n[9]]).toEqual([0.3, 1, 2]);
  });

  it("take the user's tolerance over the file's, and name what they substitute", async () => {
    const simulations = course(0, 0, 2, 2, algorithm(30, { 209: 0.1, 483: 0.5 }));
    const { report, warnings } = await run(sedml({ simulations }), {}, { rtol: 1e-11 });
    expect(report.X[2]).toBeCloseTo(3 * exp(-1), 9);
    expect(warnings).toMatch(
      /forward Euler \(KISAO:0000030\) is run by the solver auto[^]*KISAO:0000483 is passed over/,
    );
  });

  it("fire few molecules one by one under a hybrid method", async () => {
    const { X: x } = await report({ simulations: course(0, 0, 4, 8, algorithm(231, { 488: 1 })) });
    expect(x.filter((value) => !Number.isInteger(2 * value))).toEqual([]);
    expect(x[8]).toBeLessThan(3);
  });

  it("draw no seed for ODEs, and other numbers for each stochastic task", async () => {
    expect((await run(sedml())).notes.join()).not.toContain("seed");
    const parts = {
      simulations: course(0, 0, 4, 40, algorithm(27)),
      tasks: task() + task("u"),
      columns: { X, other: `taskReference="u" target="${X}"` },
    };
    const [first, second] = [await report(parts, {}, { seed: 3 }), await report(parts, {}, { seed: 3 })];
    expect(first).toEqual(second);
    expect(first.X).not.toEqual(first.other);
  });
});

describe("repeated tasks", () => {
  const scan = (tasks, columns = { X }, more = {}) =>
    report({ simulations: STEADY, tasks: task() + tasks, of: "r", columns, ...more });

  it("keep the outer task's changes when the inner one resets", async () => {
    const inner = repeated(
      "inner",
      '<uniformRange id="b" start="0.1" end="10" numberOfPoints="2" type="log"/>',
      setValue(K, "b"),
    );
    const outer = repeated("r", vector("a", 2, 4), setValue(FEED, "a"), { of: '<subTask task="inner"/>' });
    expect(await scan(inner + outer, { FEED, K, X })).toEqual({
      ...{ FEED: [2, 2, 2, 4, 4, 4], K: [0.1, 1, 10, 0.1, 1, 10], X: near([10, 1, 0.1, 20, 2, 0.2]) },
    });
  });

  it("move functional and data ranges in step", async () => {
    const more = `<listOfDataDescriptions><dataDescription id="d" source="d.csv" format="urn:sedml:format:csv"><dimensionDescription>
      <compositeDescription indexType="integer" id="Index"><compositeDescription indexType="string" id="ColumnIds"/></compositeDescription></dimensionDescription>
      <listOfDataSources><dataSource id="doses"><listOfSlices><slice reference="ColumnIds" value="dose"/></listOfSlices></dataSource></listOfDataSources></dataDescription></listOfDataDescriptions>`;
    const ranges = `<dataRange id="a" sourceReference="doses"/><functionalRange id="f" range="a">${math(op("power", "a", 2))}</functionalRange>`;
    const parts = { simulations: STEADY, tasks: task() + repeated("r", ranges, setValue(FEED, "f")), of: "r", more };
    const found = await report(
      { ...parts, columns: { X, data: "#doses" } },
      { "d.csv": "# doses\nday;dose\n1;2\n2;3\n" },
    );
    expect(found).toEqual({ X: near([4, 9]), data: [2, 3] });
  });

  it("run subtasks in their order, each from where the last one ended", async () => {
    const doubled = setValue(X, op("times", 2, "x"), `<variable id="x" modelReference="m" target="${X}"/>`);
    const of = `<subTask task="t" order="2"><listOfChanges>${setValue(FEED, 0)}${doubled}</listOfChanges></subTask><subTask task="rest" order="1"/>`;
    const tasks = task("t", "m", "one") + task("rest") + repeated("r", vector("a", 1, 5), setValue(FEED, "a"), { of });
    const { X: x } = await report({ simulations: STEADY + course(0, 0, 2, 1, algorithm(), "one"), tasks, of: "r" });
    expect(x).toEqual(near([1, 2, 2 / Math.E, 5, 10, 10 / Math.E]));
  });

  it("keep a concentration when the compartment is set before a run", async () => {
    const tasks = task() + repeated("r", vector("a", 1, 8), setValue(C, "a"));
    expect((await report({ simulations: STEP, tasks, of: "r" })).X).toEqual(near([3 * exp(-0.5), 3 * exp(-0.5)]));
  });

  it("keep a concentration that was set before its compartment", async () => {
    const tasks = task() + repeated("r", vector("a", 8), setValue(X, 5) + setValue(C, "a"));
    expect((await report({ tasks, of: "r" })).X[0]).toBe(5);
  });

  it("leave NaN where one repeat fails", async () => {
    const tasks = task() + repeated("r", vector("a", 1, 0, 2), setValue(FEED, 2) + setValue(K, "a"));
    const { report, faults } = await run(sedml({ simulations: STEADY, tasks, of: "r" }));
    expect(report.X).toEqual([expect.closeTo(1), NaN, expect.closeTo(0.5)]);
    expect(faults).toMatch(/^at a = 0: /);
  });

  it("are reduced over their rows or their repeats", async () => {
    const reduced = (term, ...over) => [
      `target="${X}" dimensionTerm="KISAO:0000${term}"`,
      "v",
      `<listOfAppliedDimensions>${over.map((id) => `<appliedDimension target="${id}"/>`).join("")}</listOfAppliedDimensions>`,
    ];
    const columns = {
      ...{ mean: reduced(841, "r"), sd: reduced(842, "r"), least: reduced(840, "t"), most: reduced(830, "r", "t") },
      ...{ running: reduced(849, "t"), scaled: [X, op("divide", "v", call("max", "v"))] },
    };
    const [e, tasks] = [exp(-1), task() + repeated("r", vector("a", 1, 3), setValue(X, "a"))];
    expect(await report({ simulations: course(0, 0, 2, 1), tasks, of: "r", columns })).toEqual({
      ...{ mean: near([2, 2 * e]), sd: near([1, e]), least: near([e, 3 * e]), most: [3] },
      ...{ running: near([1, 1 + e, 3, 3 + 3 * e]), scaled: near([1 / 3, e / 3, 1, e]) },
    });
  });

  it("draw values from a law", async () => {
    const tasks =
      task() +
      repeated(
        "r",
        '<uniformRange id="a" start="1" end="400" numberOfSteps="399" type="linear"/>',
        setValue(FEED, call("normal", 10, 2)),
      );
    const [mean, sd] = [841, 842].map((term) => `target="${FEED}" dimensionTerm="KISAO:0000${term}"`);
    const found = await report({ simulations: STEP, tasks, of: "r", columns: { mean, sd } }, {}, { seed: 1 });
    expect([...found.mean, ...found.sd]).toEqual(near([10, 2], 0.3));
  });
});

describe("what cannot run", () => {
  const huge = (id) => `<uniformRange id="${id}" start="0" end="1" numberOfSteps="99999" type="linear"/>`;
  const inner = (id) => ({ of: `<subTask task="${id}"/>` });

  it.each([
    [
      "a model from a URN",
      { models: model("", "urn:miriam:biomodels.db:BIOMD0000000012", "n") },
      "no URL or URN is fetched",
    ],
    ["a model outside the folder", { models: model("", "../vessel.xml", "n") }, "lies outside"],
    ["a model that is its own source", { models: model("", "#o", "n") + model("", "n", "o") }, "derived from itself"],
    ["CellML", { models: model("", "a.cellml", "n").replace("sbml", "cellml") }, "language .* is not supported"],
    [
      "a target that is not there",
      { models: model(`<removeXML target="${parameter("fed")}"/>`, "m", "n") },
      "selects nothing",
    ],
    [
      "a misspelt attribute",
      { models: model(`<changeAttribute target="${FEED}/@valeu" newValue="1"/>`, "m", "n") },
      "no attribute",
    ],
    [
      "flux balance",
      { simulations: course(0, 0, 1, 1, algorithm(437), "z"), tasks: task("u", "m", "z") },
      "KISAO:0000437",
    ],
    ["a fit", { tasks: '<parameterEstimationTask id="u"/>' }, "parameterEstimationTask> is not supported"],
    ["a task that repeats itself", { tasks: repeated("u", vector("a", 1), "", inner("u")) }, "repeats itself"],
    [
      "a range that needs itself",
      {
        tasks: repeated(
          "u",
          `${vector("a", 1)}<functionalRange id="f">${math("<ci>f</ci>")}</functionalRange>`,
          setValue(FEED, "f"),
        ),
      },
      "depends on itself",
    ],
    [
      "ten billion repeats",
      { tasks: repeated("w", huge("a")) + repeated("u", huge("b"), "", inner("w")) },
      "too large",
    ],
    [
      "a trillion rows",
      { simulations: course(0, 0, 1, 1e12, algorithm(), "z"), tasks: task("u", "m", "z") },
      "too large",
    ],
  ])(
    "is named, and the rest runs: %s",
    async (_, { models = "", simulations = "", tasks = task("u", "n") }, message) => {
      const columns = { other: `taskReference="u" target="${X}"`, X };
      const text = sedml({
        models: model() + models,
        simulations: course(0, 0, 2, 2) + simulations,
        tasks: task() + tasks,
        columns,
      });
      const { report, faults, diagnostics } = await run(text, { "../vessel.xml": vessel() });
      expect(faults).toMatch(new RegExp(message));
      expect(diagnostics.map(({ location }) => location.file)).toEqual(["study.sedml"]);
      expect(report).toEqual({ X: near([3, 3 * exp(-0.5), 3 * exp(-1)]) });
    },
  );

  it("includes entities", async () => {
    const text = `<!DOCTYPE sedML [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>${sedml().replace('label="X"', 'label="&b;"')}`;
    await expect(run(text)).rejects.toThrow("is not expanded");
  });
});
