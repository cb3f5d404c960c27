import { didYouMean, type Expr } from "@hypetri/core";
import { evaluateExpression, parseExpression } from "@hypetri/core/languages";
import type { SbmlSymbol } from "@hypetri/io-formats/sbml";
import { numberTerm, type Term } from "../study.ts";
import { isOnTape } from "../tape.ts";
import type { Fail } from "./formula.ts";
import type { Parameters } from "./parameters.ts";
import type { Rig } from "./rig.ts";
import type { Row } from "./table.ts";

/** The term of a formula, with what can be computed now computed. */
export function resolve(formula: Expr, leaf: (name: string) => Term, fail: Fail): Term {
  if (formula.op === "number") return numberTerm(formula.value);
  if (formula.op === "name") return leaf(formula.name);
  if (formula.op === "call" || !("args" in formula) || !isOnTape(formula.op))
    return fail("it names a constant whose formula PEtab cannot follow", "List that in the parameter table.");
  const args = formula.args.map((arg) => resolve(arg, leaf, fail));
  if (!args.every((arg) => arg.op === "number")) return { op: formula.op, args };
  return numberTerm(evaluateExpression({ op: formula.op, args }, () => NaN));
}

/** What the ids of a problem's tables mean for one model. */
export class Scope {
  readonly rig: Rig;
  readonly parameters: Parameters;
  /** The parameter table's entries, by the names of the model's constants and places that they set. */
  readonly fromTable = new Map<string, Term>();
  /** The constants of ids that only conditions define. */
  readonly loose = new Map<string, string>();
  readonly #symbols: Map<string, SbmlSymbol>;
  readonly #version: 1 | 2;

  constructor(
    rig: Rig,
    symbols: readonly SbmlSymbol[],
    parameters: Parameters,
    mappings: readonly Row[],
    version: 1 | 2,
    isOnly: boolean,
  ) {
    [this.rig, this.parameters, this.#version] = [rig, parameters, version];
    this.#symbols = new Map(symbols.map((symbol) => [symbol.id, symbol]));
    const mapped = new Set<string>();
    for (const row of mappings) {
      const [id, target] = [row.newId("petabEntityId", mapped), row.text("modelEntityId")];
      mapped.add(id);
      // A row may only give a name, or be meant for another model.
      if (!target || target === id || !(isOnly || this.#symbols.has(target))) continue;
      if (this.#symbols.has(id)) row.fail("petabEntityId", `"${id}" is an id of the model already`, "Choose another.");
      this.#symbols.set(id, row.lookUp("modelEntityId", "model entity", this.#symbols));
    }
    for (const [id, { row }] of parameters.entries) {
      if (!this.#symbols.has(id)) continue;
      const [name, term] = [this.#settable(id, row, "parameterId"), parameters.termOf(id)];
      if (term) this.fromTable.set(name, term);
    }
  }

  /** The name of the constant or place that a condition changes. */
  target(id: string, row: Row, column: string): string {
    if (this.parameters.entries.has(id))
      row.fail(column, `"${id}" is in the parameter table, so no condition can change it`, "Keep one of the two.");
    if (this.#symbols.has(id)) return this.#settable(id, row, column);
    return this.loose.get(id) ?? row.fail(column, `the model has no "${id}"`, didYouMean(id, this.#symbols.keys()));
  }

  /** Lets conditions define an id that only formulas use. */
  allowLoose(id: string): void {
    if (!this.has(id)) this.loose.set(id, this.rig.own(`value_${id}`));
  }

  has(id: string): boolean {
    return this.#symbols.has(id) || this.parameters.entries.has(id);
  }

  /** An id's value in a run. */
  current(id: string, fail: Fail): Term {
    const symbol = this.#symbols.get(id);
    const loose = this.loose.get(id);
    if (loose) return this.rig.read(loose);
    if (!symbol || (this.fromTable.has(symbol.name) && !this.rig.places.has(symbol.name)))
      return this.#outside(id, fail);
    if (symbol.isObserver) return this.rig.observe(symbol.name);
    return this.rig.read(symbol.name, symbol.kind === "reaction" ? "transitions" : "places");
  }

  /** An id's value before the model has a state. */
  given(id: string, fail: Fail): Term {
    const ofConstant = (name: string, outer: readonly string[]): Term => {
      const known = this.fromTable.get(name);
      const formula = outer.includes(name) ? undefined : this.rig.constants.get(name)?.value;
      if (known) return known;
      if (name === this.rig.clock) return { op: "time" };
      if (!formula) fail(`"${id}" has no value before the model starts`, "Use numbers and the parameter table here.");
      return resolve(parseExpression(formula), (inner) => ofConstant(inner, [...outer, name]), fail);
    };
    const symbol = this.#symbols.get(id);
    return symbol ? ofConstant(symbol.name, []) : this.#outside(id, fail);
  }

  #outside(id: string, fail: Fail): Term {
    const term = this.parameters.termOf(id);
    if (term) return term;
    if (id === "time" || (id === "t" && this.#version === 1)) return { op: "time" };
    if (id === "pi" && this.#version === 1) return numberTerm(Math.PI);
    const hint = didYouMean(id, [...this.#symbols.keys(), ...this.parameters.entries.keys()]);
    return fail(`unknown id "${id}"`, hint ?? "List it in the parameter table.");
  }

  #settable(id: string, row: Row, column: string): string {
    const { name, kind, isObserver } = this.#symbols.get(id) as SbmlSymbol;
    if (kind === "reaction") row.fail(column, `"${id}" is a reaction, which cannot be set`);
    if (isObserver || this.rig.model.rules.some((rule) => rule.name === name))
      row.fail(column, `"${id}" has an assignment rule, so it cannot be set`, "Set what the rule reads.");
    // The reader leaves out a parameter that has no value and no use in the model.
    if (!this.rig.places.has(name) && !this.rig.constants.has(name)) this.rig.define(name, 0);
    return name;
  }
}
