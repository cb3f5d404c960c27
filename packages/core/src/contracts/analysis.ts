import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Experiment } from "../experiment/experiment.ts";
import type { FlatNet } from "../flat/flat-net.ts";
import type { Json, Net } from "../net/net.ts";
import type { Options, StoredSettings } from "../net/settings.ts";
import type { ResultTable } from "../results/result-table.ts";
import type { LazyContribution } from "./contribution.ts";
import type { Parcel } from "./executor.ts";
import type { Counters } from "./ode.ts";
import type { PreparedModel } from "./prepared-model.ts";
import type { RatePattern } from "./rate-pattern.ts";
import type { StrategyContribution } from "./strategy.ts";
import type { Figure, ViewerInput } from "./viewer.ts";

/** The settings of an analysis's own simulation. The rest come from the user and the net. */
export interface PilotSettings extends StoredSettings {
  /** The kinds of unfolded nodes to record, each in the FlatNet's order. Places by default. */
  readonly of?: readonly ("places" | "transitions")[];
}

/** The values that a constant or an initial marking may take: `--vary NAME=FROM:TO[:log]`. */
export interface ValueRange {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly log?: boolean;
}

/** A file that an analysis is given beside its net. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What an analysis may ask for wherever it runs. The user's experiment applies to all of it. */
export interface WorkContext {
  /** The analysis's own options, checked and with defaults filled in. */
  readonly options: Options;
  /** The settings that the user gave, without the net's and without defaults. */
  readonly experiment: Experiment;
  /** The user's, the net's or a random one, which is reported once it is read. The same on every worker. */
  readonly seed: number;
  readonly ranges: readonly ValueRange[];
  /** The registered simulation methods, to choose among by what they declare. */
  readonly methods: readonly StrategyContribution[];
  readonly ratePatterns: readonly RatePattern[];
  unfold(net: Net): Promise<FlatNet>;
  /** `settings` come before the user's, and values are added to theirs. */
  prepare(net: Net, settings?: Experiment): Promise<PreparedModel>;
  /** Each kind of warning reaches the user once. */
  warn(warning: Diagnostic): void;
  /** Await it often in long work: now and then it lets the front end breathe, and it rejects once cancelled. */
  pause(): Promise<void>;
}

/** What an analysis may ask for on the thread that conducts it. */
export interface AnalysisContext extends WorkContext {
  readonly files: readonly InputFile[];
  simulate(net: Net, settings: PilotSettings): Promise<{ readonly result: ResultTable; readonly counters: Counters }>;
  /** Tells how far the work at hand has got, from 0 to 1. It may be called at any pace; `distribute` needs none. */
  progress(fraction: number): void;
  /**
   * Has the items from 0 up to `count` computed by the analysis's `loadWork`, on threads or the queue, and gives them in
   * order. A checkpoint keeps them, and shards divide those of the first call. After `seconds` it gives the ones that
   * are done, and at least one.
   */
  distribute<Item extends Parcel>(count: number, input: Parcel, limit?: { readonly seconds?: number }): Promise<Item[]>;
}

/**
 * Sets a worker up for one call of `distribute`, and gives what computes an item. An item has to depend on its index
 * and on these arguments alone. An error ends the analysis.
 */
export type CreateWork<Input = never> = (
  net: Net,
  input: Input,
  context: WorkContext,
) => Promise<(index: number) => Parcel | Promise<Parcel>>;

/** One thing that an analysis found, which a front end can list and show on the net. */
export interface Finding {
  /** The heading that it is listed under. */
  readonly group: string;
  readonly text: string;
  /** The ids of the nodes that it concerns. */
  readonly nodes: readonly string[];
}

/** What an analysis found, for people and for programs. */
export interface AnalysisResult {
  /** The outcome in a sentence or two. */
  readonly summary: string;
  readonly findings: readonly Finding[];
  /** The outcome for programs: what `--json` prints. */
  readonly data: Json;
  /** The net with the analysis's advice applied, if it has any. */
  readonly advised?: Net;
  /** An outcome that is a table, with its header first. The command prints it as CSV, and the summary as a note. */
  readonly table?: readonly (readonly (string | number)[])[];
  /** Draws one of the contribution's `figures`, or without a name the one that suits this outcome. */
  draw?(name: string | undefined, canvas: Pick<ViewerInput, "width" | "height" | "theme">): Figure | Promise<Figure>;
  /** The initial markings to simulate from, by name, as an experiment's `set` takes them. */
  start?(): Promise<Readonly<Record<string, number>>>;
  /** Files that its options asked for, each under the path that the user gave or below it. */
  readonly outputs?: readonly { readonly path: string; readonly content: string | Uint8Array }[];
}

/** Throws a ModelError when the net is beyond it. */
export type Analyse = (net: Net, context: AnalysisContext) => Promise<AnalysisResult>;

/** The CLI makes a command of each analysis, under its name. */
export interface AnalysisContribution extends LazyContribution<Analyse> {
  /** Its name in a menu. */
  readonly title: string;
  /** Whether its result may hold an `advised` net. */
  readonly advises?: boolean;
  /** Whether it heeds the user's experiment, so that its command has the flags of `simulate`. */
  readonly simulates?: boolean;
  /** What its `ranges` are for. Its command then has `--vary`. */
  readonly ranges?: string;
  /** What its `files` hold. Its command then takes them after the model. */
  readonly files?: string;
  /** The names of what its result can `draw`. Its command then has `--plot`. */
  readonly figures?: readonly string[];
  /** Set when its result, under these options of its own, has a `start`. `simulate` then has `--from-NAME`. */
  readonly start?: { readonly description: string; readonly options?: Options };
  /**
   * For a problem file that stands in the model's place: the paths, from its folder, of the model and of the other files
   * that it names. The analysis gets the problem file and then those. Undefined for any other file.
   */
  unpack?(file: InputFile): Promise<{ readonly model: string; readonly files: readonly string[] } | undefined>;
  /** The code behind `distribute`. Its command then has `--shard` and `--checkpoint`. */
  loadWork?(): Promise<CreateWork>;
}
