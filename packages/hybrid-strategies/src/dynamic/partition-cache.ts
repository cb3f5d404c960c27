import type { Counters, Valuation } from "@hypetri/core";
import { addCounters } from "../engine/counters.ts";
import { Partition, type PartitionSetup } from "./partition.ts";
import { withExtents } from "./partitioned-net.ts";

/** The most partitions that are kept compiled, and the most transitions in them all. */
const MOST_PARTITIONS = 64;
const MOST_TRANSITIONS = 2e6;

/** Compiles each partition once, as long as it is among those last used. */
export class PartitionCache {
  setup: PartitionSetup;
  private readonly partitions = new Map<string, Partition>();
  private retired: Counters = {};

  constructor(setup: PartitionSetup) {
    this.setup = setup;
  }

  counters(): Counters {
    return addCounters(this.retired, ...[...this.partitions.values()].map((partition) => partition.counters()));
  }

  get(isContinuous: Uint8Array): Partition {
    const key = isContinuous.join("");
    const partition = this.partitions.get(key) ?? new Partition(this.setup, isContinuous.slice());
    this.partitions.delete(key);
    this.partitions.set(key, partition);
    const room = Math.max(2, Math.min(MOST_PARTITIONS, MOST_TRANSITIONS / this.setup.task.net.transitions.count));
    for (const oldest of this.partitions.keys()) {
      if (this.partitions.size <= room) break;
      this.retire(oldest);
    }
    return partition;
  }

  /** Keeps the partitions whose code is right for the new numbers too. */
  setValuation(valuation: Valuation, { candidates, fences }: Pick<PartitionSetup, "candidates" | "fences">): void {
    const fingerprint = ({ all, counted }: PartitionSetup["candidates"]): string =>
      `${all.map(({ transition }) => transition)} ${counted}`;
    const isAlike = fingerprint(candidates) === fingerprint(this.setup.candidates);
    const { task } = this.setup;
    this.setup = { ...this.setup, candidates, fences, task: { ...task, net: { ...task.net, valuation } } };
    for (const [key, { trajectory }] of this.partitions) {
      if (isAlike && trajectory.program.layout.accepts(valuation.parameters))
        trajectory.program.setValuation(withExtents(valuation, candidates.all.length));
      else this.retire(key);
    }
  }

  private retire(key: string): void {
    this.retired = addCounters(this.retired, this.partitions.get(key)?.counters() ?? {});
    this.partitions.delete(key);
  }
}
