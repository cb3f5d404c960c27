import type { SettingsWith } from "../experiment/experiment.ts";
import type { Element, Json } from "./net.ts";

/** `adaptive`: an empty continuous place passes on only its inflow. `bio`: the equations are taken literally. */
export type Semantics = NonNullable<StoredSettings["semantics"]>;

/** A contribution's options, as its JSON Schema describes them. */
export type Options = Readonly<Record<string, Json>>;

/** The simulation settings that a model carries. They are the defaults of every run of it. */
export type StoredSettings = SettingsWith<{ stored: true }>;

/** How a view draws one column. */
export interface Curve {
  readonly name: string;
  readonly hidden?: boolean;
  /** As `#rrggbb`. */
  readonly colour?: string;
  readonly width?: number;
  readonly style?: "solid" | "dotted" | "dashed" | "dash-dot";
}

/** A named way of looking at results. */
export interface View extends Element {
  readonly name: string;
  /** The name of the viewer that draws it. */
  readonly viewer: string;
  readonly of: "places" | "transitions" | "observers";
  /** In a coloured net: instances, their sums, or both. */
  readonly folding?: "unfolded" | "folded" | "both";
  /** A regular expression that picks columns by name, beside those in `curves`. */
  readonly pattern?: string;
  readonly invertPattern?: boolean;
  readonly curves: readonly Curve[];
  /** The viewer's options: titles, axes, legend and so on. */
  readonly options?: Options;
  readonly current?: boolean;
}
