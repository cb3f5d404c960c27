import type { ArcKind, LabelKind, Net, Point } from "@hypetri/core";
import type { NodeType } from "../commands/add.ts";
import type { ArcStyle } from "../commands/connect.ts";
import type { ArcPart, Look } from "../commands/style.ts";
import type { EditorState } from "../state/state.ts";

/** What a press on the canvas does. */
export type Tool =
  | { readonly type: "select" }
  | { readonly type: "node"; readonly node: NodeType }
  | { readonly type: "arc"; readonly style: ArcStyle };

/** A node's graphic, or one appearance of an arc. */
export type Owner = { readonly graphic: string } | ArcPart;

/** What lies under the pointer. The front end finds it, since it knows the shapes. */
export type Target =
  | { readonly type: "canvas" }
  | { readonly type: "node"; readonly graphic: string }
  | ({ readonly type: "arc" } & ArcPart)
  | ({ readonly type: "bend"; readonly bend: number } & ArcPart)
  | { readonly type: "label"; readonly owner: Owner; readonly kind: LabelKind; readonly offset: Point };

/** The pointer, in the page's coordinates. */
export interface Pointer {
  readonly at: Point;
  readonly target: Target;
  /** Whether the key that adds to a selection is held. */
  readonly extend?: boolean;
}

/** The user's preferences, as far as gestures follow them. */
export interface GestureOptions {
  /** Nodes and bends land on multiples of this. */
  readonly grid?: number;
  /** A press that moves less than this is a click; 3 by default. */
  readonly slop?: number;
  /** Whether new arcs are splines. */
  readonly spline?: boolean;
  /** The look of a new node or arc. */
  readonly look?: Look;
}

/** What to show while a gesture goes on. */
export type Preview =
  | {
      readonly type: "change";
      /** Only the part of the net that changes, with its neighbours, so a frame costs the same in any net. */
      readonly net: Net;
      /** The node graphics and arcs that `net` shows instead of the state's. The same object for the whole gesture. */
      readonly lifted: { readonly graphics: ReadonlySet<string>; readonly arcs: ReadonlySet<string> };
    }
  | { readonly type: "box"; readonly from: Point; readonly to: Point }
  | {
      readonly type: "arc";
      readonly kind: ArcKind;
      readonly points: readonly Point[];
      /** The node under the pointer, and why the arc cannot end there. */
      readonly over?: string;
      readonly refusal?: string;
    };

/** Where a press or a release leaves the editor. */
export interface Outcome {
  readonly state: EditorState;
  /** Present while the gesture goes on. */
  readonly gesture?: Gesture;
  /** Something to tell the user, as a sentence. */
  readonly remark?: string;
}

/**
 * One state of a small machine. It is immutable, and the net changes only on release: to cancel a gesture, drop it.
 * `release` throws a ModelError when the edit is refused.
 */
export interface Gesture {
  readonly preview?: Preview;
  move(pointer: Pointer): Gesture;
  release(pointer: Pointer): Outcome;
}

export const DEFAULT_SLOP = 3;

export function snap({ x, y }: Point, { grid = 1 }: GestureOptions): Point {
  // Adding 0 turns -0 into 0, which a saved file could not tell apart.
  return { x: Math.round(x / grid) * grid + 0, y: Math.round(y / grid) * grid + 0 };
}

export function difference(to: Point, from: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The node graphic that a target is or belongs to. */
export function graphicAt(target: Target): string | undefined {
  const owner = target.type === "label" ? target.owner : target;
  return "graphic" in owner ? owner.graphic : undefined;
}
