import { isModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { evaluateExpression, visitExpression } from "../expression/walk.ts";
import type { Constant, Net } from "../net/net.ts";
import { isLaw, lawTakes, type LawName } from "../random/laws.ts";
import { Inliner } from "./inliner.ts";
import { chosenValue } from "./value-sets.ts";
import { needsCutting, snapToWhole } from "./whole-numbers.ts";

interface Definition {
  readonly text: string;
  readonly type?: Constant["type"] | "tokens";
}

/**
 * The values of an uncoloured net's formulas at time 0. Whatever is broken or unknown is NaN: the checker reports it.
 * @internal
 */
export class StartValues {
  private readonly definitions = new Map<string, Definition>();
  private readonly values = new Map<string, number>();
  private readonly functions: Inliner;
  private readonly drawn: ((law: LawName, args: readonly number[]) => number) | undefined;

  /** With `of` as "constants", a formula that depends on a place or on the time has no value. Nor has a draw without `drawn`. */
  constructor(net: Net, of: "constants" | "all", drawn?: StartValues["drawn"]) {
    this.drawn = drawn;
    this.functions = new Inliner(net, ["functions"], false);
    const predefined = { true: 1, false: 0, _SimStart: 0, ...(of === "all" && { time: 0, _SimTime: 0 }) };
    for (const [name, value] of Object.entries(predefined)) this.definitions.set(name, { text: String(value) });
    for (const { name, kind, signed, marking, alternatives } of net.places) {
      const text = chosenValue(net, "markings", marking, alternatives);
      if (of === "all")
        this.definitions.set(name, kind === "discrete" && !signed ? { text, type: "tokens" } : { text });
      else this.definitions.delete(name);
    }
    for (const { name, body } of net.rules) this.definitions.set(name, { text: body });
    for (const { name, type, group, value, alternatives } of net.constants) {
      this.definitions.set(name, { text: chosenValue(net, group, value, alternatives), type });
    }
  }

  of(text: string): number {
    return /^\d+(?:\.\d*)?$/.test(text) ? Number(text) : this.ofFormula(this.parse(text, false));
  }

  /** For a formula whose functions are written out. */
  ofFormula(formula: Expr): number {
    visitExpression(formula, (part) => part.op === "name" && this.settle(part.name));
    return this.evaluate(formula);
  }

  /** Without recursion, since a chain of definitions may be as long as the file. */
  private settle(start: string): void {
    const open = new Map<string, Expr>();
    const stack = [start];
    for (let name = stack.at(-1); name !== undefined; name = stack.at(-1)) {
      const [definition, opened] = [this.definitions.get(name), open.get(name)];
      if (this.values.has(name) || !definition) stack.pop();
      else if (opened) this.values.set(name, this.typed(this.evaluate(opened), definition));
      else {
        const formula = this.parse(definition.text, definition.type === "int");
        open.set(name, formula);
        visitExpression(formula, (part) => part.op === "name" && !open.has(part.name) && stack.push(part.name));
      }
    }
  }

  private typed(value: number, { text, type }: Definition): number {
    if (type === "int") return Math.trunc(snapToWhole(value));
    if (type === "tokens") return snapToWhole(needsCutting(value) ? this.evaluate(this.parse(text, true)) : value);
    return type === "bool" && !Number.isNaN(value) ? Number(value !== 0) : value;
  }

  private evaluate(formula: Expr): number {
    let known = true;
    visitExpression(formula, (part) => (known &&= part.op !== "name" || !Number.isNaN(this.valueOf(part))));
    return known ? evaluateExpression(formula, (leaf) => this.valueOf(leaf)) : NaN;
  }

  private valueOf(leaf: Expr): number {
    if (this.drawn && leaf.op === "call" && isLaw(leaf.name) && lawTakes(leaf.name, leaf.args.length))
      return this.drawn(
        leaf.name,
        leaf.args.map((arg) => this.evaluate(arg)),
      );
    return leaf.op === "name" ? (this.values.get(leaf.name) ?? NaN) : NaN;
  }

  private parse(text: string, cut: boolean): Expr {
    try {
      return this.functions.inline(parseExpression(text), cut);
    } catch (error) {
      if (isModelError(error)) return { op: "number", value: NaN };
      throw error;
    }
  }
}
