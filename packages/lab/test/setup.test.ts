import { chooseValueSet, rename, renameValueSet } from "@hypetri/editor";
import { describe, expect, it } from "vitest";
import {
  axisValues,
  followEdit,
  formulaOf,
  giveSameResult,
  keepTrialValues,
  readNumbers,
  startAlike,
  trialValues,
} from "../src/index.ts";
import { decay, FrontEnd, idOf, trialOf, workbench } from "./fixtures.ts";

const net = await decay();
const { group } = net.constants[0];
const rates = async (trial) =>
  (await (await new FrontEnd().run(trial)).rows())
    .filter(({ Time }) => Time === 1)
    .map(({ A }) => +Math.log(100 / A).toFixed(3));
const axisOf = (name, parts = {}) => ({ name, spacing: "list", from: 1, to: 2, count: 2, list: [3, 4], ...parts });
const edited = ({ net: before, setup }, after) => ({ net: after, setup: followEdit(setup, before, after) });
const renamed = (trial, from, to) => edited(trial, rename(trial.net, idOf(trial.net, from), to));

describe("what is shown runs", () => {
  it("with the value set that the net has in use, under a trial value", async () => {
    const high = chooseValueSet(net, group, "High");
    expect([formulaOf(high, high.constants[0]), await rates(trialOf(high))]).toEqual(["2", [2]]);
    expect(await rates(trialOf(high, { overrides: new Map([["k", 3]]) }))).toEqual([3]);
  });

  it("under each condition, and along each axis", async () => {
    const conditions = [
      { name: "Control" },
      { name: "Fast", valueSets: { [group]: "High" } },
      { name: "Off", set: { k: 0 } },
    ];
    expect(await rates(trialOf(net, { experiment: "conditions", conditions }))).toEqual([1, 2, 0]);
    expect(await rates(trialOf(net, { experiment: "scan", conditions, axes: [axisOf("k")] }))).toEqual([3, 4]);
  });

  it("at the times that the net lists", async () => {
    const listed = { ...net, settings: { times: [0.25, 3] } };
    const front = await new FrontEnd().run(trialOf(listed));
    expect((await front.rows()).map(({ Time }) => Time)).toEqual([0.25, 3]);
    expect(await front.lab.constantValue(listed, { set: { k: 7 } }, "k")).toBe(7);
  });
});

it("kept trial values go into the set in use, and leave the others alone", () => {
  const trial = trialOf(chooseValueSet(net, group, "High"), {
    overrides: new Map([
      ["k", 5],
      ["N", 9],
    ]),
  });
  const { constants, places } = keepTrialValues(workbench, trial);
  expect(constants[0]).toMatchObject({ value: "1", alternatives: [{ set: "High", value: "5" }] });
  expect(places.find(({ name }) => name === "N").marking).toBe("9");
});

describe("a setup follows", () => {
  const trial = trialOf(net, {
    overrides: new Map([["k", 3]]),
    sliders: new Map([["k", [0, 6]]]),
    axes: [axisOf("k")],
    conditions: [
      { name: "One", set: { k: 5 } },
      { name: "Two", valueSets: { [group]: "High" } },
    ],
    stopWhen: "A < k",
  });

  it("a rename, and its undo", async () => {
    const next = renamed(trial, "k", "rate");
    expect([trialValues(next), [...next.setup.sliders.keys()], next.setup.stopWhen]).toEqual([
      { rate: 3 },
      ["rate"],
      "A < rate",
    ]);
    expect(await rates({ ...next, setup: { ...next.setup, experiment: "scan", stopWhen: "" } })).toEqual([3, 4]);
    expect(next.setup.conditions[0].set).toEqual({ rate: 5 });
    expect(edited(next, net).setup).toEqual(trial.setup);
  });

  it("the rename of a value set", () => {
    const { setup } = edited(trial, renameValueSet(net, group, "High", "Fast"));
    expect(setup.conditions[1].valueSets).toEqual({ [group]: "Fast" });
  });

  it("a deletion and its undo, without passing a value to another element", () => {
    const gone = edited(trial, { ...net, constants: [] });
    expect([trialValues(gone), trialValues(edited(gone, net))]).toEqual([{}, { k: 3 }]);
    expect(trialValues(renamed(gone, "N", "k"))).toEqual({});
  });
});

it("a range of a discrete marking has whole numbers, each once", async () => {
  const axis = axisOf("N", { spacing: "logarithmic", from: 1, to: 10, count: 8 });
  expect(axisValues(net, axis).values).toEqual([1, 2, 3, 4, 5, 7, 10]);
  expect(axisValues(net, { ...axis, name: "A" }).values).toHaveLength(8);
  const { course } = await new FrontEnd().run(trialOf(net, { experiment: "scan", axes: [axis] }));
  expect([course.status, course.diagnostics]).toEqual(["done", []]);
});

it("a game outlasts other settings and comments, but not other values", () => {
  const others = [
    trialOf({ ...net, places: net.places.map((place) => ({ ...place, comment: "new" })) }),
    trialOf({ ...net, settings: { end: 9 } }, { experiment: "compare" }),
    trialOf(chooseValueSet(net, group, "High")),
    trialOf(net, { overrides: new Map([["N", 1]]) }),
  ];
  expect(others.map((other) => startAlike(trialOf(net), other))).toEqual([true, true, false, false]);
  expect(others.map((other) => giveSameResult(trialOf(net), other))).toEqual([true, false, false, false]);
});

describe("a typed list", () => {
  it.each([
    ["1, 2, 5", [1, 2, 5]],
    ["1,2,5", [1, 2, 5]],
    ["0.5,1", [0.5, 1]],
    [" 1e-3 -2; .5 ", [0.001, -2, 0.5]],
    ["", []],
  ])("%j is read", (text, numbers) => expect(readNumbers(text)).toEqual({ numbers }));

  it.each(["0,01 0,02", "0,05", "1,5", "0,5; 1,5", "0,5, 1,5", "0,01,0,02", "1,000,000", "0x10", "1..3", "1e999"])(
    "%j is refused",
    (text) => expect(readNumbers(text)).toHaveProperty("fault"),
  );
});
