import { exp } from "../math/exponential.ts";
import { log } from "../math/logarithm.ts";
import { atan, tan } from "../math/trigonometric.ts";
import { snapToWhole } from "../meaning/whole-numbers.ts";
import { type LawName, LAWS } from "./laws.ts";
import { listed, logConcave } from "./tails.ts";
import { binomial, gamma, normal, poisson, type Uniform } from "./variates.ts";

/** So many plain draws may miss the bounds before the slower method takes over. */
const PLAIN_TRIES = 12;

/** `a` and `b` are the law's parameters. */
interface Sampler {
  /** What the parameters have to be. */
  readonly needs: string;
  accepts(a: number, b: number): boolean;
  /** The least and the greatest value. */
  support(a: number, b: number): readonly [number, number];
  /** The mean, or the middle of a law that has none. */
  typical(a: number, b: number): number;
  draw(uniform: Uniform, a: number, b: number): number;
  /** For bounds that differ and lie within the support. */
  between?(uniform: Uniform, a: number, b: number, low: number, high: number): number;
}

function around(centre: number, spread: number): [number, number] {
  return spread === 0 ? [centre, centre] : [-Infinity, Infinity];
}

function upFromZero(size: number): [number, number] {
  return [0, size === 0 ? 0 : Infinity];
}

function normalBetween(uniform: Uniform, mean: number, sd: number, low: number, high: number): number {
  return mean + sd * logConcave(uniform, (z) => (-z * z) / 2, 0, (low - mean) / sd, (high - mean) / sd);
}

/** Its logarithm has a log-concave density for every shape. */
function gammaBetween(uniform: Uniform, shape: number, scale: number, low: number, high: number): number {
  return scale * exp(logConcave(uniform, (y) => shape * y - exp(y), log(shape), log(low / scale), log(high / scale)));
}

const SAMPLERS: Readonly<Record<LawName, Sampler>> = {
  uniform: {
    needs: "low <= high",
    accepts: (low, high) => low <= high,
    support: (low, high) => [low, high],
    typical: (low, high) => (low + high) / 2,
    draw: (uniform, low, high) => low + (high - low) * uniform(),
  },
  normal: {
    needs: "sd >= 0",
    accepts: (_, sd) => sd >= 0,
    support: around,
    typical: (mean) => mean,
    draw: (uniform, mean, sd) => mean + sd * normal(uniform),
    between: normalBetween,
  },
  lognormal: {
    needs: "sigma >= 0",
    accepts: (_, sigma) => sigma >= 0,
    support: (mu, sigma) => (sigma === 0 ? [exp(mu), exp(mu)] : [0, Infinity]),
    typical: (mu, sigma) => exp(mu + (sigma * sigma) / 2),
    draw: (uniform, mu, sigma) => exp(mu + sigma * normal(uniform)),
    between: (uniform, mu, sigma, low, high) => exp(normalBetween(uniform, mu, sigma, log(low), log(high))),
  },
  exponential: {
    needs: "rate > 0",
    accepts: (rate) => rate > 0,
    support: upFromZero,
    typical: (rate) => 1 / rate,
    draw: (uniform, rate) => -log(uniform()) / rate,
    between: (uniform, rate, _, low, high) => low + logConcave(uniform, (x) => -x, 0, 0, rate * (high - low)) / rate,
  },
  gamma: {
    needs: "shape >= 0 and scale >= 0",
    accepts: (shape, scale) => shape >= 0 && scale >= 0,
    support: (shape, scale) => upFromZero(shape * scale),
    typical: (shape, scale) => shape * scale,
    draw: (uniform, shape, scale) => scale * gamma(uniform, shape),
    between: gammaBetween,
  },
  chisquare: {
    needs: "degrees >= 0",
    accepts: (degrees) => degrees >= 0,
    support: upFromZero,
    typical: (degrees) => degrees,
    draw: (uniform, degrees) => 2 * gamma(uniform, degrees / 2),
    between: (uniform, degrees, _, low, high) => gammaBetween(uniform, degrees / 2, 2, low, high),
  },
  laplace: {
    needs: "scale >= 0",
    accepts: (_, scale) => scale >= 0,
    support: around,
    typical: (location) => location,
    draw: (uniform, location, scale) => location + scale * log(uniform() / uniform()),
    between: (uniform, location, scale, low, high) =>
      location +
      scale * logConcave(uniform, (z) => -Math.abs(z), 0, (low - location) / scale, (high - location) / scale),
  },
  cauchy: {
    needs: "scale >= 0",
    accepts: (_, scale) => scale >= 0,
    support: around,
    typical: (location) => location,
    draw: (uniform, location, scale) => location + scale * tan(Math.PI * (uniform() - 0.5)),
    between(uniform, location, scale, low, high) {
      const [from, to] = [low, high].map((bound) => atan((bound - location) / scale));
      return location + scale * tan(from + (to - from) * uniform());
    },
  },
  rayleigh: {
    needs: "scale >= 0",
    accepts: (scale) => scale >= 0,
    support: upFromZero,
    typical: (scale) => scale * Math.sqrt(Math.PI / 2),
    draw: (uniform, scale) => scale * Math.sqrt(-2 * log(uniform())),
    between: (uniform, scale, _, low, high) =>
      Math.sqrt(gammaBetween(uniform, 1, 2 * scale * scale, low * low, high * high)),
  },
  poisson: {
    needs: "mean >= 0",
    accepts: (mean) => mean >= 0,
    support: upFromZero,
    typical: Math.round,
    draw: poisson,
    between: (uniform, mean, _, low, high) => listed(uniform, (k) => mean / (k + 1), Math.floor(mean), low, high),
  },
  binomial: {
    needs: "a whole n >= 0, and p from 0 to 1",
    accepts: (n, p) => Number.isInteger(n) && n >= 0 && p >= 0 && p <= 1,
    support: (n, p) => [p === 1 ? n : 0, p === 0 ? 0 : n],
    typical: (n, p) => Math.round(n * p),
    draw: binomial,
    between: (uniform, n, p, low, high) =>
      listed(uniform, (k) => ((n - k) * p) / ((k + 1) * (1 - p)), Math.floor((n + 1) * p), low, high),
  },
  bernoulli: {
    needs: "p from 0 to 1",
    accepts: (p) => p >= 0 && p <= 1,
    support: () => [0, 1],
    typical: Math.round,
    draw: (uniform, p) => Number(uniform() < p),
  },
};

function parametersOf(law: LawName, args: readonly number[]): [number, number] {
  return [law === "binomial" ? snapToWhole(args[0]) : args[0], LAWS[law].parameters.length > 1 ? args[1] : 0];
}

function areAccepted(law: LawName, a: number, b: number): boolean {
  return Number.isFinite(a) && Number.isFinite(b) && SAMPLERS[law].accepts(a, b);
}

/**
 * One value of a law, whose parameters may be followed by two bounds. Without `uniform`, a typical value within the
 * bounds. It is not a number when the arguments allow none: `drawProblem` says why.
 * @internal
 */
export function drawValue(law: LawName, args: readonly number[], uniform?: Uniform): number {
  const sampler = SAMPLERS[law];
  const [a, b] = parametersOf(law, args);
  if (!areAccepted(law, a, b)) return NaN;
  const { parameters, whole } = LAWS[law];
  if (args.length === parameters.length) return uniform ? sampler.draw(uniform, a, b) : sampler.typical(a, b);
  const [least, greatest] = sampler.support(a, b);
  const [from, to] = args.slice(parameters.length);
  const low = Math.max(least, whole ? Math.ceil(snapToWhole(from)) : from);
  const high = Math.min(greatest, whole ? Math.floor(snapToWhole(to)) : to);
  if (!(low < high)) return low === high && Number.isFinite(low) ? low : NaN;
  const within = (value: number): number => Math.min(Math.max(value, low), high);
  if (!uniform) return within(sampler.typical(a, b));
  for (let tries = 0; tries < PLAIN_TRIES; tries++) {
    const value = sampler.draw(uniform, a, b);
    if (value >= low && value <= high) return value;
  }
  return within(sampler.between?.(uniform, a, b, low, high) ?? NaN);
}

/** Why `drawValue` gave no number: the call with its values, and what would mend it. @internal */
export function drawProblem(law: LawName, args: readonly number[]): { call: string; hint: string } {
  const call = `${law}(${args.map((arg) => Number(arg.toPrecision(6))).join(", ")})`;
  if (areAccepted(law, ...parametersOf(law, args)))
    return { call, hint: "The last two arguments are bounds, and the law has no value between them." };
  return {
    call,
    hint: `${law}(${LAWS[law].parameters.join(", ")}) needs finite numbers, with ${SAMPLERS[law].needs}.`,
  };
}
