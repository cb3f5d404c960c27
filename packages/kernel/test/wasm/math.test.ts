import { applyOperator } from "@hypetri/core/languages";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { F64, mathFunction, ModuleBuilder } from "../../src/wasm/index.ts";

function compile(op) {
  const module = new ModuleBuilder();
  const signature = { name: "run", exported: true, parameters: [F64, F64], result: F64 };
  module.function(signature, (_, x, y) => mathFunction(module, op)(x, y));
  return module.instantiate(new WebAssembly.Memory({ initial: 0 })).run;
}

function ulpsApart(actual, expected) {
  if (Object.is(actual, expected)) return 0;
  if (expected === 0 && actual === 0) return Infinity;
  return Math.abs(actual - expected) / Math.max(Math.abs(expected) * Number.EPSILON, Number.MIN_VALUE);
}

const OWN = { pow: (x, y) => (x === 1 ? 1 : x ** y) };

/** The cases that are further than this from the engine's own function, or not the very bits of `applyOperator`. */
function disagreements(op, cases, ulps) {
  const run = compile(op);
  return cases
    .map((args) => ({ args, actual: run(...args), twin: applyOperator(op, args) }))
    .map((one) => ({ ...one, expected: (OWN[op] ?? Math[op])?.(...one.args) ?? one.twin }))
    .filter(({ actual, twin, expected }) => !(ulpsApart(actual, expected) <= ulps && Object.is(actual, twin)))
    .slice(0, 5);
}

const magnitudes = [0, 5e-324, 1e-310, 1e-160, 1e-9, 0.5, 1 - 2 ** -53, 1, 1 + 2 ** -52, 2, 2.5, 3, 10, 23, 170, 171];
const extremes = [709.7, 710.4, 745, 1074, 1e9, 1e22, 1e160, Number.MAX_VALUE, Infinity, NaN];
const edges = [Math.SQRT1_2, Math.SQRT2, Math.SQRT2 - 2 ** -52, Math.LN2 / 2, 2.5 * Math.LN2, Math.PI / 4, 1e12];
const special = [...magnitudes, ...edges, ...extremes].flatMap((x) => [x, -x]);
const sample = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 3000, unbiased: true });
const evenly = (limit) => fc.integer().map((i) => (i / 2147483647) * limit);
const anywhere = [...special, ...[fc.double(), ...[1, 4, 40, 750, 1e9, 1e14].map(evenly)].flatMap(sample)];

describe("the kernel's mathematics", () => {
  const unary = "exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh factorial".split(" ");
  it.each(unary)("has a %s within 4 ulps of the reference", (op) => {
    const cases = anywhere.map((x) => [x]);
    // Beyond 1e12 the angle is reduced to a fixed number of places, so results near a zero have fewer digits.
    const comparable = ["sin", "cos", "tan"].includes(op)
      ? cases.filter(([x]) => !(Math.abs(x) > 1e12 && Math.abs(Math.sin(x) * Math.cos(x)) < 0.01))
      : cases;
    expect(disagreements(op, comparable, 4)).toEqual([]);
    expect(disagreements(op, cases, Infinity)).toEqual([]);
  });

  it("keeps the digits of sines next to multiples of π", () => {
    const cases = sample(fc.integer({ min: 1, max: 1e9 })).map((k) => [k * Math.PI]);
    expect(disagreements("sin", cases, 2)).toEqual([]);
  });

  it("has a pow within 4 ulps of the reference", () => {
    const cases = [
      ...special.flatMap((x) => special.map((y) => [x, y])),
      ...sample(fc.tuple(evenly(100), evenly(150))),
      ...sample(fc.tuple(evenly(100), fc.integer({ min: -30, max: 30 }))),
      ...sample(fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -30, max: 30 }))),
      ...sample(fc.tuple(fc.double({ min: 0 }), evenly(1))),
      ...sample(fc.tuple(evenly(1.5), evenly(2000))),
    ];
    expect(disagreements("pow", cases, 4)).toEqual([]);
  });

  it("has the reference's binomial to the last bit", () => {
    const cases = special.flatMap((n) => special.map((k) => [n, k]));
    expect(disagreements("binomial", cases, 0)).toEqual([]);
  });

  it("is exact where the result is a round number", () => {
    const [pow, log10] = [compile("pow"), compile("log10")];
    for (let n = -22; n <= 22; n++) expect(pow(10, n)).toBe(Number(`1e${n}`));
    for (let n = -300; n <= 300; n++) expect(log10(Number(`1e${n}`))).toBe(n);
    for (let n = 0; n < 1024; n++) expect(pow(2, n)).toBe(Number(1n << BigInt(n)));
    for (let n = 0; n < 34; n++) expect(pow(-3, n)).toBe(Number((-3n) ** BigInt(n)));
    for (let n = 1; n < 2000; n++) expect([pow(n * n, 0.5), pow(n * n, 1.5)]).toEqual([n, n * n * n]);
    expect([compile("exp")(0), compile("log")(1), compile("log")(Math.E), compile("cos")(Math.PI)]).toEqual([
      1, 0, 1, -1,
    ]);
  });
});
