import { followEdit, type Setup, type Trial, trialValues, UNTOUCHED } from "@hypetri/lab";
import { useMemo } from "react";
import { create } from "zustand";
import { getNet, useEditor, useNet } from "./document.ts";
import { useFile } from "./file.ts";

/** What is tried out on the open model. Every tab that runs the model reads this and the net, and keeps no copy. */
export const useSetup = create<Setup>(() => UNTOUCHED);

useFile.subscribe(({ opened }, before) => opened !== before.opened && restoreSetup(undefined));
useEditor.subscribe(({ net }, before) => {
  if (net !== before.net) useSetup.setState((setup) => followEdit(setup, before.net, net), true);
});

/** Goes on with the setup of a draft; without one, runs the model as it is. */
export function restoreSetup(setup: Setup | undefined): void {
  useSetup.setState({ ...UNTOUCHED, ...setup }, true);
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
