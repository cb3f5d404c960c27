import { describe, expect, it } from "vitest";
import { ForwardSensitivities, withLiveWeights } from "../src/forward.ts";
import { netOf, workbench } from "./support.ts";

const { exp, log, sqrt } = Math;

async function solved(text, by, options) {
  const warnings = [];
  const settings = { rtol: 1e-9, ...options, warn: ({ message }) => warnings.push(message) };
  const model = await workbench.prepare(withLiveWeights(await netOf(text)), settings);
  const { derivatives, counters } = new ForwardSensitivities(model).solve(by);
  return { last: derivatives.map((own) => own.at(-1)), derivatives, warnings, counters };
}

/** Compares with the derivatives of a closed form, which a fourth-order difference gives to some eleven digits. */
async function expectForm(text, values, form, options, digits = 1e-6) {
  const names = Object.keys(values);
  const { last, warnings } = await solved(text, names, { set: values, ...options });
  names.forEach((name, index) => {
    const step = 1e-4 * (values[name] || 1);
    const at = (steps) => form({ ...values, [name]: values[name] + steps * step });
    const expected = (8 * (at(1) - at(-1)) - at(2) + at(-2)) / (12 * step);
    const floor = (1e-2 * Math.abs(form(values))) / (values[name] || 1);
    expect(Math.abs(last[index] - expected), `${name}: ${last[index]}, not ${expected}`).toBeLessThanOrEqual(
      digits * (Math.abs(expected) + floor) + 1e-300,
    );
  });
  expect(warnings).toEqual([]);
}

const constants = (...names) => `constants: ${names.map((name) => `double ${name} = 1;`).join(" ")}`;
const CHAIN = `cpn [chain] { ${constants("a", "b")} places: A = 10; B = 0; transitions:
  first : : [A - 1] & [B + 1] : MassAction(a); second : : [B - 1] : MassAction(b); }`;
const chain =
  (t) =>
  ({ a, b, A }) =>
    (A * a * (exp(-a * t) - exp(-b * t))) / (b - a);

describe("smooth nets", () => {
  it.each(["auto", "bdf", "adams", "ark", "rosenbrock", "odex"])("follow the closed form under %s", (solver) =>
    expectForm(CHAIN, { a: 0.5, b: 0.2, A: 10 }, chain(4), { times: [4], columns: ["B"], solver }),
  );

  it.each([
    [1, 1],
    [1e-12, 1e9],
    [1e15, 1e-6],
  ])("need no tuning when stiff, with amounts of %d and rates of %d", async (amount, rate) => {
    const values = { a: 0.5 * rate, b: 1e7 * rate, A: amount };
    const options = { times: [4 / rate], columns: ["B"], rtol: undefined };
    await expectForm(CHAIN, values, chain(4 / rate), options, 2e-4);
    expect((await solved(CHAIN, ["a", "b"], { set: values, ...options })).counters.steps).toBeLessThan(1000);
  });

  it.each([0, 1e-9])("control the error by a constant of %d while the marking stands still", (leak) => {
    const text = `cpn [still] { ${constants("leak")} places: X = 1; transitions:
      make : : [X + 1] : 1 + leak; lose : : [X - 1] : MassAction(1); }`;
    const options = { set: { leak }, times: [2], rtol: undefined };
    return solved(text, ["leak"], options).then(({ last }) => expect(last[0]).toBeCloseTo(1 - exp(-2), 4));
  });

  it("take a Hill exponent from an empty place on", () => {
    const text = `cpn [hill] { ${constants("n")} places: X = 0; Y = 0; transitions:
      rise : : [X + 1] : 1; make : [X] : [Y + 1] : X^n; }`;
    return expectForm(text, { n: 2.5 }, ({ n }) => 2 ** (n + 1) / (n + 1), { times: [2], columns: ["Y"] });
  });

  it("take new values, starts and rows without carrying anything over", async () => {
    const model = await workbench.prepare(await netOf(CHAIN), { times: [4], columns: ["A"], rtol: 1e-9 });
    const forward = new ForwardSensitivities(model);
    const first = forward.solve(["a"]);
    model.setValues({ set: { a: 0.25, b: -1 } });
    const later = forward.solve(["a"], { start: 1, times: [1, 3] });
    expect(later.derivatives[0][0]).toBe(0);
    expect(later.derivatives[0][1]).toBeCloseTo(-20 * exp(-0.5), 5);
    expect(forward.solve([]).values[0]).toBeCloseTo(10 * exp(-1), 5);
    expect(() => forward.solve(["a"], { maxSteps: 2 })).toThrow(/more than 2 steps/);
    model.setValues({});
    expect(forward.solve(["a"]).derivatives).toEqual(first.derivatives);
  });
});

describe("jumps", () => {
  it("follow a delay that a threshold starts", () => {
    const text = `hpn [tank] { ${constants("inflow", "brim", "lag")} places: discrete: Open = 1; Shut = 0;
      continuous: W = 0; transitions: continuous: fill : [Open >= 1] : [W + 1] : inflow;
      drain : [Shut >= 1] : [W - 1] : MassAction(0.5);
      deterministic: close : [W >= brim] : [Open - 1] & [Shut + 1] : lag; }`;
    const form = ({ inflow, brim, lag }) => (brim + inflow * lag) * exp(-0.5 * (4 - brim / inflow - lag));
    return expectForm(text, { inflow: 2, brim: 3, lag: 0.7 }, form, { times: [4], columns: ["W"] });
  });

  it("follow a schedule's first time, its period and its dose", () => {
    const text = `hpn [doses] { ${constants("first", "period", "dose", "k")} places: continuous: D = 0; transitions:
      continuous: clear : : [D - 1] : MassAction(k); scheduled: give : : [D + dose] : first, period, 100; }`;
    const form = ({ first, period, dose, k }) =>
      [0, 1, 2].reduce((sum, n) => sum + dose * exp(-k * (6 - first - n * period)), 0);
    return expectForm(text, { first: 1, period: 2.2, dose: 3, k: 0.3 }, form, { times: [6] });
  });

  it("follow a reset that comes again and again", () => {
    const text = `hpn [cell] { ${constants("g", "top")} places: continuous: V = 1; transitions:
      continuous: grow : [V] : [V + 1] : g*V; immediate: divide : [V >= top] : [V - V/2] : 1; }`;
    return expectForm(text, { g: 1, top: 3, V: 1 }, ({ g, V }) => (V * exp(3 * g)) / 8, { times: [3] });
  });

  it("follow a switch in time and a staircase", () => {
    const text = `cpn [steps] { ${constants("on", "v")} places: X = 0; Y = 0; transitions:
      rise : : [X + 1] : v*gt(time, on); count : [X] : [Y + 1] : floor(X); }`;
    const form = ({ on, v }) => 2 * (3 - on) - 3 / v;
    return expectForm(text, { on: 0.7, v: 1.1 }, form, { times: [3], columns: ["Y"] });
  });

  it("follow a marking onto a threshold, along it and off it", () => {
    const text = `cpn [heater] { ${constants("power", "level")} places: T = 0; Used = 0; transitions:
      heat : [T < level] : [T + 1] & [Used + 1] : power; cool : : [T - 1] : MassAction(1); }`;
    const form = ({ power, level }) => {
      const reached = -log(1 - level / power);
      return power * reached + level * (5 - reached);
    };
    return expectForm(text, { power: 3, level: 2 }, form, { times: [5], columns: ["Used"] });
  });

  it("follow an empty place that shares out its inflow", () => {
    const text = `cpn [dry] { ${constants("q", "a", "b")} places: W = 2; P = 0; transitions:
      feed : : [W + 1] : q; use : : [W - 1] & [P + 1] : a; lose : : [W - 1] : b; }`;
    const form = ({ q, a, b, W }) => ((W + 5 * q) * a) / (a + b);
    return expectForm(text, { q: 0.5, a: 1, b: 2, W: 2 }, form, { times: [5], columns: ["P"] });
  });

  it("pass on what would flow into an empty place", async () => {
    const text = `cpn [dry] { ${constants("q")} places: W = 0; P = 0; transitions:
      feed : : [W + 1] : q; use : : [W - 1] & [P + 1] : 2; }`;
    const { derivatives } = await solved(text, ["q", "W"], { set: { q: 0 }, times: [3] });
    expect(derivatives.map((own) => [...own].map((value) => +value.toFixed(8)))).toEqual([
      [0, 3],
      [0, 1],
    ]);
  });

  it("follow a level that leaves its threshold and reaches another", () => {
    const text = `hpn [spill] { ${constants("r", "out")} places: discrete: Dry = 1; Wet = 0; continuous: W = 0; Y = 0;
      transitions: continuous: feed : : [W + 1] : 0.5 + r*time; pump : [W >= 1] : [W - 1] : out;
      count : [Wet >= 1] : [Y + 1] : 1;
      deterministic: alarm : [W >= 1.5] : [Dry - 1] & [Wet + 1] : 0; }`;
    const form = ({ r, out }) => 6 - (out - 0.5) / r - sqrt(1 / r);
    return expectForm(text, { r: 1.2, out: 4 }, form, { times: [6], columns: ["Y"] });
  });

  it("follow an event that the end of a sliding sets off", async () => {
    const base = await netOf(`cpn [spill] { constants: double r = 2; double out = 4; places: W = 1; Wet = 0; Y = 0;
      transitions: feed : : [W + 1] : 1 + r*time; pump : [W >= 1] : [W - 1] : out; count : [Wet] : [Y + 1] : Wet; }`);
    const event = { id: "e", name: "e", trigger: "W > 1", valuesAt: "firing", persistent: true, initiallyTrue: false };
    const assignments = [{ place: base.places[1].id, value: "1" }];
    const model = await workbench.prepare(
      { ...base, events: [{ ...event, assignments }] },
      { times: [6], columns: ["Y"] },
    );
    // Y = 6 - (out - 1) / r
    const { derivatives } = new ForwardSensitivities(model).solve(["r", "out"]);
    [0.75, -0.5].forEach((expected, index) => expect(derivatives[index][0]).toBeCloseTo(expected, 6));
  });

  it("keep apart the moments of instances that cross together", async () => {
    const text = `hpn [twins] { places: discrete: U = 1; V = 1; continuous: A = 1; B = 1; X = 0; Y = 0; transitions:
      continuous: a : : [A + 1] : 1; b : : [B + 1] : 1; x : [U >= 1] : [X + 1] : 1; y : [V >= 1] : [Y + 1] : 2;
      immediate: u : [A >= 2] : [U - 1] : 1; v : [B >= 2] : [V - 1] : 1; }`;
    const { derivatives, warnings } = await solved(text, ["A", "B"], { times: [3], columns: ["X", "Y"] });
    expect(derivatives.map((own) => [...own].map((value) => +value.toFixed(8)))).toEqual([
      [-1, 0],
      [0, -2],
    ]);
    expect(warnings).toEqual([]);
  });

  it("follow a stop condition", () =>
    expectForm(CHAIN, { a: 0.5, b: 0.2, A: 10 }, ({ a, b, A }) => chain(log(A / 4) / a)({ a, b, A }), {
      ...{ times: [9], columns: ["B"], stopWhen: "A <= 4" },
    }));

  it("follow a delayed event that takes its value at the trigger", async () => {
    const base = await netOf(`cpn [event] { ${constants("v", "at", "wait")} places: X = 0; Y = 0; transitions:
      rise : : [X + 1] : v; lose : : [Y - 1] : MassAction(1); }`);
    const event = { id: "e", name: "e", trigger: "X >= at", delay: "wait", valuesAt: "trigger", persistent: true };
    const assignments = [{ place: base.places[1].id, value: "X * time" }];
    const net = { ...base, events: [{ ...event, initiallyTrue: false, assignments }] };
    const model = await workbench.prepare(net, { times: [3], columns: ["Y"], rtol: 1e-9 });
    // Y = (at² / v) exp(at / v + wait - 3)
    const { derivatives } = new ForwardSensitivities(model).solve(["v", "at", "wait"]);
    [-2, 3, 1].forEach((factor, index) => expect(derivatives[index][0]).toBeCloseTo(factor * exp(-1), 6));
  });
});

describe("where there is no derivative", () => {
  it("names a root of 0", async () => {
    const text = `cpn [root] { places: X = 0; Y = 0; transitions: make : [X] : [Y + 1] : sqrt(X); }`;
    await expect(solved(text, ["X"], { times: [1] })).rejects.toThrow(/no derivative of "Y" by "X" at time 0/);
  });

  it("warns of a row on a moving jump, and of a start on a threshold", async () => {
    const text = `hpn [edge] { ${constants("at", "level")} places: continuous: X = 1; transitions:
      continuous: rise : [X >= level] : [X + 1] : 1; scheduled: give : : [X + 1] : at, 0, 100; }`;
    expect((await solved(text, ["at"], { times: [1, 2] })).warnings[0]).toMatch(/by "at" at time 1, where a row/);
    expect((await solved(text, ["level"], { times: [2] })).warnings[0]).toMatch(/"X" sets out right on a threshold/);
  });
});
