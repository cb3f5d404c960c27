import type { ArcKind } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";

const HINT = "Of SNAKES's nets only those with black tokens can be read, without variables, expressions or guards.";

const ARC_KINDS: ReadonlyMap<string, ArcKind> = new Map([
  ["inhibitor", "inhibitor"],
  ["test", "read"],
  ["flush", "reset"],
]);

/** What stands in a label in place of a text: SNAKES puts a Python object there. */
export function objectIn(label: XmlElement | undefined): XmlElement | undefined {
  const isText = ({ name, children }: XmlElement): boolean =>
    ["text", "graphics", "toolspecific", "token"].includes(name) || (name === "value" && children.length === 0);
  return label?.child("text") ? undefined : label?.children.find((child) => !isText(child));
}

export function kindInInscription(arc: XmlElement): ArcKind | undefined {
  return ARC_KINDS.get(objectIn(arc.child("inscription"))?.name ?? "");
}

function sum(parts: readonly XmlElement[]): number {
  return parts.reduce((total, part) => total + blackTokensIn(part), 0);
}

/** How many black tokens a multiset or an arc's annotation stands for. Any other object is refused. */
export function blackTokensIn(object: XmlElement): number {
  const { name, children } = object;
  const text = object.deepText().trim();
  if (name === "token" || name === "flush" || (name === "expression" && text === "dot")) return 1;
  if (["text", "multiplicity"].includes(name) && /^\d+$/.test(text)) return Number(text);
  if (name === "condition" && text === "True") return 0;
  if (name === "item") return children.reduce((product, part) => product * blackTokensIn(part), 1);
  const isWrapper = ["value", "multiarc", "annotation", "test", "inhibitor"].includes(name) && children.length > 0;
  if (isWrapper || name === "multiset") return sum(children);
  return refuse(`<${name}> is not understood here`, HINT, object);
}
