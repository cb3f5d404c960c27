import type { ExperimentNews, LabService } from "@hypetri/lab";
import type { Remote } from "../workers/remote.ts";
import { Employer } from "./Employer.ts";

let current: Remote<LabService> | undefined;
let listener: ((news: ExperimentNews) => void) | undefined;

/** The lab, which starts when it is first needed, and again after it has failed. */
export function lab(): Remote<LabService> {
  if (current?.alive) return current;
  return (current = new Employer<LabService, ExperimentNews>("lab", (news) => listener?.(news)));
}

/** Ends the experiment and frees its result, without starting a lab for that. */
export function clearLab(): void {
  void current?.call("clear").catch(() => undefined);
}

export function listenToLab(onNews: typeof listener): void {
  listener = onNews;
}
