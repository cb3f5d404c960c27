import type { Slope } from "../problem/objective.ts";
import { HALF_LOG_TWO_PI, scaleSlope, toScale, type TruncatedPrior } from "./priors.ts";
import type { Observable } from "./study.ts";
import type { SparseVector } from "./tape.ts";

/** Measured less simulated, in units of the noise. */
export function residualOf({ scale }: Observable, measured: number, simulated: number, noise: number): number {
  return (toScale(scale, measured) - toScale(scale, simulated)) / noise;
}

/** Sums the terms of measurements and priors. The curvature of a measurement is its Fisher information. */
export class Likelihood implements Slope {
  llh = 0;
  chi2 = 0;
  cost = 0;
  readonly gradient: Float64Array;
  readonly curvature: Float64Array;

  /** Of size 0, it leaves the derivatives out. */
  constructor(size: number) {
    [this.gradient, this.curvature] = [new Float64Array(size), new Float64Array(size * size)];
  }

  addMeasurement(
    observable: Observable,
    measured: number,
    simulated: number,
    noise: number,
    bySimulated?: SparseVector,
    byNoise?: SparseVector,
  ): void {
    const { scale, distribution } = observable;
    const residual = residualOf(observable, measured, simulated, noise);
    const isNormal = distribution === "normal";
    const misfit = isNormal ? (residual * residual) / 2 + HALF_LOG_TWO_PI : Math.abs(residual) + Math.LN2;
    const cost = misfit + Math.log(noise / scaleSlope(scale, measured));
    this.llh -= cost;
    this.cost += cost;
    this.chi2 += residual * residual;
    if (!bySimulated || !byNoise) return;
    const pull = isNormal ? residual : Math.sign(residual);
    const stretch = scaleSlope(scale, simulated) / noise;
    this.#add(bySimulated, -pull * stretch, stretch * stretch);
    this.#add(byNoise, (1 - pull * residual) / noise, (isNormal ? 2 : 1) / (noise * noise));
  }

  addPrior(index: number, prior: TruncatedPrior, value: number): void {
    const [cost, slope, curvature] = prior.cost(value);
    const size = this.gradient.length;
    this.cost += cost;
    if (size === 0) return;
    this.gradient[index] += slope;
    this.curvature[index * size + index] += curvature;
  }

  #add({ entries, support, count }: SparseVector, slope: number, information: number): void {
    const { gradient, curvature } = this;
    for (let i = 0; i < count; i++) {
      const row = support[i];
      gradient[row] += slope * entries[row];
      for (let j = 0; j < count; j++)
        curvature[row * gradient.length + support[j]] += information * (entries[row] * entries[support[j]]);
    }
  }
}
