// The values in a SED-ML element. What is wrong with one is refused at its place in the file.
import { refuse, requiredAttribute, type XmlElement } from "@hypetri/io-formats/xml";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Undefined for anything but a finite number. */
export function numberOf(text: string | undefined): number | undefined {
  const value = NUMBER.test(text?.trim() ?? "") ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function textIn(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attribute(name)?.trim() || undefined;
}

export function numberIn(element: XmlElement, name: string): number {
  const text = requiredAttribute(element, name);
  return numberOf(text) ?? refuse(`${name}="${text}" is not a number`, "Write it as in 0.5 or 1e-3.", element);
}

export function optionalNumberIn(element: XmlElement | undefined, name: string): number | undefined {
  return element && textIn(element, name) ? numberIn(element, name) : undefined;
}

export function flagIn(element: XmlElement | undefined, name: string): boolean | undefined {
  const text = textIn(element, name)?.toLowerCase();
  if (!element || text === undefined) return undefined;
  if (!/^(true|false|1|0)$/.test(text)) refuse(`${name}="${text}" is neither true nor false`, undefined, element);
  return text === "true" || text === "1";
}

/** The intervals of a time course or a range. Before version 4 they were called points. */
export function stepsIn(element: XmlElement): number {
  const name = textIn(element, "numberOfSteps") ? "numberOfSteps" : "numberOfPoints";
  const steps = numberIn(element, name);
  if (!Number.isInteger(steps) || steps < 0) refuse(`${name}="${steps}" is no count`, "Give a whole number.", element);
  return steps;
}

/** The number of a KiSAO term, written with a colon or an underscore, alone or at the end of a URL. */
export function kisaoOf(text: string | undefined): number | undefined {
  const digits = /KISAO[:_](\d{1,7})$/i.exec(text?.trim() ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function kisaoId(term: number): string {
  return `KISAO:${String(term).padStart(7, "0")}`;
}

export function isContent({ name }: XmlElement): boolean {
  return name !== "notes" && name !== "annotation";
}

/** The entries of the lists of this name. */
export function listIn(parent: XmlElement | undefined, list: string): XmlElement[] {
  return parent?.childrenNamed(list).flatMap(({ children }) => children.filter(isContent)) ?? [];
}

/** By their `order`; those without one come last, as they stand. */
export function inOrder(elements: readonly XmlElement[]): XmlElement[] {
  const orderOf = (element: XmlElement): number => optionalNumberIn(element, "order") ?? Number.MAX_SAFE_INTEGER;
  return elements.toSorted((a, b) => orderOf(a) - orderOf(b));
}

export function idOf(element: XmlElement): string {
  return requiredAttribute(element, "id");
}

export function unsupported(what: string, element: XmlElement, hint?: string): never {
  return refuse(`${what} is not supported`, hint, element);
}

/** Gives what `make` gave for this key before, even a rejection. */
export function once<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
