import { Caller } from "../workers/calls.ts";
import { spawnWorker } from "../workers/spawn.ts";
import type { ExperimentNews } from "./experiments.ts";
import { type Hiring, lendWorker } from "./hiring.ts";
import type { LabService } from "./service.ts";

type Lab = Caller<LabService, ExperimentNews | Hiring>;

const lent = new Set<Worker>();
let current: Lab | undefined;
let listener: ((news: ExperimentNews) => void) | undefined;

function onNews(news: ExperimentNews | Hiring): void {
  if (news.type !== "hire") return listener?.(news);
  const worker = spawnWorker("simulation");
  lent.add(worker);
  lendWorker(worker, news, () => lent.delete(worker));
}

/** The lab, which starts when it is first needed, and again after it has failed. */
export function lab(): Lab {
  if (current?.alive) return current;
  for (const worker of lent) worker.terminate();
  lent.clear();
  return (current = new Caller(spawnWorker("lab"), onNews));
}

/** Ends the experiment and frees its result, without starting a lab for that. */
export function clearLab(): void {
  void current?.call("clear").catch(() => undefined);
}

export function listenToLab(onExperimentNews: (news: ExperimentNews) => void): void {
  listener = onExperimentNews;
}
