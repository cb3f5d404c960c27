import type { ArcKind, NetClass, StoredSettings, TimingCase, TransitionKind } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { fingerprint, type TreeView } from "../fingerprint.ts";
import { ANNOTATIONS, NUMERIC_SETTINGS } from "../vocabulary.ts";
import type { Declarations } from "./declarations.ts";
import type { Draft } from "./draft.ts";
import { commentOf, flagIn, numberIn } from "./elements.ts";
import { numberInMath } from "./mathml.ts";
import type { Quantity } from "./model.ts";

const ARC_KINDS: readonly ArcKind[] = ["input", "output", "read", "inhibitor", "equal", "reset", "modifier"];
const NET_CLASSES: readonly NetClass[] = ["plain", "extended", "stochastic", "continuous", "hybrid"];

const VIEW: TreeView<XmlElement> = {
  name: ({ name }) => name,
  attribute: (element, name) => element.attribute(name),
  children: ({ children }) => children,
  leaf: (element) => (element.name === "cn" ? numberInMath(element) : element.text.trim()),
};

/** Our annotation of this name on an element. */
export function annotationOf(element: XmlElement, name: string): XmlElement | undefined {
  return element.child("annotation")?.children.find((child) => child.name === name && child.namespace === ANNOTATIONS);
}

/** Level 3 version 2 has no attribute for this, so there it stands in our annotation. */
export function isFast(reaction: XmlElement): boolean {
  const annotation = annotationOf(reaction, "transition");
  return flagIn(reaction, "fast", annotation !== undefined && flagIn(annotation, "fast"));
}

export function choiceIn<Choice extends string>(
  element: XmlElement | undefined,
  attribute: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = element?.attribute(attribute);
  if (!element || text === undefined) return undefined;
  return (
    choices.find((choice) => choice === text) ??
    refuse(`"${text}" cannot be the ${attribute} here`, `Write one of ${choices.join(", ")}.`, element)
  );
}

export function settingsOf(model: XmlElement): { netClass: NetClass; settings: StoredSettings } {
  const net = annotationOf(model, "net");
  const entries = [
    ...NUMERIC_SETTINGS.map((name) => [name, net && numberIn(net, name)]),
    ["semantics", net ? choiceIn(net, "semantics", ["adaptive", "bio"]) : "bio"],
    ["method", net?.attribute("method")],
  ];
  return {
    netClass: choiceIn(net, "class", NET_CLASSES) ?? "hybrid",
    settings: Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
  };
}

/** Brings back the transitions that we wrote as reactions and events, as long as those have not been changed since. */
export class Restorer {
  /** Whether the events that stand for timed transitions become those again. They share priorities: all or none. */
  readonly restoresEvents: boolean;
  private readonly declarations: Declarations;
  private readonly draft: Draft;
  /** An annotation's formulas are over plain amounts, as all of the file's were when we wrote it. */
  private readonly speciesArePlain: boolean;

  constructor(declarations: Declarations, draft: Draft) {
    this.declarations = declarations;
    this.draft = draft;
    this.speciesArePlain = declarations.quantities.every(({ per, conversionFactor }) => !per && !conversionFactor);
    this.restoresEvents = declarations.events.every((event) => {
      const annotation = annotationOf(event, "transition") ?? annotationOf(event, "helper");
      return !annotation || this.holds(annotation, [event], "all timed transitions stay events");
    });
  }

  /** Whether a quantity is there only because SBML needed it to say what the net says in another way. */
  isScaffolding(quantity: Quantity): boolean {
    const { kind, element, isConstant, initial } = quantity;
    if (!annotationOf(element, "helper")) return false;
    if (kind !== "compartment") return this.restoresEvents;
    return this.speciesArePlain && isConstant === true && !initial && numberIn(element, "size") === 1;
  }

  /** Whether the elements still say what they said when the annotation was written. Warns when they do not. */
  holds(annotation: XmlElement, elements: readonly XmlElement[], consequence: string): boolean {
    if (this.speciesArePlain && annotation.attribute("check") === fingerprint(elements, VIEW)) return true;
    const [{ name }] = elements;
    const message = `${name} "${elements[0].attribute("id")}" was changed after Hypetri wrote it, so ${consequence}`;
    this.draft.warn(message, "Remove Hypetri's annotation from it to silence this.", elements[0]);
    return false;
  }

  restore(name: string, kind: TransitionKind, element: XmlElement, annotation: XmlElement): void {
    const [every, until] = [annotation.attribute("every"), annotation.attribute("until")];
    const timing: TimingCase = {
      value: requiredAttribute(annotation, "value"),
      ...(every !== undefined && { every }),
      ...(until !== undefined && { until }),
    };
    this.draft.add(
      "transitions",
      {
        id: name,
        name,
        kind,
        timing: [timing],
        ...(flagIn(element, "reversible") && { reversible: true }),
        ...(flagIn(annotation, "alwaysContinuous") && { alwaysContinuous: true }),
        ...(isFast(element) && { fast: true }),
        ...commentOf(element),
      },
      annotation,
    );
    for (const arc of annotation.childrenNamed("arc")) {
      const place = this.declarations.namedBy(arc, "place").name;
      if (!this.draft.hasPlace(place)) refuse(`"${place}" is no longer a place`, "Remove this annotation.", arc);
      const arcKind = choiceIn(arc, "kind", ARC_KINDS) ?? "input";
      this.draft.addArc({ kind: arcKind, place, transition: name, weight: arc.attribute("weight") ?? "1" }, arc);
    }
  }
}
