export {
  endOfInstant,
  INSTANT_ROUNDING,
  /** @deprecated It is a part of the time loop, which `@hypetri/hybrid-strategies/engine` and `/loop` lend whole. */
  type RuleHost,
} from "./instant.ts";
export {
  /** @deprecated It is a part of the time loop, which `@hypetri/hybrid-strategies/engine` and `/loop` lend whole. */
  InstantRules,
} from "./instant-rules.ts";
export {
  /** @deprecated It is a part of the time loop, which `@hypetri/hybrid-strategies/engine` and `/loop` lend whole. */
  PileUpGuard,
} from "./pile-up.ts";
export { SumTree } from "./sum-tree.ts";
export { WorkList } from "./work-list.ts";
