import { tooLarge } from "../decode/size-limit.ts";

/** An attribute whose value is undefined is left out. */
export type XmlAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A string is text. `undefined` and `false` are skipped and lists flattened, so optional parts can be written inline. */
export type XmlContent = XmlNode | { readonly cdata: string } | string | undefined | false | readonly XmlContent[];

type Part = XmlNode | { readonly cdata: string } | string;

/** An element to write. Its name and its attributes' names come from the program, never from a model. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: XmlAttributes;
  readonly content: readonly Part[];
  /** Its indented lines, if it was printed early. It then has no attributes or content. */
  readonly printed?: string;
}

/** Well below the longest string that an engine holds. */
const MAX_WRITTEN_BYTES = 300 * 1024 * 1024;

/** What XML 1.0 cannot hold, not even as a character reference. */
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const NO_ATTRIBUTES: XmlAttributes = {};
const NO_CONTENT: readonly Part[] = [];

const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;

/** Indentation stops growing after these, which keeps the size of a deep formula linear. */
const INDENTS = Array.from({ length: 25 }, (_, depth) => "  ".repeat(depth));

/** Anything but the printable ASCII that needs no escaping. Nearly all values are without it. */
const UNUSUAL = /[^ !#-%'-;=?-~]/;

/** The text as it will be read back. */
export function storable(text: string): string {
  return UNUSUAL.test(text) ? text.replace(FORBIDDEN, "\uFFFD") : text;
}

function escape(text: string, special: RegExp): string {
  if (!UNUSUAL.test(text)) return text;
  return storable(text).replace(special, (character) => ESCAPES[character]);
}

/** A text as it may stand in an element, or between double quotes. */
export function escapedValue(text: string): string {
  return escape(text, IN_ATTRIBUTE);
}

function collect(content: XmlContent, parts: Part[]): Part[] {
  if (Array.isArray(content)) for (const part of content) collect(part, parts);
  else if (content !== undefined && content !== false) parts.push(content as Part);
  return parts;
}

/** An element, for `writeXml`. */
export function xml(name: string, attributes: XmlAttributes = {}, ...content: readonly XmlContent[]): XmlNode {
  return { name, attributes, content: collect(content, []) };
}

export function cdata(text: string): XmlContent {
  return { cdata: text };
}

function isNode(part: Part): part is XmlNode {
  return typeof part === "object" && "name" in part;
}

function openingOf({ name, attributes }: XmlNode): string {
  let opening = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) opening += ` ${key}="${typeof value === "string" ? escape(value, IN_ATTRIBUTE) : value}"`;
  }
  return opening;
}

/** An element on one line. */
export function inline(part: Part): string {
  if (typeof part === "string") return escape(part, /[&<>\r]/g);
  if (!isNode(part)) return `<![CDATA[${storable(part.cdata).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  if (part.content.length === 0) return `${openingOf(part)}/>`;
  return `${openingOf(part)}>${part.content.map(inline).join("")}</${part.name}>`;
}

function addLines(node: XmlNode, depth: number, lines: string[]): void {
  const indent = INDENTS[Math.min(depth, INDENTS.length - 1)];
  if (node.content.length === 0 || !node.content.every(isNode)) {
    lines.push(node.printed ?? indent + inline(node));
    return;
  }
  lines.push(`${indent}${openingOf(node)}>`);
  for (const child of node.content) addLines(child, depth + 1, lines);
  lines.push(`${indent}</${node.name}>`);
}

/** Prints the many items of one document as they are made, because a tree takes ten times the memory of its text. */
export class ItemPrinter {
  private readonly maxBytes: number;
  private length = 0;

  constructor(maxBytes = MAX_WRITTEN_BYTES) {
    this.maxBytes = maxBytes;
  }

  /** `depth` counts the elements around the item. Throws a ModelError once the items together are too large. */
  print(item: XmlNode, depth: number): XmlNode {
    const lines: string[] = [];
    addLines(item, depth, lines);
    const printed = lines.join("\n");
    this.length += printed.length;
    if (this.length > this.maxBytes) throw tooLarge("the net as XML", this.maxBytes);
    return { name: item.name, attributes: NO_ATTRIBUTES, content: NO_CONTENT, printed };
  }
}

/** An indented UTF-8 document. `prologue` holds literal lines to put after the declaration. */
export function writeXml(root: XmlNode, prologue: readonly string[] = []): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>', ...prologue];
  addLines(root, 0, lines);
  lines.push("");
  return lines.join("\n");
}
