import { type Diagnostic, fault, ModelError } from "@hypetri/core";
import type { Progress, RunReport } from "@hypetri/standard";
import { type Recording, recordingFor } from "@hypetri/views";
import { create } from "zustand";
import type { Conclusion, ExperimentNews, Verdict } from "../lab/experiments.ts";
import { clearLab, lab, listenToLab } from "../lab/lab.ts";
import type { Outline } from "../lab/results.ts";
import { viewsOf } from "../results/views.ts";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { offerReplay } from "../state/replay.ts";
import { settleText, useSourceText } from "../state/source-text.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { experimentOf } from "./experiment.ts";
import { type Trial, useSetup } from "./setup.ts";

/** The experiment that is running or ran last. */
export interface RunState {
  readonly status: "idle" | "running" | "done" | "stopped" | "failed";
  readonly progress?: Progress;
  readonly result?: Outline;
  /** The result is still that of the run before, which stays in view while a slider moves. */
  readonly heldOver?: boolean;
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

const IDLE: RunState = { status: "idle", diagnostics: [] };
/** A run that a newer one waits for gets this long to show something, or a moving slider would never see a curve. */
const GRACE_MS = 1500;
/** One that has shown something may still finish within this time, which keeps its workers for the next. */
const FINISH_MS = 250;

export const useRun = create<RunState>(() => IDLE);

/** The number of the experiment whose news count. */
let currentRun = 0;
let began = 0;
let rerunTimer: ReturnType<typeof setTimeout> | undefined;

function changeBy(news: ExperimentNews, state: RunState): Partial<RunState> {
  switch (news.type) {
    case "start":
      // A comparison starts twice, and derives the second seed from the first.
      return { seed: state.seed ?? news.seed, end: news.end };
    case "progress":
      return { progress: news.progress };
    case "warning":
      return { diagnostics: [...state.diagnostics, news.diagnostic] };
    case "result":
      return { result: news.result, report: news.report, verdict: news.verdict, heldOver: false };
  }
}

function conclude({ status, faults }: Conclusion): void {
  const { result: shown, heldOver, diagnostics } = useRun.getState();
  const result = heldOver ? undefined : shown;
  const known = new Set(faults.map(({ message }) => message));
  useRun.setState({
    status,
    result,
    heldOver: false,
    diagnostics: [...faults, ...diagnostics.filter(({ message }) => !known.has(message))],
    seconds: (performance.now() - began) / 1000,
  });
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
  const [run, net, setup, last] = [++currentRun, getNet(), useSetup.getState(), useRun.getState()];
  const recording = recordingFor(net, viewsOf(net), { narrow: setup.narrow });
  const seed = net.settings.seed ?? (again ? last.seed : undefined);
  const kept = again && { result: last.result, heldOver: true, end: last.end };
  if (!again) offerReplay(undefined);
  useRun.setState({ ...IDLE, ...kept, status: "running", seed, recording, ranOn: { net, setup } }, true);
  began = performance.now();
  try {
    requireReadableText();
    const request = { ...experimentOf(net, setup, { ...recording, seed }), run, holdOver: again };
    const conclusion = await lab().call("conduct", request);
    if (run === currentRun) conclude(conclusion);
  } catch (error) {
    if (run !== currentRun) return;
    clearLab();
    useRun.setState({ result: undefined });
    conclude({ status: "failed", faults: diagnosticsOf(error) });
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

listenToLab((news) => news.run === currentRun && useRun.setState((state) => changeBy(news, state)));

useFile.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  cancelRerun();
  currentRun++;
  clearLab();
  useRun.setState(IDLE, true);
  offerReplay(undefined);
});
