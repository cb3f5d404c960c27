import type { Vector } from "../numerics/matrix.ts";
import type { Random } from "../numerics/random.ts";
import type { Box } from "../numerics/trust-step.ts";
import type { Parameter } from "./objective.ts";

/** A linear range counts as this many decades, whatever its unit. */
const LINEAR_WIDTH = 4;

/** The coordinates that searches and samplers move in: decades, or shares of a linear range. Flat priors are flat here. */
export class Space implements Box {
  readonly parameters: readonly Parameter[];
  readonly lower: Vector;
  readonly upper: Vector;
  readonly widths: Vector;
  /** What one unit of a linear coordinate is worth. */
  readonly #units: Vector;

  constructor(parameters: readonly Parameter[]) {
    this.parameters = parameters;
    this.#units = Float64Array.from(parameters, ({ lower, upper }) => (upper - lower) / LINEAR_WIDTH || 1);
    this.lower = this.pointOf(Float64Array.from(parameters, ({ lower }) => lower));
    this.upper = this.pointOf(Float64Array.from(parameters, ({ upper }) => upper));
    this.widths = this.upper.map((upper, i) => upper - this.lower[i]);
  }

  pointOf(values: Vector): Vector {
    return values.map((value, i) => (this.parameters[i].log ? Math.log10(value) : value / this.#units[i]));
  }

  valueOf(i: number, at: number): number {
    const { lower, upper, log } = this.parameters[i];
    if (at <= this.lower[i] || at >= this.upper[i]) return at <= this.lower[i] ? lower : upper;
    return Math.min(Math.max(log ? 10 ** at : at * this.#units[i], lower), upper);
  }

  valuesOf(x: Vector): Vector {
    return x.map((at, i) => this.valueOf(i, at));
  }

  /** The derivative of each value by its coordinate. */
  stretchAt(values: Vector): Vector {
    return values.map((value, i) => (this.parameters[i].log ? Math.LN10 * value : this.#units[i]));
  }

  holds(x: Vector): boolean {
    return x.every((at, i) => at >= this.lower[i] && at <= this.upper[i]);
  }

  clamped(x: Vector): Vector {
    return x.map((at, i) => Math.min(Math.max(at, this.lower[i]), this.upper[i]));
  }

  draw(random: Random): Vector {
    return this.lower.map((lower, i) => lower + this.widths[i] * random.uniform());
  }
}
