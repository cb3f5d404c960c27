import { fault, ModelError, type Valuation } from "@hypetri/core";
import type { Evaluator } from "./formula/evaluate.ts";
import { Depends } from "./formula/nodes.ts";
import { locateInstance } from "./instances.ts";
import type { Model } from "./model.ts";
import { checkMarkingOverride, unknownOverride } from "./overrides.ts";
import type { Problems } from "./problems.ts";
import type { Unfolder } from "./unfolder.ts";
import type { Work } from "./work.ts";

/** What `set` says about one drawn place: a value for each of its instances, and values for single ones. */
interface MarkingOverride {
  each?: number;
  readonly single: Map<number, number>;
}

/** Throws a UsageError for a name or a value that does not fit. */
export function markingOverrides(model: Model, set: ReadonlyMap<string, number>): Map<number, MarkingOverride> {
  const { net, placeFamilies } = model;
  const overrides = new Map<number, MarkingOverride>();
  for (const [name, value] of set) {
    if (model.constantIndex.has(name)) continue;
    const whole = net.places.findIndex((place) => place.name === name);
    const instance = whole < 0 ? locateInstance(placeFamilies, name) : undefined;
    const place = instance?.family ?? whole;
    if (place < 0) throw unknownOverride(net, name);
    const drawn = net.places[place];
    checkMarkingOverride(name, model.regime === "continuous" ? { ...drawn, kind: "continuous" } : drawn, value);
    const override: MarkingOverride = overrides.get(place) ?? { single: new Map() };
    if (instance) override.single.set(instance.index, value);
    else override.each = value;
    overrides.set(place, override);
  }
  return overrides;
}

/** One choice of values, and where its faults go. */
export interface Values {
  readonly set: ReadonlyMap<string, number>;
  readonly evaluator: Evaluator;
  readonly problems: Problems;
}

/** Fills `evaluator.marking`. */
export function* computeMarking(model: Model, unfolder: Unfolder, { set, evaluator, problems }: Values): Work {
  const overrides = markingOverrides(model, set);
  const marking = (evaluator.marking = new Float64Array(model.placeCount));
  const mark = unfolder.marker(evaluator, problems);
  for (const place of model.checked.definitions) {
    if (place.kind !== "place") continue;
    const { first, count } = model.placeFamilies[place.index];
    const override = overrides.get(place.index);
    try {
      if (override?.each === undefined) yield* mark(place) ?? [];
      else marking.fill(override.each, first, first + count);
    } catch (error) {
      problems.record(error, { id: place.element.id, field: place.field });
    }
    for (const [index, value] of override?.single ?? []) marking[index] = value;
  }
}

function toleranceScales(model: Model, unfolder: Unfolder, { evaluator, problems }: Values): Float64Array | undefined {
  let scales: Float64Array | undefined;
  for (const { toleranceScale, element, index } of model.checked.places) {
    if (!toleranceScale) continue;
    const scale = problems.attempt({ id: element.id, field: "toleranceScale" }, () => {
      const node = unfolder.expand(toleranceScale);
      const value = node.depends & Depends.FAULT ? 1 : evaluator.valueOf(node);
      if (!(value < 0)) return value;
      const hint = "It is the size of the place's compartment.";
      throw new ModelError(fault(`the tolerance scale of place "${element.name}" is negative`, { hint }));
    });
    // A compartment without a size says nothing about the accuracy that is wanted.
    if (!scale || scale === 1 || scale === Infinity) continue;
    const { first, count } = model.placeFamilies[index];
    (scales ??= new Float64Array(model.placeCount).fill(1)).fill(scale, first, first + count);
  }
  return scales;
}

/** The numbers of the unfolded net, once its marking is computed. */
export function valuationOf(model: Model, unfolder: Unfolder, values: Values): Valuation {
  const toleranceScale = toleranceScales(model, unfolder, values);
  const parameters = model.formulas.parameters.evaluate(values.evaluator);
  return { parameters, marking: values.evaluator.marking, ...(toleranceScale && { toleranceScale }) };
}
