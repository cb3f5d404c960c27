import { counted } from "../diagnostics/counted.ts";
import type { RatePattern } from "../contracts/rate-pattern.ts";
import { fault, ModelError, type Diagnostic, type Span } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { BUILT_IN_FUNCTIONS } from "../expression/built-ins.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { SNOOPY_NAME_HINTS } from "../meaning/pre-places.ts";
import { isLaw, lawTakes, lawUsage } from "../random/laws.ts";
import type { Definition, Formula } from "./checked-net.ts";
import { FAULTY, type Names } from "./names.ts";
import { wrongArgumentCount } from "./argument-count.ts";
import { calledTable, withNumericKeys } from "./tables.ts";

/** Looking for a similar name takes time in proportion to the net, so only the first unknown names get a hint. */
const MOST_SUGGESTIONS = 200;

const NO_PARAMETERS: readonly string[] = [];

const PREDEFINED: ReadonlyMap<string, Formula> = new Map<string, Formula>([
  ["_SimTime", { op: "time" }],
  ["time", { op: "time" }],
  ["_SimStart", { op: "number", value: 0 }],
  ["_SimEnd", { op: "end" }],
  ["true", { op: "number", value: 1 }],
  ["false", { op: "number", value: 0 }],
]);

/** Where a formula stands, which decides what it may name. */
export interface Context {
  /** `constant`: only constants. `timing`: rate patterns too. `places`, `transitions`: an observer of these. */
  readonly role: "constant" | "state" | "timing" | "places" | "transitions";
  readonly parameters?: readonly string[];
  /** In a coloured net, has the first say on each name, call and bracket. */
  readonly colours?: (part: Expr, text: string) => Formula | undefined;
}

export interface Resolved {
  readonly formula: Formula;
  /** What it names directly, and where it first does. */
  readonly uses: ReadonlyMap<Definition, Span | undefined>;
}

interface Attempt extends Context {
  readonly text: string;
  readonly uses: Map<Definition, Span | undefined>;
  readonly faults: Diagnostic[];
}

/** Looks up the names in numeric formulas. */
export class Resolver {
  /** Whether a formula so far holds a random value. */
  draws = false;
  private readonly names: Names;
  private readonly patterns: ReadonlyMap<string, RatePattern>;
  /** Names that only the colour language knows, as candidates for a misspelt one. */
  private readonly colourNames: readonly string[];
  private readonly cache = new Map<Context, Map<string, Resolved>>();
  private suggestions = 0;

  constructor(names: Names, patterns: readonly RatePattern[], colourNames: readonly string[]) {
    this.names = names;
    this.patterns = new Map(patterns.map((pattern) => [pattern.name, pattern]));
    this.colourNames = colourNames;
  }

  /** The result of an earlier `resolve`. A large network has tens of thousands of formulas and a few dozen texts. */
  known(text: string, context: Context): Resolved | undefined {
    return this.cache.get(context)?.get(text);
  }

  /** Throws a ModelError with every fault of the text. */
  resolve(text: string, context: Context): Resolved {
    if (/#\s*\(\s*_PrePlaces/.test(text))
      throw new ModelError(fault("#(_PrePlaces) is not supported", { hint: SNOOPY_NAME_HINTS.get("#") }));
    const resolved = this.known(text, context) ?? this.resolveParsed(parseExpression(text), text, context);
    this.cache.set(context, (this.cache.get(context) ?? new Map<string, Resolved>()).set(text, resolved));
    return resolved;
  }

  isPattern(name: string): boolean {
    return this.patterns.has(name);
  }

  resolveParsed(expr: Expr, text: string, context: Context): Resolved {
    const attempt: Attempt = { ...context, text, uses: new Map(), faults: [] };
    const formula = this.part(expr, attempt);
    if (attempt.faults.length > 0) throw new ModelError(attempt.faults);
    return { formula, uses: attempt.uses };
  }

  private part(expr: Expr, attempt: Attempt): Formula {
    switch (expr.op) {
      case "number":
        return { op: "number", value: expr.value };
      case "name":
        return attempt.colours?.(expr, attempt.text) ?? this.name(expr.name, expr.span, attempt);
      case "call":
        if (this.names.tables.has(expr.name)) return this.table(expr, attempt);
        return attempt.colours?.(expr, attempt.text) ?? this.call(expr, attempt);
      case "instance":
      case "colour":
        return (
          attempt.colours?.(expr, attempt.text) ??
          this.fail(attempt, "colours cannot be used here", expr.span, "Group with round brackets.")
        );
      default:
        return { op: expr.op, args: expr.args.map((arg) => this.part(arg, attempt)) } as Formula;
    }
  }

  private fail({ faults }: Attempt, message: string, span?: Span, hint?: string, code?: string): Formula {
    if (!faults.some((other) => other.message === message)) faults.push(fault(message, { code, span, hint }));
    return FAULTY;
  }

  private suggest(name: string, ...known: Iterable<string>[]): string | undefined {
    if (++this.suggestions > MOST_SUGGESTIONS) return undefined;
    return didYouMean(name, [...known.flatMap((names) => [...names]), ...this.colourNames]);
  }

  private name(name: string, span: Span | undefined, attempt: Attempt): Formula {
    const { role, parameters = NO_PARAMETERS, uses } = attempt;
    const { values, observers, transitions, functions } = this.names;
    if (parameters.includes(name)) return { op: "argument", index: parameters.indexOf(name) };
    const observing = role === "places" || role === "transitions";
    const definition = values.get(name) ?? (observing ? observers.get(name) : undefined);
    const transition = !definition || role === "transitions" ? transitions.get(name) : undefined;
    if (observing && transition !== undefined) {
      return { op: "node", of: "transitions", index: transition };
    }
    const predefined = definition ? undefined : PREDEFINED.get(name);
    if (role === "constant" && ((definition && definition.kind !== "constant") || predefined?.op === "time")) {
      const what = definition ? `${definition.kind} "${name}"` : "the time";
      return this.fail(attempt, `a constant cannot depend on ${what}`, span, "Use numbers and other constants.");
    }
    if (predefined) return predefined;
    if (definition) {
      if (!uses.has(definition)) uses.set(definition, span);
      if (definition.kind === "place") return { op: "node", of: "places", index: definition.index };
      return { op: "defined", definition, args: [] };
    }
    if (this.names.tables.has(name)) return this.table({ op: "call", name, args: [], span }, attempt);
    if (functions.has(name) || this.patterns.has(name)) return this.call({ op: "call", name, args: [], span }, attempt);
    if (transition !== undefined || observers.has(name)) {
      const what = transition === undefined ? "observer" : "transition";
      return this.fail(attempt, `${what} "${name}" can only be named in an observer`, span, "Name a place instead.");
    }
    const observed = observing ? [observers.keys(), transitions.keys()] : [];
    const hint = this.suggest(name, parameters, values.keys(), ...observed, PREDEFINED.keys());
    return this.fail(
      attempt,
      `unknown name "${name}"`,
      span,
      SNOOPY_NAME_HINTS.get(name) ?? hint ?? "Declare it as a constant or a place.",
      "check/unknown-name",
    );
  }

  /** In a coloured net, the colour language looks up the first keys if they are colours. */
  private table(call: Expr & { op: "call" }, attempt: Attempt): Formula {
    const table = calledTable(this.names, call.name, call.args.length, call.span);
    const head = attempt.colours?.(call, attempt.text);
    const given = head?.op === "colour" && head.colour.op === "table" ? head.colour.args.length : 0;
    const keys = call.args.slice(given).map((arg) => this.part(arg, attempt));
    return withNumericKeys(table, keys, call.span, head);
  }

  private call({ name, span, ...call }: Expr & { op: "call" }, attempt: Attempt): Formula {
    const args = call.args.map((arg) => this.part(arg, attempt));
    if (call.guard) {
      const hint = `Only a coloured net that has no "${name}" of its own has ${name}([guard] term).`;
      return this.fail(attempt, `"${name}" cannot take a guard here`, span, hint);
    }
    const [definition, pattern] = [this.names.functions.get(name), this.patterns.get(name)];
    const parameters = definition?.kind === "function" ? definition.element.parameters : pattern?.parameters;
    if (parameters && parameters.length !== args.length) {
      attempt.faults.push(wrongArgumentCount(name, parameters, args.length, span));
    }
    if (definition) {
      attempt.uses.set(definition, span);
      return { op: "defined", definition, args };
    }
    if (name === "delay" && !pattern) {
      if (args.length === 2) return { op: "delay", args };
      attempt.faults.push(wrongArgumentCount(name, ["formula", "lag"], args.length, span));
      return FAULTY;
    }
    const nameSpan = span && { start: span.start, end: span.start + name.length };
    if (pattern && attempt.role === "timing") return { op: "pattern", pattern, args };
    if (pattern) return this.fail(attempt, `rate pattern "${name}" can only stand in a transition's rate`, nameSpan);
    if (isLaw(name) && lawTakes(name, args.length)) {
      this.draws = true;
      return { op: "draw", law: name, args };
    }
    if (isLaw(name) && !this.names.values.has(name)) {
      const message = `"${name}" cannot take ${counted(args.length, "argument")}`;
      return this.fail(attempt, message, span, `Write ${lawUsage(name)}.`, "check/arguments");
    }
    const hint = this.names.values.has(name)
      ? `To multiply, write ${name}*(...).`
      : this.suggest(
          name,
          this.names.functions.keys(),
          this.names.tables.keys(),
          this.patterns.keys(),
          BUILT_IN_FUNCTIONS,
        );
    return this.fail(
      attempt,
      `unknown function "${name}"`,
      nameSpan,
      SNOOPY_NAME_HINTS.get(name) ?? hint ?? "Declare it, or load its plugin.",
      "check/unknown-name",
    );
  }
}
