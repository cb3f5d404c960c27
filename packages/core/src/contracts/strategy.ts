import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FlatNet, Valuation } from "../flat/flat-net.ts";
import type { Options, Semantics } from "../net/settings.ts";
import type { LazyContribution } from "./contribution.ts";
import type { Counters, OdeStepper, OdeSystem, Tolerances } from "./ode.ts";

/** How a method reads the net: with the kinds as drawn, or with stochastic and continuous nodes all made one kind. */
export type Regime = "as-drawn" | "continuous" | "stochastic";

/** The codes in `Probes.kind`. */
export const ProbeCode = { places: 0, transitions: 1, formula: 2 } as const;

/** The result columns. Column c sums `count[c]` places or transitions from `first[c]`, or is formula `first[c]`. */
export interface Probes {
  readonly kind: Uint8Array;
  readonly first: Int32Array;
  readonly count: Int32Array;
  /** Lists of places or transitions. A column whose `first` is `~i`, which is negative, sums `count` of them from entry i. */
  readonly members?: Int32Array;
}

/** The ODE solver that the user chose, with its options and linear solver applied. */
export interface ChosenSolver {
  /** See `OdeSolverContribution.automatic`. */
  readonly automatic: boolean;
  create(system: OdeSystem, tolerances: Tolerances): OdeStepper;
}

/** Threads that may help within one run, on a shared memory. */
export interface SpareThreads {
  readonly count: number;
  /** Has thread i, from 1, instantiate the module on `env.memory` and call its export `entry` with i. It returns at once. */
  start(module: WebAssembly.Module, memory: WebAssembly.Memory, entry: string): void;
}

/** What is the same for all runs of an experiment. */
export interface SimulationTask {
  readonly net: FlatNet;
  /** The rows' times, ascending. A run starts at 0 and ends at the last. */
  readonly times: Float64Array;
  readonly probes: Probes;
  readonly semantics: Semantics;
  readonly rtol: number;
  readonly atol: number;
  /** True when the user gave no `atol`. Each place's tolerance then follows its own size, and `atol` is only the loosest. */
  readonly automaticAtol?: boolean;
  /** Threads that the runs leave idle. */
  readonly spareThreads?: SpareThreads;
  readonly solver: ChosenSolver;
  /** The strategy's own options, checked and with defaults filled in. */
  readonly options: Options;
  /** Called once for each kind of warning. */
  warn(warning: Diagnostic): void;
  /** When present, called after every discrete firing, which is slower. */
  readonly onFiring?: (time: number, transition: number) => void;
  /** When present, called by a method that repartitions, each time a transition changes sides. */
  readonly onRepartition?: (time: number, transition: number, side: "stochastic" | "continuous") => void;
  /** Asks for runs that can be revised: see `Run.revise`. A method may ignore it. */
  readonly haltsAtRows?: boolean;
}

/** One trajectory, computed in slices so that its caller can report progress and cancel. */
export interface Run {
  /**
   * Does a few milliseconds of work and returns whether the run is over. The slices do not affect the result. Throws
   * a ModelError that says when and where the run failed; the rows so far stay valid.
   */
  advance(): boolean;
  readonly time: number;
  /** How many rows have been written. */
  readonly rows: number;
  /** When the net's stop condition first held. The remaining rows then repeat the marking of that instant. */
  readonly stoppedAt: number | undefined;
  /**
   * Present when the method heeds `haltsAtRows`. `advance` then returns at the time of each row that it has written, and
   * this lets the run go on from there with other parameters, and with other markings for some places, by their indices.
   * Timers keep running, and schedules stay as they were. The next run starts from the simulator's own values.
   */
  revise?(parameters: Float64Array, markings?: ReadonlyMap<number, number>): void;
}

/** A task that has been compiled. It serves one run at a time. */
export interface Simulator {
  /** What actually runs, for the report: a method and, in brackets, its variant. */
  readonly method: string;
  /** False when all runs are alike, so that one is enough. */
  readonly random: boolean;
  /** At least `firings` and `steps`, over all runs so far. */
  counters(): Counters;
  /** Changes constants and initial markings for the runs that follow. */
  setValuation(valuation: Valuation): void;
  /**
   * Begins run `index` of `seed`, which depends on nothing that ran before. Row r of column c goes to
   * `table[r * columns + c]`.
   */
  start(seed: number, index: number, table: Float64Array): Run;
}

/** Prepares a net once, for any number of runs. */
export type CreateSimulator = (task: SimulationTask) => Simulator;

/** A simulation method. */
export interface StrategyContribution extends LazyContribution<CreateSimulator> {
  readonly regime: Regime;
  /** Whether its results follow the net's law up to the ODE tolerances. */
  readonly exact: boolean;
  /** Lets another method of its regime take a net that it `claims`. */
  readonly automatic?: boolean;
  /** Why this method should run a net for which the user left the choice open, as a note for the user; or nothing. */
  claims?(net: FlatNet): string | undefined;
  /** Loads the method for a net that has `extensions`. A method without this is never given such a net. */
  loadExtended?(): Promise<CreateSimulator>;
  /**
   * Set by a method that suits pilot runs: it stays quick however large the counts are, and still counts every firing.
   * These are its options for that.
   */
  readonly pilot?: Options;
}
