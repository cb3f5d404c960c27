import { fault, ModelError, type Family } from "@hypetri/core";
import type { CheckedTransition, Formula, Multiset, TypedSet } from "@hypetri/core/languages";
import type { Evaluator } from "../formula/evaluate.ts";
import type { Node } from "../formula/nodes.ts";
import { formatCount } from "../limits.ts";
import type { Model } from "../model.ts";
import type { TransitionTable } from "../output/transition-table.ts";
import type { Problems } from "../problems.ts";
import { Step } from "../solver/search.ts";
import type { PlaceDefinition, Unfolder } from "../unfolder.ts";
import type { Work } from "../work.ts";
import { ColourSets } from "./colour-sets.ts";
import { simpleParts, writeParts, type Domain } from "./domain.ts";
import { Instances, outsideWarning } from "./instances.ts";
import { Lowering, NO_VARIABLES, type Surroundings } from "./lowering.ts";
import { Multisets, type Loop, type Target } from "./multisets.ts";
import { TransitionWriter } from "./transition-writer.ts";

/** Naming so many places takes a few milliseconds. */
const PLACES_A_SLICE = 16384;

function holdsSubset(domain: Domain): boolean {
  return domain.kind === "subset" || (domain.kind === "product" && domain.components.some(holdsSubset));
}

function summands(multiset: Multiset): Multiset[] {
  return multiset.op === "sum" ? multiset.parts.flatMap(summands) : [multiset];
}

function* runMarkingLoop({ search, body }: Loop, { element }: PlaceDefinition, limit: number): Work {
  search.start();
  for (let step = search.next(), found = 0; step !== Step.DONE; step = search.next()) {
    if (step === Step.PAUSE) yield 0;
    else if (++found <= limit) body();
    else {
      const message = `the marking of place "${element.name}" has too many terms: the limit is ${formatCount(limit)}`;
      throw new ModelError(fault(message, { hint: "Each term is summed over all the variables that it names." }));
    }
  }
}

/** A coloured net: a place for each colour, and a transition for each binding that has an arc. */
export class ColouredUnfolder implements Unfolder {
  readonly multisets: Multisets;
  private readonly model: Model;
  private readonly sets: ColourSets;
  /** What `numOf` reads. An entry is empty while it is being computed. */
  private readonly tables = new Map<number, ReturnType<Surroundings["markingOf"]> | undefined>();

  constructor(model: Model) {
    this.model = model;
    const constant = (index: number): number => model.consume(model.expander.pool.leaf("constant", index));
    this.sets = new ColourSets({ constant, markingOf: (place) => this.markingTable(place) }, model.limits.places);
    this.multisets = new Multisets(model, this.sets.lowering);
  }

  *layOutPlaces(): Work {
    const { model, sets } = this;
    const counts: number[] = [];
    for (const { set, element } of model.checked.places) {
      try {
        yield* sets.prepare(set as TypedSet);
        counts.push(sets.sizeOf(sets.domainOf(set as TypedSet)));
      } catch (error) {
        model.problems.record(error, { id: element.id, field: "colourSet" });
        model.problems.throwFaults();
      }
    }
    this.checkPlaceLimit(counts);
    for (const [index, count] of counts.entries()) {
      model.placeFamilies.push(yield* this.family(model.checked.places[index], count));
    }
  }

  expand(formula: Formula, observing?: boolean): Node {
    const { expander } = this.model;
    const { pool } = expander;
    const [supply, supplied] = [this.multisets.supply(NO_VARIABLES), new Map<Formula, Node>()];
    const visit = (part: Formula): void => {
      if ("args" in part) part.args.forEach(visit);
      else if (part.op === "colour") supplied.set(part, pool.number(supply.value(part)()));
      else if (part.op === "selection") {
        const places: number[] = [];
        places.length = supply.selection(part)(places, 0);
        const isWhole = places.length === this.model.placeFamilies[part.place].count;
        const whole: Formula = { op: "node", of: "places", index: part.place };
        supplied.set(
          part,
          isWhole
            ? expander.expand(whole, { observing })
            : pool.apply(
                "add",
                places.map((place) => pool.leaf("place", place)),
              ),
        );
      }
    };
    visit(formula);
    return expander.expand(formula, { observing, supplied });
  }

  /** Markings are compiled anew for each choice of values, so a constant in one does not shape the net. */
  marker(evaluator: Evaluator, problems: Problems): (place: PlaceDefinition) => Work {
    const { model } = this;
    const surroundings = {
      constant: (index: number) => evaluator.constants[index],
      markingOf: (place: number) => this.markingTable(place),
    };
    const multisets = new Multisets(model, new Lowering(this.sets, surroundings), evaluator);
    return function* (place) {
      const [{ first }, { marking }] = [model.placeFamilies[place.index], evaluator];
      const sink = (position: number, count: unknown): void => void (marking[first + position] += count as number);
      let warned = false;
      const outside: Target["outside"] = (term) => {
        if (!warned)
          problems.add(
            outsideWarning(`the marking of place "${place.element.name}" names`, term, place.set as TypedSet),
          );
        warned = true;
      };
      const target: Target = { place, role: "marking", outside };
      for (const part of summands(place.colours as Multiset)) {
        const loop =
          part.op === "term"
            ? multisets.term(part, target, NO_VARIABLES, sink)
            : multisets.compile(part, target, NO_VARIABLES, sink);
        if (typeof loop === "function") {
          loop();
          continue;
        }
        yield* runMarkingLoop(loop, place, model.limits.arcs);
      }
      yield 0;
    };
  }

  instancesOf(transition: CheckedTransition): Instances {
    return new Instances(this.model, this.sets.lowering, transition);
  }

  *addTransition(transition: CheckedTransition, table: TransitionTable): Work {
    for (const { set } of transition.variables ?? []) {
      if (set && set.type.kind !== "tuple") yield* this.sets.prepare(set);
    }
    yield* new TransitionWriter(this.model, table, transition, () => this.instancesOf(transition)).write();
  }

  private checkPlaceLimit(counts: readonly number[]): void {
    const { net, limits, problems } = this.model;
    const total = counts.reduce((sum, count) => sum + count, 0);
    if (total <= limits.places) return;
    const most = counts.reduce((one, other) => Math.max(one, other));
    const { id, name } = net.places[counts.indexOf(most)];
    const message = `the net would unfold into ${formatCount(total)} places, and the limit is ${formatCount(limits.places)}`;
    const hint = `Place "${name}" has ${formatCount(most)} colours. Make its colour set smaller, or raise the limit.`;
    problems.add(fault(message, { subject: { id, field: "colourSet" }, hint }));
    problems.throwFaults();
  }

  private *family({ element: { id, name }, set }: PlaceDefinition, count: number): Work<Family> {
    const domain = this.sets.domainOf(set as TypedSet);
    const axes = set?.type.kind === "dot" ? [] : simpleParts(domain).map((part) => part.axis());
    const family = { id, name, first: this.model.placeCount, count, axes };
    if (!holdsSubset(domain)) return family;
    const twin = this.model.checked.places.find(
      (other) => other.set === set && other.index < this.model.placeFamilies.length,
    );
    if (twin) return { ...family, positions: this.model.placeFamilies[twin.index].positions };
    const positions = new Int32Array(count * axes.length);
    for (let position = 0, at = 0; position < count; position++) {
      at = writeParts(this.sets, domain, position, positions, at);
      if ((position + 1) % PLACES_A_SLICE === 0) yield 0;
    }
    return { ...family, positions };
  }

  private markingTable(index: number): ReturnType<Surroundings["markingOf"]> {
    const place = this.model.checked.places[index];
    const known = this.tables.get(index);
    if (known) return known;
    const set = place.set as TypedSet;
    const refuse = (reason: string): never => {
      throw new ModelError(fault(`"numOf" cannot read the marking of place "${place.element.name}", ${reason}`));
    };
    if (this.tables.has(index)) refuse("which depends on itself");
    this.tables.set(index, undefined);
    const size = this.sets.sizeOf(this.sets.domainOf(set));
    if (size > this.model.limits.places) refuse("which has too many colours");
    const marking = new Float64Array(size);
    this.multisets.compile(place.colours as Multiset, { place, role: "marking" }, NO_VARIABLES, (position, count) => {
      marking[position] += typeof count === "number" ? count : refuse("which depends on other places");
    })();
    const high = marking.reduce((one, other) => Math.max(one, other), 0);
    const counts = {
      low: 0,
      high,
      whole: marking.every(Number.isInteger),
      lookUp: ([position]: readonly number[]) => marking[position] ?? 0,
    };
    this.tables.set(index, { set, counts });
    return { set, counts };
  }
}
