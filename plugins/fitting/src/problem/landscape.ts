import { isModelError, type WorkContext } from "@hypetri/core";
import { scaled, type Vector } from "../numerics/matrix.ts";
import { minimise, type Minimum, type Point } from "../numerics/minimise.ts";
import type { Objective, Score } from "./objective.ts";
import { Space } from "./space.ts";

/** An objective in the coordinates of its space, where a failure of the model is a point that cannot be reached. */
export class Landscape {
  readonly space: Space;
  /** Of the likelihood with its gradient. */
  evaluations = 0;
  /** Why the last failure failed. */
  failure = "";
  readonly #objective: Objective;
  readonly #pause: WorkContext["pause"];

  constructor(objective: Objective, { pause }: Pick<WorkContext, "pause">) {
    this.space = new Space(objective.parameters);
    this.#objective = objective;
    this.#pause = pause;
  }

  async cost(x: Vector): Promise<number> {
    return (await this.#attempt(() => this.#objective.score(this.space.valuesOf(x))))?.cost ?? Infinity;
  }

  async point(x: Vector): Promise<Point | undefined> {
    this.evaluations++;
    const values = this.space.valuesOf(x);
    const slope = await this.#attempt(() => this.#objective.slope(values));
    if (!slope) return undefined;
    const stretch = this.space.stretchAt(values);
    const [gradient, curvature] = [
      slope.gradient.map((part, i) => part * stretch[i]),
      scaled(slope.curvature, stretch),
    ];
    if (gradient.every(Number.isFinite) && curvature.every(Number.isFinite)) {
      return { x, cost: slope.cost, gradient, curvature };
    }
    this.failure = "the likelihood has no finite gradient";
    return undefined;
  }

  /** The local minimum below `x`, with coordinate `held` kept as it is; nothing if the model fails at `x`. */
  async descend(x: Vector, held = -1): Promise<Minimum | undefined> {
    const pinned = (bounds: Vector): Vector => bounds.map((bound, i) => (i === held ? x[i] : bound));
    const start = await this.point(x);
    const box = { lower: pinned(this.space.lower), upper: pinned(this.space.upper) };
    return start && minimise((at) => this.point(at), start, box);
  }

  async #attempt<Result extends Score>(compute: () => Promise<Result>): Promise<Result | undefined> {
    await this.#pause();
    try {
      const result = await compute();
      if (Number.isFinite(result.cost)) return result;
      this.failure = "the likelihood is 0 or not a number";
    } catch (error) {
      if (!isModelError(error)) throw error;
      this.failure = error.message;
    }
    return undefined;
  }
}
