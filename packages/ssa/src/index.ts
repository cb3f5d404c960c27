export { createStochasticLoop } from "./create-stochastic-loop.ts";
export { type CalledDraws, type InlineDraws, RandomStream } from "./random/random-stream.ts";
export { startStream } from "./random/start-stream.ts";
export { emitScramble, GOLDEN_RATIO } from "./random/xoshiro.ts";
export { Draws } from "./rules/draws.ts";
export { ratesTooLarge } from "./steady-transitions.ts";
export type { LoopSetup, Pause, StochasticLoop } from "./stochastic-loop.ts";
export * from "./rules/index.ts";
