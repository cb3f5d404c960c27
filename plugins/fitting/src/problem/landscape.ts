import { isModelError, type WorkContext } from "@hypetri/core";
import { allFinite, scaled, submatrix, type Vector } from "../numerics/matrix.ts";
import { type Ending, minimise, type Minimum, type Point, THOROUGH } from "../numerics/minimise.ts";
import type { Objective, Slope } from "./objective.ts";
import { Space } from "./space.ts";

const NO_LIKELIHOOD = "the likelihood is 0 or not a number";
const ROUGH: Ending = { ...THOROUGH, promise: 1e-5, noise: 1e-4, stall: { iterations: 20, gain: 0.01 } };
/** The observational parameters begin far off, and later only have to keep up. */
const FIRST_ADJUSTMENT: Ending = { ...ROUGH, iterations: 100, promise: 0.01 };
const ADJUSTMENT: Ending = { ...FIRST_ADJUSTMENT, iterations: 5 };

/** An objective in the coordinates of its space, where a failure of the model is a point that cannot be reached. */
export class Landscape {
  readonly space: Space;
  /** Of the likelihood with its gradient. */
  evaluations = 0;
  /** Why the last failure failed, and the code of that fault if the model gave one. */
  failure = "";
  failureCode: string | undefined;
  readonly #objective: Objective;
  readonly #pause: WorkContext["pause"];

  constructor(objective: Objective, { pause }: Pick<WorkContext, "pause">) {
    this.space = new Space(objective.parameters);
    this.#objective = objective;
    this.#pause = pause;
  }

  async cost(x: Vector): Promise<number> {
    const score = await this.#attempt(() => this.#objective.score(this.space.valuesOf(x)));
    if (score && Number.isFinite(score.cost)) return score.cost;
    if (score) this.failure = NO_LIKELIHOOD;
    return Infinity;
  }

  async point(x: Vector, rough = false): Promise<Point | undefined> {
    this.evaluations++;
    const slope = await this.#attempt(() => this.#objective.slope(this.space.valuesOf(x), rough));
    return slope && this.#pointOf(x, slope);
  }

  /** The local minimum below `x`, with coordinate `held` kept as it is; nothing if the model fails at `x`. */
  async descend(x: Vector, held = -1, ending = THOROUGH): Promise<Minimum | undefined> {
    const pinned = (bounds: Vector): Vector => bounds.map((bound, i) => (i === held ? x[i] : bound));
    const start = await this.point(x);
    const box = { lower: pinned(this.space.lower), upper: pinned(this.space.upper) };
    return start && minimise((at) => this.point(at), start, box, ending);
  }

  /** Like `descend`, for the long way from a start: on rough solves, and to fewer digits. */
  async approach(x: Vector): Promise<Minimum | undefined> {
    const start = await this.#roughPoint(x, FIRST_ADJUSTMENT);
    return start && minimise((at) => this.#roughPoint(at, ADJUSTMENT), start, this.space, ROUGH);
  }

  /**
   * The observational parameters are first adjusted to the solution, which takes no further solve. Otherwise a scale or
   * an error that is far off drives the rates to make up for it, and into a poor optimum (Loos, Krause and Hasenauer 2018).
   */
  async #roughPoint(x: Vector, ending: Ending): Promise<Point | undefined> {
    const [{ space }, objective] = [this, this.#objective];
    const { observational = [] } = objective;
    if (observational.length === 0) return this.point(x, true);
    this.evaluations++;
    const solved = await this.#attempt(async () => objective.solve?.(space.valuesOf(x), true));
    if (!solved) return undefined;
    const part = (whole: Vector): Vector => Float64Array.from(observational, (i) => whole[i]);
    const joined = (own: Vector): Vector => {
      const whole = x.slice();
      observational.forEach((i, k) => (whole[i] = own[k]));
      return whole;
    };
    const evaluate = async (own: Vector): Promise<Point | undefined> => {
      const whole = joined(own);
      const point = this.#pointOf(whole, solved.observationalSlope(space.valuesOf(whole)));
      const curvature = point && submatrix(point.curvature, observational);
      return curvature && { x: own, cost: point.cost, gradient: part(point.gradient), curvature };
    };
    const start = await evaluate(part(x));
    if (!start) return undefined;
    const { point } = await minimise(evaluate, start, { lower: part(space.lower), upper: part(space.upper) }, ending);
    const best = joined(point.x);
    return this.#pointOf(best, solved.slope(space.valuesOf(best)));
  }

  #pointOf(x: Vector, slope: Slope): Point | undefined {
    const stretch = this.space.stretchAt(this.space.valuesOf(x));
    const [gradient, curvature] = [
      slope.gradient.map((part, i) => part * stretch[i]),
      scaled(slope.curvature, stretch),
    ];
    if (!Number.isFinite(slope.cost)) this.failure = NO_LIKELIHOOD;
    else if (!allFinite(gradient) || !allFinite(curvature)) this.failure = "the likelihood has no finite gradient";
    else return { x, cost: slope.cost, gradient, curvature };
    return undefined;
  }

  async #attempt<Result>(compute: () => Promise<Result>): Promise<Result | undefined> {
    await this.#pause();
    this.failureCode = undefined;
    try {
      return await compute();
    } catch (error) {
      if (!isModelError(error)) throw error;
      [this.failure, this.failureCode] = [error.message, error.diagnostics[0]?.code];
    }
    return undefined;
  }
}
