import { UsageError, type FlatSums, type Operator, type ValuationDerivative } from "@hypetri/core";
import { tableSlope, type Multiset } from "@hypetri/core/languages";
import { liftCounts } from "./colour/lift-counts.ts";
import { Evaluator, type Supplied } from "./formula/evaluate.ts";
import { isLeaf, type Node } from "./formula/nodes.ts";
import type { Model } from "./model.ts";
import { valuationWithSums } from "./output/shared-sums.ts";
import { Problems } from "./problems.ts";
import type { PlaceDefinition, Unfolder } from "./unfolder.ts";
import { computeMarking, markingOverrides, type Values } from "./valuation.ts";
import { finish } from "./work.ts";

/** The derivative of an operator by one of its arguments, at these arguments. @internal */
export type OperatorPartial = (op: Operator, args: readonly number[], index: number) => number;

/** Short enough for a difference or a union of multisets to stay on one linear piece. */
const LINEAR_STEP = 2 ** -26;

/** The constants that each whole formula reads. Most read few, and so have no derivative by most. */
const constantsRead = new WeakMap<Node, readonly number[]>();

function constantsOf(root: Node): readonly number[] {
  let constants = constantsRead.get(root);
  if (!constants) {
    const nodes = new Set([root]);
    for (const node of nodes) for (const arg of node.args) nodes.add(arg);
    constants = [...nodes].filter(({ op }) => op === "constant").map(({ value }) => value);
    constantsRead.set(root, constants);
  }
  return constants;
}

/** The derivative of a node by one of its arguments. */
type NodePartial = (node: Node, index: number, supplied: Supplied | undefined) => number;

/** They are the same by whichever name, so they are kept, except those of one instance. */
function partialsAt(at: Evaluator, partial: OperatorPartial): NodePartial {
  const kept = new Map<Node, { values: number[]; partials: number[] }>();
  return (node, index, supplied) => {
    let own = kept.get(node);
    if (!own) {
      const values = node.args.map((arg) => at.valueOf(arg, supplied));
      own = { values, partials: [] };
      if (node.depends === 0 || !supplied) kept.set(node, own);
    }
    return (own.partials[index] ??= partial(node.op as Operator, own.values, index));
  };
}

/** Forward differentiation. Its constants, its marking and the values that it gives are all derivatives. */
class Differentiator extends Evaluator {
  readonly at: Evaluator;
  private readonly partial: NodePartial;
  private readonly fixed = new Map<Node, number>();

  constructor({ sums }: Model, at: Evaluator, partial: NodePartial) {
    super(at.constants.length, sums);
    this.at = at;
    this.partial = partial;
    this.marking = new Float64Array(at.marking.length);
  }

  override valueOf(node: Node, supplied?: Supplied, known?: Map<Node, number>): number {
    if (isLeaf(node)) {
      return node.op === "constant" || node.op === "place" || node.op === "local" ? super.valueOf(node, supplied) : 0;
    }
    if (!known && node.depends === 0 && constantsOf(node).every((index) => this.constants[index] === 0)) return 0;
    const memo = node.depends === 0 || !supplied ? this.fixed : (known ?? new Map<Node, number>());
    let derivative = memo.get(node);
    if (derivative === undefined) memo.set(node, (derivative = this.chain(node, supplied, memo)));
    return derivative;
  }

  private chain(node: Node, supplied: Supplied | undefined, known: Map<Node, number>): number {
    const { op, args } = node;
    const inner = args.map((arg) => this.valueOf(arg, supplied, known));
    if (op === "add") return inner.reduce((sum, derivative) => sum + derivative);
    if (inner.every((derivative) => derivative === 0)) return 0;
    if (op === "draw") throw new UsageError("there is no derivative through a random value", "Set it to a number.");
    const { table } = args[0];
    if (table)
      return tableSlope(table, this.at.valueOf(args[1], supplied), this.at.valueOf(args[2], supplied)) * inner[2];
    return inner.reduce((sum, derivative, index) => {
      const factor = derivative === 0 ? 0 : this.partial(node, index, supplied);
      // The branch that is not taken may have no derivative.
      return factor === 0 ? sum : sum + factor * derivative;
    }, 0);
  }
}

function isSum(multiset: Multiset): boolean {
  return multiset.op === "term" || (multiset.op === "sum" && multiset.parts.every(isSum));
}

/** Gives what writes the derivative of a coloured place's marking, which is piecewise linear in its terms' counts. */
function colouredMarker(
  { placeFamilies, checked }: Model,
  unfolder: Unfolder,
  by: Differentiator,
  scale: number,
): (place: PlaceDefinition) => void {
  let [ofValue, ofDerivative] = [0, 0];
  const counts = new Evaluator(by.constants.length);
  counts.constants.set(by.at.constants);
  counts.marking = new Float64Array(by.marking.length);
  counts.valueOf = (node, supplied) =>
    (ofValue && by.at.valueOf(node, supplied)) + (ofDerivative && ofDerivative * by.valueOf(node, supplied));
  const mark = unfolder.marker(counts, new Problems());
  const varied = new Map(
    checked.definitions
      .filter(({ kind, index }) => kind === "constant" && by.constants[index] !== 0)
      .map((one) => [one.index, one]),
  );
  return (place) => {
    const colours = liftCounts(place.colours as Multiset, varied, place.element.name);
    const { first, count } = placeFamilies[place.index];
    const step = isSum(colours) ? 1 : LINEAR_STEP * scale;
    ofValue = isSum(colours) ? 0 : 1;
    for (const sign of [-1, 1]) {
      ofDerivative = sign > 0 ? step : 0;
      counts.marking.fill(0, first, first + count);
      // A derivative need be neither whole nor positive.
      const work = mark({ ...place, colours, element: { ...place.element, signed: true } });
      if (work) finish(work);
      for (let i = first; i < first + count; i++) by.marking[i] += (sign * counts.marking[i]) / step;
    }
  };
}

/** The real constants that follow from others, each after those that it reads. */
function computedConstants(model: Model, set: Values["set"]): { index: number; node: Node }[] {
  return model.checked.definitions.flatMap((definition) => {
    if (definition.kind !== "constant" || definition.element.type !== "double") return [];
    const node = model.expander.defined.get(definition);
    return node && node.op !== "number" && !set.has(definition.element.name) ? { index: definition.index, node } : [];
  });
}

function differentiateConstants(
  model: Model,
  by: Differentiator,
  computed: ReturnType<typeof computedConstants>,
  name: string,
): void {
  const own = model.constantIndex.get(name);
  if (own !== undefined) by.constants[own] = 1;
  for (const { index, node } of computed) if (index !== own) by.constants[index] = by.valueOf(node);
  for (const node of model.consumed.keys()) {
    if (by.valueOf(node) === 0) continue;
    const hint = "It stands in a colour set, a guard or an arc's weight. Scan it instead.";
    throw new UsageError(`there is no derivative by constant "${name}", which shapes the net`, hint);
  }
}

function differentiateMarking(
  model: Model,
  unfolder: Unfolder,
  by: Differentiator,
  given: ReturnType<typeof markingOverrides>,
  name: string,
): void {
  const varied = markingOverrides(model, new Map([[name, 0]]));
  const scale = Math.abs(by.at.constants[model.constantIndex.get(name) ?? -1]) || 1;
  const mark = model.net.colours && colouredMarker(model, unfolder, by, scale);
  for (const place of model.checked.definitions) {
    if (place.kind !== "place") continue;
    const { first, count } = model.placeFamilies[place.index];
    const [override, own] = [given.get(place.index), varied.get(place.index)];
    if (own?.each !== undefined) by.marking.fill(1, first, first + count);
    else if (override?.each === undefined && mark) mark(place);
    else if (override?.each === undefined) by.marking[first] = by.valueOf(unfolder.expand(place.formula));
    for (const index of override?.single.keys() ?? []) by.marking[index] = 0;
    for (const index of own?.single.keys() ?? []) by.marking[index] = 1;
  }
}

/** The derivatives of a net's numbers by constants and initial markings, with `more` on top of the model's overrides. */
export function valuationDerivatives(
  model: Model,
  unfolder: Unfolder,
  sums: FlatSums | undefined,
  ...[names, more, partial]: Parameters<Differentiate>
): ValuationDerivative[] {
  const [set, problems] = [new Map([...model.set, ...more]), new Problems()];
  const evaluator = model.evaluateConstants(set, problems);
  finish(computeMarking(model, unfolder, { set, problems, evaluator }));
  const [computed, given] = [computedConstants(model, set), markingOverrides(model, set)];
  const partials = partialsAt(evaluator, partial);
  return names.map((name) => {
    const type = model.net.constants[model.constantIndex.get(name) ?? -1]?.type;
    const by = new Differentiator(model, evaluator, partials);
    differentiateConstants(model, by, computed, name);
    if (type !== undefined && type !== "double") {
      throw new UsageError(`there is no derivative by ${type} constant "${name}"`, "Declare it as double, or scan it.");
    }
    differentiateMarking(model, unfolder, by, given, name);
    const derivative = { parameters: model.formulas.parameters.evaluate(by), marking: by.marking };
    return sums ? valuationWithSums(derivative, sums) : derivative;
  });
}

/** The rules of differentiation are the kernel's, so the caller brings them. @internal */
export type Differentiate = (
  names: readonly string[],
  set: ReadonlyMap<string, number>,
  partial: OperatorPartial,
) => ValuationDerivative[];
