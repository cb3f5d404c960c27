import { describe, expect, it } from "vitest";
import { coupledSensitivities } from "../src/index.ts";
import { analysed, netOf, workbench } from "./support.ts";

const { exp } = Math;

const ARRIVALS = `hpn [arrivals] { constants: double come = 10; double go = 1;
  places: discrete: X = 0; continuous: Dose = 0;
  transitions: stochastic: arrive : : [X + 1] : come; leave : : [X - 1] : MassAction(go);
  continuous: add : [X] : [Dose + 1] : X; }`;

/** Each expected derivative is given as [name, column, value, the largest standard error]. */
async function expectDerivatives(text, experiment, expected, options = {}) {
  const by = [...new Set(expected.map(([name]) => name))];
  const { data } = await analysed(text, { by, ...options }, { runs: 3000, points: 1, ...experiment });
  expect(data.method).toBe("coupled");
  for (const [name, column, value, largestError] of expected) {
    const [derivative, error] = [data.derivatives, data.errors].map((all) => all[column][name].at(-1));
    expect(Math.abs(derivative - value), `d${column}/d${name} = ${derivative}`).toBeLessThanOrEqual(
      4 * error + 1e-3 * Math.abs(value),
    );
    expect(error).toBeLessThan(largestError);
  }
}

describe("coupled runs", () => {
  it("differentiate a hybrid net's means, its firings and an initial marking", () =>
    expectDerivatives(ARRIVALS, { end: 3, columns: ["Dose", "leave"] }, [
      ["come", "Dose", 2 + exp(-3), 0.06],
      ["go", "Dose", -10 * (1 + 5 * exp(-3)), 0.5],
      ["come", "leave", 2 + exp(-3), 0.06],
      ["X", "Dose", 1 - exp(-3), 0.02],
    ]));

  it("follow a hazard that a flow drives", () => {
    const text = `hpn [ramp] { constants: double v = 2; places: discrete: Alive = 1; continuous: X = 0; transitions:
      continuous: rise : : [X + 1] : v; stochastic: die : [X] : [Alive - 1] : X; }`;
    return expectDerivatives(text, { end: 1, columns: ["Alive"] }, [["v", "Alive", -0.5 * exp(-1), 0.03]], {
      step: 0.05,
    });
  });

  it("follow a rate that waves alike on both sides", () => {
    const text = `spn [waves] { constants: double a = 1; double b = 2; places: X = 0; transitions:
      add : : [X + 1] : a * (1 + sin(time)); more : : [X + 1] : b; }`;
    return expectDerivatives(text, { end: 2, runs: 500 }, [["b", "X", 2, 0.2]], { step: 0.1 });
  });

  it("keep each side's law where only one is enabled", () => {
    const text = `spn [queue] { constants: double up = 1; places: X = 0; transitions:
      add : [X < 1] : [X + 1] : up; take : : [X - 1] : 2; }`;
    return expectDerivatives(text, { end: 8 }, [["up", "X", 2 / 9, 0.03]], { step: 0.1 });
  });

  it("differentiate by the weight of a conflict, in a net without stochastic transitions", () => {
    const text = `hpn [toss] { constants: double w = 1; places: discrete: Coins = 20; Heads = 0; transitions:
      immediate: head : : [Coins - 1] & [Heads + 1] : w; tail : : [Coins - 1] : 3; }`;
    return expectDerivatives(text, { end: 1, runs: undefined, columns: ["Heads"] }, [["w", "Heads", 60 / 16, 0.4]]);
  });

  it("sum over colours", () => {
    const text = `colspn [cells] { constants: double k = 1; colorsets: C = {1..20}; variables: C : x;
      places: C P = 5\`all; transitions: lose : : [P - {x}] : k * P[x] * P[all] / (P[all] + 1e-9); }`;
    return expectDerivatives(text, { end: 1, runs: 300, columns: ["P"] }, [["k", "P", -100 * exp(-1), 3]]);
  });

  it("share the random numbers alone where a run may stop", () =>
    expectDerivatives(ARRIVALS, { end: 1, columns: ["X"], stopWhen: "X > 500" }, [["come", "X", 1 - exp(-1), 0.1]], {
      step: 0.1,
    }));

  it("state the error that the estimates have, and give the analysis's numbers as a function", async () => {
    const net = await netOf(ARRIVALS);
    const model = await workbench.prepare(net, { times: [3], columns: ["X"], seed: 1 });
    const { derivatives, errors } = await coupledSensitivities(model, ["come"], { runs: 4000 });
    // The sides differ by a Poisson number of tokens.
    expect(errors[0][0] / Math.sqrt((1 - exp(-3)) / 0.4 / 4000)).toBeCloseTo(1, 1);
    const { table } = await analysed(ARRIVALS, { by: ["come"] }, { times: [3], columns: ["X"], runs: 4000 });
    expect(table).toEqual([
      ["Time", "dX/dcome", "dX/dcome.se"],
      [3, derivatives[0][0], errors[0][0]],
    ]);
  });
});
