import type { NetNode } from "@hypetri/core";
import type { Change } from "../../carry/changes.ts";
import type { Version } from "../../carry/save.ts";
import type { Splice } from "../../carry/splice.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { inline } from "../../xml/write.ts";
import { toolData } from "../read/labels.ts";
import { propertyOf } from "../read/prom.ts";
import { netsIn, parse } from "../read/read.ts";
import { TOOL } from "../tool.ts";
import { label } from "../write/pages.ts";

/** The labels or attributes that may hold each field. The first is the standard's. */
const HOLDERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["name", ["name"]],
  ["marking", ["initialMarking", "marking"]],
  ["weight", ["inscription", "weight"]],
  ["timing.0.value", ["rate", "value", "weight"]],
  ["value", ["value", "expression"]],
]);

const says = (text: string | undefined, value: string): boolean =>
  text !== undefined && (text.trim() === value || (text.trim() !== "" && Number(text) === Number(value)));

function countsIn(term: XmlElement): XmlElement[] {
  const count = term.name === "numberof" ? term.child("subterm")?.child("numberconstant") : undefined;
  return count ? [count] : term.children.flatMap(countsIn);
}

/** The counts in a multiset of a symmetric net, where each of its terms has one. */
function setCounts(editor: XmlEditor, structure: XmlElement, to: string): void {
  const [counts, wanted] = [countsIn(structure), to.match(/\d+(?=`)/g) ?? []];
  if (counts.length === wanted.length) counts.forEach((count, i) => editor.setAttribute(count, "value", wanted[i]));
}

function setValue(editor: XmlEditor, element: XmlElement, field: string, from: string, to: string): void {
  const names = HOLDERS.get(field) ?? [];
  const structure = names.length > 0 ? element.child(`hl${names[0]}`)?.child("structure") : undefined;
  if (structure && to.includes("`")) return setCounts(editor, structure, to);
  for (const name of names.toReversed()) {
    if (says(element.attribute(name), from)) return editor.setAttribute(element, name, to);
    const holder = element.child(name)?.child("text") ?? element.child(name)?.child("value");
    // PIPE puts the class of the tokens before their count.
    const [, tokenClass = "", text = ""] = /^\s*(\w+,(?=\d))?(.*)/s.exec(holder?.text ?? "") ?? [];
    if (holder && (says(text, from) || text === "")) return editor.setText(holder, tokenClass + to);
  }
  if (field === "timing.0.value") {
    const [before, after] = [from, to].map((rate) => rate.replace(/^1\s*\/\s*/, ""));
    const properties = ["distributionParameters", "weight"].map((key) => propertyOf(element, key));
    const property = properties.find((candidate) => says(candidate?.text, before));
    if (property) editor.setText(property, after);
  } else if (names.length > 0 && !element.child(names[0])) editor.append(element, inline(label(names[0], to)));
}

function move(editor: XmlEditor, element: XmlElement, axis: string, by: number): void {
  const position = element.child("graphics")?.child("position");
  const [holder, name] = position ? [position, axis] : [element, `position${axis.toUpperCase()}`];
  editor.setAttribute(holder, name, String(Number(holder.attribute(name)) + by));
}

/** Changes markings, weights, rates, names and positions where the file has them. */
export function patch({ text }: Version, changes: readonly Change[]): Splice[] {
  const editor = new XmlEditor(text);
  const { root } = editor;
  const { net } = netsIn(root);
  // Our own data would be left behind.
  if (toolData(net, TOOL)) return [];
  const { sources } = parse(root, "");
  const constants = [...root.childrenNamed("constant"), ...net.childrenNamed("definition")];
  for (const { element, part, field, from, to } of changes) {
    const source =
      part === "constants"
        ? constants.find((constant) => constant.attribute("name") === (element as NetNode | undefined)?.name)
        : element && sources.get(element.id);
    if (!source) continue;
    const axis = /^graphics\.0\.([xy])$/.exec(field)?.[1];
    if (axis) move(editor, source, axis, Number(to) - Number(from));
    else if (typeof from === "string" && typeof to === "string") setValue(editor, source, field, from, to);
  }
  return editor.splices;
}
