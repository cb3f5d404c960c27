import type { Diagnostic, DistributeOptions, Job, Task } from "@hypetri/core";
import type { Execute } from "../conduct/host.ts";
import { Scheduler } from "../conduct/scheduler.ts";
import { errorOf } from "../failure.ts";
import { Ranges } from "../ledger/ranges.ts";
import type { Stage } from "./journal.ts";
import type { ItemsOutcome } from "./worker.ts";

export interface Distribution extends DistributeOptions {
  readonly job: Job;
  /** The items to compute: all, or those of a shard. */
  readonly range: Task;
  readonly seconds: number;
  readonly signal: AbortSignal;
  warn(warning: Diagnostic): void;
  progress(fraction: number): void;
}

/** Has the items that a stage lacks computed, until there are none or the time is up. */
export async function completeStage(stage: Stage, execute: Execute, distribution: Distribution): Promise<void> {
  const { job, range, seconds, signal, warn, progress, onNews } = distribution;
  const began = performance.now();
  const missing = new Ranges([range]);
  for (const [index] of stage.items) missing.remove({ first: index, count: 1 });
  if (missing.size > 0) {
    await execute(job, (execution) => {
      const scheduler: Scheduler = new Scheduler({
        ...{ missing, execution, range, signal, recompiles: false, sequential: false, recovers: true },
        onNotice(notice) {
          if (notice.type === "warning") warn(notice.diagnostic);
          if (notice.type === "news") onNews?.(notice.news);
        },
        onOutcome(outcome) {
          const { covered, items, failure } = outcome as ItemsOutcome;
          const [task] = covered;
          if (failure) throw errorOf(failure);
          for (const { first, count } of missing.within(task)) {
            for (let index = first; index < first + count; index++)
              stage.items.push([index, items[index - task.first]]);
          }
          missing.remove(task);
        },
        onTick() {
          const used = (performance.now() - began) / 1000 / seconds;
          progress(Math.max(1 - scheduler.blocksLeft / range.count, Math.min(used, 1)));
          if (used >= 1 && stage.items.length > 0) missing.remove(range);
        },
      });
      return scheduler.run();
    });
  }
  stage.done = true;
}
