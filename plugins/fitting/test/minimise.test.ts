import { describe, expect, it } from "vitest";
import { convergenceOf } from "../src/infer/convergence.ts";
import { minimise } from "../src/numerics/minimise.ts";
import { Random } from "../src/numerics/random.ts";

/** Half the sum of squares, from residuals that each come as [value, ...derivatives]. */
async function leastSquares(residualsAt, start, lower, upper) {
  let evaluations = 0;
  const evaluate = async (x) => {
    evaluations++;
    const rows = residualsAt(...x);
    const sum = (term) => rows.reduce((total, row) => total + term(row), 0);
    const curvature = [...x].flatMap((_, i) => [...x].map((_, j) => sum((row) => row[i + 1] * row[j + 1])));
    const gradient = x.map((_, i) => sum((row) => row[0] * row[i + 1]));
    return rows.length > 0
      ? { x, cost: sum(([r]) => r * r) / 2, gradient, curvature: Float64Array.from(curvature) }
      : undefined;
  };
  const box = { lower: Float64Array.from(lower), upper: Float64Array.from(upper) };
  const { point } = await minimise(evaluate, await evaluate(Float64Array.from(start)), box);
  return { x: [...point.x], squares: 2 * point.cost, evaluations };
}

const rosenbrock = (x, y) => [
  [10 * (y - x * x), -20 * x, 10],
  [1 - x, -1, 0],
];
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

describe("the trust-region search", () => {
  it("follows Rosenbrock's valley", async () => {
    expect((await leastSquares(rosenbrock, [-1.2, 1], [-5, -5], [5, 5])).x).toEqual(near(1, 1));
  });

  it("ends on a bound that cuts the valley", async () => {
    expect((await leastSquares(rosenbrock, [-1.2, 1], [-5, -5], [0.5, 5])).x).toEqual(near(0.5, 0.25));
  });

  it("steps back from where the function fails", async () => {
    const failing = (x) => (x > 1.01 ? [] : [[Math.exp(5 * x) - Math.exp(5), 5 * Math.exp(5 * x)]]);
    expect((await leastSquares(failing, [-0.3], [-5], [50])).x).toEqual(near(1));
  });

  it("is quick on Brown and Dennis's large residuals, where Gauss-Newton alone crawls", async () => {
    const residuals = (a, b, c, d) =>
      Array.from({ length: 20 }, (_, i) => {
        const t = (i + 1) / 5;
        const [u, v] = [a + t * b - Math.exp(t), c + d * Math.sin(t) - Math.cos(t)];
        return [u * u + v * v, 2 * u, 2 * u * t, 2 * v, 2 * v * Math.sin(t)];
      });
    const { squares, evaluations } = await leastSquares(
      residuals,
      [25, 5, -5, -1],
      Array(4).fill(-100),
      Array(4).fill(100),
    );
    expect(squares).toBeCloseTo(85822.2, 1);
    expect(evaluations).toBeLessThan(50);
  });
});

describe("the chains' diagnostics", () => {
  const chain = (seed, memory, shift = 0) => {
    const random = new Random(seed);
    let x = 0;
    return new Float64Array(4000).map(() => shift + (x = memory * x + random.normal()));
  };

  it("give an autoregression its known effective size", () => {
    const { rhat, ess } = convergenceOf([1, 2, 3, 4].map((seed) => chain(seed, 0.8)));
    expect(rhat).toBeLessThan(1.01);
    expect(Math.abs(ess / ((16_000 * 0.2) / 1.8) - 1)).toBeLessThan(0.2);
  });

  it("notice a chain that sits elsewhere", () => {
    expect(convergenceOf([chain(1, 0), chain(2, 0), chain(3, 0), chain(4, 0, 1)]).rhat).toBeGreaterThan(1.05);
  });
});
