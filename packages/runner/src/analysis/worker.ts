import { type CreateWork, type JobRunner, type Parcel, UsageError } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { type ErrorData, failureOf } from "../failure.ts";
import type { Outcome } from "../ledger/outcome.ts";
import type { AnalysisWork } from "../work/job.ts";
import { Shift } from "../work/shift.ts";
import { type Site, workContext } from "./call.ts";

/** An item is a block, so a task's outcome has one for each block that it covers. */
export interface ItemsOutcome extends Outcome {
  readonly items: readonly Parcel[];
  readonly failure?: ErrorData;
}

/** A worker's side of `distribute`. Only its first task pays for setting the work up. */
export function openAnalysisWork(registry: Registry, work: AnalysisWork): JobRunner {
  const { analysis, net, input } = work;
  let shift: Shift;
  let compute: Awaited<ReturnType<CreateWork>> | undefined;
  const site: Site = {
    get signal() {
      return shift.signal;
    },
    warn: (diagnostic) => shift.notify({ type: "warning", diagnostic }),
    tell: (news) => shift.notify({ type: "news", news: structuredClone(news) }),
    pause: async () => (shift.pacer.due ? shift.pause() : undefined),
  };
  async function setUp(): Promise<NonNullable<typeof compute>> {
    const create = await registry.get("analyses", analysis).loadWork?.();
    if (!create) throw new UsageError(`${registry.describe("analyses", analysis)} has no "loadWork" to distribute`);
    return create(net, input as never, workContext(registry, work, site));
  }
  return {
    async run(task, notify, signal): Promise<ItemsOutcome> {
      shift = new Shift(notify, signal);
      const items: Parcel[] = [];
      const outcome = { covered: [task], shares: [], effort: shift.effort, items };
      await shift.pacer.pause();
      try {
        await registry.blaming("analyses", analysis, async () => {
          const ready = (compute ??= await shift.during("compiling", setUp));
          await shift.during("simulating", async () => {
            for (; shift.blocksDone < task.count; shift.blocksDone++) {
              // An item may lie in a buffer that the next one is written to.
              items.push(structuredClone(await ready(task.first + shift.blocksDone)));
              if (shift.pacer.due) await shift.pause();
            }
          });
        });
        return outcome;
      } catch (error) {
        signal.throwIfAborted();
        return { ...outcome, failure: failureOf(error) };
      }
    },
  };
}
