import type { Overlay } from "@hypetri/core";
import { create } from "zustand";

interface Overlays {
  readonly bySource: Readonly<Record<string, readonly Overlay[]>>;
  readonly all: readonly Overlay[];
}

const useStore = create<Overlays>(() => ({ bySource: {}, all: [] }));

/** Has these drawn over the curves of every view, in place of the last ones from the same source. */
export function showOverlays(source: string, overlays: readonly Overlay[]): void {
  const bySource = { ...useStore.getState().bySource, [source]: overlays };
  useStore.setState({ bySource, all: Object.values(bySource).flat() });
}

export function useOverlays(): readonly Overlay[] {
  return useStore(({ all }) => all);
}
