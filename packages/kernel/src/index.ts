export {
  bindingsOf,
  instantiate,
  readersOf,
  type TransitionsByValue,
  transitionsWhere,
  writersOf,
} from "./dependencies.ts";
export { type Leaves, TermEmitter } from "./emit/term-emitter.ts";
export * from "./flow/index.ts";
export {
  /** @deprecated It is a part of the time loop, which `@hypetri/hybrid-strategies/engine` and `/loop` lend whole. */
  Latch,
} from "./lowering/latching.ts";
export { Bursting } from "./lowering/bursts.ts";
export type { Burst, LoweredDraws } from "./lowering/lower-draws.ts";
export type { WatchedLevel } from "./lowering/lower-formulas.ts";
export { type BoundTable, type Effect, type Shape, ValueFlag } from "./lowering/shape.ts";
export type { Switch } from "./lowering/switch-table.ts";
export {
  /** @deprecated Use the `memory` of a `Program`. */
  ProgramMemory,
  smallMemory,
} from "./memory.ts";
export { compile, type CompileOptions, type Program } from "./program.ts";
export { rounded } from "./rate-faults.ts";
export {
  /** @deprecated It is a part of the time loop, which `@hypetri/hybrid-strategies/engine` and `/loop` lend whole. */
  Recorder,
} from "./recorder.ts";
export { gradientOf } from "./terms/gradient.ts";
export { interpret } from "./terms/interpret.ts";
export { type Box, IntervalTape } from "./terms/interval.ts";
export type { TermPool } from "./terms/pool.ts";
export { Sign, signsOf } from "./terms/sign.ts";
export { readsTime, slotsOf, subtermsOf } from "./terms/walk.ts";
