import {
  type Diagnostic,
  type Execution,
  type Net,
  ResultTable,
  type ResultData,
  type ScanAxis,
  type Task,
  withOrigins,
} from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { Observable } from "rxjs";
import type { CommonEvent, RunReport } from "../events.ts";
import { checkAxes, conditionAxes } from "../experiment/axes.ts";
import type { SimulateOptions } from "../experiment/options.ts";
import { planOf } from "../experiment/plan.ts";
import { resolveSettings } from "../experiment/settings.ts";
import { SIMULATE_OPTIONS, unknownOptions } from "../experiment/unknown-options.ts";
import { otherVersion, settingsToResume, withLaterOptions } from "../ledger/earlier-releases.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Notice, Outcome } from "../ledger/outcome.ts";
import {
  digestOf,
  type Identity,
  readSnapshot,
  requireSameExperiment,
  type Shard,
  sharedSeed,
  writeSnapshot,
} from "../ledger/snapshot.ts";
import { VERSION } from "../version.ts";
import { createJob } from "../work/job.ts";
import { checkRefusals } from "./conclude.ts";
import { Forecast } from "./forecast.ts";
import { GrowingRows } from "./growing-rows.ts";
import { executorFor } from "./host.ts";
import { Scheduler, shardRange } from "./scheduler.ts";

export const PROGRESS_SECONDS = 0.1;

/** What to conduct, and who listens to what only some kinds of experiment pass on. */
export interface Programme {
  readonly net: Net;
  readonly axes: readonly ScanAxis[];
  readonly options: SimulateOptions;
  readonly shard?: Shard;
  readonly signal: AbortSignal;
  emit(event: CommonEvent): void;
  onRows?(rows: ResultData): void;
  onRefresh?(ledger: Ledger): void;
  onPoint?(index: number, ledger: Ledger): void;
}

export interface Conducted {
  readonly ledger: Ledger;
  readonly report: RunReport;
  snapshot(): Uint8Array;
}

/** A cold Observable of what `work` emits. Unsubscribing aborts the signal. */
export function observe<Event>(
  work: (emit: (event: Event) => void, signal: AbortSignal) => Promise<void>,
): Observable<Event> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    work((event) => subscriber.next(event), controller.signal).then(
      () => subscriber.complete(),
      (error: unknown) => controller.signal.aborted || subscriber.error(error),
    );
    return () => controller.abort();
  });
}

export function reportOf(ledger: Ledger, threads: number, wall: number): RunReport {
  const {
    plan: { settings },
    effort,
  } = ledger;
  const random = ledger.outcome().shares.some(({ alike }) => alike === false);
  const { method, solver, seed } = settings;
  const { methods, runs, counters, seconds } = effort;
  const { firings, steps } = counters;
  const algorithm = methods.toSorted().join(", ");
  return {
    method,
    algorithm,
    solver,
    seed,
    random,
    runs,
    firings,
    steps,
    counters,
    threads,
    seconds: { ...seconds, wall },
  };
}

/** Every worker and every point meets the same warnings, if at other times and values. */
export function onceEach(emit: (event: CommonEvent & { type: "warning" }) => void): (diagnostic: Diagnostic) => void {
  const seen = new Set<string>();
  return (diagnostic) => {
    const key = `${diagnostic.subject?.id} ${diagnostic.message.replace(/-?\b\d[\d.]*(e[+-]?\d+)?\b/g, "")}`;
    if (!seen.has(key)) emit({ type: "warning", diagnostic });
    seen.add(key);
  };
}

async function schedule(programme: Programme, ledger: Ledger, execution: Execution, range: Task): Promise<void> {
  const { options, signal, emit } = programme;
  const { plan } = ledger;
  const totalRuns = Math.round((plan.settings.runs * range.count) / plan.blocksPerPoint);
  const began = performance.now();
  const [forecast, growing] = [new Forecast(), new GrowingRows(plan.times)];
  const warn = onceEach(emit);
  let [progressedAt, refreshedAt, changed] = [0, 0, false];

  const onOutcome = (outcome: Outcome): void => {
    for (const point of ledger.add(outcome)) programme.onPoint?.(point, ledger);
    if (plan.points > 1 && ledger.failure(0)?.usage) checkRefusals(ledger);
    changed = true;
  };
  const onNotice = (notice: Notice): void => {
    if (notice.type === "warning") warn(notice.diagnostic);
    if (notice.type === "alike") ledger.endPoint(notice.point, 0);
    if (notice.type === "rows") {
      const rows = notice.from === undefined ? notice.rows : growing.add(notice.rows, notice.from);
      if (rows) programme.onRows?.(rows);
    }
    if (notice.type !== "record") return;
    if (notice.record.type !== "run") return emit(notice.record);
    const { rows, ...run } = notice.record;
    emit({ ...run, result: new ResultTable(rows) });
  };
  const progress = (seconds: number): void => {
    const { phase, blocksLeft } = scheduler;
    const fraction = range.count > 0 ? 1 - blocksLeft / range.count : 1;
    const secondsLeft = phase === "simulating" ? forecast.secondsLeft(seconds, fraction) : undefined;
    const runs = Math.floor(fraction * totalRuns);
    emit({ type: "progress", phase, fraction, runs, totalRuns, seconds, secondsLeft });
    progressedAt = seconds;
  };
  const onTick = (): void => {
    const seconds = (performance.now() - began) / 1000;
    if (seconds - progressedAt >= PROGRESS_SECONDS) progress(seconds);
    if (!changed || seconds - refreshedAt < (options.refresh ?? Infinity)) return;
    programme.onRefresh?.(ledger);
    [refreshedAt, changed] = [(performance.now() - began) / 1000, false];
  };
  const scheduler = new Scheduler({
    missing: ledger.missing,
    recompiles: plan.points > 1,
    // The records of earlier runs are gone.
    recovers: !options.record?.length,
    execution,
    range,
    signal,
    sequential: options.record?.some((kind) => kind !== "runs") ?? false,
    onNotice,
    onOutcome,
    onTick,
  });
  await scheduler.run();
  progress((performance.now() - began) / 1000);
}

/** Takes an experiment from its options to a ledger in which none of its blocks, or of its shard's, is missing. */
export async function conduct(registry: Registry, programme: Programme): Promise<Conducted> {
  const { net, options, shard, signal, emit } = programme;
  const began = performance.now();
  for (const diagnostic of unknownOptions(options, SIMULATE_OPTIONS)) emit({ type: "warning", diagnostic });
  const resumed = options.resume && readSnapshot(options.resume, "the checkpoint");
  const seed = resumed?.settings.seed ?? (shard && sharedSeed(net));
  const asked = await resolveSettings(registry, net, options, seed);
  const settings = resumed ? settingsToResume(asked, resumed.settings) : asked;
  const axes = [...conditionAxes(settings.conditions), ...programme.axes];
  checkAxes(net, axes, settings);
  const ledger = new Ledger(planOf(settings, axes));
  let digest: string | undefined;
  const identity = (): Identity => ({ version: VERSION, net: (digest ??= digestOf(net)), settings, axes, shard });
  if (resumed) {
    const earlier = { ...resumed, version: VERSION, settings: withLaterOptions(registry, resumed.settings) };
    requireSameExperiment(earlier, identity(), "the checkpoint", "this experiment");
    if (resumed.version !== VERSION) emit({ type: "warning", diagnostic: otherVersion(resumed.version) });
    ledger.add(resumed.outcome);
  }
  const snapshot = (): Uint8Array => writeSnapshot({ ...identity(), outcome: ledger.outcome() });

  const { blocks } = ledger.plan;
  const experiment = {
    net: withOrigins(net, {}),
    settings,
    axes,
    record: options.record ?? [],
    refresh: options.refresh,
    sharesRows: options.sharesRows,
  };
  const execute = await executorFor(registry, options, signal, (diagnostic) => emit({ type: "warning", diagnostic }));
  emit({ type: "start", settings, checkpoint: snapshot });
  const workers = await execute(createJob(registry, experiment, blocks), (execution) =>
    schedule(programme, ledger, execution, shardRange(blocks, shard?.index ?? 1, shard?.count ?? 1)),
  );
  return { ledger, snapshot, report: reportOf(ledger, workers, (performance.now() - began) / 1000) };
}
