import { MAX_NESTING } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { integerIn, type Colour, type Sorts } from "./sorts.ts";

/** A multiset whose tuples hold single colours or `all()`, as our colour language wants them. */
type Bag =
  { readonly count: number; readonly colour: string } | { readonly op: "++" | "--"; readonly parts: readonly Bag[] };

/** The arguments of the operator that is being written out, by its parameters' ids. */
type Bindings = ReadonlyMap<string, Term>;

interface Term {
  readonly element: XmlElement;
  readonly bindings?: Bindings;
  readonly depth: number;
}

/** Bounds what operators and tuples of sums may add to one term, beyond a step for each character of it. */
const MOST_EXTRA_STEPS = 100_000;

// prettier-ignore
const INFIX: ReadonlyMap<string, string> = new Map([
  ["and", "&"], ["or", "|"], ["equality", "="], ["inequality", "<>"],
  ["lessthan", "<"], ["lessthanorequal", "<="], ["greaterthan", ">"], ["greaterthanorequal", ">="],
  ["lt", "<"], ["leq", "<="], ["gt", ">"], ["geq", ">="],
  ["addition", "+"], ["subtraction", "-"], ["mult", "*"], ["div", "/"], ["mod", "%"],
]);

function print(bag: Bag): string {
  if ("colour" in bag) return `${bag.count}\`${bag.colour}`;
  const parts = bag.parts.map((part) => ("colour" in part ? print(part) : `(${print(part)})`));
  return parts.join(bag.op) || "0`all()";
}

/** Turns one `<structure>` of a symmetric net into our colour language. */
export class TermWriter {
  private readonly sorts: Sorts;
  private readonly root: Term;
  private steps: number;

  constructor(structure: XmlElement, sorts: Sorts) {
    this.sorts = sorts;
    this.root = { element: structure.children[0] ?? refuse("<structure> is empty", undefined, structure), depth: 0 };
    this.steps = structure.end - structure.start + MOST_EXTRA_STEPS;
  }

  multiset(): string {
    return print(this.bag(this.root));
  }

  condition(): string {
    return this.value(this.root, false);
  }

  private step(depth = 0): void {
    if (--this.steps > 0 && depth < MAX_NESTING) return;
    refuse("this term is too large once its operators and sums are written out", "Simplify it.", this.root.element);
  }

  private operands({ element, bindings, depth }: Term, least = 0): Term[] {
    const operands = element.childrenNamed("subterm").flatMap(({ children }) => children.slice(0, 1));
    if (operands.length < least) refuse(`<${element.name}> needs ${least} or more subterms`, undefined, element);
    return operands.map((operand) => ({ element: operand, bindings, depth: depth + 1 }));
  }

  /** Looks through named operators and their parameters. */
  private resolve(term: Term): Term {
    const { element, bindings, depth } = term;
    this.step(depth);
    const argument = element.name === "variable" ? bindings?.get(element.attribute("refvariable") ?? "") : undefined;
    if (argument) return this.resolve({ ...argument, depth: depth + 1 });
    if (element.name !== "useroperator" || this.constant(term)) return term;
    const operator = this.sorts.declared(element, "declaration");
    // TAPAAL names the dot by its sort.
    if (operator.name === "namedsort" && operator.child("dot")) return { element: operator.children[0], depth };
    if (operator.name === "partitionelement") return { element: operator, depth };
    const body =
      operator.child("def")?.children[0] ?? refuse("this is no constant and no operator", undefined, element);
    const parameters = operator.child("parameter")?.children ?? [];
    const args = this.operands(term, parameters.length);
    const bound = new Map(parameters.map((parameter, i) => [requiredAttribute(parameter, "id"), args[i]]));
    return this.resolve({ element: body, bindings: bound, depth: depth + 1 });
  }

  private constant({ element }: Term): Colour | undefined {
    return element.name === "useroperator"
      ? this.sorts.constants.get(element.attribute("declaration") ?? "")
      : undefined;
  }

  private flatMap(bag: Bag, change: (count: number, colour: string) => Bag): Bag {
    this.step();
    return "colour" in bag
      ? change(bag.count, bag.colour)
      : { op: bag.op, parts: bag.parts.map((part) => this.flatMap(part, change)) };
  }

  private sum(terms: readonly Term[], op: "++" | "--" = "++"): Bag {
    return terms.length === 1 ? this.bag(terms[0]) : { op, parts: terms.map((term) => this.bag(term)) };
  }

  private bag(given: Term): Bag {
    const term = this.resolve(given);
    const { element, depth } = term;
    switch (element.name) {
      case "all":
        return { count: 1, colour: "all()" };
      case "empty":
      case "add":
        return this.sum(this.operands(term));
      case "subtract":
        return this.sum(this.operands(term, 2), "--");
      case "partitionelement":
        return this.sum(element.children.map((member) => ({ element: member, depth: depth + 1 })));
      case "numberof":
      case "scalarproduct": {
        const operands = this.operands(term, 1);
        if (operands.length === 1) return this.bag(operands[0]);
        const times = this.resolve(operands[0]).element;
        if (times.name !== "numberconstant")
          refuse("a count that is no plain number is not supported", undefined, times);
        const factor = integerIn(times, "value");
        return this.flatMap(this.sum(operands.slice(1)), (count, colour) => ({ count: factor * count, colour }));
      }
      case "tuple":
        return this.tuples(this.operands(term, 1).map((component) => this.bag(component)));
      default:
        return { count: 1, colour: this.value(term) };
    }
  }

  /** A tuple of multisets is the multiset of all their combinations. */
  private tuples([first, ...others]: readonly Bag[]): Bag {
    if (others.length === 0) return first;
    if (others.length > MAX_NESTING) this.step(others.length);
    const joined = others.reduce(
      (heads, next) =>
        this.flatMap(heads, (m, head) =>
          this.flatMap(next, (n, last) => ({ count: m * n, colour: `${head},${last}` })),
        ),
      first,
    );
    return this.flatMap(joined, (count, colour) => ({ count, colour: `(${colour})` }));
  }

  /** The colour `by` places further round its set. */
  private shifted(given: Term, by: number): string {
    const term = this.resolve(given);
    const { name } = term.element;
    if (name === "successor" || name === "predecessor") {
      return this.shifted(this.operands(term, 1)[0], by + (name === "successor" ? 1 : -1));
    }
    const constant = this.constant(term);
    if (constant) return constant.colours.at((constant.position + by) % constant.colours.length) ?? "";
    return `(${by > 0 ? "+" : "-"}`.repeat(Math.abs(by)) + this.value(term) + ")".repeat(Math.abs(by));
  }

  private value(given: Term, bracketed = true): string {
    const term = this.resolve(given);
    const { element } = term;
    const values = (least: number): string[] => this.operands(term, least).map((operand) => this.value(operand));
    const group = (text: string): string => (bracketed ? `(${text})` : text);
    const infix = INFIX.get(element.name);
    if (infix) return group(values(element.name === "and" || element.name === "or" ? 1 : 2).join(` ${infix} `));
    switch (element.name) {
      case "variable":
        return this.sorts.variable(element);
      case "useroperator":
      case "successor":
      case "predecessor":
        return this.shifted(term, 0);
      case "dot":
      case "dotconstant":
        return "dot";
      case "booleanconstant":
        return String(["true", "1"].includes(requiredAttribute(element, "value")));
      case "numberconstant":
      case "finiteintrangeconstant":
        return this.sorts.inRange(element.child("finiteintrange"), integerIn(element, "value"));
      case "tuple":
        return `(${values(1).join(",")})`;
      case "not":
        return group(`!${values(1)[0]}`);
      case "imply":
        return group(`!${values(2).join(" | ")}`);
      default:
        return refuse(`the operator <${element.name}> is not supported here`, undefined, element);
    }
  }
}
