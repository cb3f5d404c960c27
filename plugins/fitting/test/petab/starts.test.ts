import { expect, test } from "vitest";
import { runStart } from "../../src/fit/starts.ts";
import { Landscape } from "../../src/problem/landscape.ts";
import { exactA, problemFiles, withObjective } from "./support.ts";

const TIMES = [0, 0.5, 1, 2, 4];
/** Each time is measured twice, this far above and below 300 [A], so the truth is the optimum. */
const OFF = 2;
const FILES = problemFiles(2, {
  parameter: [
    "lowerBound | upperBound | estimate | parameterId | nominalValue",
    ...["k1 | 0.5", "scale | 1e-4", "sd | 1e-4"].map((row) => `1e-5 | 1e5 | true | ${row}`),
  ],
  observable: ["observableId | observableFormula | noiseFormula", "a | scale * A | sd"],
  measurement: [
    "observableId | time | measurement",
    ...TIMES.flatMap((time) => [-OFF, OFF].map((off) => `a | ${time} | ${300 * exactA(time, 1, 0, 0.8, 0.6) + off}`)),
  ],
});

test("one solution serves all values of the scales and errors", () =>
  withObjective(FILES, async (objective, values) => {
    expect(objective.observational).toEqual([1, 2]);
    const [solved, others] = [await objective.solve(values), Float64Array.of(values[0], 250, 3)];
    const whole = await objective.slope(others);
    expect(solved.slope(others)).toEqual(whole);
    expect(solved.observationalSlope(others).gradient.slice(1)).toEqual(whole.gradient.slice(1));
  }));

test("a scale and an error that start far off cost a start few solves", () =>
  withObjective(FILES, async (objective) => {
    const landscape = new Landscape(objective, { pause: async () => {} });
    const { x, cost, evaluations } = await runStart(objective, landscape, 1, 0);
    landscape.space.valuesOf(x).forEach((value, i) => expect(value / [0.8, 300, OFF][i]).toBeCloseTo(1, 2));
    expect(cost).toBeCloseTo(TIMES.length * (1 + Math.log(2 * Math.PI * OFF ** 2)), 3);
    expect(evaluations).toBeLessThan(10);
  }));

test.each([
  ["soon", 1],
  ["only after a long run's end", 1e-12],
])("a rough solve finds a steady state that is reached %s", (_, speed) => {
  const files = problemFiles(2, {
    parameter: ["lowerBound | upperBound | estimate | parameterId | nominalValue", "0.01 | 9 | true | ratio | 3"],
    condition: ["conditionId | targetId | targetValue", `rest | k1 | ratio * ${speed}`, `rest | k2 | ${speed}`],
    experiment: ["experimentId | time | conditionId", "e | -inf | rest", "e | 0 | rest"],
    observable: ["observableId | observableFormula | noiseFormula", "a | A | 1"],
    measurement: ["experimentId | observableId | time | measurement", "e | a | 0 | 0"],
  });
  return withObjective(files, async (objective, values) => {
    // A = 1 / (1 + ratio)
    const { chi2, gradient } = await objective.slope(values, true);
    expect(chi2).toBeCloseTo(1 / 16, 6);
    expect(gradient[0]).toBeCloseTo(-1 / 64, 6);
  });
});
