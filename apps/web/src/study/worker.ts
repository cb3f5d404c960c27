import type { StudyNews } from "@hypetri/lab/study";
import { Employer } from "../lab/Employer.ts";
import type { Remote } from "../workers/remote.ts";
import type { StudyService } from "./service.ts";

export type StudyWorker = Remote<StudyService>;

/** Does one job in a worker of its own, which ends with it, and at once when the signal aborts. */
export async function inWorker<Result>(
  job: (worker: StudyWorker) => Promise<Result>,
  signal?: AbortSignal,
  tell?: (news: StudyNews) => void,
): Promise<Result> {
  signal?.throwIfAborted();
  const worker = new Employer<StudyService, StudyNews>("study", (news) => tell?.(news));
  signal?.addEventListener("abort", () => worker.end());
  try {
    return await job(worker);
  } finally {
    worker.end();
  }
}
