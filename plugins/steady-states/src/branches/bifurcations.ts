// Locates, by bisection, where a branch turns back or an eigenvalue crosses the imaginary axis.
import type { Eigenvalue } from "../linear/dense-eigenvalues.ts";
import { modulus, MOST_IN_FULL } from "../spectrum.ts";
import { type Node, type Solved, type Tracer, valueOf } from "./tracer.ts";

export interface Located {
  readonly kind: "fold" | "hopf" | "branch" | "corner";
  readonly node: Node;
  readonly period?: number;
}

/** In steps. A fold's value is then exact, since the branch is flat there. */
const [FINE, COARSE] = [1e-9, 1e-5];

function growing({ eigenvalues }: Node): number {
  return eigenvalues.filter(({ re }) => re > 0).length;
}

function rises(solved: Solved): boolean {
  return valueOf({ point: solved.tangent }) > 0;
}

/** Narrows a stretch down to where `sideOf` first changes. */
async function bisect<Point extends Solved>(
  tracer: Tracer,
  [low, high]: readonly [Point, Point],
  within: number,
  look: (solved: Solved) => Point | Promise<Point>,
  sideOf: (point: Point) => number | boolean,
): Promise<[Point, Point]> {
  const chord = high.point.map((value, i) => value - low.point[i]);
  for (let halving = 0; halving < 40 && tracer.lengthOf(low.point, high.point) > within; halving++) {
    const [from, to] = [low.point, high.point];
    // Off the middle, so that a round value does not land on the singular point itself.
    const solved = await tracer.correct(
      from.map((value, i) => value + 0.49 * (to[i] - value)),
      chord,
    );
    if (!solved) break;
    const middle = await look(solved);
    if (sideOf(middle) === sideOf(low)) low = middle;
    else high = middle;
  }
  return [low, high];
}

/** What lies between two neighbouring nodes, in order. */
export async function locate(tracer: Tracer, a: Node, b: Node): Promise<Located[]> {
  const { size, sums } = tracer.search.balance;
  const knowsAll = size - sums.size <= MOST_IN_FULL;
  // Of a large net's eigenvalues, only the rightmost is sure.
  const count = (node: Node): number => (knowsAll ? growing(node) : Math.min(1, growing(node)));
  const turns = rises(a) !== rises(b);
  const found: Located[] = [];
  if (turns) {
    const [turn] = await bisect<Solved>(tracer, [a, b], COARSE, (solved) => solved, rises);
    tracer.setValue(valueOf(turn));
    // The side branch of a pitchfork turns back too, but keeps its stability.
    const isFold = count(a) !== count(b) || (!knowsAll && count(a) > 0);
    found.push({ kind: isFold ? "fold" : "branch", node: await tracer.nodeOf(turn) });
    if (Math.abs(count(a) - count(b)) <= 1) return found;
  }
  for (let from = a, crossings = 0; count(from) !== count(b) && crossings < 6; crossings++) {
    const [low, high] = await bisect(
      tracer,
      [from, b],
      knowsAll ? FINE : COARSE,
      (solved) => tracer.nodeOf(solved),
      count,
    );
    const [calm, restless] = count(low) < count(high) ? [low, high] : [high, low];
    const critical: Eigenvalue = restless.eigenvalues[knowsAll ? growing(restless) - 1 : 0];
    const isSmooth = calm.eigenvalues.some(
      ({ re, im }) => Math.hypot(re - critical.re, im - critical.im) < 1e-3 * modulus(critical),
    );
    if (critical.im !== 0 && Math.abs(critical.re) < 1e-2 * Math.abs(critical.im) && isSmooth) {
      found.push({ kind: "hopf", node: low, period: (2 * Math.PI) / Math.abs(critical.im) });
    } else if (!turns) {
      const slowest = Math.max(...[a, b].map(({ eigenvalues }) => Math.min(...eigenvalues.map(modulus))));
      found.push({ kind: modulus(critical) <= 0.1 * slowest ? "branch" : "corner", node: low });
    }
    from = high;
  }
  return found.sort(
    (one, other) => tracer.lengthOf(a.point, one.node.point) - tracer.lengthOf(a.point, other.node.point),
  );
}
