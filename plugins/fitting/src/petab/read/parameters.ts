import { fromScale, toScale, TruncatedPrior } from "../priors.ts";
import { type Estimated, numberTerm, type Prior, type PriorFamily, type Scale, type Term } from "../study.ts";
import type { Row, Table, Warn } from "./table.ts";

export const SCALES = ["lin", "log", "log10"] as const;

/** Without a given scale, bounds that are at least this factor apart are searched by the logarithm. */
const WIDE_RANGE = 100;

/** In place of an infinite bound: the share of the prior beyond it, or without one, its factor from a typical value. */
const FAR_TAIL = 1e-6;
const FAR_FACTOR = 1e6;

interface PriorType {
  readonly family: PriorFamily;
  readonly scale?: "log" | "parameter";
  /** The family's parameters, from the one that the table gives. */
  readonly fromOne?: (given: number) => number[];
}

const PRIOR_TYPES: Readonly<Record<string, PriorType>> = {
  uniform: { family: "uniform" },
  normal: { family: "normal" },
  laplace: { family: "laplace" },
  cauchy: { family: "cauchy" },
  gamma: { family: "gamma" },
  chisquare: { family: "gamma", fromOne: (freedom) => [freedom / 2, 2] },
  exponential: { family: "gamma", fromOne: (scale) => [1, scale] },
  rayleigh: { family: "rayleigh", fromOne: (scale) => [scale] },
  "log-uniform": { family: "uniform", scale: "log" },
  "log-normal": { family: "normal", scale: "log" },
  "log-laplace": { family: "laplace", scale: "log" },
  logNormal: { family: "normal", scale: "log" },
  logLaplace: { family: "laplace", scale: "log" },
  parameterScaleUniform: { family: "uniform", scale: "parameter" },
  parameterScaleNormal: { family: "normal", scale: "parameter" },
  parameterScaleLaplace: { family: "laplace", scale: "parameter" },
};

type Bounds = Pick<Estimated, "lower" | "upper">;

function readPrior(row: Row, typeColumn: string, column: string, own: Scale, bounds: Bounds): Prior | undefined {
  const cells = row.list(column);
  if (row.isEmpty(typeColumn) && cells.length === 0) return undefined;
  if (row.isEmpty(typeColumn) && typeColumn === "priorDistribution")
    row.fail(typeColumn, "the prior has no distribution");
  const name = row.choice(typeColumn, Object.keys(PRIOR_TYPES)) ?? "parameterScaleUniform";
  const { family, scale: given = "lin", fromOne } = PRIOR_TYPES[name];
  const scale = given === "parameter" ? own : given;
  let numbers = cells.map((cell) => row.number(column, cell));
  if (name === "log-uniform") numbers = numbers.map(Math.log);
  if (cells.length === 0 && family === "uniform") numbers = [bounds.lower, bounds.upper].map((x) => toScale(scale, x));
  if (numbers.length !== (fromOne ? 1 : 2))
    row.fail(column, `a prior "${name}" takes ${fromOne ? "one number" : 'two numbers, with ";" between them'}`);
  const parameters = fromOne?.(numbers[0]) ?? numbers;
  const [first, second = first] = parameters;
  const fits = family === "uniform" ? first < second : second > 0 && (family !== "gamma" || first > 0);
  if (!fits || !parameters.every(Number.isFinite)) row.fail(column, `these numbers give no prior "${name}"`);
  const prior = { ...bounds, family, parameters, scale, overValue: given !== "parameter" };
  if (!(new TruncatedPrior(prior).mass > 0))
    row.fail(column, "the prior lies outside the bounds", "Change one of the two.");
  return prior;
}

/** The bounds, drawn in to where the prior allows a value. */
function within({ lower, upper }: Bounds, prior: Prior | undefined): Bounds {
  if (!prior) return { lower, upper };
  const { family, parameters, scale } = prior;
  const least = family === "gamma" || family === "rayleigh" ? 0 : -Infinity;
  const [low, high] = (family === "uniform" ? parameters : [least, Infinity]).map((x) => fromScale(scale, x));
  // A bound that went through a logarithm stays as it was written.
  const differs = (a: number, b: number): boolean => !(Math.abs(a / b - 1) < 1e-12);
  return {
    lower: differs(low, lower) ? Math.max(lower, low) : lower,
    upper: differs(high, upper) ? Math.min(upper, high) : upper,
  };
}

/** A search needs finite bounds, and on a logarithmic scale positive ones. */
function finiteBounds({ lower, upper }: Bounds, nominal: number, log: boolean, prior: Prior | undefined): Bounds {
  const [hasLower, hasUpper] = [lower > (log ? 0 : -Infinity), upper < Infinity];
  const sizes = [nominal, lower, upper].map(Math.abs).filter((size) => size > 0 && size < Infinity);
  const [least, most] = sizes.length > 0 ? [Math.min(...sizes), Math.max(...sizes)] : [1, 1];
  const [low, high] =
    prior && !(hasLower && hasUpper)
      ? [FAR_TAIL, 1 - FAR_TAIL].map((share) => new TruncatedPrior(prior).quantile(share))
      : [log ? least / FAR_FACTOR : -most * FAR_FACTOR, most * FAR_FACTOR];
  return {
    lower: hasLower ? lower : nominal < low && nominal > lower ? nominal : low,
    upper: hasUpper ? upper : nominal > high ? nominal : high,
  };
}

function readEstimated(row: Row, name: string, nominal: number, warn: Warn | undefined): Estimated {
  const given = { lower: row.number("lowerBound"), upper: row.number("upperBound") };
  if (given.lower > given.upper) row.fail("lowerBound", "the lower bound lies above the upper one");
  const scale = row.choice("parameterScale", SCALES);
  if (scale && scale !== "lin" && given.lower < 0)
    row.fail("lowerBound", `a parameter on the scale ${scale} cannot be negative`, "Raise the bound, or use lin.");
  const own = scale ?? "lin";
  const prior =
    readPrior(row, "priorDistribution", "priorParameters", own, given) ??
    readPrior(row, "objectivePriorType", "objectivePriorParameters", own, given);
  const allowed = within(given, prior);
  const { lower, upper } = finiteBounds(allowed, nominal, own !== "lin", prior);
  const isOpen = lower !== allowed.lower || upper !== allowed.upper;
  if (isOpen) {
    const range = `${Number(lower.toPrecision(3))} and ${Number(upper.toPrecision(3))}`;
    const column = lower === allowed.lower ? "upperBound" : "lowerBound";
    warn?.(row.warning(column, "open-bound", `"${name}" is sought between ${range} only`, "Give it other bounds."));
  }
  const startPrior =
    readPrior(row, "initializationPriorType", "initializationPriorParameters", own, { lower, upper }) ??
    (scale && !isOpen ? undefined : prior);
  const log = lower > 0 && (scale ? scale !== "lin" : upper >= WIDE_RANGE * lower);
  return { name, lower, upper, log, nominal, prior, startPrior };
}

/** The parameter tables. `set` holds the user's values, which replace the nominal ones. */
export class Parameters {
  readonly estimated: Estimated[] = [];
  readonly entries = new Map<string, { readonly row: Row; readonly term: Term }>();
  /** Those that a model, a formula or a measurement has asked for. */
  readonly used = new Set<string>();

  constructor(tables: readonly Table[], set: ReadonlyMap<string, number>, warnOfSearch?: Warn) {
    for (const row of tables.flatMap((table) => table.rows)) {
      const id = row.newId("parameterId", this.entries);
      const flag = row.choice("estimate", ["1", "0", "true", "false", "1.0", "0.0"]);
      if (flag === undefined) row.fail("estimate", "the cell is empty", "Write 1 or true to estimate the parameter.");
      const estimates = flag === "true" || Number(flag) === 1;
      const nominal = set.get(id) ?? (estimates && row.isEmpty("nominalValue") ? NaN : row.finite("nominalValue"));
      const term: Term = estimates
        ? { op: "parameter", index: this.estimated.push(readEstimated(row, id, nominal, warnOfSearch)) - 1 }
        : numberTerm(nominal);
      this.entries.set(id, { row, term });
    }
  }

  termOf(id: string): Term | undefined {
    this.used.add(id);
    return this.entries.get(id)?.term;
  }
}
