import type { StudyNews } from "@hypetri/lab/study";
import { type Hiring, lendWorker } from "../lab/hiring.ts";
import { Remote } from "../workers/remote.ts";
import { spawnWorker } from "../workers/spawn.ts";
import type { StudyService } from "./service.ts";

export type StudyWorker = Remote<StudyService>;

/** Does one job in a worker of its own, which ends with it, and at once when the signal aborts. */
export async function inWorker<Result>(
  job: (worker: StudyWorker) => Promise<Result>,
  signal?: AbortSignal,
  tell?: (news: StudyNews) => void,
): Promise<Result> {
  signal?.throwIfAborted();
  const lent = new Set<Worker>();
  const hire = (hiring: Hiring): void => {
    if (!worker.alive) return;
    const hired = spawnWorker("simulation");
    lent.add(hired);
    lendWorker(hired, hiring, () => lent.delete(hired));
  };
  const worker: StudyWorker = new Remote(spawnWorker("study"), {
    tell: (news: StudyNews) => worker.alive && tell?.(news),
    hire,
  });
  signal?.addEventListener("abort", () => worker.end());
  try {
    return await job(worker);
  } finally {
    worker.end();
    for (const hired of lent) hired.terminate();
  }
}
