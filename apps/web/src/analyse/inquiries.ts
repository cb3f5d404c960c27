import type { AnalysisContribution, Diagnostic } from "@hypetri/core";
import { callOf, hearAnalysis, type Inquiry, type Trial } from "@hypetri/lab";
import { create } from "zustand";
import { pointsToFaultyField } from "../controls/index.ts";
import { LIMITS } from "../lab/limits.ts";
import { useFile } from "../state/file.ts";
import { showWorkspace } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { getTrial, withEntry } from "../state/setup.ts";
import { AnalysisLab } from "./AnalysisLab.ts";
import { chooseAnalysis, useChoice } from "./choice.ts";

/** An inquiry, with the lab that has its result. */
export interface Held extends Inquiry {
  readonly lab: AnalysisLab;
  /** The trial in which its advice was applied. */
  readonly applied?: Trial;
  /** The last finished one, which comes back if this one ends with nothing to show. */
  readonly before?: Held;
  /** Why the call after this one failed. */
  readonly laterFaults?: readonly Diagnostic[];
}

/** The last call of each analysis, by its name. Its work and its result outlast a visit to another tab. */
export const useInquiries = create<ReadonlyMap<string, Held>>(() => new Map());

function store(name: string, inquiry: Held): void {
  useInquiries.setState((all) => withEntry(all, name, inquiry), true);
}

/** Changes the inquiry that a lab works for, unless another has taken its place. */
export function changeInquiry(lab: AnalysisLab, change: (inquiry: Held) => Partial<Held>): void {
  for (const [name, inquiry] of useInquiries.getState())
    if (inquiry.lab === lab) store(name, { ...inquiry, ...change(inquiry) });
}

/** Analyses the model as the form says, with the values that a simulation would have. */
export async function startAnalysis(analysis: AnalysisContribution): Promise<void> {
  const { name } = analysis;
  const last = useInquiries.getState().get(name);
  if (last?.status === "running" || pointsToFaultyField()) return;
  const ranOn = getTrial();
  const call = callOf(analysis, ranOn);
  const lab: AnalysisLab = new AnalysisLab((news) => changeInquiry(lab, (inquiry) => hearAnalysis(inquiry, news)));
  const before = last?.status === "done" ? last : undefined;
  if (!before) last?.lab.end();
  store(name, { analysis, lab, before, ranOn, call, status: "running", diagnostics: [] });

  const began = performance.now();
  const { status, faults } = await lab.conduct(name, ranOn.net, {
    ...call,
    threads: ranOn.setup.threads,
    limits: LIMITS,
  });
  const seconds = (performance.now() - began) / 1000;
  changeInquiry(lab, (inquiry) => {
    const result = lab.alive ? inquiry.result : undefined;
    if (!result) lab.end();
    if (before && !result) {
      if (status === "stopped") notify("Stopped before there was anything to show. This is the result before.");
      return { progress: undefined, seed: undefined, ...before, laterFaults: faults };
    }
    before?.lab.end();
    return { status, seconds, result, before: undefined, diagnostics: [...faults, ...inquiry.diagnostics] };
  });
}

/** Shows the Analyse tab and runs the analysis of this name, or else the chosen one, as the model has it set up. */
export async function showAnalysis(name?: string): Promise<void> {
  if (name !== undefined) chooseAnalysis(name);
  showWorkspace("analyse");
  const { analysis } = useChoice.getState();
  if (analysis) await startAnalysis(analysis);
}

useFile.subscribe(({ opened }, earlier) => {
  if (opened === earlier.opened) return;
  const all = [...useInquiries.getState().values()];
  useInquiries.setState(new Map(), true);
  for (const { lab, before } of all) for (const one of [lab, before?.lab]) one?.end();
});
