import { fault, ModelError } from "@hypetri/core";
import type { Vector } from "../numerics/matrix.ts";
import { Random } from "../numerics/random.ts";
import type { Landscape } from "../problem/landscape.ts";
import type { Objective } from "../problem/objective.ts";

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

export function defaultStarts(parameters: number): number {
  return Math.min(Math.max(20, 10 * parameters), 100);
}

/** Start 0 takes the given values that lie within their bounds, and all else is drawn. */
export async function runStart(
  objective: Objective,
  landscape: Landscape,
  seed: number,
  index: number,
): Promise<Start> {
  const { space, evaluations: before } = landscape;
  const random = new Random(seed, index);
  const values = space.valuesOf(space.draw(random));
  objective.drawStart?.(values, () => random.uniform());
  for (const [i, { nominal, lower, upper }] of space.parameters.entries()) {
    values[i] =
      index === 0 && nominal >= lower && nominal <= upper ? nominal : Math.min(Math.max(values[i], lower), upper);
  }
  const x = space.pointOf(values).map((at, i) => {
    const inwards = at <= space.lower[i] ? 1 : at >= space.upper[i] ? -1 : 0;
    return at + inwards * MARGIN * space.widths[i];
  });
  const found = await landscape.descend(x);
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
