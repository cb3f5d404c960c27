import { fault, IntList, ModelError, TransitionCode } from "@hypetri/core";
import type { CheckedTransition } from "@hypetri/core/languages";
import { formatCount, LIMIT_HINT } from "../limits.ts";
import type { Model } from "../model.ts";
import { forecast } from "../output/forecast.ts";
import type { TransitionTable } from "../output/transition-table.ts";
import { kindUnder } from "../regime.ts";
import { Step } from "../solver/search.ts";
import type { Work } from "../work.ts";
import type { Instances } from "./instances.ts";

/** So many arcs take a few milliseconds. */
const ARCS_A_SLICE = 16384;
/** A transition's size is foreseen once this fraction of its search is done, or of the limit is used. */
const FORECAST_AT = 1 / 64;

/** A sample that is not at `FORECAST_AT` after so many slices makes do with less. */
const LONGEST_SAMPLE = 32;

/** Writes the instances of one coloured transition into the table, within the limits. */
export class TransitionWriter {
  private readonly model: Model;
  private readonly table: TransitionTable;
  private readonly transition: CheckedTransition;
  private readonly kind: number;
  private readonly first: number;
  private readonly createInstances: () => Instances;
  private readonly positions = new IntList();
  /** Whether the instances are known to be the whole product of the axes, in its order. */
  private isProduct = false;

  constructor(model: Model, table: TransitionTable, transition: CheckedTransition, createInstances: () => Instances) {
    this.model = model;
    this.table = table;
    this.transition = transition;
    this.kind = TransitionCode[kindUnder(model.regime, transition.element)];
    this.first = table.count;
    this.createInstances = createInstances;
  }

  /** Writes the first few instances, and gives the fraction of all that they are. The caller takes them back. */
  *sample(): Work<number> {
    const instances = this.createInstances();
    instances.search.start();
    for (let slices = 1; this.writeSlice(instances); slices++) {
      const { fraction } = instances.search;
      if (fraction >= FORECAST_AT || slices === LONGEST_SAMPLE) return fraction;
      yield 0;
    }
    return 1;
  }

  *write(): Work {
    const { model, table, first, positions } = this;
    const { limits } = model;
    const instances = this.createInstances();
    this.checkLimits(first + (instances.knownCount ?? 0), 0);
    const axes = instances.axes.map((axis) => axis.axis());
    this.isProduct = instances.knownCount !== undefined && instances.axes.every(({ isRange }) => isRange);
    const foresee = forecast([...table.lists, positions]);
    let [more, foreseen, counted] = [true, false, false];
    instances.search.start();
    while (more) {
      more = this.underBinding(instances, () => this.writeSlice(instances));
      this.checkLimits(table.count, Math.max(table.arcCount, model.formulas.slotCount / 2));
      const fraction = more ? instances.search.fraction : 1;
      const written = table.count - first;
      const fits = written <= fraction * (limits.transitions - first);
      if (!fits && !counted && written >= FORECAST_AT * limits.transitions) {
        counted = true;
        yield* this.countAhead(fraction);
      }
      if (!foreseen && fraction >= FORECAST_AT) {
        foreseen = true;
        if (fits && table.arcCount <= fraction * limits.arcs) foresee(fraction);
      }
      yield fraction;
    }
    const { id, name } = this.transition.element;
    const family = { id, name, first, count: table.count - first, axes };
    model.transitionFamilies.push(
      axes.length > 0 && !this.isProduct ? { ...family, positions: positions.toArray() } : family,
    );
  }

  /** Works for a few milliseconds, and says whether there is more. */
  private writeSlice(instances: Instances): boolean {
    const { table, kind, positions } = this;
    const { search, unknowns, axes, arcs } = instances;
    const offsets = axes.map((axis) => (axis.isRange ? axis.colourAt(0) : undefined));
    const lastArc = table.arcCount + ARCS_A_SLICE;
    while (table.arcCount < lastArc) {
      const step = search.next();
      if (step !== Step.FOUND) return step === Step.PAUSE;
      if (!instances.fillArcs()) continue;
      table.add(kind, instances.timing(), arcs);
      if (this.isProduct) continue;
      for (let i = 0; i < unknowns.length; i++) {
        const { value } = unknowns[i];
        const offset = offsets[i];
        positions.push(offset === undefined ? axes[i].positionOf(value) : value - offset);
      }
    }
    return true;
  }

  /** When the limit looks out of reach, counting finds out in a tenth of the time and with no memory. */
  private *countAhead(fraction: number): Work {
    const instances = this.createInstances();
    const { search, alwaysConnected } = instances;
    let count = this.first;
    const countSlice = (): boolean => {
      for (let arcs = 0; arcs < ARCS_A_SLICE; arcs += instances.arcs.length) {
        const step = search.next();
        if (step !== Step.FOUND) return step === Step.PAUSE;
        if (alwaysConnected || instances.fillArcs()) count++;
      }
      return true;
    };
    search.start();
    while (this.underBinding(instances, countSlice) && count <= this.model.limits.transitions) yield fraction;
    this.checkLimits(count, 0);
  }

  private underBinding(instances: Instances, work: () => boolean): boolean {
    try {
      return work();
    } catch (error) {
      throw instances.withBinding(error);
    }
  }

  private checkLimits(transitions: number, arcs: number): void {
    const { limits } = this.model;
    const noun = transitions > limits.transitions ? "transitions" : arcs > limits.arcs ? "arcs" : undefined;
    if (!noun) return;
    this.model.reachedLimit = true;
    const past = `takes it past the limit of ${formatCount(limits[noun])} ${noun}`;
    const message = `the unfolded net is too large: transition "${this.transition.element.name}" ${past}`;
    throw new ModelError(fault(message, { code: "unfold/too-large", hint: LIMIT_HINT }));
  }
}
