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
import type { Figure, FigureCanvas } from "./viewer.ts";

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
  /** In distributed work: tells that call's `onNews` something on the way. News may be lost, so no outcome rests on it. */
  tell?(news: Parcel): void;
}

/** How long a call of `distribute` may take, and who hears what its work tells. */
export interface DistributeOptions {
  readonly seconds?: number;
  onNews?(news: Parcel): void;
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
  distribute<Item extends Parcel>(count: number, input: Parcel, options?: DistributeOptions): Promise<Item[]>;
  /** Shows the outcome so far. It is there only when somebody watches, who may draw it at any later moment. */
  interim?(result: InterimResult): void;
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

/** A figure of an analysis. */
export interface AnalysisFigure extends Figure {
  /** What a click at this pixel starts a run from, as an experiment's `set` takes it. Undefined away from any such point. */
  startAt?(x: number, y: number): Promise<Readonly<Record<string, number>> | undefined>;
}

/** Numbers on the drawn nodes, which a front end shows as colours with a legend. */
export interface Shading {
  /** What sets it apart from the result's other shadings. */
  readonly title: string;
  /** What the numbers are, for the legend. */
  readonly measure: string;
  /** The nodes that have a number. A `note` says in a word where it comes from. */
  nodes(): readonly { readonly id: string; readonly value: number; readonly note?: string }[];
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
  /** The values that it found for constants and initial markings, as an experiment's `set` takes them. */
  readonly values?: Readonly<Record<string, number>>;
  /** An outcome that is a table, with its header first. The command prints it as CSV, and the summary as a note. */
  readonly table?: readonly (readonly (string | number)[])[];
  /** Tables for a front end to show beside `table`, each with its header first. */
  readonly tables?: readonly { readonly title: string; readonly rows: readonly (readonly (string | number)[])[] }[];
  readonly shadings?: readonly Shading[];
  /** Those of the contribution's `figures` that this outcome has, with the one that suits it first. By default, all. */
  readonly figures?: readonly string[];
  /** Draws one of the contribution's `figures`, or without a name the one that suits this outcome. */
  draw?(name: string | undefined, canvas: FigureCanvas): AnalysisFigure | Promise<AnalysisFigure>;
  /** The initial markings to simulate from, by name, as an experiment's `set` takes them. */
  start?(): Promise<Readonly<Record<string, number>>>;
  /** Files that its options asked for, each under the path that the user gave or below it. */
  readonly outputs?: readonly { readonly path: string; readonly content: string | Uint8Array }[];
}

/** What an analysis shows while it works. */
export type InterimResult = Pick<AnalysisResult, "summary" | "tables" | "figures" | "draw">;

/** One of the questions that an analysis answers. A form offers these, and shows only what the chosen one takes. */
export interface AnalysisMode {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** The options that ask this question. */
  readonly options?: Options;
  /** The names of the other options that apply. */
  readonly fields: readonly string[];
  /** How many ranges it needs, if it takes any. */
  readonly ranges?: "one" | "some";
  /** Whether it reports on the experiment's `columns`, so that a form lets the user choose them. */
  readonly columns?: boolean;
  /** Whether it takes `runs` from the user alone, never from the net, so that a form passes on the number that it shows. */
  readonly runs?: boolean;
}

/** Throws a ModelError when the net is beyond it. */
export type Analyse = (net: Net, context: AnalysisContext) => Promise<AnalysisResult>;

/** The CLI makes a command of each analysis, under its name. */
export interface AnalysisContribution extends LazyContribution<Analyse> {
  /** Its name in a menu. */
  readonly title: string;
  /** Whether its result may hold an `advised` net. */
  readonly advises?: boolean;
  /** What applying its advice does, in the few words of a button. */
  readonly advice?: string;
  readonly modes?: readonly AnalysisMode[];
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
