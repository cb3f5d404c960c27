import { didYouMean, fault, isModelError, ModelError, type Element, type Expr, type UserFunction } from "@hypetri/core";
import { isLaw, mapExpression, parseExpression, visitExpression } from "@hypetri/core/languages";
import type { NetMeaning } from "@hypetri/core/meaning";
import { drawOf, holdsDraw, lawCalled } from "../distrib.ts";
import type { Ids } from "./ids.ts";

/** Bound the work on functions that call themselves or double their arguments at each level. */
const DEEPEST_CALL = 50;
const MOST_PARTS = 200_000;

/** A function that SBML can define: one that uses nothing but its parameters and other such functions. */
export interface Lambda {
  readonly definition: UserFunction;
  readonly body: Expr;
}

const SIMULATION_NAMES = ["_SimTime", "_SimStart", "_SimEnd"];

const AS_DRAWN: ReadonlyMap<string, string> = new Map([["_PrePlaces", "_PrePlaces"]]);

function fail(message: string, hint?: string): never {
  throw new ModelError(fault(message, { hint }));
}

/** Turns the net's formulas into formulas over SBML's ids. */
export class Formulas {
  /** Each comes after those that it calls. */
  readonly lambdas: Lambda[] = [];
  /** The meaning of all but the transitions, by element. */
  readonly meant: ReadonlyMap<Element, Expr | undefined>;
  readonly events: ReadonlyMap<Element, NetMeaning["events"][number]>;
  /** Whether a formula so far draws. */
  draws = false;
  /** The ids of the lambdas that do. */
  private readonly drawing = new Set<string>();
  private readonly ids: Ids;
  private readonly values: Map<string, string>;
  private readonly functions: ReadonlyMap<string, UserFunction>;
  private readonly isLambda = new Map<UserFunction, boolean>();

  constructor(meaning: NetMeaning, ids: Ids) {
    this.ids = ids;
    const { net, events } = meaning;
    const defined = [meaning.constants, meaning.functions, meaning.places, meaning.rules, meaning.observers].flat();
    this.meant = new Map(defined.map(({ element, formula }) => [element, formula]));
    this.events = new Map(events.map((event) => [event.element, event]));
    this.functions = new Map(net.functions.map((definition) => [definition.name, definition]));
    this.values = new Map([["time", "_SimTime"], ...SIMULATION_NAMES.map((name) => [name, name] as const)]);
    for (const element of [net.constants, net.rules, net.places].flat()) this.values.set(element.name, ids.of(element));
    for (const definition of net.functions) this.within(definition, "body", () => this.classify(definition, 0));
  }

  /** `extra` holds the ids of further names that this formula may use. */
  overIds(formula: Expr, owner: Element, field: string, extra?: ReadonlyMap<string, string>): Expr {
    const named = (name: string): Expr => ({ op: "name", name: extra?.get(name) ?? this.idOf(name) });
    return this.within(owner, field, () => this.resolve(formula, named, 0));
  }

  /** The formula of a place, rule or observer, or of a constant that has one. */
  of(owner: Element, field: string, extra?: ReadonlyMap<string, string>): Expr {
    return this.overIds(this.meant.get(owner) as Expr, owner, field, extra);
  }

  /** A text as it was drawn, for an annotation: rate patterns stay calls. */
  parse(text: string, owner: Element, field: string): Expr {
    const spelt = (part: Expr): Expr => {
      if (part.op !== "name" || this.values.has(part.name)) return part;
      if (part.name === "true" || part.name === "false") return { op: "number", value: Number(part.name === "true") };
      return this.functions.has(part.name) ? { op: "call", name: part.name, args: [] } : part;
    };
    const overIds = this.overIds(mapExpression(parseExpression(text), spelt), owner, field, AS_DRAWN);
    return mapExpression(overIds, (part) =>
      part.op === "call" ? { ...part, name: lawCalled(part.name) ?? part.name } : part,
    );
  }

  /** For a formula over ids. */
  isRandom(formula: Expr): boolean {
    return this.draws && holdsDraw(formula, this.drawing);
  }

  /** Runs `step`, and blames its faults on a text of the net. */
  within<Result>({ id }: Element, field: string, step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      if (!isModelError(error)) throw error;
      throw new ModelError(
        error.diagnostics.map(({ span, ...rest }) => ({ subject: { id, field, ...(span && { span }) }, ...rest })),
      );
    }
  }

  private idOf(name: string): string {
    return this.values.get(name) ?? fail(`unknown name "${name}"`, didYouMean(name, this.values.keys()));
  }

  private bodyOf(definition: UserFunction): Expr {
    return this.meant.get(definition) as Expr;
  }

  private classify(definition: UserFunction, depth: number): boolean {
    const known = this.isLambda.get(definition);
    if (known !== undefined) return known;
    if (depth > DEEPEST_CALL) fail(`function "${definition.name}" calls itself, or is called too deep down`);
    const body = this.bodyOf(definition);
    let closed = true;
    visitExpression(body, (part) => {
      const called = part.op === "call" ? this.functions.get(part.name) : undefined;
      if (part.op === "call" && !(called ? this.classify(called, depth + 1) : isLaw(part.name))) closed = false;
      if (part.op === "name" && !definition.parameters.includes(part.name)) closed = false;
    });
    this.isLambda.set(definition, closed);
    if (!closed) return false;
    const resolved = this.resolve(body, (name) => ({ op: "name", name }), 0);
    this.lambdas.push({ definition, body: resolved });
    if (this.isRandom(resolved)) this.drawing.add(this.ids.of(definition));
    return true;
  }

  private resolve(formula: Expr, named: (name: string) => Expr, depth: number): Expr {
    return mapExpression(formula, (part) => {
      if (part.op === "name") return named(part.name);
      const definition = part.op === "call" ? this.functions.get(part.name) : undefined;
      if (part.op === "call" && !definition && isLaw(part.name)) {
        this.draws = true;
        return drawOf(part.name, part.args);
      }
      if (part.op !== "call" || !definition) return part;
      const { name, parameters } = definition;
      if (parameters.length !== part.args.length) {
        fail(`function "${name}" takes ${parameters.length} arguments, not ${part.args.length}`);
      }
      if (this.isLambda.get(definition)) return { ...part, name: this.ids.of(definition) };
      const seen = new Set<string>();
      const inner = (used: string): Expr => {
        if (!parameters.includes(used)) return { op: "name", name: this.idOf(used) };
        const argument = part.args[parameters.indexOf(used)];
        if (seen.has(used) && this.isRandom(argument)) {
          const hint = "Give it all that it reads as arguments, so that SBML can define it.";
          fail(`function "${name}" uses a random argument twice, and written out it would draw twice`, hint);
        }
        seen.add(used);
        return argument;
      };
      const tooLarge = (): never => fail(`function "${name}" is too large to write out`);
      const body = depth < DEEPEST_CALL ? this.resolve(this.bodyOf(definition), inner, depth + 1) : tooLarge();
      let parts = 0;
      visitExpression(body, () => ++parts > MOST_PARTS && tooLarge());
      return body;
    });
  }
}
