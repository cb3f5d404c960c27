import { MAX_NESTING } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { MATH_OPERATORS } from "../read/mathml-operators.ts";
import { numberInMath } from "../read/mathml.ts";
import { applied, node, type Node, type Spot } from "../restated/restatement.ts";

export const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z_]\w*|\S/g;

/** From the loosest to the tightest. All of them bind to the left, and a sign binds tighter still. */
const INFIX: readonly ReadonlyMap<string, string>[] = [
  new Map(Object.entries({ "+": "plus", "-": "minus" })),
  new Map(Object.entries({ "*": "times", "/": "divide" })),
  new Map([["^", "power"]]),
];

/** The functions that MathML calls by another name. */
const FUNCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    acos: "arccos",
    asin: "arcsin",
    atan: "arctan",
    ceil: "ceiling",
    log: "ln",
    log10: "log",
    pow: "power",
    sqrt: "root",
  }),
);

/** Level 1 has none of these, but libSBML writes them into it. */
const CONSTANTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    pi: "pi",
    exponentiale: "exponentiale",
    true: "true",
    false: "false",
    inf: "infinity",
    nan: "notanumber",
  }),
);

/** Turns one of level 1's formulas, which are text, into MathML. */
export class FormulaParser {
  /** The ids that the formula names. */
  readonly names = new Set<string>();
  /** Whether it has `-a^b` or `a^b^c`, which other languages read in another way. */
  hasOddPower = false;
  private readonly tokens: string[];
  private readonly from: Spot;
  private readonly isDeclared: (name: string) => boolean;
  private depth = 0;

  constructor(formula: string, from: Spot, isDeclared: (name: string) => boolean) {
    this.tokens = (formula.match(TOKEN) ?? []).toReversed();
    this.from = from;
    this.isDeclared = isDeclared;
  }

  parse(): Node {
    const formula = this.chain(0);
    this.expect(undefined);
    return formula;
  }

  private fail(wanted: string, found: string | undefined): never {
    const message = `the formula has ${found === undefined ? "its end" : `"${found}"`} where ${wanted} belongs`;
    return refuse(message, "Level 1 knows numbers, names, functions, brackets and + - * / ^.", this.from.element);
  }

  private expect(token: string | undefined): void {
    const found = this.tokens.pop();
    if (found !== token) this.fail(token === undefined ? "an operator" : `"${token}"`, found);
  }

  private takes(token: string): boolean {
    return this.tokens.at(-1) === token && this.tokens.pop() !== undefined;
  }

  private deeper(): void {
    if (++this.depth > MAX_NESTING / 2)
      refuse("the formula is nested too deeply", "Split it with rules.", this.from.element);
  }

  private chain(level: number): Node {
    if (level === INFIX.length) return this.operand();
    const [depth, isSigned] = [this.depth, this.tokens.at(-1) === "-"];
    let operands = [this.chain(level + 1)];
    let pending: string | undefined;
    for (let operator; (operator = INFIX[level].get(this.tokens.at(-1) ?? "")); pending = operator) {
      this.tokens.pop();
      if (operator === "power" && (isSigned || pending)) this.hasOddPower = true;
      // A long sum is one element, and a difference in it adds a negative, so that it is not a deep formula.
      const subtracts = operator === "minus" && operands.length > 1 && pending === "plus";
      if (subtracts) operator = "plus";
      else if (pending && (operator !== pending || (operator !== "plus" && operator !== "times"))) {
        this.deeper();
        operands = [applied(pending, this.from, operands)];
      }
      const next = this.chain(level + 1);
      operands.push(subtracts ? applied("minus", this.from, [next]) : next);
    }
    this.depth = depth;
    return pending ? applied(pending, this.from, operands) : operands[0];
  }

  private operand(): Node {
    this.deeper();
    const operand = this.operandAfter(this.tokens.pop());
    this.depth--;
    return operand;
  }

  private operandAfter(token: string | undefined): Node {
    const { from } = this;
    if (token === "-") return applied("minus", from, [this.operand()]);
    if (token === "+") return this.operand();
    if (token === "(") {
      const inner = this.chain(0);
      this.expect(")");
      return inner;
    }
    if (token === undefined || !/^(?:\w|\.\d)/.test(token)) return this.fail("a value", token);
    if (/^[\d.]/.test(token)) {
      const [mantissa, exponent] = token.split(/e/i) as [string, string?];
      if (exponent === undefined) return node("cn", from, {}, [token]);
      return node("cn", from, { type: "e-notation" }, [mantissa, node("sep", from), exponent]);
    }
    if (this.takes("(")) return this.call(token);
    const constant = this.isDeclared(token) ? undefined : CONSTANTS.get(token.toLowerCase());
    if (constant) return node(constant, from);
    this.names.add(token);
    return node("ci", from, {}, [token]);
  }

  private call(written: string): Node {
    const { from } = this;
    const args: Node[] = [];
    if (!this.takes(")")) {
      do args.push(this.chain(0));
      while (this.takes(","));
      this.expect(")");
    }
    const name = written.toLowerCase();
    if (name === "sqr") return applied("power", from, [...args, node("cn", from, {}, ["2"])]);
    if ((name === "root" || name === "log") && args.length === 2) {
      return applied(name, from, [node(name === "root" ? "degree" : "logbase", from, {}, [args[0]]), args[1]]);
    }
    if (name === "piecewise") {
      const pieces = args.flatMap((_, i) =>
        i % 2 ? [] : node(i + 1 < args.length ? "piece" : "otherwise", from, {}, args.slice(i, i + 2)),
      );
      return node("piecewise", from, {}, pieces);
    }
    const operator = FUNCTIONS.get(name) ?? name;
    if (MATH_OPERATORS.has(operator)) return applied(operator, from, args);
    const hint = "If it is one of level 1's predefined rate laws, write the law out as a formula.";
    return refuse(`the function "${written}" is not supported`, hint, from.element);
  }
}

/** What `sqrt` and `log10` take for granted. */
const USUAL_QUALIFIERS: ReadonlyMap<string, string> = new Map(Object.entries({ degree: "2", logbase: "10" }));

/** MathML as a formula of level 1, if that has the means. */
export function printFormula(element: XmlElement, outerLevel = -1): string | undefined {
  if (element.name === "ci") return element.text.trim();
  if (element.name === "cn") return String(numberInMath(element));
  if (element.name !== "apply") return undefined;
  const [{ name }, ...rest] = element.children;
  const operands = rest.filter((part) => USUAL_QUALIFIERS.get(part.name) !== part.deepText().trim());
  const level = INFIX.findIndex((operators) => [...operators.values()].includes(name));
  const isSign = name === "minus" && operands.length === 1;
  const parts = operands.map((operand) => printFormula(operand, isSign ? INFIX.length : level));
  if (parts.includes(undefined)) return undefined;
  const spelling = [...(INFIX[level] ?? FUNCTIONS)].find(([, operator]) => operator === name)?.[0];
  if (level < 0) {
    const known = spelling ?? ["abs", "cos", "exp", "floor", "sin", "tan"].find((same) => same === name);
    return known && `${known}(${parts.join(", ")})`;
  }
  const text = isSign ? `-${parts[0]}` : parts.join(name === "power" ? "^" : ` ${spelling} `);
  return level <= outerLevel ? `(${text})` : text;
}
