import type { AnalysisResult, Diagnostic } from "@hypetri/core";
import { storedAnalysisOf, type Trial, trialValues } from "@hypetri/lab";
import { create } from "zustand";
import { editNet, getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { getTrial } from "../state/setup.ts";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";

interface Outcome {
  /** What was analysed. */
  readonly trial: Trial;
  readonly result?: AnalysisResult;
  readonly faults?: readonly Diagnostic[];
}

export interface Inquiry {
  readonly outcome?: Outcome;
  /** Stops it while it runs. */
  readonly running?: AbortController;
}

/** Each analysis by its name. Its work and its findings outlast a visit to another tab. */
export const useInquiries = create<ReadonlyMap<string, Inquiry>>(() => new Map());

useFile.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  for (const { running } of useInquiries.getState().values()) running?.abort();
  useInquiries.setState(new Map(), true);
});

export function changeInquiry(name: string, change: Inquiry): void {
  useInquiries.setState((all) => new Map(all).set(name, { ...all.get(name), ...change }), true);
}

/** Analyses the model with the values that a simulation would have. */
export async function analyse(name: string): Promise<Outcome | undefined> {
  const [trial, running] = [getTrial(), new AbortController()];
  const { options = {} } = storedAnalysisOf(trial.net, name);
  changeInquiry(name, { running });
  const outcome = await ask("analyse", [name, trial.net, options, { set: trialValues(trial) }], running.signal).then(
    (result): Outcome => ({ trial, result }),
    (error: unknown) => (isCancellation(error) ? undefined : { trial, faults: diagnosticsOf(error) }),
  );
  if (useInquiries.getState().get(name)?.running === running)
    changeInquiry(name, { running: undefined, ...(outcome && { outcome }) });
  return outcome;
}

/** Advice is a whole net, which would undo what has been moved or restyled since. Then it is asked for again. */
export async function applyAdvice(name: string, given: Outcome): Promise<void> {
  const outcome = given.trial.net === getNet() ? given : await analyse(name);
  const advised = outcome?.trial.net === getNet() && outcome.result?.advised;
  if (advised) editNet("Apply the advice", () => advised);
}
