import { isModelError, locateDiagnostics, ModelError } from "@hypetri/core";
import type { Diagnostic, Net, ReadResult, SourceFile, Span } from "@hypetri/core";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { escapedValue } from "../../xml/write.ts";

export const MATHML = "http://www.w3.org/1998/Math/MathML";

/** A file that a model is made from. */
export class Source {
  readonly file: SourceFile;
  /** In a file that the model's own file names: the element of the latter that leads to it. */
  readonly anchor: XmlElement | undefined;
  readonly editor: XmlEditor;

  constructor(file: SourceFile, anchor?: XmlElement) {
    this.file = file;
    this.anchor = anchor;
    this.editor = this.blamed(() => new XmlEditor(file.text));
  }

  /** Makes a diagnostic whose span is in this file fit to be reported for the model's own. */
  locate(diagnostic: Diagnostic): Diagnostic {
    if (!this.anchor || diagnostic.location) return diagnostic;
    return { ...locateDiagnostics([diagnostic], this.file)[0], span: this.anchor.tag };
  }

  /** Takes a step whose faults lie in this file. */
  blamed<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw isModelError(error) ? new ModelError(error.diagnostics.map((one) => this.locate(one))) : error;
    }
  }
}

/** The element that something was made from. */
export interface Spot {
  readonly source: Source;
  readonly element: XmlElement;
}

/** Text, markup that is copied as it is, or an element. */
export type Content = string | { readonly markup: string } | Node;

/** An element of the restated file. */
export interface Node {
  readonly name: string;
  readonly from: Spot;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly Content[];
}

export function node(
  name: string,
  from: Spot,
  attributes: Node["attributes"] = {},
  content: Node["content"] = [],
): Node {
  return { name, from, attributes, content };
}

/** An `<apply>` of one of MathML's operators. */
export function applied(operator: string, from: Spot, operands: readonly Node[]): Node {
  return node("apply", from, {}, [node(operator, from), ...operands]);
}

/** Indentation stops growing here, which keeps the size of a deep formula linear. */
const DEEPEST_INDENT = 24;

/** A restated file's text, which knows where each of its elements came from. */
export class Printout {
  text = '<?xml version="1.0" encoding="UTF-8"?>\n';
  private readonly starts: number[] = [];
  private readonly spots: Spot[] = [];

  constructor(root: Node) {
    this.print(root, 0);
    this.text += "\n";
  }

  /** Of the last element that begins at or before this span. */
  spotAt({ start }: Span): Spot {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= start) low = middle;
      else high = middle;
    }
    return this.spots[low];
  }

  private print({ name, from, attributes, content }: Node, depth: number): void {
    this.starts.push(this.text.length);
    this.spots.push(from);
    this.text += `<${name}`;
    for (const [key, value] of Object.entries(attributes)) {
      if (value !== undefined) this.text += ` ${key}="${escapedValue(value)}"`;
    }
    this.text += content.length > 0 ? ">" : "/>";
    if (content.length === 0) return;
    const isText = content.some((part) => typeof part === "string");
    const indent = (steps: number): string => (isText ? "" : `\n${"  ".repeat(Math.min(steps, DEEPEST_INDENT))}`);
    for (const part of content) {
      this.text += indent(depth + 1);
      if (typeof part === "string") this.text += escapedValue(part);
      else if ("markup" in part) this.text += part.markup;
      else this.print(part, depth + 1);
    }
    this.text += `${indent(depth)}</${name}>`;
  }
}

/** A file said again in the core of SBML, which is all that the reader and the writer have to know. */
export interface Restatement {
  /** The model's own file. */
  readonly source: Source;
  readonly printout: Printout;
  readonly warnings: readonly Diagnostic[];
  /** What the file holds and the printout does not, counted by kind. */
  readonly unread: Readonly<Record<string, number>>;
  /** What becomes of the file when the printout has to take its place. */
  readonly loss: Diagnostic;
  /** Adds what only the file can tell to the net that was read from the printout. */
  complete?(read: ReadResult): Net;
  /** Makes in the file a change of an attribute of the printout, if it can be said there. */
  setAttribute(spot: Spot, name: string, value: string | undefined): void;
  /** Likewise for a `<math>`, which is given as it was and as it is to be. */
  setMath(spot: Spot, before: XmlElement, after: XmlElement, markupOf: (element: XmlElement) => string): void;
}

/** The pairs of `<cn>` that differ, if nothing else does. */
export function changedNumbers(before: XmlElement, after: XmlElement): [XmlElement, XmlElement][] | undefined {
  if (before.name !== after.name) return undefined;
  if (before.name === "cn") return before.text === after.text ? [] : [[before, after]];
  if (before.text.trim() !== after.text.trim() || before.children.length !== after.children.length) return undefined;
  const parts = before.children.map((child, i) => changedNumbers(child, after.children[i]));
  return parts.includes(undefined) ? undefined : parts.flatMap((pairs) => pairs ?? []);
}
