import type { Condition, Net, StoredAxis } from "@hypetri/core";

/** One thing that a scan varies, as it stands in a form. */
export type AxisDraft = StoredAxis;

/**
 * What is tried out on a model without changing what it means. The settings, the value sets in use and what the views
 * need are the model's own, and have no copy here. `savedSetupOf` gives the parts that a model's file holds.
 */
export interface Setup {
  readonly experiment: "simulate" | "scan" | "conditions" | "compare";
  /** The trial values of constants and initial markings, by name. */
  readonly overrides: ReadonlyMap<string, number>;
  /** The range of each slider that is out, by its constant's name. */
  readonly sliders: ReadonlyMap<string, readonly [number, number]>;
  readonly axes: readonly AxisDraft[];
  readonly conditions: readonly Condition[];
  /** Whether a scan is made under each of the conditions. */
  readonly scansConditions: boolean;
  /** The method that the model's own is compared with. */
  readonly rival?: string;
  readonly stopWhen: string;
  readonly threads?: number;
  readonly live: boolean;
  /** The milliseconds between partial results. */
  readonly refresh?: number;
  /** Records only the instances that a view shows. */
  readonly narrow: boolean;
}

/** A model, and what is tried out on it. */
export interface Trial {
  readonly net: Net;
  readonly setup: Setup;
}

/** The milliseconds between partial results, unless a setup has its own. */
export const DEFAULT_REFRESH = 150;

/** The setup that runs a model as it is. */
export const UNTOUCHED: Setup = {
  experiment: "simulate",
  overrides: new Map(),
  sliders: new Map(),
  axes: [],
  conditions: [],
  scansConditions: false,
  stopWhen: "",
  live: true,
  narrow: false,
};
