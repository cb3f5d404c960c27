import { type Net, type Options, type ResultTable, UsageError, warning } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import type { Observable } from "rxjs";
import { concludeSimulation } from "./conduct/conclude.ts";
import { conduct, observe } from "./conduct/conduct.ts";
import type { CommonEvent, RunReport } from "./events.ts";
import { refuseConditions } from "./experiment/axes.ts";
import type { SimulateOptions } from "./experiment/options.ts";
import { resolveSettings } from "./experiment/settings.ts";
import { type Difference, differencesOf } from "./statistics/differences.ts";

/** A method to compare: its name, or its name with options. */
export type Contender = string | { readonly method: string; readonly methodOptions?: Options };

/** The experiment on which two methods are compared. */
export interface CompareOptions extends Omit<SimulateOptions, "method" | "methodOptions" | "resume" | "record"> {
  /** The chance of a false alarm that is accepted for the whole table. 0.01 by default. */
  readonly significance?: number;
}

/** Two methods' results for one experiment, and how they differ. */
export interface Comparison {
  /** Whether any mean or standard deviation differs beyond sampling error. */
  readonly differ: boolean;
  readonly significance: number;
  readonly differences: readonly Difference[];
  /** The columns that count firings under one method and are rates under the other, and so are not tested. */
  readonly untested?: readonly string[];
  readonly results: readonly ResultTable[];
  readonly reports: readonly RunReport[];
}

/** What `compare` emits. */
export type ComparisonEvent = CommonEvent | { readonly type: "result"; readonly result: Comparison };

const DEFAULT_RUNS = 1000;
/** With fewer, a sample says too little about its own error. */
const MIN_RUNS = 30;
const KURTOSIS_BINS = 64;

/** Runs two methods on one net, one after the other and with different seeds, and tests whether their moments agree. */
export function compare(
  registry: Registry,
  net: Net,
  contenders: readonly [Contender, Contender],
  { significance = 0.01, ...given }: CompareOptions = {},
): Observable<ComparisonEvent> {
  return observe(async (emit, signal) => {
    refuseConditions(given);
    const runs = given.runs ?? Math.max(net.settings.runs ?? 1, DEFAULT_RUNS);
    if (runs < MIN_RUNS) throw new UsageError(`a comparison needs at least ${MIN_RUNS} runs, not ${runs}`);
    if (!(significance > 0 && significance < 1)) throw new UsageError("the significance lies between 0 and 1");
    const sides = contenders.map((contender) => ({
      ...given,
      ...(typeof contender === "string" ? { method: contender } : contender),
      runs,
      histogramBins: KURTOSIS_BINS,
    }));
    const [settings] = await Promise.all(sides.map((options) => resolveSettings(registry, net, options)));
    const [results, reports]: [ResultTable[], RunReport[]] = [[], []];
    for (const [index, side] of sides.entries()) {
      const options = { ...side, seed: (settings.seed + index) % Number.MAX_SAFE_INTEGER };
      const { ledger, report } = await conduct(registry, { net, axes: [], options, signal, emit });
      results.push(concludeSimulation(ledger, () => undefined));
      reports.push(report);
    }
    const { differences, untested } = differencesOf(results[0], results[1], settings);
    if (untested.length > 0) {
      const message = `${untested.length > 1 ? `"${untested[0]}" and ${untested.length - 1} more are` : `"${untested[0]}" is`} not compared`;
      const hint = "A transition's column counts firings under one of these methods, and is a rate under the other.";
      if (differences.length === 0) throw new UsageError("no column can be compared", `${hint} Compare places.`);
      emit({ type: "warning", diagnostic: warning(message, { code: "analysis/not-compared", hint }) });
    }
    const differ = differences.some(({ p }) => p < significance);
    emit({ type: "result", result: { differ, significance, differences, untested, results, reports } });
  });
}
