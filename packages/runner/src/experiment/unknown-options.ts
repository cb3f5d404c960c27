import { type Diagnostic, didYouMean, EXPERIMENT_SCHEMA, formatDiagnostic, warning } from "@hypetri/core";
import { CALL_OPTIONS } from "./settings.ts";

const UNKNOWN_OPTION = "usage/unknown-option";

/** The shortcuts for Node take `plugins` too, and an earlier call's settings may come back. @internal */
export const EXPERIMENT_OPTIONS: readonly string[] = [
  ...Object.keys(EXPERIMENT_SCHEMA.properties),
  "plugins",
  "automaticAtol",
];
export const SIMULATE_OPTIONS: readonly string[] = [...EXPERIMENT_OPTIONS, ...Object.keys(CALL_OPTIONS)];

/** A warning for each option that has a value and none of the known names. @internal */
export function unknownOptions(options: object, known: readonly string[]): Diagnostic[] {
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) =>
      warning(`there is no option "${name}", so it is ignored`, {
        code: UNKNOWN_OPTION,
        hint: didYouMean(name, known),
      }),
    );
}

/** For a warning that nobody listens to: one about the call is the programmer's business, and must not be lost. @internal */
export function tellProgrammer(diagnostic: Diagnostic): void {
  if (diagnostic.code === UNKNOWN_OPTION) console.warn(formatDiagnostic(diagnostic, "hypetri"));
}
