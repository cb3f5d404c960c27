import {
  type AnalysisContext,
  type AnalysisResult,
  type DistributeOptions,
  errorWithCode,
  type InterimResult,
  type Parcel,
  UsageError,
  withCode,
  withOrigins,
} from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { concludeSimulation } from "../conduct/conclude.ts";
import { conduct, onceEach, PROGRESS_SECONDS } from "../conduct/conduct.ts";
import { Forecast } from "../conduct/forecast.ts";
import { executorFor } from "../conduct/host.ts";
import { shardRange } from "../conduct/scheduler.ts";
import { resolveSettings } from "../experiment/settings.ts";
import { tellProgrammer } from "../experiment/unknown-options.ts";
import { Pacer } from "../pacer.ts";
import { createJob } from "../work/job.ts";
import type { AnalysisEvent, AnalysisSetup } from "./analyse.ts";
import { settingsOver, type Site, workContext } from "./call.ts";
import { completeStage } from "./distribute.ts";
import { type Journal, stageOf, writeJournal } from "./journal.ts";

type Listener = (event: AnalysisEvent) => void;

export function listenerOf({ onEvent }: AnalysisSetup): Listener {
  return onEvent ?? ((event) => event.type === "warning" && tellProgrammer(event.diagnostic));
}

/** Passes progress on at the pace of an experiment's. A fraction that falls begins another piece of work. */
function progressTeller(emit: Listener): (fraction: number) => void {
  const began = performance.now();
  let [forecast, told, toldAt] = [new Forecast(), 0, -Infinity];
  return (given) => {
    const [fraction, seconds] = [Math.min(Math.max(given, 0), 1) || 0, (performance.now() - began) / 1000];
    if (seconds - toldAt < PROGRESS_SECONDS) return;
    if (fraction < told) forecast = new Forecast();
    [told, toldAt] = [fraction, seconds];
    const secondsLeft = forecast.secondsLeft(seconds, fraction);
    emit({ type: "progress", phase: "simulating", fraction, runs: 0, totalRuns: 0, seconds, secondsLeft });
  };
}

/** Runs an analysis with the work that its journal has. For a shard it ends with the first stage, and gives its file. */
export async function conductAnalysis(
  registry: Registry,
  journal: Journal,
  setup: AnalysisSetup,
): Promise<AnalysisResult | Uint8Array> {
  const { version, files, shard, stages, ...call } = journal;
  const { signal = new AbortController().signal, threads, executor, executorOptions } = setup;
  const [emit, pacer] = [listenerOf(setup), new Pacer(signal)];
  const [warnOnce, progress] = [onceEach(emit), progressTeller(emit)];
  let isSeedKnown = (call.experiment.seed ?? call.net.settings.seed) !== undefined;
  const site = {
    signal,
    warn: (warning) => warnOnce(withCode("analysis", warning)),
    pause: async () => (pacer.due ? pacer.pause() : undefined),
    onSeedRead() {
      if (!isSeedKnown) emit({ type: "seed", seed: call.seed });
      isSeedKnown = true;
    },
  } satisfies Site;

  const simulate: AnalysisContext["simulate"] = async (net, own) => {
    const { ledger, report } = await conduct(registry, {
      net,
      axes: [],
      options: { ...settingsOver(call, own), threads, executor, executorOptions },
      signal,
      emit: (event) => event.type === "progress" && progress(event.fraction),
    });
    if (report.random && own.seed === undefined) site.onSeedRead();
    return { result: concludeSimulation(ledger, () => undefined), counters: report.counters };
  };

  let endShard: (bytes: Uint8Array) => void;
  const shardEnded = new Promise<Uint8Array>((resolve) => (endShard = resolve));
  const distribute = async <Item>(count: number, input: Parcel, how: DistributeOptions = {}): Promise<Item[]> => {
    const { seconds = Infinity, onNews } = how;
    if (!Number.isSafeInteger(count) || count < 0) throw new UsageError(`${count} items cannot be distributed`);
    const stage = stageOf(journal, count, input);
    // Whether the workers read the seed is not known here.
    site.onSeedRead();
    if (!stage.done) {
      const settings = await resolveSettings(registry, call.net, settingsOver(call));
      const job = createJob(registry, { ...call, net: withOrigins(call.net, {}), settings, input }, count);
      const range = shardRange(count, shard?.index ?? 1, shard?.count ?? 1);
      const execute = await executorFor(registry, setup, signal, site.warn);
      await completeStage(stage, execute, { job, range, seconds, signal, warn: site.warn, progress, onNews });
    }
    // A copy, since the journal must not see what the analysis does with them.
    if (!shard) return structuredClone(stage.items.toSorted(([a], [b]) => a - b).map(([, item]) => item as Item));
    endShard(writeJournal(journal));
    // The analysis goes on when the shards are merged.
    return new Promise(() => undefined);
  };

  const interim = setup.interims ? (result: InterimResult) => emit({ type: "interim", result }) : undefined;
  const context = Object.assign(workContext(registry, call, site), { files, progress, simulate, distribute, interim });
  const run = await registry.load("analyses", call.analysis);
  emit({ type: "start", seed: call.seed, checkpoint: () => writeJournal(journal) });
  try {
    return await Promise.race([shardEnded, registry.blaming("analyses", call.analysis, () => run(call.net, context))]);
  } catch (error) {
    throw errorWithCode("analysis", error);
  } finally {
    // A signal may abort with any reason, which is not the plugin's failure.
    signal.throwIfAborted();
  }
}
