import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { UNTIMED, untimedClass, type Inscriptions } from "./inscriptions.ts";
import { countIn, labelOf } from "./labels.ts";
import type { Names } from "./names.ts";
import { Sorts } from "./sorts.ts";
import type { Node, Structure } from "./structure.ts";
import { TermWriter } from "./terms.ts";

/** The text of a high-level label is only for show, in a syntax of each tool's own. */
function structureOf(element: XmlElement, name: string): XmlElement | undefined {
  const label = element.child(name);
  const structure = label?.child("structure");
  if (label && !structure && labelOf(element, name)) {
    refuse(
      `<${name}> has only a text, and no <structure>`,
      "Export the net as a symmetric net of ISO/IEC 15909-2.",
      label,
    );
  }
  return structure;
}

export function symmetricInscriptions(structure: Structure, names: Names): Inscriptions {
  const sorts = new Sorts(structure.containers, names.taken);
  const colourSetOf = ({ element }: Node): string => {
    const type = structureOf(element, "type");
    return type ? sorts.setIn(type) : "Dot";
  };
  const multiset = (element: XmlElement, label: string): string | undefined => {
    const term = structureOf(element, label);
    return term && new TermWriter(term, sorts).multiset();
  };
  return {
    labels: "hlinitialMarking initialMarking hlinscription inscription condition",
    place(place) {
      const { element } = place;
      const plain = countIn(labelOf(element, "initialMarking") ?? "0", "marking", element);
      return { marking: multiset(element, "hlinitialMarking") ?? `${plain}\`all()`, colourSet: colourSetOf(place) };
    },
    transition({ element }) {
      const condition = structureOf(element, "condition");
      return condition ? { ...UNTIMED, guard: new TermWriter(condition, sorts).condition() } : UNTIMED;
    },
    weight({ element, place }) {
      const weight = multiset(element, "hlinscription");
      if (weight) return weight;
      if (colourSetOf(place) !== "Dot")
        refuse("this arc of a coloured place has no <hlinscription>", "Give it one.", element);
      return `${countIn(labelOf(element, "inscription") ?? "1", "weight", element)}\`dot`;
    },
    rest: () => ({
      parts: {
        netClass: untimedClass(structure),
        colours: { sets: sorts.sets, variables: sorts.variables, functions: [] },
      },
    }),
  };
}
