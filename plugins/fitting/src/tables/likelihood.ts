/** The likelihood of data tables under normal or log-normal errors. */
import { addOuter, type Vector } from "../numerics/matrix.ts";
import type { Measurement, Measurements } from "../problem/measurements.ts";
import type { Slope } from "../problem/objective.ts";

/** An estimated error is at least this share of the data's size, so that exact data have a finite likelihood. */
const LEAST_ERROR = 1e-6;

/** Measured less simulated, on the scale of the errors. */
export function deviation({ value }: Measurement, simulated: number, log: boolean): number {
  return log ? Math.log(value / simulated) : value - simulated;
}

/** A given error on the scale of the errors, or NaN. */
export function givenError({ value, sd }: Measurement, log: boolean): number {
  return log ? sd / value : sd;
}

/** The size of each observable's data, on the scale of its errors. */
export function sizesOf({ observables, conditions }: Measurements): number[] {
  const largest = observables.map(() => 0);
  for (const { measurements } of conditions) {
    for (const { observable, value } of measurements)
      largest[observable] = Math.max(largest[observable], Math.abs(value));
  }
  return largest.map((size, i) => (observables[i].log ? 1 : size || Math.max(...largest) || 1));
}

/** Sums of squared deviations, with half their derivatives. */
class Squares {
  count = 0;
  sum = 0;
  readonly gradient: Vector;
  readonly curvature: Vector;

  constructor(parameters: number) {
    [this.gradient, this.curvature] = [new Float64Array(parameters), new Float64Array(parameters ** 2)];
  }

  /** `factor` turns the simulated value's derivatives into the deviation's. */
  add(deviation: number, derivatives: Vector, factor: number): void {
    this.count++;
    this.sum += deviation * deviation;
    for (let i = 0; i < derivatives.length; i++) this.gradient[i] += deviation * factor * derivatives[i];
    addOuter(this.curvature, derivatives, factor * factor);
  }
}

/**
 * Adds up one evaluation. An unknown error takes the value that is best for the deviations, so it is never searched
 * for. Integrating it out under a log-flat prior gives the same function of the parameters, so samplers use this too.
 */
export class LikelihoodSum {
  readonly #observables: Measurements["observables"];
  readonly #sizes: readonly number[];
  readonly #known: Squares;
  readonly #unknown: readonly Squares[];
  #constant = 0;

  constructor(observables: Measurements["observables"], sizes: readonly number[], parameters: number) {
    [this.#observables, this.#sizes] = [observables, sizes];
    this.#known = new Squares(parameters);
    this.#unknown = observables.map(() => new Squares(parameters));
  }

  add(measurement: Measurement, simulated: number, derivatives: Vector): void {
    const { log } = this.#observables[measurement.observable];
    const given = givenError(measurement, log);
    const [squares, sd] = Number.isNaN(given) ? [this.#unknown[measurement.observable], 1] : [this.#known, given];
    squares.add(deviation(measurement, simulated, log) / sd, derivatives, -1 / (log ? sd * simulated : sd));
    this.#constant += Math.log(Math.sqrt(2 * Math.PI) * sd) + (log ? Math.log(measurement.value) : 0);
  }

  /** Each observable's estimated error; NaN where all are given. */
  errors(): number[] {
    return this.#unknown.map(({ sum, count }, i) => Math.max(Math.sqrt(sum / count), LEAST_ERROR * this.#sizes[i]));
  }

  /** The observables whose estimated errors are as small as they may be. */
  exact(): string[] {
    const errors = this.errors();
    return this.#observables.filter((_, i) => errors[i] === LEAST_ERROR * this.#sizes[i]).map(({ name }) => name);
  }

  total(): Slope {
    const [gradient, curvature] = [this.#known.gradient.slice(), this.#known.curvature.slice()];
    let [chi2, cost] = [this.#known.sum, this.#constant];
    for (const [i, error] of this.errors().entries()) {
      const squares = this.#unknown[i];
      if (squares.count === 0) continue;
      chi2 += squares.sum / error ** 2;
      cost += squares.count * Math.log(error);
      squares.gradient.forEach((part, at) => (gradient[at] += part / error ** 2));
      squares.curvature.forEach((part, at) => (curvature[at] += part / error ** 2));
    }
    cost += chi2 / 2;
    return { llh: -cost, chi2, cost, gradient, curvature };
  }
}
