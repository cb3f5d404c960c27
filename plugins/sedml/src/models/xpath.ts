// The part of XPath 1.0 that SED-ML's targets use. A full engine would not do: real files bind their prefixes to the wrong
// level of SBML or to nothing, so names are matched without them, and nested searches could take for ever.
import { fault, ModelError } from "@hypetri/core";
import type { XmlElement } from "@hypetri/io-formats/xml";

/** An element of a document, or one of its attributes, which it need not have yet. */
export interface Selected {
  readonly element: XmlElement;
  /** The element that holds it. */
  readonly parent: Selected | undefined;
  readonly attribute?: string;
}

type Read = (element: XmlElement, attribute: string) => string | undefined;
type Test = (node: Selected, position: number, count: number) => boolean;
type Step = (nodes: readonly Selected[]) => Selected[];

const TOKEN = /\s*('[^']*'|"[^"]*"|\/\/|::|\.\.|!=|\d+|[\p{L}_][\p{L}\d_.-]*(?::(?:[\p{L}_][\p{L}\d_.-]*|\*))?|\S)/gu;
const NAME = /^[\p{L}_*]/u;
const MOST_TOKENS = 200;

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

function childrenOf(parent: Selected): Selected[] {
  return parent.element.children.map((element) => ({ element, parent }));
}

/** The nodes and all below them, each once. */
function withDescendants(nodes: readonly Selected[]): Selected[] {
  const found = new Map<XmlElement, Selected>();
  const visit = (node: Selected): void => {
    if (found.size < found.set(node.element, node).size) childrenOf(node).forEach(visit);
  };
  nodes.forEach(visit);
  return [...found.values()];
}

/** An attribute's name as the element has it, whatever prefix the path gave it. */
function attributeName(element: XmlElement, name: string): string {
  const plain = withoutPrefix(name);
  if (plain === name || element.attribute(name) !== undefined) return name;
  return [...element.attributes.keys()].find((own) => withoutPrefix(own) === plain) ?? plain;
}

class Parser {
  readonly #path: string;
  readonly #tokens: string[];
  readonly #read: Read;
  #at = 0;

  constructor(path: string, read: Read) {
    [this.#path, this.#read] = [path, read];
    this.#tokens = Array.from(path.matchAll(TOKEN), ([, token]) => token);
    if (this.#tokens.length > MOST_TOKENS) this.#fail();
  }

  steps(): Step[] {
    const steps: Step[] = [];
    this.#take("/");
    do {
      if (this.#take("//")) steps.push(withDescendants);
      if (this.#take("@") || this.#take("attribute", "::")) {
        const name = this.#name();
        steps.push((nodes) => nodes.map((node) => ({ ...node, attribute: attributeName(node.element, name) })));
        break;
      }
      steps.push(this.#step());
    } while (this.#take("/") || this.#tokens[this.#at] === "//");
    return this.#at < this.#tokens.length ? this.#fail() : steps;
  }

  #step(): Step {
    if (this.#take(".")) return (nodes) => [...nodes];
    if (this.#take("..")) {
      return (nodes) => [
        ...new Map(nodes.flatMap(({ parent }) => (parent ? [[parent.element, parent]] : []))).values(),
      ];
    }
    const isDeep = this.#take("descendant", "::");
    const withSelf = !isDeep && this.#take("descendant-or-self", "::");
    if (!isDeep && !withSelf) this.#take("child", "::");
    const name = this.#take("node", "(", ")") ? "*" : withoutPrefix(this.#name());
    const tests: Test[] = [({ element }) => name === "*" || element.name === name];
    while (this.#take("[")) tests.push(this.#closed("]"));
    const filtered = (all: Selected[]): Selected[] =>
      tests.reduce((left, test) => left.filter((node, i) => test(node, i + 1, left.length)), all);
    if (withSelf) return (nodes) => filtered(withDescendants(nodes));
    if (isDeep) return (nodes) => filtered(withDescendants(nodes.flatMap(childrenOf)));
    return (nodes) => nodes.flatMap((node) => filtered(childrenOf(node)));
  }

  /** Tests joined by `and` and `or`, up to a closing bracket. */
  #closed(bracket: string): Test {
    const choices = [[this.#test()]];
    while (!this.#take(bracket)) {
      if (this.#take("or")) choices.push([]);
      else if (!this.#take("and")) this.#fail();
      choices[choices.length - 1].push(this.#test());
    }
    return (...at) => choices.some((tests) => tests.every((test) => test(...at)));
  }

  #test(): Test {
    if (this.#take("(")) return this.#closed(")");
    if (this.#take("not", "(")) {
      const inner = this.#closed(")");
      return (...at) => !inner(...at);
    }
    if (this.#take("last", "(", ")")) return (_, position, count) => position === count;
    if (this.#take("position", "(", ")", "=") || /^\d/.test(this.#tokens[this.#at] ?? "")) {
      const wanted = Number(this.#tokens[this.#at++]);
      return (_, position) => position === wanted;
    }
    const isName = this.#take("local-name", "(", ")") || this.#take("name", "(", ")");
    const name = isName ? "" : this.#take("@") ? this.#name() : this.#fail();
    const valueOf = ({ element }: Selected): string | undefined =>
      isName ? element.name : this.#read(element, attributeName(element, name))?.trim();
    const isEqual = this.#take("=");
    if (!isEqual && !this.#take("!=")) return (node) => valueOf(node) !== undefined;
    const literal = this.#tokens[this.#at++] ?? "";
    if (!/^(\d|["'][^])/.test(literal)) this.#fail();
    const wanted = /^\d/.test(literal) ? literal : literal.slice(1, -1).trim();
    return (node) => {
      const value = valueOf(node);
      return value !== undefined && (value === (isName ? withoutPrefix(wanted) : wanted)) === isEqual;
    };
  }

  #name(): string {
    return NAME.test(this.#tokens[this.#at] ?? "") ? this.#tokens[this.#at++] : this.#fail();
  }

  #take(...tokens: string[]): boolean {
    const found = tokens.every((token, i) => this.#tokens[this.#at + i] === token);
    if (found) this.#at += tokens.length;
    return found;
  }

  #fail(): never {
    const hint = "Write it as in /sbml:sbml/sbml:model/sbml:listOfSpecies/sbml:species[@id='S'].";
    throw new ModelError(fault(`this form of XPath is not supported: ${this.#path.slice(0, 200)}`, { hint }));
  }
}

/** What a path selects in the document with this root. `read` gives the attributes that its tests see. */
export function select(
  path: string,
  root: XmlElement,
  read: Read = (element, name) => element.attribute(name),
): Selected[] {
  const document = { children: [root], attribute: () => undefined, attributes: new Map() } as unknown as XmlElement;
  const start: Selected[] = [{ element: document, parent: undefined }];
  const found = new Parser(path, read).steps().reduce((nodes, step) => step(nodes), start);
  return found.filter(({ element }) => element !== document);
}
