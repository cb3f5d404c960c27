// What stays random when a coloured net is written out.
import { fault, ModelError, type Expr, type FlatNet, type Operator } from "@hypetri/core";
import {
  LAW_NAMES,
  termsOf,
  type CheckedPlace,
  type Definition,
  type Formula,
  type Multiset,
} from "@hypetri/core/languages";
import { NO_VARIABLES } from "../colour/lowering.ts";
import type { Multisets, Target } from "../colour/multisets.ts";
import type { Node } from "../formula/nodes.ts";
import type { ColourSupply } from "../formula/supply.ts";
import type { Model } from "../model.ts";

function refuse(what: string, id?: string): never {
  const hint = "Save the net in a format that has colours.";
  throw new ModelError(
    fault(`${what}, which cannot be unfolded into a formula`, { subject: id ? { id } : undefined, hint }),
  );
}

function isSum(multiset: Multiset): boolean {
  return multiset.op === "term" || (multiset.op === "sum" && multiset.parts.every(isSum));
}

/** The formula of each instance's marking, by its position, if the place's marking is random. */
export function randomMarkings(
  { checked, drawn, set }: Model,
  multisets: Multisets,
  texts: { writer(formula: Formula, supply: ColourSupply): () => string },
  place: CheckedPlace,
): ((position: number) => string) | undefined {
  const { element, colours } = place;
  if (!checked.draws || !colours || set.has(element.name)) return undefined;
  if (!termsOf(colours).some(({ count }) => drawn.enters(count, checked.places))) return undefined;
  if (!isSum(colours)) refuse(`the random marking of place "${element.name}" has a difference`, element.id);
  const [written, terms] = [[] as string[], new Map<number, string[]>()];
  const counted: Target["counted"] = (count, environment) => {
    const write = texts.writer(count, multisets.supply(environment));
    return () => written.push(write()) - 1;
  };
  multisets.compile(colours, { place, role: "marking", counted }, NO_VARIABLES, (position, count) => {
    terms.set(position, [...(terms.get(position) ?? []), written[count as number]]);
  })();
  const rounds = element.kind === "discrete" && !element.signed;
  return (position) => {
    const own = terms.get(position) ?? ["0"];
    return own.length === 1 ? own[0] : own.map((text) => `${rounds ? "floor" : ""}(${text})`).join(" + ");
  };
}

/** Writes the parameters of an unfolded net's weights. */
export class ParameterTexts {
  private readonly flat: FlatNet;
  private readonly draws: ReadonlyMap<number, number>;
  private readonly written = new Set<number>();
  /** The parameters that a random constant decides. */
  private readonly random = new Map<number, () => Expr>();

  /** `named` is told of the constants that the texts name. */
  constructor({ drawn, formulas, evaluator }: Model, flat: FlatNet, named: Set<Definition>) {
    this.flat = flat;
    const write = (node: Node, bound: readonly number[]): Expr => {
      const constant = drawn.readBy(node);
      if (!constant) return { op: "number", value: evaluator.valueOf(node, { locals: [], bound }) };
      named.add(constant);
      if (node.op === "constant") return { op: "name", name: constant.element.name };
      return { op: node.op as Operator, args: node.args.map((arg) => write(arg, bound)) };
    };
    for (const [parameter, node, bound] of drawn.any ? formulas.parameters.entries() : [])
      if (drawn.readBy(node)) this.random.set(parameter, () => write(node, bound));
    this.draws = new Map(Array.from(flat.draws?.parameter ?? [], (parameter, draw) => [parameter, draw]));
  }

  of(parameter: number, formula: (formula: number) => Expr): Expr {
    const { draws, valuation } = this.flat;
    const draw = this.draws.get(parameter);
    if (!draws || draw === undefined)
      return this.random.get(parameter)?.() ?? { op: "number", value: valuation.parameters[parameter] };
    if (this.written.has(draw)) refuse("a weight uses one random value twice");
    this.written.add(draw);
    const args = Array.from({ length: draws.count[draw] }, (_, i) => formula(draws.first[draw] + i));
    return { op: "call", name: LAW_NAMES[draws.law[draw]], args };
  }
}
