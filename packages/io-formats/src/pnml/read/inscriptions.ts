import type { Arc, Diagnostic, Net, Place, Transition } from "@hypetri/core";
import { refuse } from "../../xml/refuse.ts";
import { countIn, labelOf, markingOf } from "./labels.ts";
import type { Link, Node, Structure } from "./structure.ts";

/** An arc whose place and transition are known by their ids. */
export type PlainArc = Pick<Arc, "kind" | "place" | "transition" | "weight">;

/** What the labels of one type of net mean. */
export interface Inscriptions {
  /** The names of the labels that it reads, with blanks between. */
  readonly labels: string;
  place(place: Node): Pick<Place, "marking" | "colourSet">;
  transition(transition: Node): Pick<Transition, "kind" | "timing" | "guard">;
  weight(link: Link): string;
  /** Asked last: what the labels add to the net beyond its nodes. */
  rest(): { parts: Partial<Net>; diagnostics?: readonly Diagnostic[] };
}

/** What a transition without a rate gets, as in Snoopy. */
export const UNTIMED: Pick<Transition, "kind" | "timing"> = {
  kind: "stochastic",
  timing: [{ value: "MassAction(1)" }],
};

/** The class of a net without rates. */
export function untimedClass({ links }: Structure): "plain" | "extended" {
  return links.every(({ kind }) => kind === "input" || kind === "output") ? "plain" : "extended";
}

export function placeTransitionInscriptions(structure: Structure): Inscriptions {
  return {
    labels: "initialMarking marking inscription weight",
    place({ element }) {
      if (element.child("hlinitialMarking"))
        refuse("this place has coloured tokens but no type", "Give it a <type>.", element);
      return { marking: countIn(markingOf(element), "marking", element) };
    },
    transition: () => UNTIMED,
    weight: ({ element }) =>
      countIn(labelOf(element, "weight") ?? labelOf(element, "inscription") ?? "1", "weight", element),
    rest: () => ({ parts: { netClass: untimedClass(structure) } }),
  };
}
