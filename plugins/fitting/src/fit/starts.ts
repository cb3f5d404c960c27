import { fault, ModelError } from "@hypetri/core";
import type { Vector } from "../numerics/matrix.ts";
import { type Ending, THOROUGH } from "../numerics/minimise.ts";
import { Random } from "../numerics/random.ts";
import type { Landscape } from "../problem/landscape.ts";
import type { Objective } from "../problem/objective.ts";
import type { Space } from "../problem/space.ts";

/** Where a search ended, in the coordinates of the space. */
export interface Optimum {
  readonly x: Vector;
  readonly cost: number;
}

/** The outcome of one start. One that failed has an infinite cost. */
export interface Start extends Optimum {
  readonly evaluations: number;
  readonly converged: boolean;
  readonly failure?: string;
}

/** Costs that are closer than this count as the same optimum. */
export const SAME_COST = 0.01;
/** A start keeps this share of each range from the bounds, where derivatives often do not exist. */
const MARGIN = 1e-6;
/** A point that is costly to solve, as one that oscillates wildly is, would hold up a thread for many starts' time. */
const MOST_DRAWS = 4;
/**
 * A start has to end well within `SAME_COST` of its optimum, and only the best is polished to the last digits. Accurate
 * solves are slow to fail, so it does not feel its way along the edge of what can be solved.
 */
const FINISH: Ending = { ...THOROUGH, failures: 2, promise: 1e-4, noise: 1e-3, stall: { iterations: 5, gain: 2e-3 } };

export function defaultStarts(parameters: number): number {
  return Math.min(Math.max(20, 10 * parameters), 100);
}

/** Start 0 takes the given values that lie within their bounds, and all else is drawn. */
function drawPoint(objective: Objective, space: Space, random: Random, index: number): Vector {
  const values = space.valuesOf(space.draw(random));
  objective.drawStart?.(values, () => random.uniform());
  for (const [i, { nominal, lower, upper }] of space.parameters.entries()) {
    values[i] =
      index === 0 && nominal >= lower && nominal <= upper ? nominal : Math.min(Math.max(values[i], lower), upper);
  }
  return space.pointOf(values).map((at, i) => {
    const inwards = at <= space.lower[i] ? 1 : at >= space.upper[i] ? -1 : 0;
    return at + inwards * MARGIN * space.widths[i];
  });
}

/** Goes most of the way on rough solves, and the rest on accurate ones. */
export async function runStart(
  objective: Objective,
  landscape: Landscape,
  seed: number,
  index: number,
): Promise<Start> {
  const { space, evaluations: before } = landscape;
  const random = new Random(seed, index);
  let x = drawPoint(objective, space, random, index);
  let near = await landscape.approach(x);
  for (let draws = 1; !near && landscape.failureCode === "analysis/too-many-steps" && draws < MOST_DRAWS; draws++) {
    x = drawPoint(objective, space, random, index);
    near = await landscape.approach(x);
  }
  // Proving a runaway takes as long as a whole start. Start 0 does so, lest a model be refused for its sudden ignition.
  const isHopeless = !near && index > 0 && landscape.failureCode === "analysis/runaway";
  const finished = near && (await landscape.descend(near.point.x, -1, FINISH));
  const found = finished ?? (isHopeless ? undefined : await landscape.descend(x));
  const evaluations = landscape.evaluations - before;
  if (!found) return { x, cost: Infinity, evaluations, converged: false, failure: landscape.failure };
  return { x: found.point.x, cost: found.point.cost, evaluations, converged: found.converged };
}

/** The starts by rising cost. Throws a ModelError when all have failed. */
export function ranked(starts: readonly Start[]): Start[] {
  const order = starts.toSorted((a, b) => a.cost - b.cost || 0);
  if (order[0].failure === undefined) return order;
  throw new ModelError(
    fault(`every start failed, the first because ${order[0].failure}`, {
      code: "analysis/no-start",
      hint: "Check that the model runs, narrow the ranges, or try more starts.",
    }),
  );
}
