import { counted } from "../diagnostics/counted.ts";
import { fault, ModelError, type Span } from "../diagnostics/diagnostic.ts";
import { MAX_NESTING } from "../limits.ts";
import { BUILT_INS } from "./built-ins.ts";
import type { Expr, Operator } from "./expr.ts";
import { Rank } from "./rank.ts";

const TOKEN = /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([A-Za-z_]\w*)|(\|\||&&|[<>=!]=|<>|\S)|$)/uy;

const INFIX: ReadonlyMap<string, { readonly op: Operator; readonly rank: number }> = new Map([
  ["|", { op: "or", rank: Rank.or }],
  ["||", { op: "or", rank: Rank.or }],
  ["&", { op: "and", rank: Rank.and }],
  ["&&", { op: "and", rank: Rank.and }],
  ["<", { op: "lt", rank: Rank.comparison }],
  ["<=", { op: "le", rank: Rank.comparison }],
  [">", { op: "gt", rank: Rank.comparison }],
  [">=", { op: "ge", rank: Rank.comparison }],
  ["=", { op: "eq", rank: Rank.comparison }],
  ["==", { op: "eq", rank: Rank.comparison }],
  ["!=", { op: "ne", rank: Rank.comparison }],
  ["<>", { op: "ne", rank: Rank.comparison }],
  ["+", { op: "add", rank: Rank.sum }],
  ["-", { op: "add", rank: Rank.sum }],
  ["*", { op: "mul", rank: Rank.product }],
  ["/", { op: "div", rank: Rank.product }],
  ["%", { op: "rem", rank: Rank.product }],
]);

const CHAINS: ReadonlySet<Operator> = new Set(["add", "mul", "and", "or"]);

class Parser {
  private readonly source: string;
  private kind: "number" | "name" | "symbol" | "end" = "end";
  private text = "";
  private start = 0;
  private end = 0;
  private previousEnd = 0;
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.next();
  }

  whole(): Expr {
    if (this.kind === "end") this.fail("the formula is empty", "Enter a number or a formula.");
    const expr = this.binary(Rank.or);
    if (this.text === "," && /\d,\d/.test(this.source.slice(this.start - 1, this.end + 1))) {
      this.fail("a number has a decimal comma", "Write a decimal point instead.");
    }
    if (this.text !== "") this.fail(`unexpected "${this.text}" in a formula`, "An operator may be missing before it.");
    return expr;
  }

  private next(): void {
    this.previousEnd = TOKEN.lastIndex = this.end;
    // By index: an observer may have thousands of terms, and destructuring is slow until the engine has optimised it.
    const groups = TOKEN.exec(this.source);
    this.kind = groups?.[1] ? "number" : groups?.[2] ? "name" : groups?.[3] ? "symbol" : "end";
    this.text = groups?.[1] ?? groups?.[2] ?? groups?.[3] ?? "";
    this.end = TOKEN.lastIndex;
    this.start = this.end - this.text.length;
  }

  private fail(message: string, hint?: string, span: Span = { start: this.start, end: this.end }): never {
    throw new ModelError(fault(message, { code: "check/syntax", hint, span }));
  }

  private found(): string {
    return this.kind === "end" ? "the end of the formula" : `"${this.text}"`;
  }

  private take(symbol: string): boolean {
    if (this.text !== symbol) return false;
    this.next();
    return true;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(`expected "${symbol}" but found ${this.found()}`);
  }

  private from(start: number): Span {
    return { start, end: this.previousEnd };
  }

  private descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    this.fail(`the formula is nested more than ${MAX_NESTING} deep`, "Move parts of it into functions.");
  }

  private binary(least: number): Expr {
    const { start, depth } = this;
    let left = this.signed();
    let open: { op: Operator; args: Expr[]; span: Span } | undefined;
    for (let infix = INFIX.get(this.text); infix && infix.rank >= least; infix = INFIX.get(this.text)) {
      const { op, rank } = infix;
      if (rank === Rank.comparison && open && open.args.length === 2 && /^(l[te]|g[te]|eq|ne)$/.test(open.op)) {
        this.fail("comparisons cannot be chained", "Write a < b & b < c.");
      }
      const negated = this.text === "-";
      const signStart = this.start;
      this.next();
      const operand = this.binary(rank + 1);
      const right: Expr = negated ? { op: "neg", args: [operand], span: this.from(signStart) } : operand;
      if (open?.op === op && CHAINS.has(op)) {
        open.args.push(right);
        open.span = this.from(start);
      } else {
        if (open) this.descend();
        left = open = { op, args: [left, right], span: this.from(start) };
      }
    }
    this.depth = depth;
    return left;
  }

  private signed(): Expr {
    const { start } = this;
    this.descend();
    let expr: Expr;
    if (this.take("+")) expr = this.signed();
    else if (this.take("-")) expr = { op: "neg", args: [this.signed()], span: this.from(start) };
    else if (this.take("!")) expr = { op: "not", args: [this.signed()], span: this.from(start) };
    else {
      expr = this.atom();
      if (this.take("^")) expr = { op: "pow", args: [expr, this.signed()], span: this.from(start) };
    }
    this.depth--;
    return expr;
  }

  private atom(): Expr {
    const { kind, text, start } = this;
    if (text === "[") return { op: "colour", ...this.colour(), span: this.from(start) };
    if (kind !== "number" && kind !== "name" && text !== "(" && text !== "#") {
      this.fail(`expected a number, a name or "(" but found ${this.found()}`);
    }
    this.next();
    if (kind === "number") return { op: "number", value: Number(text), span: this.from(start) };
    if (text === "#") return this.total(start);
    if (text === "(") {
      const inner = this.binary(Rank.or);
      this.expect(")");
      return inner;
    }
    if (this.text === "[") return { op: "instance", place: text, ...this.colour(), span: this.from(start) };
    return this.take("(") ? this.call(text, start) : { op: "name", name: text, span: this.from(start) };
  }

  /** `#(P)` is `P[all()]`. */
  private total(start: number): Expr {
    this.expect("(");
    const place = this.text;
    if (this.kind !== "name") this.fail(`expected a place but found ${this.found()}`);
    this.next();
    this.expect(")");
    return { op: "instance", place, colour: "all()", offset: start, span: this.from(start) };
  }

  /** The text between a pair of square brackets, which is in the colour language. */
  private colour(): { colour: string; offset: number } {
    const offset = this.end;
    for (let at = offset, open = 1; at < this.source.length; at++) {
      if (this.source[at] === "[") open++;
      if (this.source[at] !== "]" || --open > 0) continue;
      this.end = at + 1;
      this.next();
      return { colour: this.source.slice(offset, at), offset };
    }
    return this.fail('this "[" is never closed');
  }

  /** Square brackets are a guard where a term follows them, and a value where an operator does. */
  private guard(): { colour: string; offset: number } | undefined {
    if (this.text !== "[") return undefined;
    const { start } = this;
    const guard = this.colour();
    if (this.kind === "number" || this.kind === "name" || /^[([#!]$/.test(this.text)) return guard;
    this.end = start;
    this.next();
    return undefined;
  }

  private call(name: string, start: number): Expr {
    const args: Expr[] = [];
    const guard = name === "sum" || name === "mean" ? this.guard() : undefined;
    if (this.text !== ")") {
      do args.push(this.binary(Rank.or));
      while (this.take(","));
    }
    this.expect(")");
    const span = this.from(start);
    const builtIn = BUILT_INS.get(name);
    if (!builtIn) return { op: "call", name, args, span, ...(guard && { guard }) };
    const [least, most] = builtIn.arity;
    if (args.length < least || args.length > most) {
      const wanted = `${most > least ? "at least " : ""}${counted(least, "argument")}`;
      this.fail(`"${name}" takes ${wanted}, not ${args.length}`, undefined, span);
    }
    return { ...builtIn.build(args), span };
  }
}

/** Parses a numeric formula. Throws a ModelError whose one fault has a `span` within `text`. */
export function parseExpression(text: string): Expr {
  return new Parser(text).whole();
}
