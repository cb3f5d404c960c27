import type { DataSet, StoredAnalysis } from "@hypetri/core";
import {
  dataSetsOf,
  followEdit,
  type SavedSetup,
  savedSetupOf,
  type Setup,
  storedAnalysisOf,
  type Trial,
  trialValues,
  UNTOUCHED,
  withDataSets,
  withSavedSetup,
  withStoredAnalysis,
} from "@hypetri/lab";
import { useMemo } from "react";
import { create } from "zustand";
import { editNet, getNet, useEditor, useNet } from "./document.ts";
import { useFile } from "./file.ts";

/**
 * What is tried out on the open model. Every tab that runs the model reads this and the net, and keeps no copy. The
 * parts that are saved mirror the net's, and only `changeSetup` changes them.
 */
export const useSetup = create<Setup>(() => UNTOUCHED);

useFile.subscribe(({ opened }, before) => opened !== before.opened && restoreSetup(undefined));
useEditor.subscribe(({ net }, before) => {
  if (net === before.net) return;
  const { overrides } = followEdit({ ...UNTOUCHED, overrides: useSetup.getState().overrides }, before.net, net);
  useSetup.setState({ overrides, ...(net.setup !== before.net.setup && savedSetupOf(net)) });
});

/** Goes on with the trial values of a draft; without one, runs the model as it was saved. */
export function restoreSetup(setup: Setup | undefined): void {
  useSetup.setState({ ...UNTOUCHED, ...setup, ...savedSetupOf(getNet()) }, true);
}

/** Changes what is saved with the model, in one undoable step. */
export function changeSetup(label: string, change: Partial<SavedSetup>): void {
  editNet(label, (net) => withSavedSetup(net, change));
}

export function useDataSets(): readonly DataSet[] {
  return useEditor(({ net }) => dataSetsOf(net));
}

export function changeDataSets(label: string, change: (data: readonly DataSet[]) => readonly DataSet[]): void {
  editNet(label, (net) => withDataSets(net, change(dataSetsOf(net))));
}

export function useStoredAnalysis(name: string): StoredAnalysis {
  const net = useNet();
  return useMemo(() => storedAnalysisOf(net, name), [net.setup?.analyses, name]);
}

/** Each given part replaces the stored one, in one undoable step. */
export function changeAnalysis(name: string, change: Partial<Omit<StoredAnalysis, "name">>): void {
  editNet(`Set up ${name}`, (net) => withStoredAnalysis(net, name, change));
}

export function getTrial(): Trial {
  return { net: getNet(), setup: useSetup.getState() };
}

export function useTrial(): Trial {
  const [net, setup] = [useNet(), useSetup()];
  return useMemo(() => ({ net, setup }), [net, setup]);
}

export function hasTrialValues(): boolean {
  return Object.keys(trialValues(getTrial())).length > 0;
}

/** A copy of a map with one entry changed, or with `undefined` taken out. */
export function withEntry<Value>(map: ReadonlyMap<string, Value>, key: string, value?: Value): Map<string, Value> {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}

export function override(name: string, value: number | undefined): void {
  useSetup.setState(({ overrides }) => ({ overrides: withEntry(overrides, name, value) }));
}

export function dropOverrides(names: readonly string[]): void {
  const overrides = new Map(useSetup.getState().overrides);
  for (const name of names) overrides.delete(name);
  useSetup.setState({ overrides });
}
