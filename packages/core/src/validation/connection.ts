import { fault, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ArcKind, Place, Transition } from "../net/net.ts";

function kindFault(kind: ArcKind, place: Place, transition: Transition): Diagnostic | undefined {
  if (kind === "equal" && place.kind === "continuous") {
    return fault(`transition "${transition.name}" cannot have an equal arc from continuous place "${place.name}"`, {
      hint: "A real marking is hardly ever exactly equal to a weight. Use a read arc and an inhibitor arc.",
    });
  }
  if (transition.kind !== "continuous") return undefined;
  if (kind === "reset") {
    return fault(`continuous transition "${transition.name}" cannot reset ${place.kind} place "${place.name}"`, {
      hint: "A reset happens at an instant. Give it to an immediate, timed or stochastic transition.",
    });
  }
  if (place.kind === "continuous" || (kind !== "input" && kind !== "output")) return undefined;
  const [action, hint] =
    kind === "input"
      ? ["take tokens from", `To switch the flow with it, use a read arc: [${place.name} >= 1]`]
      : ["put tokens on", "Make the place continuous, or the transition stochastic."];
  return fault(`continuous transition "${transition.name}" cannot ${action} discrete place "${place.name}"`, { hint });
}

/** Whether arcs of these kinds may not join the same place and transition. */
export function excludeEachOther(one: ArcKind, other: ArcKind): boolean {
  const isBound = (kind: ArcKind): boolean => kind === "read" || kind === "inhibitor";
  return (one === "equal" && isBound(other)) || (other === "equal" && isBound(one));
}

/**
 * Why an arc of this kind may not join the two nodes, or nothing when it may. `others` are the kinds of the arcs that
 * join them already.
 */
export function connectionFault(
  kind: ArcKind,
  place: Place,
  transition: Transition,
  others?: readonly ArcKind[],
): Diagnostic | undefined {
  const found = kindFault(kind, place, transition) ?? (others && pairFault(kind, place, transition, others));
  return found && { ...found, code: "check/connection" };
}

function pairFault(
  kind: ArcKind,
  place: Place,
  transition: Transition,
  others: readonly ArcKind[],
): Diagnostic | undefined {
  const pair = `place "${place.name}" and transition "${transition.name}"`;
  if (others.includes(kind)) {
    return fault(`${pair} are already joined by such an arc`, { hint: "Change the weight of that arc instead." });
  }
  if (!others.some((other) => excludeEachOther(kind, other))) return undefined;
  return fault(`${pair} cannot be joined by both an equal arc and a read or inhibitor arc`, {
    hint: "The equal arc already fixes the marking. Remove one of the two.",
  });
}
