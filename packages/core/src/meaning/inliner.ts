import { fault, ModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { visitExpression } from "../expression/walk.ts";
import { MAX_NESTING } from "../limits.ts";
import type { Constant, Net, UserFunction } from "../net/net.ts";
import { isLaw } from "../random/laws.ts";
import { chosenValue } from "./value-sets.ts";
import { cutsDivisions } from "./whole-numbers.ts";

/** Definitions that use each other twice double in size at every level. */
const MAX_PARTS = 200_000;

/** What to write out in place. `initial` gives places their initial markings and the time its 0. */
export type Inlined = "rules" | "functions" | "constants" | "initial";

interface Definition {
  readonly id: string;
  readonly name: string;
  readonly body: string;
  readonly parameters?: readonly string[];
  readonly returns?: UserFunction["returns"];
  readonly type?: Constant["type"];
}

/** An argument is written out anew at each use, so that every part of the result is counted. */
type Arguments = (name: string) => Expr | undefined;

const NO_ARGUMENTS: Arguments = () => undefined;

/** The formula cut toward zero, unless it plainly is whole. */
export function truncated(formula: Expr): Expr {
  const size = formula.op === "neg" ? formula.args[0] : formula;
  const isWhole = size.op === "trunc" || (size.op === "number" && Number.isInteger(size.value));
  return isWhole ? formula : { op: "trunc", args: [formula] };
}

/** Writes a net's definitions out in a formula, for a language that lacks them. @internal */
export class Inliner {
  private readonly values = new Map<string, Definition>();
  private readonly functions = new Map<string, Definition>();
  private readonly parsed = new Map<Definition, Expr>();
  private readonly declared: ReadonlySet<string>;
  private readonly keepsDraws: boolean;
  private parts = 0;
  private depth = 0;
  private current: Definition | undefined;

  /** Without `keepsDraws` the result is only to be looked at, and may hold one draw twice. */
  constructor(net: Net, what: readonly Inlined[], keepsDraws = true) {
    this.keepsDraws = keepsDraws;
    if (what.includes("rules")) for (const rule of net.rules) this.values.set(rule.name, rule);
    if (what.includes("functions")) for (const one of net.functions) this.functions.set(one.name, one);
    this.declared = new Set([...net.places, ...net.constants, ...net.rules].map(({ name }) => name));
    for (const { id, name, type, group, value, alternatives } of what.includes("constants") ? net.constants : []) {
      this.values.set(name, { id, name, body: chosenValue(net, group, value, alternatives), type });
    }
    if (!what.includes("initial")) return;
    for (const name of this.declared.has("time") ? ["_SimTime"] : ["_SimTime", "time"])
      this.values.set(name, { id: "", name, body: "0" });
    for (const { id, name, marking, alternatives } of net.places) {
      this.values.set(name, { id, name, body: chosenValue(net, "markings", marking, alternatives) });
    }
  }

  defines(name: string): boolean {
    return this.values.has(name) || this.functions.has(name);
  }

  /**
   * The result is in real arithmetic, with a `trunc` wherever the net cuts. `cut` is for a formula whose own divisions
   * are cut, as in an `int` constant, and `isLocal` for names that are not the net's, such as a function's parameters.
   * Throws a ModelError when definitions are circular or the result is huge.
   */
  inline(formula: Expr, cut = false, isLocal?: (name: string) => boolean): Expr {
    [this.parts, this.depth] = [0, 0];
    return this.expand(formula, (name) => (isLocal?.(name) ? { op: "name", name } : undefined), cut);
  }

  private expand(formula: Expr, given: Arguments, cut: boolean): Expr {
    if (this.current && (++this.parts > MAX_PARTS || this.depth > MAX_NESTING)) {
      const { id, name } = this.current;
      const hint = "Check that it does not depend on itself, or save the net in the native format.";
      throw new ModelError(
        fault(`"${name}" is too large to write out in place`, { code: "write/too-large", subject: { id }, hint }),
      );
    }
    this.depth++;
    const expanded = this.expandPart(formula, given, cut);
    if (--this.depth === 0) this.current = undefined;
    return expanded;
  }

  private expandPart(formula: Expr, given: Arguments, cut: boolean): Expr {
    if (formula.op === "name") return given(formula.name) ?? this.expandName(formula.name, cut) ?? formula;
    if (!("args" in formula)) return formula;
    const called = formula.op === "call" ? this.functions.get(formula.name) : undefined;
    const parameters = called?.parameters;
    if (!called || parameters?.length !== formula.args.length) {
      const expanded = { ...formula, args: formula.args.map((arg) => this.expand(arg, given, cut)) };
      return cut && formula.op === "div" ? truncated(expanded) : expanded;
    }
    const used = new Set<string>();
    const bound: Arguments = (name) => {
      if (!parameters.includes(name)) return undefined;
      const argument = this.expand(formula.args[parameters.indexOf(name)], given, cut);
      if (used.has(name) && this.keepsDraws) this.refuseCopy(argument, called);
      used.add(name);
      return argument;
    };
    return this.expandBody(called, bound, cutsDivisions(called, cut));
  }

  private refuseCopy(argument: Expr, { id, name }: Definition): void {
    visitExpression(argument, (part) => {
      if (part.op !== "call" || !isLaw(part.name)) return;
      const message = `function "${name}" uses a random argument twice, and written out it would draw twice`;
      const hint = "Save the net in a format that has functions.";
      throw new ModelError(fault(message, { code: "write/random", subject: { id }, hint }));
    });
  }

  /** A function without parameters may be called by its bare name. */
  private expandName(name: string, cut: boolean): Expr | undefined {
    const value = this.values.get(name);
    if (value) return this.expandBody(value, NO_ARGUMENTS, value.type === "int");
    const called = this.declared.has(name) ? undefined : this.functions.get(name);
    return called?.parameters?.length === 0
      ? this.expandBody(called, NO_ARGUMENTS, cutsDivisions(called, cut))
      : undefined;
  }

  private expandBody(definition: Definition, given: Arguments, cut: boolean): Expr {
    this.current = definition;
    const body = this.parsed.get(definition) ?? parseExpression(definition.body);
    this.parsed.set(definition, body);
    const expanded = this.expand(body, given, cut);
    if (definition.type === "bool") return { op: "ne", args: [expanded, { op: "number", value: 0 }] };
    return (definition.returns ?? definition.type) === "int" ? truncated(expanded) : expanded;
  }
}
