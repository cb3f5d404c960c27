import { describe, expect, it } from "vitest";
import { ForwardSensitivities, withLiveWeights } from "../src/forward.ts";
import { netOf, workbench } from "./support.ts";

async function forwardOf(text, settings) {
  const model = await workbench.prepare(withLiveWeights(await netOf(text)), { rtol: 1e-8, ...settings });
  return Object.assign(new ForwardSensitivities(model), { model });
}

/** The largest difference in any table, as a part of that table's largest entry. */
function gap(one, other) {
  const gaps = [other.values, ...other.derivatives].map((table, i) => {
    const own = i === 0 ? one.values : one.derivatives[i - 1];
    return Math.max(...table.map((value, cell) => Math.abs(value - own[cell]))) / Math.max(...table.map(Math.abs));
  });
  return Math.max(...gaps);
}

/** A ring of saturating steps with feedback, a fast side equilibrium, a live weight, a clock and a dose. */
const LINKS = [0, 1, 2, 3, 4, 5, 6, 7];
const RING = `hpn [ring] {
  constants: double fast = 1e6; double yield = 1.5; double at = 2;
    ${LINKS.map((i) => `double v${i} = ${1 + i / 4}; double K${i} = ${2 - i / 8};`).join(" ")}
  places: continuous: Bound = 0; ${LINKS.map((i) => `X${i} = ${i === 0 ? 5 : 0};`).join(" ")}
  transitions: continuous:
    ${LINKS.map((i) => `t${i} : [X${(i + 3) % 8}] : [X${i} - 1] & [X${(i + 1) % 8} + 1] : v${i}*X${i}/(K${i} + X${i} + X${(i + 3) % 8});`).join(" ")}
    bind : : [X1 - 1] & [X2 - 1] & [Bound + 1] : MassAction(fast);
    free : : [Bound - 1] & [X1 + 1] & [X2 + 1] : MassAction(fast);
    turn : : [X4 - 1] & [X6 + yield] : X4*exp(-time);
    scheduled: dose : : [X0 + 1] : at, 0, 100; }`;
const ALL = ["fast", "yield", "at", "X0", ...LINKS.flatMap((i) => [`v${i}`, `K${i}`])];
const TIMES = { times: [0.5, 3, 10] };

describe("the compiled steps", () => {
  it.each([
    ["stiff", 1e6],
    ["not stiff", 1],
  ])("agree with the general solver on a net that is %s, by any number of names", async (_, fast) => {
    const settings = { ...TIMES, set: { fast } };
    // Near a fast equilibrium its rate has next to no effect.
    const names = ALL.slice(fast > 1 ? 1 : 0);
    const general = (await forwardOf(RING, { ...settings, solver: "bdf", rtol: 1e-10, atol: 1e-14 })).solve(names);
    const forward = await forwardOf(RING, settings);
    for (const count of [0, 1, 4, 13, names.length]) {
      const compiled = forward.solve(names.slice(0, count));
      expect(gap(compiled, { ...general, derivatives: general.derivatives.slice(0, count) })).toBeLessThan(2e-6);
      // Only the general solver counts Jacobians.
      expect(compiled.counters.jacobians).toBe(0);
      expect(compiled.counters.factorisations > 0).toBe(fast > 1);
    }
  });

  it("give the same bits whatever was solved before", async () => {
    const [fresh, used] = [await forwardOf(RING, TIMES), await forwardOf(RING, TIMES)];
    used.model.setValues({ set: { fast: 1e9, v3: 100 } });
    used.solve(ALL.toReversed(), { rough: true });
    used.model.setValues({});
    const [one, other] = [fresh.solve(ALL), used.solve(ALL)];
    expect([other.values, other.derivatives]).toEqual([one.values, one.derivatives]);
  });

  it("keep the derivatives of a conserved sum through a very fast equilibrium", async () => {
    const text = `cpn [pair] { constants: double k = 1e-3; places: A = 1; B = 0; C = 0; transitions:
      there : : [A - 1] & [B + 1] : MassAction(3e9); back : : [B - 1] & [A + 1] : MassAction(1e9);
      leave : : [B - 1] & [C + 1] : MassAction(k); }`;
    const { derivatives } = (await forwardOf(text, { times: [1000], columns: ["C"] })).solve(["k", "A"]);
    expect(derivatives[0][0] / 750).toBeCloseTo(Math.exp(-0.75), 6);
    expect(derivatives[1][0]).toBeCloseTo(1 - Math.exp(-0.75), 6);
  });

  it("keep the accuracy of the explicit method through a long oscillation", async () => {
    const text = `cpn [swing] { constants: double w = 1; places: X = 3; Y = 2; transitions:
      x : [Y] : [X + 1] : w*(Y - 2); y : [X] : [Y + 1] : w*(2 - X); }`;
    const { derivatives, counters } = (await forwardOf(text, { times: [1000], columns: ["X"] })).solve(["w"]);
    expect(counters.steps).toBeGreaterThan(10_000);
    expect(derivatives[0][0] / 1000).toBeCloseTo(-Math.sin(1000), 4);
  });

  it("hand a slope that is mostly rounding to the general solver", async () => {
    const text = `cpn [noise] { constants: double v = 1; places: X = 0; Y = 0; transitions:
      rise : : [X + 1] : v*time^3; make : [X] : [Y + 1] : 1 - exp(-X); }`;
    const exact = (await forwardOf(text, { times: [2], solver: "ark", atol: 1e-12 })).solve(["v"]);
    const compiled = (await forwardOf(text, { times: [2] })).solve(["v"]);
    expect(gap(compiled, exact)).toBeLessThan(1e-6);
    expect(compiled.counters.steps).toBeLessThan(10_000);
  });

  it("hand over a stiff net whose factors are too large to be written out", async () => {
    const text = `colcpn [rod] { constants: double k = 1; colorsets: Cell = {1..1100}; variables: Cell : x;
      places: Cell U = 1\`all; Cell V = 0\`all; transitions:
      there : : [U - {x}] & [V + {x}] : MassAction(1e5); back : : [V - {x}] & [U + {x}] : MassAction(1e5);
      lose : : [V - {x}] : MassAction(k); }`;
    const { net } = await workbench.read("rod.candl", text);
    const model = await workbench.prepare(net, { times: [2], columns: ["U_1"], rtol: 1e-4, atol: 1e-6 });
    const { derivatives, counters } = new ForwardSensitivities(model).solve(["k"]);
    expect(derivatives[0][0]).toBeCloseTo(-Math.exp(-1) / 2, 3);
    expect(counters.steps).toBeLessThan(500);
  });
});

describe("a rough solve", () => {
  it("gives four digits for under half the steps", async () => {
    const accurate = (await forwardOf(RING, TIMES)).solve(ALL.slice(1));
    const rough = (await forwardOf(RING, TIMES)).solve(ALL.slice(1), { rough: true });
    expect(gap(rough, accurate)).toBeLessThan(1e-4);
    expect(rough.counters.steps).toBeLessThan(accurate.counters.steps / 2);
  });

  it("soon gives up a runaway, but not mere growth", async () => {
    const text = `cpn [boom] { constants: double n = 2; places: X = 1; transitions: grow : [X] : [X + 1] : X^n; }`;
    const forward = await forwardOf(text, { times: [50] });
    expect(() => forward.solve(["n"], { rough: true, maxSteps: 500 })).toThrow(/"X" seems to grow without bound/);
    forward.model.setValues({ set: { n: 1 } });
    expect(forward.solve(["X"], { rough: true }).derivatives[0][0] / Math.exp(50)).toBeCloseTo(1, 3);
  });
});
