import type { Look } from "@hypetri/editor";
import { create } from "zustand";
import { persist } from "zustand/middleware";

/** What belongs to the user rather than to a model. */
export interface Preferences {
  readonly theme: "system" | "light" | "dark";
  readonly snapToGrid: boolean;
  readonly splineArcs: boolean;
  /** The look of new elements, by their kind. */
  readonly looks: Readonly<Partial<Record<string, Look>>>;
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: "system", snapToGrid: true, splineArcs: false, looks: {} }), {
    name: "hypetri",
  }),
);
