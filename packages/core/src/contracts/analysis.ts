import type { FlatNet } from "../flat/flat-net.ts";
import type { Json, Net } from "../net/net.ts";
import type { Options, StoredSettings } from "../net/settings.ts";
import type { ResultTable } from "../results/result-table.ts";
import type { LazyContribution } from "./contribution.ts";
import type { Counters } from "./ode.ts";
import type { StrategyContribution } from "./strategy.ts";

/** The settings of an analysis's own simulation. The rest come from the user and the net. */
export interface PilotSettings extends StoredSettings {
  /** The kinds of unfolded nodes to record, each in the FlatNet's order. Places by default. */
  readonly of?: readonly ("places" | "transitions")[];
}

/** What an analysis may ask for. The user's overrides of constants and value sets apply to all of it. */
export interface AnalysisContext {
  /** The analysis's own options, checked and with defaults filled in. */
  readonly options: Options;
  /** The registered simulation methods, to choose among by what they declare. */
  readonly methods: readonly StrategyContribution[];
  unfold(net: Net): Promise<FlatNet>;
  simulate(net: Net, settings: PilotSettings): Promise<{ readonly result: ResultTable; readonly counters: Counters }>;
  /** Await it often in long work: now and then it lets the front end breathe, and it rejects once cancelled. */
  pause(): Promise<void>;
}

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
}

/** Throws a ModelError when the net is beyond it. */
export type Analyse = (net: Net, context: AnalysisContext) => Promise<AnalysisResult>;

/** The CLI makes a command of each analysis, under its name. */
export interface AnalysisContribution extends LazyContribution<Analyse> {
  /** Its name in a menu. */
  readonly title: string;
  /** Whether its result may hold an `advised` net. */
  readonly advises?: boolean;
}
