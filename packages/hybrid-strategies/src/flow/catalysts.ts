import { TransitionCode } from "@hypetri/core";
import { type FlowEquations, type Program, type Shape, Sign, signsOf } from "@hypetri/kernel";

function catalysingSlots({ kind, reads, effects }: Shape): number[] {
  if (kind !== TransitionCode.continuous) return [];
  const gains = (effect: Shape["effects"][number]): boolean =>
    (signsOf(effect.change, () => Sign.NOT_NEGATIVE) & Sign.POSITIVE) !== 0;
  if (!effects.some(gains)) return [];
  return reads.filter((slot) => effects.every((effect) => effect.slot !== slot || gains(effect)));
}

/**
 * Marks the equations of the places that drive some production without being used up by it. They alone can feed a
 * growth that returns from next to nothing, as an infection or a prey does.
 */
export function catalystsOf(program: Program, { places, equationOf }: FlowEquations): Uint8Array {
  const { templates, template, start, bindings, count } = program.transitions;
  const marks = new Uint8Array(places.length);
  const slots = templates.map(catalysingSlots);
  for (let transition = 0; transition < count; transition++) {
    for (const slot of slots[template[transition]]) {
      const index = bindings[start[transition] + slot];
      if (index < program.layout.slopes && equationOf[index] >= 0) marks[equationOf[index]] = 1;
    }
  }
  return marks;
}
