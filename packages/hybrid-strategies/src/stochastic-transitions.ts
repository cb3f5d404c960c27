import { TransitionCode } from "@hypetri/core";
import { type Program, transitionsWhere } from "@hypetri/kernel";

export function stochasticOf(program: Program): Int32Array {
  return transitionsWhere(program, ({ kind }) => kind === TransitionCode.stochastic);
}

/** Whether a transition changes a place that matters. */
export function changesAny(program: Program, transition: number, matters: (place: number) => boolean): boolean {
  const { start, bindings } = program.transitions;
  return program.shapeOf(transition).effects.some(({ slot }) => matters(bindings[start[transition] + slot]));
}
