import { describe, expect, it } from "vitest";
import { steadyState, steadyStates } from "../src/index.ts";
import { BINDING, BRUSSELATOR, continuous, modelOf, SWITCH, THERMOSTAT } from "./nets.ts";

const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const parts = async (state) => (await state.eigenvalues()).flatMap(({ re, im }) => [re, im]);
const stateOf = async (text, options) => steadyState(await modelOf(text), options);

describe("a steady state", () => {
  it("holds the conserved sums, which have no eigenvalues", async () => {
    const state = await stateOf(BINDING);
    const bound = (5.5 - Math.sqrt(5.5 ** 2 - 24)) / 2;
    expect([...state.marking]).toEqual(close([2 - bound, 3 - bound, bound], 12));
    expect([...state.rates()]).toEqual(close([bound / 2, bound / 2], 12));
    expect(await parts(state)).toEqual(close([2 * bound - 5.5, 0]));
  });

  it("has exact derivatives by constants and by what sets a conserved sum", async () => {
    const { marking, rates, exact } = await (await stateOf(BINDING)).derivatives(["k", "a", "B"]);
    expect(exact).toBe(true);
    expect([...marking]).toEqual(close([0.6, 0.6, -0.6, 0.4, -0.6, 0.6, -0.2, 0.8, 0.2]));
    expect([...rates.subarray(0, 2)]).toEqual(close([1.2, 1.2]));
  });

  it("is found inside an oscillation", async () => {
    const state = await stateOf(BRUSSELATOR);
    expect([...state.marking]).toEqual(close([1, 3]));
    expect(await parts(state)).toEqual(close([0.5, Math.sqrt(0.75), 0.5, -Math.sqrt(0.75)]));
    expect(state.unreached).toBe("X and Y keep changing");
  });

  it("is the one that the net runs to, unless the nearest is asked for", async () => {
    const values = { set: { X: 2.0001 } };
    expect((await stateOf(SWITCH, { values })).marking[0]).toBeCloseTo(4, 10);
    expect((await stateOf(SWITCH, { values, nearest: true })).marking[0]).toBeCloseTo(2, 10);
    expect((await stateOf(SWITCH, { guess: Float64Array.of(4.2) })).marking[0]).toBeCloseTo(4, 10);
  });

  it.each([
    [1, 1],
    [1e-15, 1e-7],
    [1e20, 1e8],
  ])("is one of three with amounts of %d and rates of %d", async (u, v) => {
    const states = await steadyStates(await modelOf(SWITCH, { set: { u, v } }));
    expect(states.map(({ marking }) => marking[0] / u)).toEqual(close([1, 2, 4]));
    expect((await Promise.all(states.map(parts))).map(([re]) => re / v)).toEqual(close([-3, 2, -6]));
  });

  it("of an epidemic is where the run ends, on a continuum", async () => {
    const flows = "catch : : [S - 1] & [I + 1] : b*S*I; heal : : [I - 1] & [R + 1] : I;";
    const state = await stateOf(continuous("b = 2", "S = 1; I = 1e-9; R = 0;", flows));
    const [left, ill] = state.marking;
    expect([Math.log(left), ill]).toEqual([expect.closeTo(2 * (left - 1), 6), 0]);
    expect(left).toBeLessThan(0.5);
    expect(await state.stability()).toBe("neutral");
    const { marking, exact } = await state.derivatives(["b"]);
    expect([marking[0], exact]).toEqual([expect.closeTo((left * (left - 1)) / (1 - 2 * left), 5), false]);
  });

  it("is exactly empty where a place empties as slowly as 1 / t", async () => {
    const flows = `slow : : [A - 1] & [B + 1] : 0.04*A; fast : : [B - 1] & [C + 1] : 3e7*B^2;
      back : [C >= 0] : [B - 1] & [A + 1] : 1e4*B*C;`;
    const { marking } = await stateOf(continuous("", "A = 1; B = 0; C = 0;", flows));
    expect([...marking]).toEqual([0, 0, expect.closeTo(1, 12)]);
  });

  it("shows a column that reads the time at its late value", async () => {
    const flows = "lose : : [X - 1] : X; idle : : : 1 - exp(-time);";
    expect([...(await stateOf(continuous("", "X = 0;", flows))).rates()]).toEqual([0, 1]);
  });

  it("may slide on a threshold", async () => {
    const state = await stateOf(THERMOSTAT);
    expect([...state.marking, ...state.rates()]).toEqual(close([1, 1 / 6, 0.5, 0.5, 0.5], 8));
    expect(await parts(state)).toEqual(close([-3, 0], 4));
    expect([...(await state.derivatives(["leak"])).marking]).toEqual(close([0, 1 / 3], 5));
  });

  it("has no derivative where a threshold lets go", async () => {
    const state = await stateOf(THERMOSTAT, { values: { set: { leak: 1.0001 } } });
    expect((await state.derivatives(["leak"])).marking[0]).toBeCloseTo(-1 / 1.0001 ** 2, 9);
    const edge = await stateOf(THERMOSTAT, { values: { set: { leak: 0.9999 } } });
    await expect(edge.derivatives(["leak"])).rejects.toThrow('no derivative by "leak"');
  });

  it("has an empty place pass on what it gets", async () => {
    const flows = "feed : : [X + 1] : 1; pump : : [X - 1] & [Y + 1] : 5; lose : : [Y - 1] : 2*Y;";
    const state = await stateOf(continuous("", "X = 3; Y = 0;", flows));
    expect([...state.marking, ...state.rates()]).toEqual(close([0, 0.5, 1, 1, 1], 8));
    expect(await parts(state)).toEqual(close([-2, 0], 4));
  });

  it("comes after a schedule, or before it when the clock is frozen", async () => {
    const text = `hpn [late] { places: discrete: On = 0; continuous: X = 0; transitions:
      continuous: feed : [On] : [X + 1] : 1 + On; lose : : [X - 1] : X; scheduled: start : : [On + 1] : 5000, 0, 5000; }`;
    expect([...(await stateOf(text)).marking]).toEqual(close([1, 2]));
    expect([...(await stateOf(text, { frozen: true })).marking]).toEqual(close([0, 1]));
  });

  it.each([
    ["feed : : [X + 1] : 1; lose : : [Y - 1] : Y;", "no steady state: X keeps growing"],
    ["feed : [X] : [X + 1] : 1/(1 + X); lose : : [Y - 1] : Y;", "no steady state: X keeps growing"],
    ["feed : [X] : [X + 1] : 1 + X^2; lose : : [Y - 1] : Y;", "no steady state: X keeps growing"],
    [
      "feed : : [X + 1] : 2; use : : [X - 1] & [Y + 1] : X/(1 + X); lose : : [Y - 1] : Y;",
      "no steady state: X keeps growing",
    ],
    ["feed : : [X + 1] : 1 + sin(time); lose : : [X - 1] : X;", "its rates depend on the time"],
  ])("is refused for %s", async (flows, message) => {
    await expect(stateOf(continuous("", "X = 0; Y = 1;", flows))).rejects.toThrow(message);
  });
});
