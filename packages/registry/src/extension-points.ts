import type { ExtensionPoints } from "@hypetri/core";

/** The name of a list in a plugin, such as `strategies`. */
export type ExtensionPoint = keyof ExtensionPoints;

/** Each extension point, with what users call one and several of its entries. */
export const EXTENSION_POINTS: Readonly<Record<ExtensionPoint, { readonly one: string; readonly many: string }>> = {
  strategies: { one: "method", many: "methods" },
  odeSolvers: { one: "solver", many: "solvers" },
  linearSolvers: { one: "linear solver", many: "linear solvers" },
  formats: { one: "format", many: "formats" },
  ratePatterns: { one: "rate pattern", many: "rate patterns" },
  viewers: { one: "viewer", many: "viewers" },
  executors: { one: "executor", many: "executors" },
  analyses: { one: "analysis", many: "analyses" },
  studies: { one: "kind of study", many: "kinds of studies" },
};

export const POINT_NAMES = Object.keys(EXTENSION_POINTS) as readonly ExtensionPoint[];
