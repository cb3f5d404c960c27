import type { Overlay } from "@hypetri/core";
import { followColumns } from "@hypetri/editor";
import { create } from "zustand";
import { showOverlays } from "../results/overlays.ts";
import { useEditor } from "./document.ts";

/** A draft is written after every edit, so it leaves out a run with more numbers. */
const MOST_DRAFTED = 500_000;

/** The run that stays under the curves of later ones. */
export const useKept = create<{ readonly kept?: Overlay }>(() => ({}));

export function showKept(kept: Overlay | undefined): void {
  useKept.setState({ kept });
  showOverlays("kept", kept ? [kept] : []);
}

export function fitsDraft({ series }: Overlay): boolean {
  return series.reduce((count, { values }) => count + values.length, 0) <= MOST_DRAFTED;
}

/** The overlay under the names that its nodes have after an edit. */
export function renamed(overlay: Overlay, rename: (name: string) => string): Overlay {
  const named = overlay.series.flatMap(({ name, at }) => [name, ...Object.keys(at ?? {})]);
  if (named.every((name) => rename(name) === name)) return overlay;
  const series = overlay.series.map(({ name, at, ...rest }) => ({
    ...rest,
    name: rename(name),
    ...(at && { at: Object.fromEntries(Object.entries(at).map(([axis, value]) => [rename(axis), value])) }),
  }));
  return { ...overlay, series };
}

useEditor.subscribe(({ net }, before) => {
  const { kept } = useKept.getState();
  const next = kept && net !== before.net ? renamed(kept, followColumns(before.net, net)) : kept;
  if (next !== kept) showKept(next);
});
