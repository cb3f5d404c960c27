import { fault, ModelError } from "@hypetri/core";
import { begin, conclude, type Conclusion, type Course, experimentOf, hear, IDLE, recordingOf } from "@hypetri/lab";
import { create } from "zustand";
import { pointsToFaultyField } from "../controls/index.ts";
import { clearLab, lab, listenToLab } from "../lab/lab.ts";
import { LIMITS } from "../lab/limits.ts";
import { viewsOf } from "../results/views.ts";
import { useFile } from "../state/file.ts";
import { notify } from "../state/notices.ts";
import { offerReplay } from "../state/replay.ts";
import { getTrial } from "../state/setup.ts";
import { settleText, useSourceText } from "../state/source-text.ts";
import { workbench } from "../workbench.ts";
import { diagnosticsOf } from "../workers/errors.ts";

/** A run that a newer one waits for gets this long to show something, or a moving slider would never see a curve. */
const GRACE_MS = 1500;
/** One that has shown something may still finish within this time, which keeps its workers for the next. */
const FINISH_MS = 250;

/** The experiment that is running or ran last. */
export const useRun = create<Course>(() => IDLE);

let lastRun = 0;
let began = 0;
let rerunTimer: ReturnType<typeof setTimeout> | undefined;

function finish(run: number, conclusion: Conclusion): void {
  if (useRun.getState().run !== run) return;
  const course = conclude(useRun.getState(), conclusion, (performance.now() - began) / 1000);
  useRun.setState(course, true);
  if (course.run !== run) notify("Stopped before there was anything to show. This is the run before.");
  const { result } = course;
  // A scan has no one course to play.
  offerReplay(result?.of === "result" && result.times.length > 1 ? { times: result.times } : undefined);
}

function cancelRerun(): void {
  clearTimeout(rerunTimer);
  rerunTimer = undefined;
}

/** A text with faults gave only a part of its net, or none, and that part would run without complaint. */
function requireReadableText(): void {
  const { source } = useSourceText.getState();
  if (source?.status !== "unreadable") return;
  const hint = "Mend it in the Text tab.";
  throw new ModelError([fault("the model's text cannot be read", { hint }), ...source.diagnostics]);
}

async function start({ again }: { readonly again: boolean }): Promise<void> {
  cancelRerun();
  if (pointsToFaultyField()) return;
  const [run, trial] = [++lastRun, getTrial()];
  const recording = recordingOf(workbench, trial, viewsOf(trial.net));
  const course = begin(useRun.getState(), { run, ranOn: trial, recording, again });
  if (!again) offerReplay(undefined);
  useRun.setState(course, true);
  began = performance.now();
  try {
    requireReadableText();
    const experiment = experimentOf(workbench, trial, { ...recording, seed: course.seed, limits: LIMITS });
    finish(run, await lab().call("conduct", { ...experiment, run, again }));
  } catch (error) {
    if (useRun.getState().run !== run) return;
    clearLab();
    finish(run, { status: "failed", faults: diagnosticsOf(error) });
  }
}

/** Runs the experiment that the panel describes, in place of any that is running. */
export function startSimulation(): void {
  void settleText().then(() => start({ again: false }));
}

/** Runs again with the last seed, so that only what was changed makes a difference. Calls in quick succession merge. */
export function rerunSimulation(): void {
  if (rerunTimer !== undefined) return;
  const attempt = (): void => {
    const { status, heldOver, result } = useRun.getState();
    const patience = result && !heldOver ? FINISH_MS : GRACE_MS;
    if (status === "running" && performance.now() - began < patience) rerunTimer = setTimeout(attempt, 15);
    else void start({ again: true });
  };
  attempt();
}

/** Ends the running experiment, and keeps what it has shown. */
export function stopSimulation(): void {
  cancelRerun();
  if (useRun.getState().status === "running") void lab().call("stop");
}

listenToLab((news) => useRun.setState((course) => hear(course, news), true));

useFile.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  cancelRerun();
  clearLab();
  useRun.setState(IDLE, true);
  offerReplay(undefined);
});
