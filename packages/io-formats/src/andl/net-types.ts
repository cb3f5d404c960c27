import type { NetClass, PlaceKind, TransitionKind } from "@hypetri/core";

/** The uncoloured net types. Each has a coloured twin with `col` in front. */
export const NET_TYPES: ReadonlyMap<string, NetClass> = new Map([
  ["pn", "plain"],
  ["xpn", "extended"],
  ["spn", "stochastic"],
  ["gspn", "stochastic"],
  ["xspn", "stochastic"],
  ["cpn", "continuous"],
  ["hpn", "hybrid"],
]);

export const PLACE_KINDS: readonly PlaceKind[] = ["discrete", "continuous"];

export const TRANSITION_KINDS: readonly TransitionKind[] = [
  "stochastic",
  "continuous",
  "immediate",
  "deterministic",
  "scheduled",
];

export const SECTIONS = [
  "functions",
  "constants",
  "tables",
  "colorsets",
  "variables",
  "colorfunctions",
  "places",
  "observers",
  "transitions",
] as const;

export type Section = (typeof SECTIONS)[number];
