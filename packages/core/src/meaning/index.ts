export * from "./arcs.ts";
export * from "./cut-markings.ts";
export { Inliner, type Inlined } from "./inliner.ts";
export * from "./meaning.ts";
export { dependsOnKind } from "./patterns.ts";
export * from "./start-values.ts";
export type { Condition, Effect, TransitionMeaning } from "./transitions.ts";
export * from "./value-sets.ts";
export * from "./whole-numbers.ts";
