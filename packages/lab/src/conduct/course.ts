import type { Diagnostic } from "@hypetri/core";
import type { Progress, RunReport } from "@hypetri/standard";
import { covers, type Recording } from "@hypetri/views";
import type { Outline } from "../results/results.ts";
import { giveSameResult } from "../setup/same.ts";
import type { Trial } from "../setup/setup.ts";
import type { Conclusion, ExperimentNews, Verdict } from "./experiments.ts";

/** What a front end knows of the experiment that is running or ran last. */
export interface Course {
  /** The number of its request. */
  readonly run?: number;
  readonly status: "idle" | "running" | "done" | "stopped" | "failed";
  readonly progress?: Progress;
  readonly result?: Outline;
  /** It has shown nothing yet. A result is still that of the run before, which stays in view while a slider moves. */
  readonly heldOver?: boolean;
  /** The last experiment with a result, to which a stop goes back while this one has shown nothing. */
  readonly before?: Course;
  readonly verdict?: Verdict;
  readonly report?: RunReport;
  readonly diagnostics: readonly Diagnostic[];
  readonly seed?: number;
  readonly end?: number;
  /** How long it took. */
  readonly seconds?: number;
  readonly recording?: Recording;
  readonly ranOn?: Trial;
}

/** Before the first experiment. */
export const IDLE: Course = { status: "idle", diagnostics: [] };

/** An experiment that takes the place of the last. One that runs `again` keeps its seed, and its result in view. */
export function begin(
  last: Course,
  {
    again,
    ...own
  }: { readonly run: number; readonly ranOn: Trial; readonly recording: Recording; readonly again: boolean },
): Course {
  const ended: Course =
    last.status === "running" ? { ...last, status: "stopped", seconds: last.progress?.seconds } : last;
  return {
    ...IDLE,
    ...own,
    ...(again && { result: last.result, end: last.end }),
    status: "running",
    heldOver: true,
    before: last.heldOver ? last.before : last.result && ended,
    seed: own.ranOn.net.settings.seed ?? (again ? last.seed : undefined),
  };
}

/** The course after some news. Those of an earlier experiment do not count. */
export function hear(course: Course, news: ExperimentNews): Course {
  if (news.run !== course.run) return course;
  switch (news.type) {
    case "start":
      // A comparison starts twice, and derives the second seed from the first.
      return { ...course, seed: course.seed ?? news.seed, end: news.end };
    case "progress":
      return { ...course, progress: news.progress };
    case "warning":
      return { ...course, diagnostics: [...course.diagnostics, news.diagnostic] };
    case "result": {
      const { result, report, verdict } = news;
      return { ...course, result, report, verdict, heldOver: false, before: undefined };
    }
  }
}

/** The course at its end or, if it was stopped before it showed anything, the one whose result the lab still has. */
export function conclude(course: Course, { status, faults, holds }: Conclusion, seconds: number): Course {
  const { before, heldOver, ...rest } = course;
  if (heldOver && status === "stopped" && before && before.run === holds) return before;
  const known = new Set(faults.map(({ message }) => message));
  const diagnostics = [...faults, ...course.diagnostics.filter(({ message }) => !known.has(message))];
  return { ...rest, status, result: holds === course.run ? course.result : undefined, diagnostics, seconds };
}

/** Why a result is not the whole result of the model as it stands. */
export type Caveat = "outdated" | "lacking" | "unfinished" | "stopped" | "failed";

/** What has to be said of a course's result, given the present trial and what its views want recorded. */
export function caveatOf(course: Course, trial: Trial, wanted: Recording): Caveat | undefined {
  const { status, result, heldOver, ranOn, recording } = course;
  if (!result) return undefined;
  if (heldOver || (ranOn && !giveSameResult(ranOn, trial))) return "outdated";
  if (status === "running") return "unfinished";
  if (recording && !covers(recording, wanted)) return "lacking";
  return status === "stopped" || status === "failed" ? status : undefined;
}
