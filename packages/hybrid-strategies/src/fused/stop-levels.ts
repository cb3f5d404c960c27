import type { Term } from "@hypetri/core";
import { type Program, type Switch, ValueFlag } from "@hypetri/kernel";
import { canBound } from "./emit-bounds.ts";

/** A level of the stop condition that is more than a marking against a fixed height, so the loop has to evaluate it. */
export interface StopLevel {
  /** Among the program's switches. */
  readonly index: number;
  /** With indices of the program's values for slots. */
  readonly term: Term;
}

function bindingsOf({ formulas: { start, bindings } }: Program, formula: number): Int32Array {
  return bindings.subarray(start[formula], start[formula + 1]);
}

/** A formula of the program, with indices of its values for slots. */
export function boundTerm(program: Program, formula: number): Term {
  const { templates, template } = program.formulas;
  return program.terms.bind(templates[template[formula]], bindingsOf(program, formula));
}

/** The switches that the stop condition needs and nothing else does. */
function ownSwitches(program: Program): Set<Switch> {
  const { lowered, switches, transitions } = program;
  if (lowered.stopCondition === undefined) return new Set();
  const own = new Set(bindingsOf(program, lowered.stopCondition));
  for (const index of transitions.bindings) own.delete(index);
  for (const { trigger } of lowered.events) for (const index of bindingsOf(program, trigger)) own.delete(index);
  return new Set(switches.filter(({ latch }) => own.has(latch)));
}

/** The levels that the loop can watch for itself, and so without a restart at each firing that moves them. */
export function stopLevelsOf(program: Program): StopLevel[] {
  const own = ownSwitches(program);
  const { layout } = program;
  const moves = (index: number): boolean => (layout.flagsOf(index) & ValueFlag.MOVING) !== 0;
  return program.switches.flatMap((item, index) => {
    if (!own.has(item)) return [];
    const readsFirings = bindingsOf(program, item.level).some(
      (value) => value < layout.placeFlags.length && !moves(value),
    );
    const term = boundTerm(program, item.level);
    return (readsFirings || !item.onMarking) && canBound(term, moves) ? { index, term } : [];
  });
}
