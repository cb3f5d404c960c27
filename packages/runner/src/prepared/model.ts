import { unfold, type Unfolding } from "@hypetri/colour-unfolder";
import {
  type ColumnGroup,
  type Counters,
  type Diagnostic,
  didYouMean,
  type Equations,
  errorWithCode,
  findInstance,
  type FlatNet,
  type ModelValues,
  type Net,
  type PreparedModel,
  refreshSums,
  ResultTable,
  type Run,
  type SimulationTask,
  type Simulator,
  UsageError,
  type Valuation,
  type ValuationDerivative,
  warning,
} from "@hypetri/core";
import { interpret, operatorPartial } from "@hypetri/kernel";
import type { Registry } from "@hypetri/registry";
import type { Overrides, Settings } from "../experiment/options.ts";
import { planOf } from "../experiment/plan.ts";
import { addCounters } from "../ledger/outcome.ts";
import { Pacer } from "../pacer.ts";
import { numbersOf, unfold as unfoldPaced, unfoldOptions } from "../unfolding.ts";
import { chooseColumns, type Columns } from "../work/columns.ts";
import { withDrawnStart } from "../work/drawn-start.ts";
import { checkResultSize } from "../work/result-size.ts";
import { haveSameStructure } from "../work/same-structure.ts";
import { loadMethod, type Method, readingOf } from "../work/task.ts";
import { ModelEquations } from "./equations.ts";

interface Source {
  readonly registry: Registry;
  readonly net: Net;
  readonly settings: Settings;
  warn(warning: Diagnostic): void;
}

/** What is kept for as long as the net's structure stays the same. The last two are made when first needed. */
interface Structure extends Columns {
  simulator?: Simulator;
  equations?: Equations;
}

/** An unfolding, with the values that it cannot be made to forget. */
interface Basis {
  readonly unfolding: Unfolding;
  readonly names: readonly string[];
  readonly valueSets: string;
}

function finish<Result>(steps: Iterator<unknown, Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

function withMarking(net: FlatNet, valuation: Valuation, given: Float64Array): Valuation {
  const places = net.sums?.first ?? net.places.count;
  if (given.length !== places && given.length !== net.places.count) {
    throw new UsageError(`the marking has ${given.length} entries, and the unfolded net has ${places} places`);
  }
  const marking = new Float64Array(net.places.count);
  marking.set(given);
  refreshSums(net, marking);
  return { ...valuation, marking };
}

class Model implements PreparedModel {
  task: SimulationTask;
  readonly seed: number;
  readonly #source: Source;
  readonly #method: Method;
  #basis: Basis;
  #structure: Structure;
  #set: ReadonlyMap<string, number> = new Map();
  #hasOwnMarking = false;
  #hasWarned = false;
  /** The valuation that the simulator has. */
  #simulated: Valuation | undefined;
  readonly #retired: Counters = {};

  constructor(source: Source, method: Method, unfolding: Unfolding, columns: Columns) {
    const { settings, warn } = source;
    this.#source = source;
    this.#method = method;
    this.#basis = { unfolding, names: [], valueSets: "{}" };
    this.#structure = columns;
    this.seed = settings.seed;
    this.task = {
      ...method.common,
      net: unfolding.net,
      times: planOf(settings, []).times,
      probes: columns.probes,
      warn,
    };
  }

  get columns(): readonly ColumnGroup[] {
    return this.#structure.groups;
  }

  get random(): boolean {
    return this.#simulator().random;
  }

  setValues({ set = {}, valueSets = {}, marking }: ModelValues): void {
    const numbers = numbersOf(set);
    let [basis, structure] = [this.#basis, this.#structure];
    const serves = basis.valueSets === JSON.stringify(valueSets) && basis.names.every((name) => numbers.has(name));
    let valuation = serves ? basis.unfolding.revalue(numbers) : undefined;
    if (!valuation) {
      const unfolding = this.#unfold({ set, valueSets });
      const { net } = unfolding;
      if (!haveSameStructure(basis.unfolding.net, net))
        structure = finish(chooseColumns({ drawn: this.#source.net, net }, this.#source.settings));
      basis = { unfolding, names: [...numbers.keys()], valueSets: JSON.stringify(valueSets) };
      ({ valuation } = net);
    }
    const { net } = basis.unfolding;
    if (marking) valuation = withMarking(net, valuation, marking);
    if (structure !== this.#structure) addCounters(this.#retired, this.#structure.simulator?.counters() ?? {});
    [this.#basis, this.#structure, this.#set, this.#hasOwnMarking] = [basis, structure, numbers, marking !== undefined];
    this.task = { ...this.task, net: { ...net, valuation }, probes: structure.probes };
  }

  value(name: string): number {
    const { named, formulas, valuation, placeFamilies } = this.task.net;
    const constants = named.filter(({ kind }) => kind === "constant");
    const formula = constants.find((constant) => constant.name === name)?.formula;
    if (formula !== undefined) {
      const { templates, template, slots, slotStart } = formulas;
      return interpret(templates[template[formula]], () => valuation.parameters[~slots[slotStart[formula]]]);
    }
    for (const family of placeFamilies) {
      const instance = findInstance(family, name);
      if (instance !== undefined) return valuation.marking[family.first + instance];
    }
    const known = [...constants, ...placeFamilies].map((one) => one.name);
    const hint = known.includes(name) ? `Name one of its instances, such as ${name}_1.` : didYouMean(name, known);
    throw new UsageError(`the unfolded net has no constant or place "${name}"`, hint);
  }

  run(index = 0): ResultTable {
    const { times, probes } = this.task;
    const columnCount = probes.kind.length;
    const mean = new Float64Array(times.length * columnCount);
    try {
      const run = this.start(index, mean);
      while (!run.advance());
    } catch (error) {
      throw errorWithCode("run", error);
    }
    return new ResultTable({ times, columnCount, groups: this.columns, runs: 1, mean });
  }

  start(index: number, table: Float64Array): Run {
    const cells = this.task.times.length * this.task.probes.kind.length;
    if (table.length < cells) throw new UsageError(`the table has ${table.length} cells, and a run needs ${cells}`);
    if (!(Number.isInteger(index) && index >= 0))
      throw new UsageError(`there is no run ${index}`, "They count from 0.");
    return this.#simulator().start(this.seed, index, table);
  }

  counters(): Counters {
    const total = { firings: 0, steps: 0, ...this.#retired };
    addCounters(total, this.#structure.simulator?.counters() ?? {});
    return total;
  }

  simulatorFor(changes: Partial<SimulationTask>): Simulator {
    this.#warnOfTypicalValues();
    return this.#method.create({ ...this.task, ...changes });
  }

  valuationDerivatives(names: readonly string[]): readonly ValuationDerivative[] {
    const { differentiate } = this.#basis.unfolding;
    if (!differentiate) throw new Error("the unfolding has no derivatives");
    const derivatives = differentiate(names, this.#set, operatorPartial);
    if (this.#hasOwnMarking) for (const { marking } of derivatives) marking.fill(0);
    return derivatives;
  }

  equations(): Equations {
    this.#warnOfTypicalValues();
    return (this.#structure.equations ??= new ModelEquations(this));
  }

  #simulator(): Simulator {
    const structure = this.#structure;
    const { valuation } = this.task.net;
    if (!structure.simulator) {
      checkResultSize(planOf(this.#source.settings, []), structure.probes.kind.length, 1);
      structure.simulator = this.#method.create(this.task);
    } else if (this.#simulated !== valuation) structure.simulator.setValuation(valuation);
    const { draw } = this.#basis.unfolding;
    this.#simulated = draw ? undefined : valuation;
    if (!draw) return structure.simulator;
    const own = this.#hasOwnMarking && { marking: valuation.marking };
    return withDrawnStart(structure.simulator, (uniform) => ({ ...draw(this.#set, uniform), ...own }));
  }

  /** Only a run draws. */
  #warnOfTypicalValues(): void {
    if (!this.#basis.unfolding.draw || this.#hasWarned) return;
    this.#hasWarned = true;
    const message = "the net has random constants or initial markings, and each law is taken at its mean here";
    this.#source.warn(warning(message, { code: "run/typical-values", hint: "Set them to the values that you mean." }));
  }

  #unfold({ set, valueSets }: Overrides): Unfolding {
    const { registry, net, settings, warn } = this.#source;
    const unfolding = unfold(
      net,
      unfoldOptions(registry, net, {
        ...readingOf(registry, settings),
        limits: settings.limits,
        set: { ...settings.set, ...set },
        valueSets: { ...settings.valueSets, ...valueSets },
      }),
    );
    for (const found of unfolding.warnings) warn(found);
    return unfolding;
  }
}

export async function prepareModel(source: Source, signal?: AbortSignal): Promise<PreparedModel> {
  const { registry, net, settings, warn } = source;
  const unfolding = await unfoldPaced(registry, net, { ...settings, ...readingOf(registry, settings) }, signal);
  for (const found of unfolding.warnings) warn(found);
  const columns = await new Pacer(signal).finish(chooseColumns({ drawn: net, net: unfolding.net }, settings));
  return new Model(source, await loadMethod(registry, settings, unfolding.net, warn), unfolding, columns);
}
