import { fault, isModelError, ModelError, type Family } from "@hypetri/core";
import { termsOf, type CheckedTransition, type Formula, type Multiset, type TypedSet } from "@hypetri/core/languages";
import { concrete } from "../formula/concrete.ts";
import type { Evaluator } from "../formula/evaluate.ts";
import { Depends, type Node } from "../formula/nodes.ts";
import { visitParts } from "../formula/supply.ts";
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
import { overlapWarnings, type Choice } from "./overlaps.ts";
import { TransitionWriter } from "./transition-writer.ts";

/** Naming so many places takes a few milliseconds. */
const PLACES_A_SLICE = 16384;

/** From so many places on, the transitions are sampled first. */
const LEAST_SAMPLED = 100_000;
/** More than a transition's own forecast adds, and less than a finished list may keep unused. */
const SAMPLE_MARGIN = 1.09;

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
  private readonly surroundings: Surroundings;
  private readonly choices: Choice[] = [];
  private readFormulas: ReadonlySet<Formula> | undefined;
  /** What `numOf` reads. An entry is empty while it is being computed. */
  private readonly tables = new Map<number, ReturnType<Surroundings["markingOf"]> | undefined>();

  constructor(model: Model) {
    this.model = model;
    const constant = (index: number): number => model.consume(model.expander.pool.leaf("constant", index));
    this.surroundings = {
      constant,
      functionOf: (formula, count) => this.functionOf(formula, count),
      noteChoice: (choice) => void this.choices.push(choice),
      warn: (warning) => model.problems.add(warning),
      markingOf: (place) => this.markingTable(place),
    };
    this.sets = new ColourSets(this.surroundings, model.limits.places);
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
    const { expander, sums } = this.model;
    const options = { expander, observing, sums: sums && this.readByTransitions().has(formula) ? sums : undefined };
    return concrete(formula, this.multisets.supply(NO_VARIABLES), options)();
  }

  review(): void {
    for (const overlap of overlapWarnings(this.choices)) this.model.problems.add(overlap);
  }

  /** Markings are compiled anew for each choice of values, so a constant in one does not shape the net. */
  marker(evaluator: Evaluator, problems: Problems): (place: PlaceDefinition) => Work {
    const { model } = this;
    const surroundings: Surroundings = {
      ...this.surroundings,
      constant: (index) => evaluator.constants[index],
      // Only the first values are reviewed.
      ...(evaluator !== model.evaluator && { noteChoice: () => undefined }),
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
    if (this.model.transitionFamilies.length === 0 && this.model.placeCount >= LEAST_SAMPLED)
      yield* this.makeRoom(table);
    yield* (yield* this.writerOf(transition, table)).write();
  }

  private *writerOf(transition: CheckedTransition, table: TransitionTable): Work<TransitionWriter> {
    for (const { set } of transition.variables ?? []) {
      if (set && set.type.kind !== "tuple") yield* this.sets.prepare(set);
    }
    return new TransitionWriter(this.model, table, transition, () => this.instancesOf(transition));
  }

  /** Sizes the table by a sample of each transition, so that its arrays are written once and never copied. */
  private *makeRoom(table: TransitionTable): Work {
    const { lists } = table;
    const before = lists.map(({ length }) => length);
    const expected = [...before];
    try {
      for (const transition of this.model.checked.transitions) {
        const fraction = yield* (yield* this.writerOf(transition, table)).sample();
        lists.forEach((list, i) => (expected[i] += (list.length - before[i]) / fraction));
        lists.forEach((list, i) => (list.length = before[i]));
      }
    } catch (error) {
      // The unfolding itself will meet the fault, and say where.
      if (!isModelError(error)) throw error;
      lists.forEach((list, i) => (list.length = before[i]));
    }
    const { limits } = this.model;
    if (expected[0] <= limits.transitions && expected.every((length) => length <= limits.arcs))
      lists.forEach((list, i) => list.expect(SAMPLE_MARGIN * expected[i]));
  }

  /** The formulas of the rules that rates and weights name, directly or not. Only their sums are worth a place. */
  private readByTransitions(): ReadonlySet<Formula> {
    if (this.readFormulas) return this.readFormulas;
    const read = new Set<Formula>();
    for (const { timing, arcs } of this.model.checked.transitions) {
      const counts = arcs.flatMap(({ colours }) => termsOf(colours as Multiset).map(({ count }) => count));
      for (const formula of [...timing.flatMap(({ formulas }) => formulas), ...counts]) read.add(formula);
    }
    for (const formula of read)
      visitParts(formula, (part) => part.op === "defined" && read.add(part.definition.formula));
    return (this.readFormulas = read);
  }

  private functionOf(formula: Formula, argumentCount: number): (args: readonly number[]) => number {
    const { model } = this;
    const args = Array.from({ length: argumentCount }, (_, i) => model.expander.pool.leaf("bound", i));
    const node = model.expander.expand(formula, { args });
    if (!(node.depends & (Depends.STATE | Depends.FAULT))) return (bound) => model.consume(node, { locals: [], bound });
    const hint = "Only a count or a rate can read a place, a rule or the time.";
    throw new ModelError(fault("a colour expression calls a function that needs more than constants", { hint }));
  }

  private checkPlaceLimit(counts: readonly number[]): void {
    const { net, limits, problems } = this.model;
    const total = counts.reduce((sum, count) => sum + count, 0);
    if (total <= limits.places) return;
    const most = counts.reduce((one, other) => Math.max(one, other));
    const { id, name } = net.places[counts.indexOf(most)];
    const message = `the net would unfold into ${formatCount(total)} places, and the limit is ${formatCount(limits.places)}`;
    const hint = `Place "${name}" has ${formatCount(most)} colours. Make its colour set smaller, or raise the limit.`;
    problems.add(fault(message, { code: "unfold/too-large", subject: { id, field: "colourSet" }, hint }));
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
