import type { ArcKind } from "../net/net.ts";

/** What the meaning of an arc depends on, beside its kind. */
export interface ArcEnds {
  /** The transition is continuous. */
  readonly flows: boolean;
  /** No transition changes the place. */
  readonly fixed: boolean;
}

/** How the marking has to compare with an arc's weight, if the arc imposes a condition. */
export function arcTest(kind: ArcKind, { flows, fixed }: ArcEnds): "ge" | "lt" | "eq" | undefined {
  if (kind === "input") return flows || fixed ? undefined : "ge";
  return kind === "read" ? "ge" : kind === "inhibitor" ? "lt" : kind === "equal" ? "eq" : undefined;
}

/** What a firing, or a unit of flow, does to a place: it takes, then resets, then gives. */
export interface ArcEffect<Weight> {
  readonly taken: readonly Weight[];
  readonly resets: boolean;
  readonly given: readonly Weight[];
}

/** The effect of all the arcs between one place and one transition, if they have any. */
export function arcEffect<Weight>(
  arcs: readonly { readonly kind: ArcKind; readonly weight: Weight }[],
  { flows, fixed }: ArcEnds,
): ArcEffect<Weight> | undefined {
  const weightsOf = (wanted: ArcKind): Weight[] => arcs.filter(({ kind }) => kind === wanted).map((arc) => arc.weight);
  const [taken, given] = [weightsOf("input"), weightsOf("output")];
  const resets = !flows && arcs.some(({ kind }) => kind === "reset");
  return fixed || (taken.length + given.length === 0 && !resets) ? undefined : { taken, resets, given };
}

/** Whether an arc's place is among those that a rate pattern ranges over. Of several such arcs the heaviest counts. */
export function entersPatterns(kind: ArcKind): boolean {
  return kind === "input" || kind === "read";
}
