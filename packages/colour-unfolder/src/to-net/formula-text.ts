import type { Expr, FlatNet, Term } from "@hypetri/core";
import { printExpression, type Definition, type Formula } from "@hypetri/core/languages";
import type { ColourSupply } from "../formula/supply.ts";
import type { Model } from "../model.ts";
import { ParameterTexts } from "./random-texts.ts";
import { TableCalls } from "./table-calls.ts";

export interface InstanceNames {
  readonly places: readonly string[];
  readonly transitions: readonly string[];
}

function sumOf(names: readonly string[]): Expr {
  return { op: "add", args: names.map((name) => ({ op: "name", name })) };
}

/** Writes a coloured net's formulas in terms of instances, with constants, functions and rate patterns kept. */
export class FormulaText {
  /** The constants, functions, rules and observers that the texts so far name. */
  readonly named = new Set<Definition>();
  readonly tables: TableCalls;
  private readonly model: Model;
  private readonly flat: FlatNet;
  private readonly names: InstanceNames;
  private readonly parameters: ParameterTexts;

  constructor(model: Model, flat: FlatNet, names: InstanceNames) {
    this.model = model;
    this.tables = new TableCalls(model);
    this.flat = flat;
    this.names = names;
    this.parameters = new ParameterTexts(model, flat, this.named);
  }

  /** The function gives the formula's text under the supply's current binding. */
  writer(formula: Formula, supply: ColourSupply, parameters: readonly string[] = []): () => string {
    const build = (part: Formula, supply: ColourSupply): (() => Expr) => {
      if (part.op === "colour") {
        const compute = supply.value(part);
        return () => ({ op: "number", value: compute() });
      }
      if (part.op === "selection") {
        const [select, places] = [supply.selection(part), [] as number[]];
        return () => {
          places.length = select(places, 0);
          return sumOf(places.map((place) => this.names.places[place]));
        };
      }
      if (part.op === "aggregate") {
        const range = supply.range(part);
        const term = build(part.term, range.supply);
        return () => {
          const terms: Expr[] = [];
          range.forEach(() => terms.push(term()));
          const total: Expr = { op: "add", args: terms };
          return part.mean && terms.length > 1
            ? { op: "div", args: [total, { op: "number", value: terms.length }] }
            : total;
        };
      }
      const args = "args" in part ? part.args.map((arg) => build(arg, supply)) : [];
      return () =>
        this.expression(
          part,
          args.map((arg) => arg()),
          parameters,
        );
    };
    const root = build(formula, supply);
    return () => printExpression(root());
  }

  /** The text of a formula of the unfolded net. */
  ofFlat(formula: number): string {
    return printExpression(this.fromFlat(formula));
  }

  private fromFlat(formula: number): Expr {
    const { formulas } = this.flat;
    const convert = (term: Term): Expr => {
      if (term.op === "number") return term;
      const [first] = "args" in term ? term.args : [];
      if (term.op === "table" && first.op === "number" && first.table)
        return this.tables.call(first.table.name, first.table.level, convert(term.args[1]), convert(term.args[2]));
      if (term.op === "time") return { op: "name", name: "_SimTime" };
      if (term.op === "total") return sumOf(this.names[term.of].slice(term.first, term.first + term.count));
      if (term.op !== "slot") return { op: term.op, args: term.args.map(convert) };
      const slot = formulas.slots[formulas.slotStart[formula] + term.index];
      return slot < 0
        ? this.parameters.of(~slot, (argument) => this.fromFlat(argument))
        : { op: "name", name: this.names.places[slot] };
    };
    return convert(formulas.templates[formulas.template[formula]]);
  }

  private expression(
    part: Exclude<Formula, { op: "colour" | "selection" | "aggregate" }>,
    args: Expr[],
    parameters: readonly string[],
  ): Expr {
    switch (part.op) {
      case "number":
        return part;
      case "faulty":
        return { op: "number", value: NaN };
      case "time":
      case "end":
        return { op: "name", name: part.op === "time" ? "_SimTime" : "_SimEnd" };
      case "argument":
        return { op: "name", name: parameters[part.index] };
      case "table":
        return this.tables.call(part.table.element.name, part.level, args[0], args[1]);
      case "pattern":
        return { op: "call", name: part.pattern.name, args };
      case "draw":
        return { op: "call", name: part.law, args };
      case "node": {
        const { first, count } = this.model.locate(part);
        return sumOf(this.names[part.of].slice(first, first + count));
      }
      case "defined": {
        const { kind, element } = part.definition;
        this.named.add(part.definition);
        return kind === "function" ? { op: "call", name: element.name, args } : { op: "name", name: element.name };
      }
      default:
        return { op: part.op, args };
    }
  }
}
