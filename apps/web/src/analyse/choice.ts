import type { AnalysisContribution } from "@hypetri/core";
import { create } from "zustand";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { workbench } from "../workbench.ts";

/** The analyses of the Analyse tab. The others look at the net's structure alone, and stand beside the drawing. */
export const ANALYSES = workbench.registry.all("analyses").filter(({ simulates, files }) => simulates || files);

function firstKnown(names: readonly string[]): AnalysisContribution | undefined {
  return names.flatMap((name) => ANALYSES.find((one) => one.name === name) ?? []).at(0) ?? ANALYSES.at(0);
}

/** The analysis that the tab shows. A model opens on the one that was set up last. */
export const useChoice = create(() => ({ analysis: ANALYSES.at(0) }));

export function chooseAnalysis(name: string): void {
  useChoice.setState({ analysis: firstKnown([name]) });
}

useFile.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  useChoice.setState({ analysis: firstKnown(getNet().setup?.analyses?.map(({ name }) => name) ?? []) });
});
