import type { ExperimentNews, LabService } from "@hypetri/lab";
import { Remote } from "../workers/remote.ts";
import { spawnWorker } from "../workers/spawn.ts";
import { type Hiring, lendWorker } from "./hiring.ts";

/** What the lab's worker may ask of the page. */
export interface LabHost {
  tell(news: ExperimentNews): void;
  hire(hiring: Hiring): void;
}

const lent = new Set<Worker>();
let current: Remote<LabService> | undefined;
let listener: LabHost["tell"] | undefined;

const host: LabHost = {
  tell: (news) => listener?.(news),
  hire(hiring) {
    const worker = spawnWorker("simulation");
    lent.add(worker);
    lendWorker(worker, hiring, () => lent.delete(worker));
  },
};

/** The lab, which starts when it is first needed, and again after it has failed. */
export function lab(): Remote<LabService> {
  if (current?.alive) return current;
  for (const worker of lent) worker.terminate();
  lent.clear();
  return (current = new Remote(spawnWorker("lab"), host));
}

/** Ends the experiment and frees its result, without starting a lab for that. */
export function clearLab(): void {
  void current?.call("clear").catch(() => undefined);
}

export function listenToLab(onNews: LabHost["tell"]): void {
  listener = onNews;
}
