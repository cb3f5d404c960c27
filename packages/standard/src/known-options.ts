import { EXPERIMENT_OPTIONS, tellProgrammer, unknownOptions } from "@hypetri/runner";

const OVERRIDES = ["seed", "rtol", "atol", "threads", "limits"] as const;

/** What describes a run may be handed to every call that reads a net as a run would. */
const KNOWN = {
  read: ["folder", "allowOutside", "maxBytes", "plugins"],
  write: ["format", "fileName", "options", "limits", "folder", "plugins"],
  study: [...OVERRIDES, "fallbackSeed", "folder", "options", "maxBytes", "canvas", "signal", "write", "onEvent"],
  net: [...EXPERIMENT_OPTIONS, "regime", "signal"],
} as const;

/** Warns on the console of each option that a call does not know, with the nearest name. */
export function warnOfUnknown(call: keyof typeof KNOWN, options: object = {}): void {
  unknownOptions(options, KNOWN[call]).forEach(tellProgrammer);
}
