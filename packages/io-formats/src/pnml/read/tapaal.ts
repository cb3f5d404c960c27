import { warning, type Constant, type Diagnostic } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { toIdentifier } from "../../xml/identifier.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { UNTIMED, untimedClass, type Inscriptions } from "./inscriptions.ts";
import { countIn, labelOf, markingOf } from "./labels.ts";
import type { Names } from "./names.ts";
import { finiteIn, tapaalDelay } from "./random-delays.ts";
import type { Link, Node, Structure } from "./structure.ts";
import { positiveIn, type Timing, type Timings } from "./timings.ts";

const ANY_AGE = /^\[0,inf\)(:\d+)?$/;
const NO_AGES = "Tokens have no age in Hypetri. Give the delay to a transition instead.";

/** TAPAAL keeps its labels in attributes, and its engines have an element for each kind of arc. */
export function isTapaal(root: XmlElement, { nodes, links }: Structure): boolean {
  const has = ({ element }: Node): boolean =>
    ["positionX", "invariant", "distribution", "urgent"].some((name) => element.attribute(name) !== undefined);
  const isOwn = ({ element }: Link): boolean =>
    element.name !== "arc" || /^(timed|tapn|transport)/.test(element.attribute("type") ?? "");
  return root.child("feature") !== undefined || [...nodes.values()].some(has) || links.some(isOwn);
}

/** Refuses a net in which the ages of tokens matter. */
export function checkAges({ nodes, links }: Structure): void {
  for (const { element } of nodes.values()) {
    const invariant = labelOf(element, "invariant")?.replace(/\s/g, "") ?? "<inf";
    if (invariant !== "<inf") refuse(`the invariant "${invariant}" is not supported`, NO_AGES, element);
  }
  for (const { element } of links) {
    const interval = labelOf(element, "inscription")?.replace(/\s/g, "") ?? "";
    if (/^[[(]/.test(interval) && !ANY_AGE.test(interval)) {
      refuse(`the interval "${interval}" is not supported`, NO_AGES, element);
    }
  }
}

/** TAPAAL's markings, weights, constants and the delays of its stochastic nets. */
export class Tapaal implements Timings {
  readonly labels =
    "distribution value rate a b c p mean stddev logMean logStddev shape scale weight urgent firingMode player infiniteServer priority";
  readonly constants: readonly Constant[];
  private readonly root: XmlElement;
  private readonly structure: Structure;
  private readonly constantNames = new Map<string, string>();
  private readonly firstWith = { priority: new Map<string, XmlElement>(), weight: new Map<string, XmlElement>() };

  constructor(root: XmlElement, structure: Structure, names: Names) {
    [this.root, this.structure] = [root, structure];
    this.constants = root.childrenNamed("constant").map((element): Constant => {
      const written = requiredAttribute(element, "name");
      const name = names.taken.claim(toIdentifier(written));
      const value = positiveIn(requiredAttribute(element, "value"), "constant", element);
      this.constantNames.set(written, name);
      return { id: `constant ${name}`, name, type: value.includes(".") ? "double" : "int", group: "all", value };
    });
  }

  /** For a net without colours. */
  get inscriptions(): Inscriptions {
    const shared = new Map(this.root.childrenNamed("shared-place").map((place) => [place.attribute("name"), place]));
    return {
      labels: "initialMarking inscription weight hlinitialMarking hlinscription",
      place: ({ id, element }) => ({ marking: this.count(markingOf(shared.get(id) ?? element), "marking", element) }),
      transition: () => UNTIMED,
      weight: (link) => this.weight(link),
      rest: () => ({ parts: { netClass: untimedClass(this.structure) } }),
    };
  }

  get diagnostics(): Diagnostic[] {
    const { priority, weight } = this.firstWith;
    const second = (found: Map<string, XmlElement>, message: string): Diagnostic[] =>
      [...found.values()].slice(1, 2).map(({ tag }) => warning(message, { span: tag }));
    return [
      ...second(priority, "the priorities of transitions are ignored"),
      ...second(weight, "the weights of delayed transitions are ignored: those due at once are drawn evenly"),
    ];
  }

  of({ element }: Node): Timing | undefined {
    this.firstWith.priority.set(labelOf(element, "priority") ?? "0", element);
    const number = (name: string, otherwise?: string): string => {
      const text = element.attribute(name) ?? otherwise ?? requiredAttribute(element, name);
      return this.constantNames.get(text) ?? positiveIn(text, name, element);
    };
    if (element.attribute("urgent") === "true")
      return { kind: "immediate", timing: [{ value: number("weight", "1") }] };
    const distribution = element.attribute("distribution")?.toLowerCase();
    // The editor writes a distribution for every transition, also where none applies.
    if (distribution === undefined || this.root.child("feature")?.attribute("isStochastic") === "false")
      return undefined;
    if (distribution === "exponential") return { kind: "stochastic", timing: [{ value: number("rate") }] };
    if (distribution !== "constant") {
      const signed = (name: string): string =>
        this.constantNames.get(requiredAttribute(element, name)) ??
        finiteIn(requiredAttribute(element, name), name, element);
      const value = tapaalDelay(distribution, (name) => (/mean/i.test(name) ? signed : number)(name), element);
      if (value.startsWith("floor"))
        this.firstWith.weight.set(String(Number(element.attribute("weight") ?? 1)), element);
      return { kind: "deterministic", timing: [{ value }] };
    }
    if (number("value") === "0") return { kind: "immediate", timing: [{ value: number("weight", "1") }] };
    this.firstWith.weight.set(String(Number(element.attribute("weight") ?? 1)), element);
    return { kind: "deterministic", timing: [{ value: number("value") }] };
  }

  private weight({ element }: Link): string {
    const inscription = labelOf(element, "inscription");
    const counted = inscription?.startsWith("[") ? undefined : inscription;
    return this.count(labelOf(element, "weight") ?? counted ?? "1", "weight", element);
  }

  private count(text: string, what: string, where: XmlElement): string {
    return this.constantNames.get(text) ?? countIn(text, what, where);
  }
}
