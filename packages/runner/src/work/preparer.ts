import type { Unfolding } from "@hypetri/colour-unfolder";
import type { ChosenSolver, Counters, Diagnostic, Simulator, Valuation } from "@hypetri/core";
import { defaultOptions, type Registry } from "@hypetri/registry";
import { overridesAlong } from "../experiment/axes.ts";
import type { Overrides, Settings } from "../experiment/options.ts";
import type { Experiment, Plan } from "../experiment/plan.ts";
import type { Effort } from "../ledger/outcome.ts";
import { Spares } from "../statistics/spares.ts";
import { numbersOf, unfold } from "../unfolding.ts";
import { chooseColumns, type Columns } from "./columns.ts";
import { Logs } from "./logs.ts";
import { checkResultSize } from "./result-size.ts";
import { haveSameStructure } from "./same-structure.ts";
import type { Shift } from "./shift.ts";

interface Compiled extends Pick<Columns, "groups"> {
  readonly simulator: Simulator;
  /** Where each run writes its rows. */
  readonly table: Float64Array;
  readonly spares: Spares;
  /** The simulator's counters when they were last accounted for. */
  counted: Counters;
}

/** A simulator that has the values of one point. */
export interface Prepared extends Compiled {
  readonly unfolding: Unfolding;
  readonly overrides: Overrides;
  readonly point: number;
}

async function solverOf(registry: Registry, settings: Settings): Promise<ChosenSolver> {
  const [createStepper, createLinearSolver] = await Promise.all([
    registry.load("odeSolvers", settings.solver),
    registry.load("linearSolvers", settings.linearSolver),
  ]);
  const solver = registry.get("odeSolvers", settings.solver);
  // A strategy's own steps would ignore the solver's options.
  const isTuned = JSON.stringify(settings.solverOptions) !== JSON.stringify(defaultOptions(solver));
  return {
    automatic: Boolean(solver.automatic) && !isTuned,
    create: (system, tolerances) =>
      createStepper(system, {
        ...tolerances,
        options: settings.solverOptions,
        linearSolver: (pattern) => createLinearSolver(pattern, settings.linearSolverOptions),
      }),
  };
}

/** Unfolds and compiles an experiment's net: once, and again only for a point whose values shape the net. */
export class Preparer {
  readonly registry: Registry;
  readonly experiment: Experiment;
  readonly plan: Plan;
  readonly logs: Logs;
  readonly #overridesAt: (point: number) => Overrides;
  #prepared: Prepared | undefined;
  #shift: Shift | undefined;

  constructor(registry: Registry, experiment: Experiment, plan: Plan) {
    const { net, axes, settings, record } = experiment;
    this.registry = registry;
    this.experiment = experiment;
    this.plan = plan;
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
    if (fits) earlier.simulator.setValuation(valuation);
    const compiled = fits ? earlier : await this.#compile(unfolding, shift);
    return (this.#prepared = { ...compiled, unfolding, overrides, point });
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
  readonly #warn = (diagnostic: Diagnostic): void => this.#shift?.notify({ type: "warning", diagnostic });

  async #unfold(overrides: Overrides, signal: AbortSignal): Promise<[Unfolding, Valuation]> {
    const earlier = this.#prepared;
    if (earlier && JSON.stringify(earlier.overrides.valueSets) === JSON.stringify(overrides.valueSets)) {
      const valuation = earlier.unfolding.revalue(numbersOf(overrides.set));
      if (valuation) return [earlier.unfolding, valuation];
    }
    const { net, settings } = this.experiment;
    const { regime } = this.registry.get("strategies", settings.method);
    const unobserved = !settings.columns && !settings.of.includes("observers");
    const reading = { ...overrides, regime, end: settings.end, stopWhen: settings.stopWhen, unobserved };
    const unfolding = await unfold(this.registry, net, reading, signal);
    unfolding.warnings.forEach(this.#warn);
    return [unfolding, unfolding.net.valuation];
  }

  async #compile({ net }: Unfolding, shift: Shift): Promise<Compiled> {
    const { registry, plan, logs } = this;
    const { times, settings } = plan;
    const { semantics, rtol, atol, automaticAtol, method, methodOptions: options } = settings;
    return shift.during("compiling", async () => {
      const { probes, groups } = await shift.pacer.finish(chooseColumns(net, settings));
      checkResultSize(plan, probes.kind.length);
      const table = new Float64Array(times.length * probes.kind.length);
      const [create, solver] = await Promise.all([registry.load("strategies", method), solverOf(registry, settings)]);
      if (shift.pacer.due) await shift.pause();
      const task = { net, times, probes, semantics, rtol, atol, automaticAtol, solver, options, warn: this.#warn };
      return {
        simulator: create({ ...task, ...logs.listeners(net) }),
        groups,
        table,
        spares: new Spares(),
        counted: {},
      };
    });
  }
}
