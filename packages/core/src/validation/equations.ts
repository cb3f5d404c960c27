import { fault } from "../diagnostics/diagnostic.ts";
import type { Place } from "../net/net.ts";
import type { Checker } from "./checker.ts";

/** An algebraic rule has to be all that decides its place. */
export function checkEquations({ net, findings }: Checker): void {
  const ruled = new Map(net.places.flatMap((place) => (place.equation === undefined ? [] : [[place.id, place]])));
  if (ruled.size === 0) return;
  const refuse = ({ id, name }: Place, reason: string, hint: string): void =>
    findings.add(
      fault(`the algebraic rule for "${name}" ${reason}`, {
        code: "check/algebraic-rule",
        subject: { id, field: "equation" },
        hint,
      }),
    );
  const conflict = (id: string, rival: string): void => {
    const place = ruled.get(id);
    if (place) refuse(place, `over-determines it, since ${rival} changes it too`, "Keep one of the two.");
  };
  for (const place of ruled.values()) {
    if (net.colours) refuse(place, "stands in a coloured net", "Solve it for the place, and write that as a rule.");
    else if (place.kind === "discrete") refuse(place, "stands on a discrete place", "Make the place continuous.");
  }
  const names = new Map(net.transitions.map(({ id, name }) => [id, name]));
  for (const { kind, place, transition } of net.arcs) {
    if (kind === "input" || kind === "output" || kind === "reset")
      conflict(place, `transition "${names.get(transition)}"`);
  }
  for (const { name, assignments } of net.events)
    for (const { place } of assignments) conflict(place, `event "${name}"`);
}
