import type { XmlElement } from "../../xml/element.ts";
import { UNITS } from "../read/unread.ts";
import { applied, MATHML, node, type Content, type Node, type Spot } from "../restated/restatement.ts";
import { attributeOf, refuseAt } from "./elements.ts";
import { inverse, ONE, product, type Instance, type Part, type Ratio } from "./instance.ts";
import { survives, survivorOf } from "./replacements.ts";

/** A spot in one instance of a model. */
export interface InstanceSpot extends Spot {
  readonly instance: Instance;
}

/** The id of a part in the flat model, and the ratio of the part's value to that id's. */
function meaningOf(named: Part, at: Spot): { id: string; ratio: Ratio } {
  const { part, ratio } = survivorOf(named);
  if (!survives(part) || part.id === undefined) {
    const message = `"${named.instance.prefix}${attributeOf(named.element, "id")}" is deleted, but is still used here`;
    refuseAt(
      at,
      "submodel-reference",
      message,
      "Delete this element too, or replace the other in place of deleting it.",
    );
  }
  // A reaction's id stands for its law, which is in the flat model's units.
  const { time, extent } = part.home;
  return { id: part.id, ratio: part.element.name === "reaction" ? product(ratio, time, inverse(extent)) : ratio };
}

/** Like `meaningOf`, for an id as an instance spells it. An unknown one stays unknown, for the reader to report. */
export function meaningIn(at: InstanceSpot, name: string): { id: string; ratio: Ratio } {
  const { index, prefix, names } = at.instance;
  const part = index.idRef.get(name);
  return part
    ? meaningOf(part, at)
    : { id: names.ids.has(prefix + name) ? names.ids.claim(prefix + name) : prefix + name, ratio: ONE };
}

/** An element's attributes, without those of `comp`, and with the flat model's names for units. */
export function attributesAt({ element, instance }: InstanceSpot): Record<string, string | undefined> {
  const attributes: Record<string, string | undefined> = {};
  for (const [name, value] of element.attributes) {
    if (/^xmlns\b/.test(name)) continue;
    const prefix = /^(?!xml:)(.*):/.exec(name)?.[1];
    const namespace = prefix === undefined ? undefined : element.namespaceOf(prefix);
    if (namespace?.includes("/comp/")) continue;
    if (namespace) attributes[`xmlns:${prefix}`] = namespace;
    const unit = UNITS.test(name) ? instance.index.unitRef.get(value.trim()) : undefined;
    attributes[name] = unit ? survivorOf(unit).part.id : value;
  }
  return attributes;
}

const symbolOf = (element: XmlElement | undefined): string | undefined =>
  element?.name === "csymbol" ? element.attribute("definitionURL")?.trim().split("/").at(-1) : undefined;

/** Says one formula of an instance in the ids and the units of the flat model. */
export class MathCopier {
  /** The flat model's ids that it has named. */
  readonly used = new Set<string>();
  private readonly instance: Instance;
  private readonly locals: ReadonlyMap<string | undefined, Part>;
  private readonly openFactors = new Set<Part>();

  constructor(instance: Instance, locals: readonly Part[]) {
    this.instance = instance;
    this.locals = new Map(
      locals.filter((local) => !local.isDeleted).map((local) => [local.element.attribute("id"), local]),
    );
  }

  /** The `<math>`, multiplied by a ratio. */
  math(math: XmlElement, ratio: Ratio): Node {
    const from = this.spot(math);
    return node(
      "math",
      from,
      { xmlns: MATHML },
      math.children.map((child) => this.scaled(this.copy(child, []), ratio)),
    );
  }

  private spot(element: XmlElement): InstanceSpot {
    return { source: this.instance.source, element, instance: this.instance };
  }

  private scaled(value: Node, { times, over }: Ratio): Node {
    const { from } = value;
    const factor = (part: Part): Node => {
      if (this.openFactors.has(part))
        refuseAt(part, "submodel-reference", `the conversion factor "${part.id}" converts itself`);
      this.openFactors.add(part);
      const { id, ratio } = meaningOf(part, from);
      const converted = this.scaled(this.name(id, from), ratio);
      this.openFactors.delete(part);
      return converted;
    };
    const multiplied = times.length > 0 ? applied("times", from, [value, ...times.map(factor)]) : value;
    return over.reduce((rest, part) => applied("divide", from, [rest, factor(part)]), multiplied);
  }

  private name(id: string, from: Spot): Node {
    this.used.add(id);
    return node("ci", from, {}, [id]);
  }

  private named(ci: XmlElement, bound: readonly string[]): { value: Node; ratio: Ratio } {
    const [from, name] = [this.spot(ci), ci.text.trim()];
    const local = this.locals.get(name);
    const own = bound.includes(name) ? name : local?.isLocal && !local.successor ? local.id : undefined;
    if (own !== undefined) return { value: node("ci", from, {}, [own]), ratio: ONE };
    const { id, ratio } = local ? meaningOf(local, from) : meaningIn(from, name);
    return { value: this.name(id, from), ratio };
  }

  private copy(element: XmlElement, outerBound: readonly string[]): Node {
    const { time, source } = this.instance;
    const from = this.spot(element);
    const { name, children, text } = element;
    const parameters = name === "lambda" ? element.childrenNamed("bvar") : [];
    const bound = [...outerBound, ...parameters.map((bvar) => bvar.deepText().trim())];
    const rebuilt = (content: readonly Content[]): Node => node(name, from, attributesAt(from), content);
    const [head, first, second] = children as readonly (XmlElement | undefined)[];
    if (name === "ci") {
      const { value, ratio } = this.named(element, bound);
      return this.scaled(value, ratio);
    }
    if (name === "cn" || name === "csymbol") {
      const cut = head?.textOffset;
      const copy = rebuilt(
        head ? [text.slice(0, cut).trim(), node(head.name, from), text.slice(cut).trim()] : [text.trim()],
      );
      return symbolOf(element) === "time" ? this.scaled(copy, inverse(time)) : copy;
    }
    const symbol = name === "apply" ? symbolOf(head) : undefined;
    if (symbol === "rateOf" && head && first?.name === "ci" && !second) {
      const { value, ratio } = this.named(first, bound);
      return this.scaled(rebuilt([this.copy(head, bound), value]), product(ratio, time));
    }
    return rebuilt(
      children.map((child): Content => {
        if (child.name.startsWith("annotation")) return { markup: source.editor.markupOf(child) };
        if (name === "apply" && child === head && child.name === "ci") return this.named(child, []).value;
        return this.scaled(this.copy(child, bound), symbol === "delay" && child === second ? time : ONE);
      }),
    );
  }
}
