import { compile, Tangents } from "../../kernel/src/index.ts";
import { describe, expect, test } from "vitest";
import { lastResult, Workbench } from "../src/index.ts";

const workbench = new Workbench();
const read = async (text) => (await workbench.read("net.candl", text)).net;
const prepared = async (text, options) => workbench.prepare(await read(text), options);
const filled = (length, write) => {
  const array = new Float64Array(length);
  write(array);
  return [...array];
};
const closeTo = (numbers, digits = 12) => numbers.map((number) => expect.closeTo(number, digits));

const CHAIN = `cpn [chain] {
  constants: double life = 2; double k1 = 1/life; double k2 = 0.25; double dose = 5; int n = 1; double w = 1;
  places: A = 2*dose; B = 0; C = 0;
  observers: signal = k2 * B^2;
  transitions:
    first : : [A - 1] & [B + w] : MassAction(k1);
    second : : [B - 1] & [C + 1] : n * k2 * B;
}`;

const RING = `colcpn [ring] {
  constants: int N = 3; double k = 2; double m = 4;
  colorsets: Cell = {1..N};
  variables: Cell : x;
  places: continuous: Cell P = (m*m*x)\`x ++ m\`1 ++ 7\`2;
  observers: squared = P^2;
  transitions: decay : : [P - {x}] : k*x*P[x];
}`;

describe("a prepared model", () => {
  test("takes new values, forgets the last ones, and compiles again only for another shape", async () => {
    const model = await prepared(CHAIN, { times: [1], rtol: 1e-9, set: { dose: 1 } });
    const last = (name) => model.run().column(name).mean[0];
    const equations = model.equations();
    model.setValues({ set: { life: 0.5 } });
    expect([last("A"), model.value("k1"), model.value("A")]).toEqual(closeTo([2 * Math.exp(-2), 2, 2], 7));
    model.setValues({ marking: Float64Array.of(0, 8, 0) });
    expect(last("B")).toBeCloseTo(8 * Math.exp(-0.25), 7);
    expect(model.equations()).toBe(equations);
    model.setValues({ set: { w: 3, k2: 0 } });
    expect(last("B")).toBeCloseTo(6 * (1 - Math.exp(-0.5)), 7);
    expect(() => equations.initialState()).toThrow(/another shape/);
    expect(() => model.setValues({ set: { A: -1 } })).toThrow(/cannot be set/);
    model.setValues({});
    expect([model.value("k2"), last("A") + last("B") + last("C")]).toEqual(closeTo([0.25, 2], 7));
  });

  test("gives the runs of an ensemble", async () => {
    const net = await read("spn [clicks] { places: A = 0; transitions: click : : [A + 1] : 50; }");
    const options = { times: [1], seed: 3 };
    const model = await workbench.prepare(net, options);
    const { mean } = (await lastResult(workbench.simulate(net, { ...options, runs: 4 }))).column("A");
    expect([3, 1, 0, 2].reduce((sum, index) => sum + model.run(index).data.mean[0], 0)).toBe(4 * mean[0]);
    expect(model.counters().firings).toBe(4 * mean[0]);
  });
});

describe("its equations", () => {
  const state = Float64Array.of(3, 2, 1);

  test("have slopes, a Jacobian and conserved sums, for constants of either sign", async () => {
    const model = await prepared(CHAIN);
    const equations = model.equations();
    const { rowStart, column, evaluate } = equations.jacobian();
    model.setValues({ set: { k2: -1 } });
    expect(filled(3, (slope) => equations.derivative(0, state, slope))).toEqual([-1.5, 3.5, -2]);
    expect(filled(2, (rates) => equations.rates(0, state, rates))).toEqual([1.5, -2]);
    expect([[...rowStart], [...column]]).toEqual([
      [0, 1, 3, 5],
      [0, 0, 1, 1, 2],
    ]);
    expect(filled(5, (entries) => evaluate(0, state, entries))).toEqual([-0.5, 0.5, 1, -1, 0]);
    expect(equations.conservedSums()).toEqual([
      {
        dependent: 0,
        others: new Map([
          [1, 1],
          [2, 1],
        ]),
      },
    ]);
  });

  test("have exact derivatives through derived constants, markings and observers", async () => {
    const model = await prepared(CHAIN, { columns: ["signal", "first", "k1"] });
    const by = model.equations().by(["life", "k2", "dose", "B"]);
    expect([...by.initialState()]).toEqual([0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0]);
    const sensitivities = by.initialState();
    expect(filled(12, (result) => by.slopes(0, state, sensitivities, result))).toEqual(
      closeTo([0.75, -0.75, 0, 0, -2, 2, -1, 1, 0, 0, -0.25, 0.25]),
    );
    expect(filled(12, (result) => by.columns(0, state, sensitivities, result))).toEqual(
      closeTo([0, -0.75, -0.25, 4, 0, 0, 0, 1, 0, 1, 0, 0]),
    );
    // A derived constant that is set depends on nothing.
    model.setValues({ set: { k1: 3 } });
    expect(filled(8, (result) => by.rates(0, state, sensitivities, result))).toEqual([0, 0, 0, 2, 6, 0, 0, 0.25]);
  });

  test("are differentiated in a coloured net too", async () => {
    const model = await prepared(RING, { columns: ["squared"] });
    const by = model.equations().by(["m", "k", "P_2"]);
    expect([...by.initialState()]).toEqual([9, 16, 24, 0, 0, 0, 0, 1, 0]);
    expect(filled(9, (result) => by.slopes(0, state, by.initialState(), result))).toEqual(
      closeTo([-18, -64, -144, -3, -4, -3, 0, -4, 0]),
    );
    expect(filled(3, (result) => by.columns(0, state, by.initialState(), result))).toEqual([12 * 49, 0, 12]);
    expect(() => model.equations().by(["N"])).toThrow(/shapes the net/);
  });

  test("have a derivative by a Hill exponent at an empty place", async () => {
    const text = "cpn [hill] { constants: double h = 0.5; places: A = 0; transitions: t : : [A + 1] : A^h; }";
    const by = (await prepared(text)).equations().by(["h"]);
    const at = (marking) => filled(1, (result) => by.slopes(0, Float64Array.of(marking), new Float64Array(1), result));
    expect([...at(0), ...at(4)]).toEqual(closeTo([0, 2 * Math.log(4)]));
  });

  test.each([
    ["w", /"w", which shapes the net/],
    ["n", /int constant "n"/],
    ["lief", /no constant or place "lief"/],
  ])("have no derivative by %s", async (name, message) => {
    const equations = (await prepared(CHAIN)).equations();
    expect(() => equations.by([name])).toThrow(message);
  });
});

test("the kernel differentiates what decides a firing's moment and its effect", async () => {
  const model = await prepared(`hpn [tank] {
    constants: double brim = 3; double lag = 0.5; double share = 0.25;
    places: continuous: W = 4;
    transitions:
      continuous: fill : : [W + 1] : 2;
      deterministic: spill : [W >= brim*W/2] : [W - share*W] : lag^2;
  }`);
  const program = compile(model.task.net, model.task);
  const tangents = new Tangents(program, 4);
  model.valuationDerivatives(["brim", "lag", "share", "W"]).forEach(({ marking, parameters }, name) => {
    tangents.directions[name].set(marking);
    tangents.directions[name].set(parameters, program.layout.parameters);
  });
  const [{ level, latch }] = program.switches;
  program.values[latch] = 1;
  expect(tangents.formulas().map((formulas) => formulas[level])).toEqual(closeTo([-2, 0, 0, -0.5]));
  expect(tangents.rates().map((rates) => rates[1])).toEqual([0, 1, 0, 0]);
  tangents.fire(1);
  expect(tangents.directions.map(([ofW]) => ofW)).toEqual(closeTo([0, 0, -4, 0.75]));
});
