import { type Json, type Net, type ResultTable, type ScanAxis, type ScanData, UsageError } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import type { Observable } from "rxjs";
import { concludeScan, concludeSimulation } from "./conduct/conclude.ts";
import { conduct, observe, reportOf } from "./conduct/conduct.ts";
import type { CommonEvent, ResultEvent, RunReport } from "./events.ts";
import type { SimulateOptions } from "./experiment/options.ts";
import { planOf } from "./experiment/plan.ts";
import { errorOf } from "./failure.ts";
import { Ledger } from "./ledger/ledger.ts";
import { readSnapshot, requireSameExperiment, type Shard } from "./ledger/snapshot.ts";

/** A shard's bytes, with a name for messages. */
export interface ShardFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The whole of an experiment that was computed in shards. */
export interface Merged {
  readonly result: ResultTable | ScanData;
  readonly report: RunReport;
  /** The notes of the first shard. */
  readonly notes?: Json;
}

const MAX_NAMED = 20;

export function checkShard({ index, count }: Shard): void {
  if (!Number.isSafeInteger(count) || !Number.isInteger(index) || index < 1 || index > count) {
    throw new UsageError(`there is no shard ${index} of ${count}`, "Shards are counted from 1.");
  }
}

/**
 * Computes one part of an ensemble, or with axes of a scan; the result is the bytes for `mergeShards`. Without a seed,
 * all shards derive the same one from the net. A run that fails ends an ensemble's shard as it ends the ensemble.
 */
export function runShard(
  registry: Registry,
  net: Net,
  shard: Shard,
  axes: readonly ScanAxis[] = [],
  options: SimulateOptions = {},
): Observable<CommonEvent | ResultEvent<Uint8Array>> {
  return observe(async (emit, signal) => {
    checkShard(shard);
    const { ledger, report, snapshot } = await conduct(registry, { net, axes, options, shard, signal, emit });
    const failure = ledger.plan.axes.length === 0 && ledger.failure(0);
    if (failure) throw errorOf(failure);
    emit({ type: "result", result: snapshot(), report });
  });
}

export function requireEachOnce(names: ReadonlyMap<number, readonly string[]>, count: number): void {
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < MAX_NAMED; index++) if (!names.has(index)) missing.push(index);
  const more = count - names.size - missing.length;
  const problems = [...names]
    .filter(([, files]) => files.length > 1)
    .map(([index, files]) => `shard ${index} of ${count} is repeated, in ${files.join(" and ")}`);
  if (missing.length === 1) problems.push(`shard ${missing[0]} of ${count} is missing`);
  if (missing.length > 1) {
    problems.push(`shards ${missing.join(", ")}${more > 0 ? ` and ${more} more` : ""} of ${count} are missing`);
  }
  if (problems.length > 0) throw new UsageError(problems.join("; "), "Give each shard exactly once.");
}

/**
 * Joins all shards of an experiment, in any order, to the very result that one process computes. Only one file is held
 * at a time. Throws a UsageError that names foreign, damaged, missing and repeated shards.
 */
export async function mergeShards(files: Iterable<ShardFile> | AsyncIterable<ShardFile>): Promise<Merged> {
  const began = performance.now();
  const names = new Map<number, string[]>();
  let whole;
  for await (const { name, bytes } of files) {
    const { outcome, shard, ...identity } = readSnapshot(bytes, name);
    if (!shard) throw new UsageError(`${name} is a checkpoint, not a shard`);
    whole ??= { name, identity, shard, ledger: new Ledger(planOf(identity.settings, identity.axes)) };
    requireSameExperiment(identity, whole.identity, name, whole.name);
    if (shard.count !== whole.shard.count) {
      throw new UsageError(`${name} is one of ${shard.count} shards, but ${whole.name} is one of ${whole.shard.count}`);
    }
    if (shard.index === 1) whole.shard = shard;
    names.set(shard.index, [...(names.get(shard.index) ?? []), name]);
    whole.ledger.add(outcome);
  }
  if (!whole) throw new UsageError("there are no shards to merge");
  const { ledger, shard } = whole;
  requireEachOnce(names, shard.count);
  if (ledger.missing.size > 0) {
    throw new UsageError("some runs are in none of the shards", "Is one of the files a shard's checkpoint?");
  }
  const result = ledger.plan.axes.length > 0 ? concludeScan(ledger) : concludeSimulation(ledger, () => undefined);
  return { result, notes: shard.notes, report: reportOf(ledger, shard.count, (performance.now() - began) / 1000) };
}
