import { diagonalOf, inverse, type Vector } from "../numerics/matrix.ts";
import type { Point } from "../numerics/minimise.ts";
import type { Space } from "../problem/space.ts";

/** What the curvature at an optimum says of the estimates. The lists hold indices of parameters. */
export interface Determinacy {
  /** Each coordinate's standard error. */
  readonly errors: Vector;
  /** Sets in which a change of one is made up for by the others. */
  readonly confounded: readonly (readonly number[])[];
  /** The others that the data leave open across their range. */
  readonly undetermined: readonly number[];
}

/** An estimate is open when its range is fewer standard errors wide than a 95 % interval, */
const INTERVAL_ERRORS = 3.92;
/** or when the others raise its variance by this factor, which only a singular curvature does. */
const SINGULAR_INFLATION = 1e7;
const LEAST_EIGENVALUE = 1e-10;
const LINKED_CORRELATION = 0.3;

/** The covariance by the curvature, with a normal prior whose deviations are `spread` times the ranges. */
export function covarianceAt(curvature: Vector, { widths }: Space, spread: number): Vector {
  const precision = curvature.slice();
  widths.forEach((width, i) => (precision[i * widths.length + i] += (spread * width || 1) ** -2));
  return inverse(precision, LEAST_EIGENVALUE);
}

export function determinacyAt({ curvature }: Point, space: Space): Determinacy {
  const { widths } = space;
  const covariance = covarianceAt(curvature, space, 100);
  const [errors, own] = [diagonalOf(covariance).map(Math.sqrt), diagonalOf(curvature)];
  const open = [...widths.keys()].filter(
    (i) => widths[i] > 0 && (INTERVAL_ERRORS * errors[i] > widths[i] || errors[i] ** 2 * own[i] > SINGULAR_INFLATION),
  );
  const linked = (i: number, j: number): boolean =>
    Math.abs(covariance[i * widths.length + j]) > LINKED_CORRELATION * errors[i] * errors[j];
  let groups: number[][] = [];
  for (const i of open.filter((i) => widths[i] * Math.sqrt(own[i]) > INTERVAL_ERRORS)) {
    const joined = groups.filter((group) => group.some((j) => linked(i, j)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), i].sort((a, b) => a - b)];
  }
  const confounded = groups.filter((group) => group.length > 1);
  return { errors, confounded, undetermined: open.filter((i) => !confounded.flat().includes(i)) };
}

/** The bound that each estimate lies on: a step of Newton's along its coordinate would reach it. */
export function boundsAt({ x, gradient, curvature }: Point, space: Space): ("lower" | "upper" | undefined)[] {
  const own = diagonalOf(curvature);
  return Array.from(x, (at, i) => {
    const side = at - space.lower[i] < space.upper[i] - at ? "lower" : "upper";
    const [gap, push] = [Math.abs(space[side][i] - at), side === "lower" ? gradient[i] : -gradient[i]];
    const isNear = gap < 1e-3 * space.widths[i] && (push > gap * own[i] || gap * Math.sqrt(own[i]) < 1e-3);
    // What has no effect at all merely stays where it started.
    return isNear && (own[i] > 0 || gradient[i] !== 0) ? side : undefined;
  });
}
