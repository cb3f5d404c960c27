import type { Span } from "@hypetri/core";
import { type Block, type Expression, type Reference, refuse, type Statement, type Value } from "./syntax.ts";
import { type Token, tokensOf } from "./tokens.ts";

const MAX_DEPTH = 100;

/** From the loosest to the tightest. */
const RANKS = [["<<"], ["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];

function referenceOf({ text, span }: Token): Reference {
  return { kind: "reference", path: text.split("."), span };
}

class Parser {
  readonly #tokens: readonly Token[];
  #at = 0;
  #depth = 0;

  constructor(source: string) {
    this.#tokens = tokensOf(source);
  }

  script(): Block {
    const statements = this.#statements();
    if (this.#peek().kind !== "end") refuse("syntax", 'this "}" closes no block', this.#peek());
    return { kind: "block", statements, span: { start: 0, end: 0 } };
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#at + ahead, this.#tokens.length - 1)];
  }

  #next(): Token {
    return this.#tokens[this.#at++];
  }

  #take(text: string): boolean {
    if (this.#peek().text !== text) return false;
    this.#at++;
    return true;
  }

  #expected(what: string, hint?: string): never {
    const { kind, text } = this.#peek();
    const found = kind === "end" ? "the end of the script" : kind === "text" ? "a text" : `"${text}"`;
    refuse("syntax", `expected ${what}, and found ${found}`, this.#peek(), hint);
  }

  #expect(text: string): void {
    if (!this.#take(text)) this.#expected(`"${text}"`);
  }

  #since({ span }: { readonly span: Span }): Span {
    return { start: span.start, end: this.#tokens[this.#at - 1].span.end };
  }

  #nested<Result>(parse: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) refuse("limit", `this nests deeper than the limit of ${MAX_DEPTH}`, this.#peek());
    const result = parse();
    this.#depth--;
    return result;
  }

  #statements(): Statement[] {
    const statements: Statement[] = [];
    while (this.#peek().kind !== "end" && this.#peek().text !== "}") {
      if (!this.#take(";")) statements.push(this.#statement());
    }
    return statements;
  }

  #statement(): Statement {
    if (this.#peek().kind !== "name") this.#expected("a key", "An entry reads key: value;");
    const name = this.#next();
    if (name.text === "if" && this.#peek().text === "(") return this.#conditional(name);
    if (this.#take("=")) {
      const value = this.#expression();
      this.#endStatement();
      return { kind: "assignment", target: referenceOf(name), value, span: name.span };
    }
    this.#expect(":");
    const marks = /^(places|transitions)$/.test(name.text) ? ["c", "u"] : ["observe"];
    const mark = marks.find((text) => this.#peek().text === text && this.#peek(1).text === ":");
    if (mark) this.#at += 2;
    const value = this.#value();
    if (!/^(\}|\]\]?)$/.test(this.#tokens[this.#at - 1].text)) this.#endStatement();
    const observed = mark === "observe";
    const key = mark && !observed ? `${name.text}:${mark}` : name.text;
    return { kind: "entry", key, observed, value, span: name.span };
  }

  #endStatement(): void {
    if (this.#peek().text !== "}") this.#expect(";");
  }

  #conditional({ span }: Token): Statement {
    const arms: { when?: Expression; then: Block }[] = [];
    for (let hasCondition = true; hasCondition; hasCondition = this.#take("if")) {
      this.#expect("(");
      const when = this.#expression();
      this.#expect(")");
      arms.push({ when, then: this.#block() });
      if (!this.#take("else")) return { kind: "if", arms, span };
    }
    return { kind: "if", arms: [...arms, { then: this.#block() }], span };
  }

  #block(label?: Token): Block {
    const open = this.#peek();
    this.#expect("{");
    const statements = this.#nested(() => this.#statements());
    if (!this.#take("}")) refuse("syntax", 'this block has no closing "}"', open);
    return { kind: "block", label: label?.text, statements, span: (label ?? open).span };
  }

  #items<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#take(close)) {
      items.push(this.#nested(item));
      if (!this.#take(",") && this.#peek().text !== close) this.#expected(`"," or "${close}"`);
    }
    return items;
  }

  #value(): Value {
    const start = this.#peek();
    if (start.text === "{") return this.#block();
    if (start.kind === "name" && this.#peek(1).text === ":" && this.#peek(2).text === "{") {
      this.#at += 2;
      return this.#block(start);
    }
    if (this.#take("[[")) {
      const items = this.#items("]]", () => this.#value());
      if (items.length === 0) refuse("syntax", "there is no branch between these brackets", start);
      return { kind: "branches", items, span: this.#since(start) };
    }
    if (this.#take("[")) {
      return { kind: "list", items: this.#items("]", () => this.#expression()), span: this.#since(start) };
    }
    const items = [this.#expression()];
    while (this.#take(":")) items.push(this.#expression());
    return items.length === 1 ? items[0] : { kind: "interval", items, span: this.#since(start) };
  }

  #expression(rank = 0): Expression {
    if (rank === RANKS.length) return this.#nested(() => this.#operand());
    const first = this.#expression(rank + 1);
    const rest: { operator: string; operand: Expression }[] = [];
    while (RANKS[rank].includes(this.#peek().text)) {
      rest.push({ operator: this.#next().text, operand: this.#expression(rank + 1) });
    }
    return rest.length === 0 ? first : { kind: "chain", first, rest, span: this.#since(first) };
  }

  #operand(): Expression {
    const token = this.#peek();
    const { kind, text, span } = token;
    if (this.#take("(")) {
      const inner = this.#expression();
      this.#expect(")");
      return inner;
    }
    if (this.#take("-") || this.#take("+") || this.#take("!")) {
      const operand = this.#expression(RANKS.length);
      return { kind: "prefix", operator: text, operand, span: this.#since(token) };
    }
    if (kind === "mark" || kind === "end") this.#expected("a value");
    this.#at++;
    if (kind === "number") return { kind: "literal", value: Number(text), text, span };
    if (kind === "text") return { kind: "literal", value: text.slice(1, -1), text: text.slice(1, -1), span };
    if (text === "true" || text === "false") return { kind: "literal", value: text === "true", text, span };
    if (this.#peek().text === "(") {
      refuse("syntax", `a script has no function "${text}"`, token, "A formula for the net goes in double quotes.");
    }
    return referenceOf(token);
  }
}

/** Throws a ModelError with the span of the first thing that is amiss. */
export function parseScript(source: string): Block {
  return new Parser(source).script();
}
