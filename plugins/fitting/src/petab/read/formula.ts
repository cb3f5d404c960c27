import { didYouMean, type Expr, expr, type Operator } from "@hypetri/core";

/** Reports a fault in the formula. */
export type Fail = (message: string, hint?: string) => never;

type Build = (...args: Expr[]) => Expr;

/** Keeps the recursion over a formula within the stack. */
const MAX_NESTING = 400;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z_]\w*|\*\*|&&|\|\||[<>=!]=|\S/gu;

/** From the loosest to the tightest. In PEtab `&&` binds no tighter than `||`. */
const LEVELS: readonly ReadonlyMap<string, Operator>[] = [
  { "&&": "and", "||": "or" },
  { "<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne" },
  { "+": "add", "-": "add" },
  { "*": "mul", "/": "div" },
].map((level) => new Map(Object.entries(level) as [string, Operator][]));

const LITERALS = new Map(Object.entries({ true: 1, false: 0, inf: Infinity }));

function unary(op: Operator): Build {
  return (x) => ({ op, args: [x] });
}

/** A circular or hyperbolic function and its reciprocal, each with its inverse. */
function family(op: "sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh", reciprocal: string): [string, Build][] {
  const [direct, inverse] = [unary(op), unary(`a${op}`)];
  return [
    [op, direct],
    [reciprocal, (x) => expr`1 / ${direct(x)}`],
    ...["arc", "a"].flatMap((prefix): [string, Build][] => [
      [prefix + op, inverse],
      [prefix + reciprocal, (x) => inverse(expr`1 / ${x}`)],
    ]),
  ];
}

/** Each takes as many arguments as its builder. Version 1 has no list of its own, so SymPy's spellings count too. */
const FUNCTIONS: ReadonlyMap<string, Build> = new Map<string, Build>([
  ...(["exp", "sqrt", "log", "log10", "abs", "floor"] as const).map((op) => [op, unary(op)] as const),
  ["ceiling", unary("ceil")],
  ["ln", unary("log")],
  ["log2", (x) => expr`log(${x}) / log(2)`],
  ["pow", (x, y) => expr`${x} ^ ${y}`],
  ["min", (x, y) => expr`min(${x}, ${y})`],
  ["max", (x, y) => expr`max(${x}, ${y})`],
  ["sign", (x) => expr`(${x} > 0) - (${x} < 0)`],
  ...family("sin", "csc"),
  ...family("cos", "sec"),
  ...family("tan", "cot"),
  ...family("sinh", "csch"),
  ...family("cosh", "sech"),
  ...family("tanh", "coth"),
]);

class Parser {
  readonly #tokens: readonly string[];
  readonly #fail: Fail;
  #next = 0;
  #depth = 0;

  constructor(text: string, fail: Fail) {
    this.#tokens = text.match(TOKEN) ?? [];
    this.#fail = fail;
  }

  whole(): Expr {
    const formula = this.#binary(0);
    const rest = this.#tokens[this.#next];
    if (rest !== undefined) this.#fail(`unexpected "${rest}" in a formula`, "An operator may be missing before it.");
    return formula;
  }

  #take(...tokens: string[]): boolean {
    const found = tokens.includes(this.#tokens[this.#next]);
    if (found) this.#next++;
    return found;
  }

  #deeper(): void {
    if (++this.#depth > MAX_NESTING) this.#fail(`the formula is nested more than ${MAX_NESTING} deep`);
  }

  #binary(level: number): Expr {
    if (level === LEVELS.length) return this.#signed();
    const depth = this.#depth;
    let left = this.#binary(level + 1);
    let chain: Expr[] = [];
    for (let op, last; (op = LEVELS[level].get(this.#tokens[this.#next])); last = op) {
      const negated = this.#tokens[this.#next++] === "-";
      const operand = this.#binary(level + 1);
      const right = negated ? unary("neg")(operand) : operand;
      if (op === last && (op === "add" || op === "mul")) chain.push(right);
      else {
        this.#deeper();
        left = { op, args: (chain = [left, right]) };
      }
    }
    this.#depth = depth;
    return left;
  }

  #signed(): Expr {
    this.#deeper();
    let formula: Expr;
    if (this.#take("+")) formula = this.#signed();
    else if (this.#take("-")) formula = unary("neg")(this.#signed());
    else if (this.#take("!")) formula = unary("not")(this.#signed());
    else {
      formula = this.#atom();
      if (this.#take("^", "**")) formula = { op: "pow", args: [formula, this.#signed()] };
    }
    this.#depth--;
    return formula;
  }

  #atom(): Expr {
    if (this.#take("(")) return this.#closed(this.#binary(0));
    const token = this.#tokens[this.#next++];
    if (token === undefined) this.#fail("the formula ends too early");
    const value = /^\.?\d/.test(token) ? Number(token) : LITERALS.get(token.toLowerCase());
    if (value !== undefined) return { op: "number", value };
    if (!/^[A-Za-z_]/.test(token)) this.#fail(`unexpected "${token}" in a formula`);
    if (!this.#take("(")) return { op: "name", name: token };
    const args = [this.#binary(0)];
    while (this.#take(",")) args.push(this.#binary(0));
    return this.#closed(this.#call(token, args));
  }

  #closed(formula: Expr): Expr {
    if (!this.#take(")")) this.#fail('a ")" is missing');
    return formula;
  }

  #call(written: string, args: Expr[]): Expr {
    const name = written.toLowerCase();
    if (name === "log" && args.length === 2) return expr`log(${args[0]}) / log(${args[1]})`;
    if (name === "piecewise") {
      if (args.length % 2 === 0) this.#fail("piecewise takes pairs of a value and its condition, then one more value");
      let rest = args[args.length - 1];
      for (let i = args.length - 3; i >= 0; i -= 2) rest = { op: "if", args: [args[i + 1], args[i], rest] };
      return rest;
    }
    const build = FUNCTIONS.get(name);
    if (!build) this.#fail(`PEtab has no function "${written}"`, didYouMean(name, [...FUNCTIONS.keys(), "piecewise"]));
    if (build.length !== args.length)
      this.#fail(`"${written}" takes ${build.length === 1 ? "one argument" : "two arguments"}, not ${args.length}`);
    return build(...args);
  }
}

/** Reads PEtab's formulas, whose operators bind otherwise than a net's. */
export function parseFormula(text: string, fail: Fail): Expr {
  return new Parser(text, fail).whole();
}
