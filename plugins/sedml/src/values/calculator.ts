import { didYouMean, type Expr } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";
import { readMathml } from "@hypetri/io-formats/sbml";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { randomGamma, randomLcg, randomLogNormal, randomNormal, randomPoisson, randomUniform } from "d3-random";
import { blaming, type SedDocument } from "../document.ts";
import { idOf, listIn, numberIn, once, textIn, unsupported } from "../elements.ts";
import { aggregated, AGGREGATES } from "./aggregates.ts";
import { DataSources } from "./data.ts";
import { longest, scalar, type Series, spread } from "./series.ts";

type Law = { source(random: () => number): (a: number, b: number) => () => number };

/** Each with the number of its parameters. */
const LAWS: ReadonlyMap<string, readonly [Law, number]> = new Map<string, readonly [Law, number]>([
  ["uniform", [randomUniform, 2]],
  ["normal", [randomNormal, 2]],
  ["lognormal", [randomLogNormal, 2]],
  ["gamma", [randomGamma, 2]],
  ["poisson", [randomPoisson, 1]],
]);

/** Gives the values of a variable of a model or a task. */
type Variables<Value> = (variable: XmlElement) => Promise<Value>;

/** Gives the present value of a range; undefined if there is none of this id. */
export type Ranges = (id: string) => Promise<number> | undefined;

/** What a formula's names stand for. */
interface Scope {
  readonly element: XmlElement;
  readonly named: ReadonlyMap<string, Series>;
  readonly ranges?: Ranges;
}

/** Whether a variable is one of a model, and no range or data source. */
export function isOfModel(variable: XmlElement): boolean {
  return !/^#?\w+$/.test(textIn(variable, "target") ?? "");
}

/** Computes the formulas of a document: those of data generators, changes and ranges. */
export class Calculator {
  readonly data: DataSources;
  readonly #document: SedDocument;
  readonly #formulas = new Map<XmlElement, Expr>();
  #random: (() => number) | undefined;

  constructor(document: SedDocument) {
    [this.#document, this.data] = [document, new DataSources(document)];
  }

  /** A formula for each row of its variables. */
  async series(element: XmlElement, variables: Variables<Series>, ranges?: Ranges): Promise<Series> {
    const named = new Map(
      listIn(element, "listOfParameters").map((one) => [idOf(one), scalar(numberIn(one, "value"))]),
    );
    for (const variable of listIn(element, "listOfVariables")) {
      const series = await blaming(variable, () => this.#ownValue(variable, ranges) ?? variables(variable));
      named.set(idOf(variable), aggregated(variable, series, this.#document.study.budget));
    }
    const formula = once(this.#formulas, element, (): Expr => {
      const [math, range] = [element.child("math"), textIn(element, "range")];
      if (math) return readMathml(math);
      return range ? { op: "name", name: range } : refuse(`<${element.name}> has no <math>`, undefined, element);
    });
    return this.#evaluate(formula, { element, named, ranges });
  }

  async scalar(element: XmlElement, variables: Variables<number>, ranges?: Ranges): Promise<number> {
    const { values } = await this.series(element, async (variable) => scalar(await variables(variable)), ranges);
    if (values.length !== 1) refuse(`the formula gives ${values.length} values, not one`, "Slice its data.", element);
    return Number.isFinite(values[0]) ? values[0] : refuse(`the formula gives ${values[0]}`, undefined, element);
  }

  #ownValue(variable: XmlElement, ranges?: Ranges): Promise<Series> | undefined {
    if (isOfModel(variable)) return undefined;
    const id = textIn(variable, "target")?.replace("#", "") ?? "";
    const hint = "A value of a model is named by an XPath.";
    return (
      ranges?.(id)?.then(scalar) ??
      this.data.get(id) ??
      refuse(`there is no range or data source "${id}"`, hint, variable)
    );
  }

  async #evaluate(formula: Expr, scope: Scope): Promise<Series> {
    const { element, named, ranges } = scope;
    if (formula.op === "number") return scalar(formula.value);
    if (formula.op === "name") {
      const { name } = formula;
      const found = named.get(name) ?? ranges?.(name)?.then(scalar) ?? this.data.get(name);
      const hint = didYouMean(name, named.keys()) ?? "List it among the formula's variables or parameters.";
      return found ?? refuse(`the formula reads "${name.replace(/^#/, "")}", which it does not declare`, hint, element);
    }
    if (!("args" in formula)) return unsupported("this formula", element);
    const args: Series[] = [];
    for (const arg of formula.args) args.push(await this.#evaluate(arg, scope));
    const name = formula.op === "call" ? formula.name.replace(/^#+/, "") : formula.op;
    const aggregate = args.length === 1 && AGGREGATES.get(name);
    const { budget, context } = this.#document.study;
    const shape = longest(args);
    // A draw is made anew for each row of the variables.
    const over = LAWS.has(name) ? longest([...named.values(), shape]) : shape;
    budget.spend((over.values.length + 8) * Math.max(1, args.length / 2), element);
    await context.pause();
    if (aggregate) return scalar(aggregate(args[0].values));
    const { op } = formula;
    const apply =
      op === "call" ? this.#function(name, args.length, element) : (row: number[]) => applyOperator(op, row);
    const misfit = ({ values }: Series): never =>
      refuse(
        `the formula joins ${values.length} values with ${over.values.length}`,
        "Give its tasks the same points.",
        element,
      );
    const columns = args.map((arg) => (arg.values.length === 1 ? arg.values : (spread(arg, over) ?? misfit(arg))));
    const row = columns.map(() => 0);
    const values = over.values.map((_, i) => {
      for (let k = 0; k < row.length; k++) row[k] = columns[k][columns[k].length === 1 ? 0 : i];
      return apply(row);
    });
    return { ...over, values };
  }

  #function(name: string, count: number, element: XmlElement): (args: number[]) => number {
    const aggregate = AGGREGATES.get(name);
    if (aggregate) return (args) => aggregate(Float64Array.from(args));
    const [law, parameters] = LAWS.get(name) ?? unsupported(`the function "${name}"`, element);
    if (count !== parameters) unsupported(`"${name}" with ${count} arguments`, element, `It takes ${parameters}.`);
    this.#random ??= randomLcg(this.#document.study.context.seed % 2 ** 32);
    const draw = law.source(this.#random);
    const accepts = (a: number, b: number): boolean =>
      Number.isFinite(a + b) && (name === "uniform" ? a <= b : b >= 0 && (name.endsWith("normal") || a >= 0));
    return ([a, b = 0]) => (accepts(a, b) ? draw(a, b)() : NaN);
  }
}
