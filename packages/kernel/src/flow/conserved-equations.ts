import { type ChangeVector, type ConservedSum, conservedSums, TransitionCode } from "@hypetri/core";
import { bindingsOf, transitionsWhere } from "../dependencies.ts";
import type { Shape } from "../lowering/shape.ts";
import type { Program } from "../program.ts";
import { interpret } from "../terms/interpret.ts";
import type { FlowEquations } from "./flow-equations.ts";

/** What each continuous transition does to the equations. A place whose change is not constant is in no sum. */
function* changesOf(program: Program, { equationOf }: FlowEquations): Generator<ChangeVector> {
  const numbers = new Map([...program.layout.numbers].map(([number, index]) => [index, number]));
  for (const transition of transitionsWhere(program, ({ kind }) => kind === TransitionCode.continuous)) {
    const bindings = bindingsOf(program, transition);
    const constant = new Map<number, number>();
    for (const { slot, change } of program.shapeOf(transition).effects) {
      const size = interpret(
        change,
        (leaf) => (leaf.op === "slot" ? numbers.get(bindings[leaf.index]) : undefined) ?? NaN,
      );
      const isConstant = Number.isFinite(size) && !program.shapeOf(transition).effectsVary;
      if (isConstant) constant.set(equationOf[bindings[slot]], size);
      else yield new Map([[equationOf[bindings[slot]], 1]]);
    }
    yield constant;
  }
}

/** The conserved sums of a program's equations. Abundant places are the dependents, since they lose least by subtraction. @internal */
export function conservedEquations(program: Program, equations: FlowEquations): ConservedSum[] {
  const { marking } = program.valuation;
  // A place that changes alone is in no sum, and leaving it out spares the elimination most of a tissue.
  const alone = new Uint8Array(equations.size);
  const { template, start, bindings } = program.transitions;
  const isSingle = ({ kind, effects }: Shape): boolean => kind === TransitionCode.continuous && effects.length === 1;
  for (const transition of transitionsWhere(program, isSingle)) {
    const [{ slot }] = program.transitions.templates[template[transition]].effects;
    alone[equations.equationOf[bindings[start[transition] + slot]]] = 1;
  }
  const candidates = Array.from(equations.places.keys())
    .filter((equation) => !alone[equation])
    .sort((a, b) => marking[equations.places[b]] - marking[equations.places[a]]);
  return candidates.length > 0 ? conservedSums(candidates, changesOf(program, equations)) : [];
}
