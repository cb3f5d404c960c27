import { fault, ModelError, TransitionCode } from "@hypetri/core";
import { type Program, rounded, transitionsWhere } from "@hypetri/kernel";

/** The transitions that a `StochasticLoop` fires: the stochastic ones whose rates stay put between firings. */
export function steadyTransitions(program: Program): Int32Array {
  return transitionsWhere(program, ({ kind, varies }) => kind === TransitionCode.stochastic && !varies);
}

/** For rates that are finite, but so large that their sum may not be. @internal */
export function ratesTooLarge({ time }: Program): ModelError {
  return new ModelError(
    fault(`the stochastic rates are too large to add up at time ${rounded(time)}`, {
      hint: "Look for a marking that grows without bound, or choose a smaller unit of time.",
    }),
  );
}
