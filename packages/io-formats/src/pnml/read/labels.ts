import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { blackTokensIn, objectIn } from "./snakes.ts";

const COUNTS = ["initialMarking", "marking", "inscription"];

/** A label's text: in `<text>` by the standard, in `<value>` from PIPE, and in `<token>` or an attribute from older tools. */
export function labelOf(element: XmlElement, name: string): string | undefined {
  const outer = element.child(name);
  const object = COUNTS.includes(name) ? objectIn(outer) : undefined;
  if (object) return String(blackTokensIn(object));
  const label = outer?.child("token") ?? outer;
  const text = label
    ? ((label.child("text") ?? label.child("value"))?.text ?? label.attribute("value") ?? label.text)
    : element.attribute(name);
  return text?.trim() || undefined;
}

/** Tools from before the standard call it `<marking>`. */
export function markingOf(place: XmlElement): string {
  return labelOf(place, "initialMarking") ?? labelOf(place, "marking") ?? "0";
}

export function toolData(element: XmlElement, tool: string): XmlElement | undefined {
  return element.children.find((child) => child.name === "toolspecific" && child.attribute("tool") === tool);
}

/** A number of tokens, as a formula. `what` names the label. */
export function countIn(text: string, what: string, where: XmlElement): string {
  if (/^\+?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?$/.test(text)) return String(Number(text));
  if (/^\d+,\d+$/.test(text)) refuse(`the ${what} "${text}" has a decimal comma`, "Write a whole number.", where);
  return refuse(`the ${what} "${text.slice(0, 40)}" is no number of tokens`, "Write a whole number.", where);
}
