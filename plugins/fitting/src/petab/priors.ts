import type { Prior, PriorFamily, Scale } from "./study.ts";

export const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** Stirling's series, from where it is exact to rounding. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
}

/** The shares of a gamma law of scale 1 below and above x, each exact where it is small. */
function gammaTails(shape: number, x: number): Tails {
  if (!(x > 0)) return [0, 1];
  if (x === Infinity) return [1, 0];
  const factor = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x < shape + 1) {
    let sum = 0;
    for (let n = 1, term = 1 / shape; sum + term > sum; term *= x / (shape + n++)) sum += term;
    return [factor * sum, 1 - factor * sum];
  }
  // Legendre's continued fraction, from its far end.
  let fraction = 0;
  for (let n = 120 + Math.ceil(4 * Math.sqrt(shape)); n > 0; n--)
    fraction = (n * (shape - n)) / (x + 2 * n + 1 - shape + fraction);
  const above = factor / (x + 1 - shape + fraction);
  return [1 - above, above];
}

type Tails = readonly [below: number, above: number];

function symmetric(z: number, tail: number): Tails {
  return z < 0 ? [tail, 1 - tail] : [1 - tail, tail];
}

/** Minus the logarithm of a density, its derivative, and a curvature that is never negative. */
type Cost = readonly [value: number, slope: number, curvature: number];

interface Law {
  cost(x: number, a: number, b: number): Cost;
  tails(x: number, a: number, b: number): Tails;
}

/** Where the second derivative is no use to an optimiser, the curvature is the Fisher information. */
const LAWS: Readonly<Record<PriorFamily, Law>> = {
  uniform: {
    // The bounds keep a search inside.
    cost: (_, low, high) => [Math.log(high - low), 0, 0],
    tails(x, low, high) {
      const below = Math.min(1, Math.max(0, (x - low) / (high - low)));
      return [below, 1 - below];
    },
  },
  normal: {
    cost: (x, mean, sd) => [
      ((x - mean) / sd) ** 2 / 2 + Math.log(sd) + HALF_LOG_TWO_PI,
      (x - mean) / sd ** 2,
      sd ** -2,
    ],
    tails: (x, mean, sd) => symmetric(x - mean, gammaTails(0.5, ((x - mean) / sd) ** 2 / 2)[1] / 2),
  },
  laplace: {
    cost: (x, centre, b) => [Math.abs(x - centre) / b + Math.log(2 * b), Math.sign(x - centre) / b, b ** -2],
    tails: (x, centre, b) => symmetric(x - centre, Math.exp(-Math.abs(x - centre) / b) / 2),
  },
  cauchy: {
    cost(x, centre, b) {
      const spread = b * b + (x - centre) ** 2;
      return [Math.log((Math.PI * spread) / b), (2 * (x - centre)) / spread, 2 / spread];
    },
    tails: (x, centre, b) => symmetric(x - centre, Math.atan(b / Math.abs(x - centre)) / Math.PI),
  },
  gamma: {
    cost(x, shape, b) {
      if (shape === 1) return [x / b + Math.log(b), 1 / b, 0];
      const value = x / b - (shape - 1) * Math.log(x) + logGamma(shape) + shape * Math.log(b);
      return [value, 1 / b - (shape - 1) / x, Math.max(0, shape - 1) / (x * x)];
    },
    tails: (x, shape, b) => gammaTails(shape, x / b),
  },
  rayleigh: {
    cost: (x, b) => [(x / b) ** 2 / 2 - Math.log(x / (b * b)), x / (b * b) - 1 / x, b ** -2 + x ** -2],
    tails: (x, b) => gammaTails(1, (Math.max(0, x) / b) ** 2 / 2),
  },
};

export function toScale(scale: Scale, x: number): number {
  return scale === "lin" ? x : scale === "log" ? Math.log(x) : Math.log10(x);
}

export function fromScale(scale: Scale, x: number): number {
  return scale === "lin" ? x : scale === "log" ? Math.exp(x) : 10 ** x;
}

/** The derivative of `toScale`. */
export function scaleSlope(scale: Scale, x: number): number {
  return scale === "lin" ? 1 : scale === "log" ? 1 / x : Math.LOG10E / x;
}

export class TruncatedPrior {
  /** Its share between the bounds. */
  readonly mass: number;
  readonly #prior: Prior;

  constructor(prior: Prior) {
    this.#prior = prior;
    // Equal bounds fix the value, and leave nothing to weigh.
    this.mass = prior.lower < prior.upper ? this.#shareUpTo(prior.upper) : 1;
  }

  cost(x: number): Cost {
    const { family, parameters, scale, overValue } = this.#prior;
    const [value, slope, curvature] = LAWS[family].cost(toScale(scale, x), parameters[0], parameters[1]);
    const inner = scaleSlope(scale, x);
    const stretched = overValue && scale !== "lin";
    return [
      value + Math.log(this.mass) - (stretched ? Math.log(inner) : 0),
      slope * inner + (stretched ? 1 / x : 0),
      curvature * inner * inner,
    ];
  }

  /** The value below which this share of it lies. The bisection is on a scale that spans all numbers. */
  quantile(share: number): number {
    const { lower, upper } = this.#prior;
    const unit = 1e-150;
    let [low, high] = [lower, upper].map((x) => Math.asinh(Math.max(-1 / unit, Math.min(1 / unit, x)) / unit));
    for (let step = 0; step < 64; step++) {
      const middle = (low + high) / 2;
      if (this.#shareUpTo(unit * Math.sinh(middle)) < share * this.mass) low = middle;
      else high = middle;
    }
    return Math.max(lower, Math.min(upper, unit * Math.sinh(high)));
  }

  #shareUpTo(x: number): number {
    const { family, parameters, scale, lower } = this.#prior;
    const [from, to] = [lower, x].map((end) =>
      LAWS[family].tails(toScale(scale, scale === "lin" ? end : Math.max(0, end)), parameters[0], parameters[1]),
    );
    return from[0] < 0.5 ? to[0] - from[0] : from[1] - to[1];
  }
}
