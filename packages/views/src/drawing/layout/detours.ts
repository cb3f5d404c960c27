import type { Point } from "@hypetri/core";
import { direction, distance, midpoint } from "../geometry.ts";
import type { Graph } from "./graph.ts";

/** How far to the side an edge's one bend may lie, the most usual first. */
const ASIDE = [0, 18, -18, 36, -36, 54, -54];
/** An edge that passes a node's centre closer than this seems to end there. */
const CLEARANCE = 16;

/** Bends that take straight edges round the nodes in their way, and part those that join the same two nodes. */
export function detours({ edges }: Graph, centres: readonly Point[]): Point[][] {
  const taken = new Set<string>();
  return edges.map(({ from, to }) => {
    const [first, second] = [Math.min(from, to), Math.max(from, to)];
    const [a, b] = [centres[first], centres[second]];
    const [middle, unit, length] = [midpoint(a, b), direction(a, b), distance(a, b)];
    const between = centres.flatMap(({ x, y }, node) => {
      const along = ((x - a.x) * unit.x + (y - a.y) * unit.y) / length;
      if (node === from || node === to || !(along > 0 && along < 1)) return [];
      // A spline goes half the way to its bend.
      return { swing: 2 * along * (1 - along), across: (x - a.x) * unit.y - (y - a.y) * unit.x };
    });
    const cost = (aside: number): number =>
      taken.has(`${first} ${second} ${aside}`)
        ? Infinity
        : between.filter(({ swing, across }) => Math.abs(across - swing * aside) < CLEARANCE).length;
    const aside = ASIDE.reduce((best, other) => (cost(other) < cost(best) ? other : best));
    taken.add(`${first} ${second} ${aside}`);
    return aside === 0 ? [] : [{ x: Math.round(middle.x + aside * unit.y), y: Math.round(middle.y - aside * unit.x) }];
  });
}
