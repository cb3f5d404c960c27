import { expr, fault, mapExpression, ModelError, visitExpression, type Expr } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { lawCalled } from "../distrib.ts";
import { isFast } from "./annotations.ts";
import { idsIn, usesOfFunctions, withUsers } from "./constancy.ts";
import type { Declarations } from "./declarations.ts";
import { numberIn } from "./elements.ts";
import { numberOf } from "./mathml-operators.ts";
import { DELAY, RATE_OF, TIME } from "./mathml.ts";
import {
  isHeldAsConcentration,
  type Declaration,
  type FunctionDefinition,
  type Participant,
  type Quantity,
  type Reaction,
} from "./model.ts";
import { withOwnPrehistory } from "./prehistory.ts";

/** Bounds the work on functions that take a rate and call themselves, or double their arguments at each level. */
const MOST_INLINED_PARTS = 100_000;
const DEEPEST_INLINING = 8;
const MOST_EARLIER_VALUES = 200;

const ZERO = numberOf(0);

/** What a formula sees beside the model's ids. */
export interface Scope {
  /** Local parameters or a function's parameters. */
  readonly locals?: ReadonlyMap<string, { readonly name: string }>;
  readonly atStart?: boolean;
  /** Before time 0, with what is left of the work that writing out the values of that time may take. */
  readonly beforeStart?: { parts: number };
  /** An observer may name a transition itself. */
  readonly inObserver?: boolean;
}

type Call = Extract<Expr, { op: "call" }>;

export function nameOf({ name }: { readonly name: string }): Expr {
  return { op: "name", name };
}

function fail(message: string, hint: string | undefined, { span }: Expr): never {
  throw new ModelError(fault(message, { hint, span: span && { start: span.start, end: span.end } }));
}

/** Before level 3 version 2, tools wrote `rateOf` as a function with this annotation and a meaningless body. */
function standsForRateOf(definition: XmlElement): boolean {
  return definition.child("annotation")?.child("symbols")?.attribute("definition")?.endsWith("/Derivative") ?? false;
}

/** Turns formulas over SBML's ids into formulas over the net's names, in which a species is always an amount. */
export class Translator {
  /** The rules that formulas so far need: for a reaction's rate, or for the change of a quantity's place. */
  readonly rateRules = new Map<Reaction | Quantity, string>();
  private readonly declarations: Declarations;
  /** `rateOf` and `delay` need ids rather than values, so the functions that use them are written out where they are called. */
  private readonly inlined: ReadonlySet<string>;
  private readonly concentrationPlaces = new Map<Quantity, string>();
  private ownPrehistory: ReadonlySet<string> | undefined;
  private changes: Map<Quantity, [Reaction, Participant][]> | undefined;

  constructor(declarations: Declarations) {
    this.declarations = declarations;
    const standIns = declarations.functions.filter(({ element }) => standsForRateOf(element));
    this.inlined = withUsers([RATE_OF, DELAY, ...standIns.map(({ id }) => id)], usesOfFunctions(declarations));
    for (const species of declarations.quantities.filter(isHeldAsConcentration)) {
      this.concentrationPlaces.set(species, declarations.names.claim(`${species.name}_concentration`));
    }
  }

  isInlined({ id }: FunctionDefinition): boolean {
    return this.inlined.has(id);
  }

  /** The name, and the id, of the place that holds a quantity's state. */
  placeOf(quantity: Quantity): string {
    return this.concentrationPlaces.get(quantity) ?? quantity.name;
  }

  /** The factor from a quantity's value in formulas to the marking of its place, where the two differ. */
  scaleOf(quantity: Quantity): Expr | undefined {
    return quantity.per && !this.concentrationPlaces.has(quantity) ? nameOf(quantity.per) : undefined;
  }

  translate(formula: Expr, scope: Scope = {}): Expr {
    return this.resolve(this.inlined.size > 2 ? this.inline(formula, 0) : formula, scope);
  }

  /** By how much one firing changes the species' amount. */
  weightOf({ element, species, quantity, formula }: Participant): Expr {
    const count = formula
      ? this.translate(formula.expr)
      : quantity
        ? nameOf(quantity)
        : numberOf(numberIn(element, "stoichiometry") ?? 1);
    return species.conversionFactor ? expr`${count} * ${nameOf(species.conversionFactor)}` : count;
  }

  /** The derivative of the marking of a quantity's place. */
  changeOf(quantity: Quantity): Expr {
    const { rate, per } = quantity;
    if (!rate) return { op: "add", args: this.flowsInto(quantity) };
    const change = this.translate(rate.expr);
    if (!per || !this.scaleOf(quantity)) return change;
    const atFixedSize = expr`${nameOf(per)} * ${change}`;
    return per.rate ? expr`${atFixedSize} + ${this.valueOf(quantity)} * ${this.rateRule(per)}` : atFixedSize;
  }

  private flowsInto(species: Quantity): Expr[] {
    if (!this.changes) {
      this.changes = new Map(this.declarations.quantities.map((quantity) => [quantity, []]));
      for (const reaction of this.declarations.reactions) {
        for (const part of reaction.participants) this.changes.get(part.species)?.push([reaction, part]);
      }
    }
    return (species.isBoundary ? [] : (this.changes.get(species) ?? [])).map(([reaction, participant]) => {
      const flow = expr`${this.weightOf(participant)} * ${this.rateRule(reaction)}`;
      return participant.side === "input" ? expr`-${flow}` : flow;
    });
  }

  private rateRule(of: Reaction | Quantity): Expr {
    const name =
      this.rateRules.get(of) ??
      this.declarations.names.claim(`${of.name}_${of.kind === "reaction" ? "rate" : "slope"}`);
    this.rateRules.set(of, name);
    return nameOf({ name });
  }

  private valueOf(quantity: Quantity): Expr {
    if (quantity.isStandIn) return numberOf(1);
    const [held, scale] = [nameOf({ name: this.placeOf(quantity) }), this.scaleOf(quantity)];
    return scale ? { op: "div", args: [held, scale] } : held;
  }

  private resolve(formula: Expr, scope: Scope): Expr {
    if (formula.op === "name") {
      if (formula.name === TIME) return scope.atStart ? ZERO : nameOf({ name: "_SimTime" });
      const local = scope.locals?.get(formula.name);
      if (local) return nameOf(local);
      const named = this.declarations.get(formula.name, formula.span);
      if (named.kind === "function")
        fail(`function "${named.id}" is used as a value`, "Call it in an <apply>.", formula);
      if (scope.beforeStart && this.ownPrehistory?.has(named.id)) {
        const earlier = named.kind === "reaction" ? named.law : (named.assignment ?? named.initial);
        if (--scope.beforeStart.parts < 0)
          fail(
            `the value of "${named.id}" before time 0 is too large to write out`,
            "Look for a cycle of rules.",
            formula,
          );
        const locals = named.kind === "reaction" ? named.locals : undefined;
        if (earlier) return this.translate(earlier.expr, { locals, beforeStart: scope.beforeStart });
      }
      if (named.kind !== "reaction") return this.valueOf(named);
      return scope.inObserver ? nameOf(named) : this.rateRule(named);
    }
    if (!("args" in formula)) return formula;
    if (formula.op === "call" && formula.name === RATE_OF) return this.rateOf(formula, scope);
    if (formula.op === "call" && formula.name === DELAY) return this.delay(formula, scope);
    const args = formula.args.map((arg) => this.resolve(arg, scope));
    return formula.op === "call"
      ? { op: "call", name: lawCalled(formula.name) ?? this.called(formula).name, args }
      : { op: formula.op, args };
  }

  private called(call: Call): Required<FunctionDefinition> {
    const named: Declaration = this.declarations.get(call.name, call.span);
    if (named.kind !== "function") fail(`"${named.id}" is a ${named.kind}, not a function`, undefined, call);
    const { lambda } = named;
    if (!lambda) fail(`function "${named.id}" has no formula`, "Give it one.", call);
    if (lambda.parameters.length !== call.args.length) {
      fail(
        `function "${named.id}" takes ${lambda.parameters.length} arguments, not ${call.args.length}`,
        undefined,
        call,
      );
    }
    return { ...named, lambda };
  }

  private delay(call: Call, scope: Scope): Expr {
    if (call.args.length !== 2) fail("delay takes a formula and a time", undefined, call);
    const [value, lag] = call.args;
    const own = (this.ownPrehistory ??= withOwnPrehistory(this.declarations));
    const inRun = { ...scope, atStart: false, inObserver: false };
    let past = this.resolve(value, inRun);
    if (!scope.beforeStart && idsIn(value).some((id) => own.has(id))) {
      const before = this.resolve(value, { ...inRun, beforeStart: { parts: MOST_EARLIER_VALUES } });
      past = expr`if(_SimTime < 0, ${before}, ${past})`;
    }
    return { op: "call", name: "delay", args: [past, this.resolve(lag, scope)] };
  }

  private rateOf(call: Call, scope: Scope): Expr {
    const [target] = call.args;
    if (call.args.length !== 1 || target.op !== "name") fail("rateOf takes one id", undefined, call);
    if (scope.locals?.has(target.name)) return ZERO;
    if (target.name === TIME) return numberOf(1);
    const quantity = this.declarations.get(target.name, target.span);
    const hint = "Write the derivative out as a formula.";
    if (quantity.kind === "reaction" || quantity.kind === "function") {
      fail(`rateOf cannot take the ${quantity.kind} "${quantity.id}"`, hint, call);
    }
    if (scope.beforeStart) return ZERO;
    const size = this.scaleOf(quantity) && quantity.per;
    const assigned = [quantity, size].find((part) => part?.assignment ?? part?.equation);
    if (assigned) {
      const rule = assigned.equation ? "an algebraic rule" : "an assignment rule";
      fail(`rateOf needs the derivative of "${assigned.id}", which has ${rule}`, hint, call);
    }
    if (quantity.kind !== "species" && !quantity.rate) return ZERO;
    const { reactions, falselyFast } = this.declarations;
    const isHeld = ({ element, participants }: Reaction): boolean =>
      isFast(element) && participants.some(({ species }) => species === quantity);
    if (!quantity.isBoundary && falselyFast.length === 0 && reactions.some(isHeld))
      fail(`rateOf needs the derivative of "${quantity.id}", which a fast reaction changes`, hint, call);
    const change = this.rateRule(quantity);
    if (!size) return change;
    const net = size.rate ? expr`${change} - ${this.valueOf(quantity)} * ${this.rateRule(size)}` : change;
    return expr`${net} / ${nameOf(size)}`;
  }

  private inline(formula: Expr, depth: number): Expr {
    return mapExpression(formula, (part) => {
      if (part.op !== "call" || part.name.startsWith("#") || !this.inlined.has(part.name)) return part;
      const { element, lambda } = this.called(part);
      if (standsForRateOf(element)) return { ...part, name: RATE_OF };
      const tooLarge = (): never =>
        fail(`function "${part.name}" uses rateOf or delay and is too large to write out`, "Call that directly.", part);
      if (depth >= DEEPEST_INLINING) tooLarge();
      const body = mapExpression(this.inline(lambda.body, depth + 1), (leaf) =>
        leaf.op === "name" ? (part.args[lambda.parameters.indexOf(leaf.name)] ?? leaf) : leaf,
      );
      let parts = 0;
      visitExpression(body, () => ++parts > MOST_INLINED_PARTS && tooLarge());
      return body;
    });
  }
}
