import { TransitionCode } from "@hypetri/core";
import { type Program, type Shape, transitionsWhere, ValueFlag } from "@hypetri/kernel";
import { valuesInFlow } from "../flow/flow.ts";
import { valuesInLevels } from "../flow/latches.ts";
import { changesAny, stochasticOf } from "../stochastic-transitions.ts";

export function hasStochastic({ transitions }: Program): boolean {
  return transitions.templates.some(({ kind }) => kind === TransitionCode.stochastic);
}

/** Whether some propensity changes between firings. */
export function propensitiesVary({ transitions }: Program): boolean {
  return transitions.templates.some(({ kind, varies }) => kind === TransitionCode.stochastic && varies);
}

export function hasMovingPlaces({ layout }: Program): boolean {
  return layout.placeFlags.some((flags) => flags & ValueFlag.MOVING);
}

/** A stochastic transition that needs the solver's state: it reads or changes a moving place or a level. */
export function firstCoupled(program: Program): number | undefined {
  const needsState = ({ kind, varies, effectsVary, effects, flags }: Shape): boolean =>
    kind === TransitionCode.stochastic &&
    (varies || effectsVary || effects.some(({ slot }) => flags[slot] & ValueFlag.MOVING));
  const first = transitionsWhere(program, needsState).at(0);
  if (first !== undefined || program.switches.length === 0) return first;
  const inLevels = valuesInLevels(program);
  return stochasticOf(program).find((transition) => changesAny(program, transition, (place) => inLevels[place] !== 0));
}

/** Whether the stochastic transitions can fire without the solver's state. */
export function firesApart(program: Program): boolean {
  return firstCoupled(program) === undefined;
}

/** Whether every stochastic firing interrupts the solver, so that nothing is gained by keeping the others from it. */
export function allInterrupt(program: Program): boolean {
  const inFlow = valuesInFlow(program);
  return stochasticOf(program).every((transition) => changesAny(program, transition, (place) => inFlow[place] !== 0));
}

/** Whether a program has no stochastic transitions, or no differential equations beside them. */
export function isOneRegime(program: Program): boolean {
  return !hasStochastic(program) || (firesApart(program) && !hasMovingPlaces(program));
}
