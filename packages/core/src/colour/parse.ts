import { fault, ModelError, type Span } from "../diagnostics/diagnostic.ts";
import { BUILT_INS } from "../expression/built-ins.ts";
import { MAX_NESTING } from "../limits.ts";
import { COLOUR_RANKS, PREFIXES, type ColourExpr, type ColourInfix, type ColourPrefix } from "./syntax.ts";

const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([A-Za-z_]\w*)|("[^"]*")|(\+\+|--|\|\||&&|[<>=!]=|<>|\S)|$)/uy;

const INFIX: ReadonlyMap<string, ColourInfix> = new Map<string, ColourInfix>([
  ...(Object.keys(COLOUR_RANKS) as ColourInfix[]).map((op) => [op, op] as const),
  ["||", "|"],
  ["&&", "&"],
  ["==", "="],
  ["!=", "<>"],
  ["ElemOf", "elemOf"],
]);

const PREFIX = new Map(Object.entries(PREFIXES).map(([op, symbol]) => [symbol as string, op as ColourPrefix]));
const CHAINS: ReadonlySet<ColourInfix> = new Set(["++", "|", "&"]);

/** Whose function a name is. `abs` and `val` are both languages'. */
type LanguageOf = (name: string) => "formula" | "colour" | "either";

function byBuiltIns(name: string): ReturnType<LanguageOf> {
  return name === "abs" || name === "val" ? "either" : BUILT_INS.has(name) ? "formula" : "colour";
}

class Parser {
  private readonly source: string;
  private readonly offset: number;
  private kind: "number" | "name" | "string" | "symbol" | "end" = "end";
  private text = "";
  private start = 0;
  private end = 0;
  private previousEnd = 0;
  private depth = 0;

  private readonly languageOf: LanguageOf;
  /** Within the brackets of a formula's function. */
  private plain = false;

  constructor(source: string, offset: number, languageOf: LanguageOf) {
    this.languageOf = languageOf;
    this.source = source;
    this.offset = offset;
    this.next();
  }

  whole(): ColourExpr {
    if (this.kind === "end") this.fail("the colour expression is empty", "Enter a colour, such as x or dot.");
    const expr = this.infix(1);
    if (this.text === "") return expr;
    const hint = /['‘’´]/.test(this.text)
      ? "A count ends with a back-quote, as in 2`x."
      : 'Join terms with "++", and put a tuple in brackets.';
    return this.fail(`unexpected "${this.text}" in a colour expression`, hint);
  }

  private next(): void {
    this.previousEnd = TOKEN.lastIndex = this.end;
    const [, number, name, string, symbol] = TOKEN.exec(this.source) ?? [];
    this.kind = number ? "number" : name ? "name" : string ? "string" : symbol ? "symbol" : "end";
    this.text = number ?? name ?? string ?? symbol ?? "";
    this.end = TOKEN.lastIndex;
    this.start = this.end - this.text.length;
    if (this.plain && this.text === "--") [this.text, this.end] = ["-", this.end - 1];
  }

  private fail(message: string, hint?: string): never {
    const span = { start: this.start + this.offset, end: this.end + this.offset };
    throw new ModelError(fault(message, { code: "check/syntax", hint, span }));
  }

  private expected(what: string, hint?: string): never {
    const found = this.kind === "end" ? "the end of the expression" : `"${this.text}"`;
    return this.fail(`expected ${what} but found ${found}`, hint);
  }

  private take(symbol: string): boolean {
    if (this.text !== symbol) return false;
    this.next();
    return true;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.expected(`"${symbol}"`);
  }

  private from(start: number): Span {
    return { start: start + this.offset, end: this.previousEnd + this.offset };
  }

  private descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    this.fail(`the colour expression is nested more than ${MAX_NESTING} deep`, "Move parts of it into functions.");
  }

  private infix(least: number): ColourExpr {
    const { start, depth } = this;
    this.descend();
    let left = least <= COLOUR_RANKS["`"] && this.take("[") ? this.guarded(start) : this.prefixed();
    let open: { op: ColourInfix; args: ColourExpr[]; span: Span } | undefined;
    for (let op = INFIX.get(this.text); op && COLOUR_RANKS[op] >= least; op = INFIX.get(this.text)) {
      this.next();
      const right = this.infix(COLOUR_RANKS[op] + (op === "`" ? 0 : 1));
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

  private guarded(start: number): ColourExpr {
    const predicate = this.infix(COLOUR_RANKS["|"]);
    this.expect("]");
    return { op: "guarded", args: [predicate, this.infix(COLOUR_RANKS["`"])], span: this.from(start) };
  }

  private prefixed(): ColourExpr {
    const { start } = this;
    const op = PREFIX.get(this.text);
    if (op) {
      this.descend();
      this.next();
      return { op, args: [this.prefixed()], span: this.from(start), ...(this.plain && { plain: true }) };
    }
    let expr = this.atom();
    while (this.take(":")) {
      this.descend();
      const index = Number(this.text);
      if (!/^\d+$/.test(this.text)) this.expected("the number of a component");
      this.next();
      expr = { op: "component", index, args: [expr], span: this.from(start) };
    }
    if (!this.plain || !this.take("^")) return expr;
    this.descend();
    return { op: "^", args: [expr, this.prefixed()], span: this.from(start), plain: true };
  }

  private atom(): ColourExpr {
    const { kind, text, start } = this;
    if (kind === "end" || (kind === "symbol" && text !== "(")) {
      const hint = text === "++" || text === "--" ? `Write two steps as ${text[0]}(${text[0]}x).` : undefined;
      this.expected('a colour, a number or "("', hint);
    }
    this.next();
    if (kind === "number") return { op: "number", value: Number(text), real: /\D/.test(text), span: this.from(start) };
    if (kind === "string") return { op: "string", name: text.slice(1, -1), span: this.from(start) };
    if (text === "(") {
      const args = this.list();
      this.expect(")");
      return args.length === 1 ? args[0] : { op: "tuple", args, span: this.from(start) };
    }
    if (text === "all") {
      if (this.take("(")) this.expect(")");
      return { op: "all", span: this.from(start) };
    }
    if (this.text === "(") {
      const language = this.languageOf(text);
      const args = this.operands(")", language === "either" ? this.plain : language === "formula");
      return { op: "call", name: text, args, span: this.from(start) };
    }
    if (this.text !== "[") return { op: "name", name: text, span: this.from(start) };
    const args = this.operands("]", false);
    const span = this.from(start);
    return { op: "subscript", name: text, args: args.length === 1 ? args : [{ op: "tuple", args, span }], span };
  }

  /** What stands between the bracket at hand and `close`. */
  private operands(close: string, plain: boolean): ColourExpr[] {
    const outer = this.plain;
    this.plain = plain;
    this.next();
    const args = close === ")" && this.text === close ? [] : this.list();
    this.plain = outer;
    this.expect(close);
    return args;
  }

  private list(): ColourExpr[] {
    const args: ColourExpr[] = [];
    do args.push(this.infix(1));
    while (this.take(","));
    return args;
  }
}

/**
 * Parses a colour, guard or multiset, in Snoopy's spelling or CANDL's. Throws a ModelError whose one fault has a `span`.
 * Spans count from `offset`, for a text that is part of a longer one.
 * @internal
 */
export function parseColourExpression(text: string, offset = 0, languageOf: LanguageOf = byBuiltIns): ColourExpr {
  return new Parser(text, offset, languageOf).whole();
}
