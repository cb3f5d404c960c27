import type { Job, JobRunner, SpareThreads } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { openAnalysisWork } from "../analysis/worker.ts";
import { planOf } from "../experiment/plan.ts";
import type { Outcome, Share } from "../ledger/outcome.ts";
import { workOf } from "./job.ts";
import { Preparer } from "./preparer.ts";
import { computeShare } from "./share.ts";
import { Shift } from "./shift.ts";

export function openJob(registry: Registry, job: Job, spareThreads?: SpareThreads): JobRunner {
  const experiment = workOf(registry, job);
  if ("analysis" in experiment) return openAnalysisWork(registry, experiment);
  const plan = planOf(experiment.settings, experiment.axes);
  const preparer = new Preparer(registry, experiment, plan, spareThreads);
  return {
    async run(task, notify, signal): Promise<Outcome> {
      const shift = new Shift(notify, signal);
      const shares: Share[] = [];
      await shift.pacer.pause();
      for (let block = task.first, end = task.first + task.count; block < end;) {
        const [point, first] = [Math.floor(block / plan.blocksPerPoint), block % plan.blocksPerPoint];
        const count = Math.min(end - block, plan.blocksPerPoint - first);
        shares.push(await computeShare(preparer, shift, point, { first, count }));
        block += count;
        shift.blocksDone = block - task.first;
        if (shift.pacer.due) await shift.pause();
      }
      return { covered: [task], shares, effort: shift.effort };
    },
  };
}
