import { create } from "zustand";
import { usePreferences } from "./preferences.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

// Asked once only: a browser may leave out the event for a change that a script has already read.
const useSystemDark = create(() => prefersDark.matches);
prefersDark.addEventListener("change", ({ matches }) => useSystemDark.setState(matches, true));

/** The theme in use: the user's choice, or else the system's. */
export function useTheme(): "light" | "dark" {
  const chosen = usePreferences(({ theme }) => theme);
  const system = useSystemDark() ? "dark" : "light";
  return chosen === "system" ? system : chosen;
}
