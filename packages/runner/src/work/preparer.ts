import type { Unfolding } from "@hypetri/colour-unfolder";
import {
  type Counters,
  type Diagnostic,
  type Simulator,
  type SpareThreads,
  type Valuation,
  withCode,
} from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { overridesAlong } from "../experiment/axes.ts";
import type { Overrides } from "../experiment/options.ts";
import type { Experiment, Plan } from "../experiment/plan.ts";
import type { Effort } from "../ledger/outcome.ts";
import { Spares } from "../statistics/spares.ts";
import { numbersOf, unfold } from "../unfolding.ts";
import { chooseColumns, type Columns } from "./columns.ts";
import { Logs } from "./logs.ts";
import { checkResultSize } from "./result-size.ts";
import { haveSameStructure } from "./same-structure.ts";
import type { Shift } from "./shift.ts";
import { loadMethod, readingOf } from "./task.ts";

interface Compiled extends Pick<Columns, "groups"> {
  /** As the method made it. */
  readonly plain: Simulator;
  /** Where each run writes its rows. */
  readonly table: Float64Array;
  readonly spares: Spares;
  /** The simulator's counters when they were last accounted for. */
  counted: Counters;
}

/** A simulator that has the values of one point. */
export interface Prepared extends Compiled {
  readonly simulator: Simulator;
  readonly unfolding: Unfolding;
  readonly overrides: Overrides;
  readonly point: number;
}

/** Unfolds and compiles an experiment's net: once, and again only for a point whose values shape the net. */
export class Preparer {
  readonly registry: Registry;
  readonly experiment: Experiment;
  readonly plan: Plan;
  readonly logs: Logs;
  readonly #overridesAt: (point: number) => Overrides;
  readonly #spareThreads: SpareThreads | undefined;
  #prepared: Prepared | undefined;
  #shift: Shift | undefined;

  constructor(registry: Registry, experiment: Experiment, plan: Plan, spareThreads?: SpareThreads) {
    const { net, axes, settings, record } = experiment;
    this.registry = registry;
    this.experiment = experiment;
    this.plan = plan;
    this.#spareThreads = spareThreads;
    this.logs = new Logs(record);
    this.#overridesAt = overridesAlong(net, axes, settings);
  }

  async prepare(point: number, shift: Shift): Promise<Prepared> {
    this.#shift = shift;
    const earlier = this.#prepared;
    if (earlier?.point === point) return earlier;
    const overrides = this.#overridesAt(point);
    const [unfolding, valuation] = await shift.during("unfolding", () => this.#unfold(overrides, shift.signal));
    const fits =
      earlier && (unfolding === earlier.unfolding || haveSameStructure(earlier.unfolding.net, unfolding.net));
    // Whatever fails from here on must not leave a simulator behind that has another point's values.
    this.#prepared = undefined;
    if (fits) earlier.plain.setValuation(valuation);
    const compiled = fits ? earlier : await this.#compile(unfolding, overrides, shift);
    const { draw } = unfolding;
    const set = numbersOf(overrides.set);
    const simulator = draw
      ? (await import("./drawn-start.ts")).withDrawnStart(compiled.plain, (uniform) => draw(set, uniform))
      : compiled.plain;
    return (this.#prepared = { ...compiled, simulator, unfolding, overrides, point });
  }

  /** Adds what the simulator has counted since the last time. */
  account(prepared: Prepared, { methods, counters }: Effort): void {
    const { simulator, counted } = prepared;
    prepared.counted = { ...simulator.counters() };
    for (const [name, count] of Object.entries(prepared.counted)) {
      counters[name] = (counters[name] ?? 0) + count - (counted[name] ?? 0);
    }
    if (!methods.includes(simulator.method)) methods.push(simulator.method);
  }

  /** A simulator keeps this beyond the task that made it, and its warnings go to whichever task is under way. */
  readonly #warn = (diagnostic: Diagnostic): void =>
    this.#shift?.notify({ type: "warning", diagnostic: withCode("run", diagnostic) });

  async #unfold(overrides: Overrides, signal: AbortSignal): Promise<[Unfolding, Valuation]> {
    const earlier = this.#prepared;
    // An unfolding keeps the values that it was made with, so it cannot serve a condition that leaves one of them out.
    const setsAll = Object.keys(earlier?.overrides.set ?? {}).every((name) => Object.hasOwn(overrides.set ?? {}, name));
    if (earlier && setsAll && JSON.stringify(earlier.overrides.valueSets) === JSON.stringify(overrides.valueSets)) {
      const valuation = earlier.unfolding.revalue(numbersOf(overrides.set));
      if (valuation) return [earlier.unfolding, valuation];
    }
    const { net, settings } = this.experiment;
    const unfolding = await unfold(this.registry, net, { ...readingOf(this.registry, settings), ...overrides }, signal);
    unfolding.warnings.forEach(this.#warn);
    return [unfolding, unfolding.net.valuation];
  }

  /** Whether the net may have other colours at another point of a scan. Its two ends have to show it. */
  #isReshapedElsewhere(unfolding: Unfolding, { set, valueSets }: Overrides): boolean {
    const { axes, points } = this.plan;
    const others = axes.some(({ conditions }) => conditions)
      ? Array.from({ length: points }, (_, point) => point)
      : [0, points - 1];
    return others.some((point) => {
      const other = this.#overridesAt(point);
      if (
        JSON.stringify([other.valueSets, Object.keys(other.set ?? {})]) !==
        JSON.stringify([valueSets, Object.keys(set ?? {})])
      )
        return true;
      return points > 1 && !unfolding.revalue(numbersOf(other.set));
    });
  }

  async #compile(unfolding: Unfolding, overrides: Overrides, shift: Shift): Promise<Compiled> {
    const { net } = unfolding;
    const { registry, plan, logs } = this;
    const { times, settings } = plan;
    return shift.during("compiling", async () => {
      let isReshaped: boolean | undefined;
      const mayLack = (): boolean => (isReshaped ??= this.#isReshapedElsewhere(unfolding, overrides));
      const { probes, groups } = await shift.pacer.finish(
        chooseColumns({ drawn: this.experiment.net, net, mayLack }, settings),
      );
      checkResultSize(plan, probes.kind.length, 1);
      const table = new Float64Array(times.length * probes.kind.length);
      const { create, common } = await loadMethod(registry, settings, net, this.#warn);
      if (shift.pacer.due) await shift.pause();
      const task = { ...common, net, times, probes, warn: this.#warn, spareThreads: this.#spareThreads };
      const plain = create({ ...task, ...logs.listeners(net) });
      if (plain.random || unfolding.draw) checkResultSize(plan, probes.kind.length, settings.runs);
      return { plain, groups, table, spares: new Spares(), counted: {} };
    });
  }
}
