import { type Diagnostic, familyOf, placeName, warning } from "@hypetri/core";
import { type Program, rounded } from "@hypetri/kernel";

/** The warning for a marking that the equations have taken below 0. */
export function negativeMarking({ net, values, time }: Program, place: number): Diagnostic {
  const name = placeName(net, place);
  return warning(`the marking of "${name}" is negative (${rounded(values[place])}) at time ${rounded(time)}`, {
    code: "run/negative-marking",
    subject: { id: familyOf(net.placeFamilies, place).id },
    hint: "Under adaptive semantics an empty place passes on only what flows into it.",
  });
}
