import { warning, type Constant, type Diagnostic, type Net, type Place, type Transition } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { toIdentifier } from "../../xml/identifier.ts";
import { refuse } from "../../xml/refuse.ts";
import { capacityOf } from "./capacities.ts";
import { UNTIMED, type Inscriptions } from "./inscriptions.ts";
import { countIn, labelOf, markingOf, toolData } from "./labels.ts";
import type { Names } from "./names.ts";
import type { Link, Node, Structure } from "./structure.ts";

type Tokens = readonly (readonly [tokenClass: string | undefined, count: string])[];

/** `3`, or a count for each class of tokens, as in `Default,1,Red,#(P0,Red)`. */
function tokensIn(text: string, where: XmlElement): Tokens {
  const parts = text.split(/,(?![^()]{0,200}\))/).map((part) => part.trim());
  if (parts.length === 1) return [[undefined, text]];
  if (/^\d+,\d+$/.test(text) || parts.length % 2 === 1) countIn(text, "inscription", where);
  return parts.flatMap((part, i) => (i % 2 === 1 && part !== "0" ? [[parts[i - 1], part] as const] : []));
}

/** PIPE's generalised stochastic nets. With several classes of tokens in use, the net is coloured. */
export class PipeInscriptions implements Inscriptions {
  readonly labels = "initialMarking marking inscription rate timed priority infiniteServer token tokenclass definition";
  private readonly structure: Structure;
  private readonly names: Names;
  private readonly inputs = new Map<Node, Link[]>();
  private readonly constants = new Map<string, Constant>();
  private readonly colours = new Map<string | undefined, string>();
  private readonly colourSet: string | undefined;
  private readonly priorities = new Map<string, XmlElement>();

  constructor(structure: Structure, names: Names) {
    this.structure = structure;
    this.names = names;
    for (const link of structure.links.filter(({ kind }) => kind === "input")) {
      if (!this.inputs.get(link.transition)?.push(link)) this.inputs.set(link.transition, [link]);
    }
    const classes = new Set(
      [
        ...[...structure.nodes.values()].flatMap(({ element }) => tokensIn(markingOf(element), element)),
        ...structure.links.flatMap(({ element }) => tokensIn(labelOf(element, "inscription") ?? "", element)),
      ].flatMap(([tokenClass]) => tokenClass ?? []),
    );
    if (classes.size > 1) {
      this.colourSet = names.taken.claim("Token");
      for (const tokenClass of classes) this.colours.set(tokenClass, names.taken.claim(toIdentifier(tokenClass)));
    }
    for (const definition of structure.containers.flatMap((container) => container.childrenNamed("definition"))) {
      const id = definition.attribute("id") ?? definition.attribute("name") ?? "";
      const value = definition.attribute("expression")?.trim() ?? "";
      // One that reads a marking is no constant. Its transitions hold a copy of it.
      if (value.includes("(") || this.constants.has(id)) continue;
      const name = names.taken.claim(toIdentifier(definition.attribute("name") ?? id));
      this.constants.set(id, { id: `constant ${name}`, name, type: "double", group: "all", value });
    }
  }

  place(place: Node): Pick<Place, "marking" | "colourSet"> {
    const { element } = place;
    const marking = this.multiset(markingOf(element), element);
    if (!this.colourSet) return { marking };
    if (capacityOf(place) > 0) this.refuseWithColours("a capacity", element);
    return { marking, colourSet: this.colourSet };
  }

  transition(transition: Node): Pick<Transition, "kind" | "timing"> {
    const { element } = transition;
    const [timed, written] = [labelOf(element, "timed"), labelOf(element, "rate")];
    if (timed === undefined && written === undefined) return UNTIMED;
    const constant = this.constants.get(toolData(element, "PIPE")?.attribute("rateDefinition") ?? "");
    const rate = constant?.name ?? this.formula(written ?? "1", element);
    if (timed === "false") {
      this.priorities.set(labelOf(element, "priority") ?? "1", element);
      return { kind: "immediate", timing: [{ value: rate }] };
    }
    const inputs = labelOf(element, "infiniteServer") === "true" ? this.inputs.get(transition) : undefined;
    if (!inputs) return { kind: "stochastic", timing: [{ value: rate }] };
    if (this.colourSet) this.refuseWithColours("an infinite server", element);
    const degrees = inputs.map((link) => {
      const [place, weight] = [this.names.inFormula(link.place), this.weight(link)];
      return weight === "1" ? place : `floor(${place}/(${weight}))`;
    });
    return { kind: "stochastic", timing: [{ value: `(${rate})*min(${degrees.join(", ")})` }] };
  }

  weight({ element }: Link): string {
    return this.multiset(labelOf(element, "inscription") ?? "1", element);
  }

  rest(): { parts: Partial<Net>; diagnostics: Diagnostic[] } {
    const { colourSet: name } = this;
    const items = [...this.colours.values()].map((from) => ({ from }));
    const colours = name && {
      sets: [{ id: `set ${name}`, name, definition: { type: "enum", items } } as const],
      variables: [],
      functions: [],
    };
    const diagnostics = [...this.priorities.values()].slice(1, 2).map(({ tag }) =>
      warning("the priorities of immediate transitions are not kept: enabled ones are drawn by weight alone", {
        hint: "Where one has to go first, inhibit the others while it is enabled.",
        span: tag,
      }),
    );
    return {
      parts: { netClass: "stochastic", constants: [...this.constants.values()], ...(colours && { colours }) },
      diagnostics,
    };
  }

  private refuseWithColours(what: string, where: XmlElement): never {
    refuse(`${what} is not supported in a net with several classes of tokens`, "Unfold the net in PIPE first.", where);
  }

  private multiset(text: string, where: XmlElement): string {
    const tokens = tokensIn(text, where).map(([tokenClass, count]) => [tokenClass, this.formula(count, where)]);
    if (!this.colourSet) return tokens[0]?.[1] ?? "0";
    const usual = this.colours.get("Default") ?? this.colours.values().next().value;
    const terms = tokens.map(([tokenClass, count = ""]) => {
      return `${/^\d+$/.test(count) ? count : `(${count})`}\`${this.colours.get(tokenClass) ?? usual}`;
    });
    return terms.join("++") || `0\`${usual}`;
  }

  /** `#(P)` is a place's tokens, `#(P, Red)` those of one class, and `cap(P)` its capacity. */
  private formula(text: string, where: XmlElement): string {
    return text.replace(/(#|\bcap)\(([^(),]*)(?:,([^()]*))?\)/g, (_, what: string, id: string, tokenClass?: string) => {
      const place = this.structure.nodes.get(id.trim());
      if (place?.kind !== "place") refuse(`no place has the id "${id.trim()}"`, undefined, where);
      if (what === "cap") return String(capacityOf(place));
      const name = this.names.inFormula(place);
      return this.colourSet ? `${name}[${this.colours.get(tokenClass?.trim()) ?? tokenClass ?? "all()"}]` : name;
    });
  }
}
