import { expect, test } from "vitest";
import { TruncatedPrior } from "../../src/petab/priors.ts";
import { parseFormula } from "../../src/petab/read/formula.ts";
import { resolve } from "../../src/petab/read/scope.ts";
import { SparseVector, Tape } from "../../src/petab/tape.ts";
import { apply, ci, cn, conversion, event, exactA, problemFiles, withObjective } from "./support.ts";

const LOG_ROOT = Math.log(2 * Math.PI) / 2;

function at(text, x) {
  const fail = (message) => expect.unreachable(message);
  const term = resolve(parseFormula(text, fail), () => ({ op: "parameter", index: 0 }), fail);
  const gradient = new SparseVector(1);
  const point = { parameters: Float64Array.of(x), time: 0, columns: [], depends: [], derivatives: [] };
  return [new Tape(term).evaluate(point, [], gradient), gradient.entries[0]];
}

test.each([
  ["-x^2", -4],
  ["x^3**2 / 2 / 4", 64],
  ["x^-1 - 1 - 1", -1.5],
  ["true || x && false", 0],
  ["!x + (1 < x == 1)", 1],
  ["log(8, x) + log2(x) + ln(1) + sign(-x)", 3],
  ["piecewise(sqrt(-x), x < 0, 5, x <= 2, 6)", 5],
  ["arccot(x) + sech(x)", Math.atan(0.5) + 1 / Math.cosh(2)],
])("%s is read as PEtab binds it", (text, value) => {
  expect(at(text, 2)[0]).toBeCloseTo(value, 12);
});

test("every function has its derivative", () => {
  const names = "exp sqrt log log10 abs sin cos tan arcsin arccos arctan sinh cosh tanh arcsinh arcsech arctanh";
  const others = ["x^x / (1 - x)", "min(x, 1) * max(3 * x, 1)", "piecewise(log(-x), x < 0, x * x)"];
  for (const text of [...names.split(" ").map((name) => `${name}(x)`), ...others])
    expect(at(text, 0.4)[1], text).toBeCloseTo((at(text, 0.400001)[0] - at(text, 0.399999)[0]) / 2e-6, 7);
});

test.each([
  ["lin", "normal", (m, y, s) => -((m - y) ** 2) / (2 * s * s) - Math.log(s) - LOG_ROOT],
  ["log", "normal", (m, y, s) => -(Math.log(m / y) ** 2) / (2 * s * s) - Math.log(s * m) - LOG_ROOT],
  ["lin", "laplace", (m, y, s) => -Math.abs(m - y) / s - Math.log(2 * s)],
  ["log10", "laplace", (m, y, s) => -Math.abs(Math.log10(m / y)) / s - Math.log(2 * s * m * Math.LN10)],
])("noise that is %s and %s has its density", async (scale, law, density) => {
  const files = problemFiles(1, {
    parameter: [
      "parameterId | parameterScale | lowerBound | upperBound | nominalValue | estimate",
      "s | log10 | 1e-3 | 9 | 3 | 1",
    ],
    condition: ["conditionId", "c"],
    observable: [
      "observableId | observableFormula | noiseFormula | observableTransformation | noiseDistribution",
      `o | observableParameter2_o * A + observableParameter1_o | noiseParameter1_o * o | ${scale} | ${law}`,
    ],
    measurement: [
      "observableId | simulationConditionId | time | measurement | observableParameters | noiseParameters",
      "o | c | 1 | 2 | 1;s | 0.1",
    ],
  });
  const y = 3 * exactA(1, 1, 0, 0.8, 0.6) + 1;
  expect((await withObjective(files, (objective, values) => objective.score(values))).llh).toBeCloseTo(
    density(2, y, 0.1 * y),
    5,
  );
});

test("the gradient is exact through pre-equilibration, periods, events, noise and priors", async () => {
  const estimated = [
    "k2 | 0.6 |  | ",
    "before | 0.3 | log-normal | 0;1",
    "dose | 2 | gamma | 3;2",
    "a0 | 1.5 | cauchy | 1;2",
    "s | 0.7 | rayleigh | 1",
  ];
  const files = problemFiles(
    2,
    {
      parameter: [
        "lowerBound | upperBound | estimate | parameterId | nominalValue | priorDistribution | priorParameters",
        ...estimated.map((row) => `0.01 | 9 | true | ${row}`),
      ],
      condition: [
        "conditionId | targetId | targetValue",
        "rest | k1 | before",
        "go | k1 | 0.8",
        "go | A | A + dose",
        "more | cell | dose",
        "more | B | B * s",
      ],
      experiment: ["experimentId | time | conditionId", "e | -inf | rest", "e | 0 | go", "e | 2 | more"],
      observable: [
        "observableId | observableFormula | noiseFormula | noiseDistribution",
        "a | s * A | s + a / 9 | normal",
        "b | B * cell | s | log-laplace",
      ],
      measurement: [
        "experimentId | measurement | observableId | time",
        ...["a | 0", "a | 1", "b | 2", "b | 3", "a | inf"].map((row) => `e | 1 | ${row}`),
      ],
    },
    conversion(event("cut", apply("gt", ci("B"), cn(1.5)), "A", apply("divide", ci("A"), cn(1.1)))),
  );
  await withObjective(
    files,
    async (objective, values) => {
      const { gradient } = await objective.slope(values);
      const costAt = async (index, step) =>
        (await objective.score(values.map((value, i) => (i === index ? value + step : value)))).cost;
      for (const index of values.keys())
        expect(gradient[index]).toBeCloseTo(((await costAt(index, 1e-4)) - (await costAt(index, -1e-4))) / 2e-4, 4);
    },
    { rtol: 1e-11 },
  );
});

test("the curvature is the Fisher information", async () => {
  const files = problemFiles(2, {
    parameter: [
      "parameterId | lowerBound | upperBound | nominalValue | estimate",
      "a0 | 0 | 9 | 2 | true",
      "s | 0 | 9 | 0.5 | true",
    ],
    observable: ["observableId | observableFormula | noiseFormula", "o | A | s"],
    measurement: ["observableId | time | measurement", "o | 0 | 5", "o | 1 | 5"],
  });
  const { curvature } = await withObjective(files, (objective, values) => objective.slope(values));
  expect([...curvature]).toEqual(
    [4 * (1 + exactA(1, 1, 0, 0.8, 0.6) ** 2), 0, 0, 16].map((entry) => expect.closeTo(entry, 6)),
  );
});

test.each([
  ["normal", [4, 2], "lin"],
  ["normal", [-9, 1], "lin"],
  ["normal", [0.5, 0.2], "log10"],
  ["laplace", [1, 2], "log"],
  ["cauchy", [3, 5], "lin"],
  ["gamma", [2.5, 0.9], "lin"],
  ["gamma", [1, 3], "lin"],
  ["rayleigh", [3], "lin"],
  ["uniform", [0, 3], "log"],
])(
  "the prior %s %j on %s has the mass 1 between its bounds, and half below its median",
  (family, parameters, scale) => {
    const prior = new TruncatedPrior({ family, parameters, scale, overValue: true, lower: 2, upper: 7 });
    const massUpTo = (end, width = (end - 2) / 4000) =>
      Array.from({ length: 4000 }, (_, i) => width * Math.exp(-prior.cost(2 + (i + 0.5) * width)[0])).reduce(
        (a, b) => a + b,
      );
    expect(massUpTo(7)).toBeCloseTo(1, 4);
    expect(massUpTo(prior.quantile(0.5))).toBeCloseTo(0.5, 4);
    expect(prior.cost(3)[1]).toBeCloseTo((prior.cost(3.00001)[0] - prior.cost(2.99999)[0]) / 2e-5, 6);
  },
);

test("a prior on a parameter's scale is a density on that scale, and starts follow their own", async () => {
  const files = problemFiles(1, {
    parameter: [
      "parameterId | parameterScale | lowerBound | upperBound | nominalValue | estimate | objectivePriorType | objectivePriorParameters | initializationPriorType | initializationPriorParameters",
      "k1 | log10 | 1e-30 | 1e30 | 10 | 1 | parameterScaleNormal | 0;2 | uniform | 2;4",
    ],
    condition: ["conditionId", "c"],
    observable: ["observableId | observableFormula | noiseFormula", "o | A | 1"],
    measurement: ["observableId | simulationConditionId | time | measurement", "o | c | 0 | 1"],
  });
  await withObjective(files, async (objective, values) => {
    const { cost, llh } = await objective.score(values);
    expect(cost + llh).toBeCloseTo(1 / 8 + Math.log(2) + LOG_ROOT, 10);
    objective.drawStart(values, () => 0.25);
    expect(values[0]).toBeCloseTo(2.5, 10);
  });
});
