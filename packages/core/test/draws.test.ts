import { describe, expect, test } from "vitest";
import { drawProblem, drawValue } from "../src/languages.ts";

const { exp, sqrt, PI, log } = Math;
const COUNT = 8000;

function stream() {
  let state = 12345;
  return () => {
    let bits = (state = (state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
}

function sample(law, args) {
  const uniform = stream();
  return Float64Array.from({ length: COUNT }, () => drawValue(law, args, uniform)).sort();
}

/** Kolmogorov's distance to the law with these weights at these points, times the root of the count. */
function distance(values, points, logWeight) {
  const logs = points.map(logWeight);
  const top = logs.reduce((a, b) => Math.max(a, b));
  const total = logs.reduce((sum, one) => sum + exp(one - top), 0);
  const half = (points[1] - points[0]) / 2;
  let [below, mass, worst] = [0, 0, 0];
  points.forEach((point, i) => {
    mass += exp(logs[i] - top) / total;
    while (values[below] <= point + half) below++;
    worst = Math.max(worst, Math.abs(below / COUNT - mass));
  });
  return worst * sqrt(COUNT);
}

const cells = (low, high) => Array.from({ length: 4000 }, (_, i) => low + ((i + 0.5) * (high - low)) / 4000);
const wholes = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const logFactorials = [0];
for (let k = 1; k <= 3000; k++) logFactorials.push(logFactorials[k - 1] + log(k));
const poisson = (mean) => (k) => k * log(mean) - logFactorials[k];
const binomial = (n, p) => (k) => k * log(p / (1 - p)) - logFactorials[k] - logFactorials[n - k];

describe("a law", () => {
  test.each([
    ["uniform", [-1, 3], cells(-1, 3), () => 0],
    ["normal", [2, 3], cells(-16, 20), (x) => -((x - 2) ** 2) / 18],
    ["normal", [0, 1, 30, Infinity], cells(30, 30.5), (x) => (-x * x) / 2],
    ["normal", [0, 1, -0.01, 0.02], cells(-0.01, 0.02), (x) => (-x * x) / 2],
    ["lognormal", [0, 0.5], cells(0, 15), (x) => -log(x) - 2 * log(x) ** 2],
    ["lognormal", [0, 0.5, 20, 30], cells(20, 30), (x) => -log(x) - 2 * log(x) ** 2],
    ["exponential", [2], cells(0, 8), (x) => -2 * x],
    ["exponential", [2, 100, 101], cells(100, 101), (x) => -2 * x],
    ["gamma", [4, 0.5], cells(0, 15), (x) => 3 * log(x) - 2 * x],
    ["gamma", [0.3, 1, 0.01, 20], cells(0.01, 20), (x) => -0.7 * log(x) - x],
    ["gamma", [50, 1, 0, 10], cells(0, 10), (x) => 49 * log(x) - x],
    ["chisquare", [5, 1, 60], cells(1, 60), (x) => 1.5 * log(x) - x / 2],
    ["laplace", [1, 2], cells(-30, 30), (x) => -Math.abs(x - 1) / 2],
    ["laplace", [1, 2, -50, -40], cells(-50, -40), (x) => x / 2],
    ["cauchy", [1, 2, -20, 30], cells(-20, 30), (x) => -log(4 + (x - 1) ** 2)],
    ["cauchy", [1, 2, 500, 900], cells(500, 900), (x) => -log(4 + (x - 1) ** 2)],
    ["rayleigh", [2], cells(0, 14), (x) => log(x) - (x * x) / 8],
    ["rayleigh", [2, 15, 16], cells(15, 16), (x) => log(x) - (x * x) / 8],
    ["poisson", [3], wholes(0, 30), poisson(3)],
    ["poisson", [1000], wholes(0, 2000), poisson(1000)],
    ["poisson", [100, 10, 40], wholes(10, 40), poisson(100)],
    ["binomial", [10, 0.3], wholes(0, 10), binomial(10, 0.3)],
    ["binomial", [3000, 0.1], wholes(0, 3000), binomial(3000, 0.1)],
    ["binomial", [100, 0.1, 50, 200], wholes(50, 100), binomial(100, 0.1)],
    ["bernoulli", [0.2], wholes(0, 1), binomial(1, 0.2)],
  ])("%s%j has its density", (law, args, points, logWeight) => {
    const values = sample(law, args);
    expect(values.every(Number.isFinite)).toBe(true);
    expect(distance(values, points, logWeight)).toBeLessThan(1.95);
  });

  test("counts quickly up to huge means", () => {
    const values = sample("poisson", [1e14]).map((value) => (value - 1e14) / 1e7);
    expect(Math.abs(values.reduce((sum, z) => sum + z * z) / COUNT - 1)).toBeLessThan(4 * sqrt(2 / COUNT));
  });

  test("without spread gives its one value", () => {
    const uniform = stream();
    const calls = [
      ["normal", [3, 0]],
      ["poisson", [0]],
      ["binomial", [70, 1]],
      ["gamma", [0, 2]],
      ["normal", [0, 1, 2, 2]],
    ];
    expect(calls.map(([law, args]) => drawValue(law, args, uniform))).toEqual([3, 0, 70, 0, 2]);
  });

  test("has its mean for a typical value", () => {
    expect([drawValue("rayleigh", [2]), drawValue("normal", [0, 1, 2, 3])]).toEqual([2 * sqrt(PI / 2), 2]);
  });

  test.each([
    ["normal", [0, -1], "sd >= 0"],
    ["binomial", [2.5, 0.5], "a whole n"],
    ["poisson", [3, 1.2, 1.8], "no value between"],
    ["gamma", [1, 1, -3, -2], "no value between"],
  ])("%s%j has no value", (law, args, hint) => {
    expect(drawValue(law, args, stream())).toBeNaN();
    expect(drawProblem(law, args).hint).toContain(hint);
  });
});
