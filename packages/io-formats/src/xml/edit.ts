import { insertion, removal, replacement, spliced, type Splice } from "../carry/splice.ts";
import type { XmlElement } from "./element.ts";
import { readXml } from "./read.ts";
import { escapedValue } from "./write.ts";

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PREFIX = /[<\s]([A-Za-z_][\w.-]*):[\w.-]+/g;

/** Changes a document's text in single spots, and leaves every other character as it is. */
export class XmlEditor {
  readonly text: string;
  readonly root: XmlElement;
  private readonly made: Splice[] = [];
  /** The children for elements that are written `<a/>`, which have to be opened once. */
  private readonly fillings = new Map<XmlElement, string>();

  constructor(text: string) {
    this.text = text;
    this.root = readXml(text);
  }

  get splices(): Splice[] {
    const opened = [...this.fillings].map(([{ start, end }, content]) => {
      const name = /[^\s<>/]+/y;
      name.lastIndex = start + 1;
      return replacement({ start: end - 2, end }, `>${content}</${name.exec(this.text)?.[0]}>`);
    });
    return [...this.made, ...opened];
  }

  get result(): string {
    return spliced(this.text, this.splices);
  }

  /** The innermost element of one of these names around an offset. */
  around(offset: number | undefined, ...names: readonly string[]): XmlElement | undefined {
    let found: XmlElement | undefined;
    for (let element = offset === undefined ? undefined : this.root; element; element = childAt(element, offset ?? 0)) {
      if (names.includes(element.name)) found = element;
    }
    return found;
  }

  /** An element's text for use in another document, with the prefixes declared that it inherits here. */
  markupOf(element: XmlElement): string {
    const markup = this.text.slice(element.start, element.end);
    const prefixes = new Set([...markup.matchAll(PREFIX)].map(([, prefix]) => prefix));
    const declarations = [...prefixes].flatMap((prefix) => {
      const namespace = element.attribute(`xmlns:${prefix}`) === undefined && element.namespaceOf(prefix);
      return namespace ? ` xmlns:${prefix}="${escapedValue(namespace)}"` : [];
    });
    return markup.replace(/^<[^\s/>]+/, (opening) => opening + declarations.join(""));
  }

  /** `undefined` removes the attribute. */
  setAttribute(element: XmlElement, name: string, value: string | undefined): void {
    if (element.attribute(name) === value) return;
    const tag = this.text.slice(element.start, element.contentStart);
    const found = [...tag.matchAll(ATTRIBUTE)].find((match) => match[1] === name);
    const escaped = escapedValue(value ?? "");
    if (!found) {
      this.made.push(insertion(element.start + tag.search(/\s*\/?>$/), ` ${name}="${escaped}"`));
      return;
    }
    const [start, end] = [element.start + found.index, element.start + found.index + found[0].length];
    if (value === undefined) this.made.push(replacement({ start, end }, ""));
    else {
      const quoted = { start: end - 1 - (found[2] ?? found[3]).length, end: end - 1 };
      this.made.push(replacement(quoted, found[2] === undefined ? escaped.replaceAll("'", "&apos;") : escaped));
    }
  }

  /** For an element that holds nothing but text. The blanks around that stay. */
  setText(element: XmlElement, value: string): void {
    if (element.contentStart === element.end) return this.append(element, escapedValue(value));
    const content = this.text.slice(element.contentStart, this.contentEnd(element));
    const start = element.contentStart + content.length - content.trimStart().length;
    this.made.push(replacement({ start, end: start + content.trim().length }, escapedValue(value)));
  }

  replace(element: XmlElement, markup: string): void {
    this.made.push(markup === "" ? removal(this.text, element) : replacement(element, markup));
  }

  /** On a line of its own, if the sibling has one. */
  after(sibling: XmlElement, markup: string): void {
    this.made.push(insertion(sibling.end, this.indentOf(sibling) + markup));
  }

  prepend(parent: XmlElement, markup: string): void {
    const first = parent.children.at(0);
    if (first) this.made.push(insertion(first.start, markup + this.indentOf(first)));
    else this.append(parent, markup);
  }

  append(parent: XmlElement, markup: string): void {
    const last = parent.children.at(-1);
    if (last) this.after(last, markup);
    else if (parent.contentStart < parent.end) this.made.push(insertion(this.contentEnd(parent), markup));
    else this.fillings.set(parent, (this.fillings.get(parent) ?? "") + markup);
  }

  private contentEnd({ end }: XmlElement): number {
    return this.text.lastIndexOf("<", end - 1);
  }

  private indentOf({ start }: XmlElement): string {
    let from = start;
    while (this.text[from - 1] === " " || this.text[from - 1] === "\t") from--;
    return this.text[from - 1] === "\n" ? this.text.slice(from - 1, start) : "";
  }
}

function childAt({ children }: XmlElement, offset: number): XmlElement | undefined {
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (children[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  const child = children.at(low);
  return child && child.start <= offset ? child : undefined;
}

/** Text is saved as UTF-8, whatever the original was in. Plain ASCII is the same in most code pages. */
export function declaredAsUtf8(text: string): string {
  const declaration = /^(\s*<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8)([\w.:-]+)/i;
  const isSame = !/^(utf|ucs|unicode)/i.test(declaration.exec(text)?.[2] ?? "") && !/\P{ASCII}/u.test(text);
  return isSame ? text : text.replace(declaration, "$1UTF-8");
}
