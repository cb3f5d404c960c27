import { type Diagnostic, fault, isModelError, isUsageError } from "@hypetri/core";

/** Whatever was thrown, as faults that a front end can list. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (isModelError(error)) return error.diagnostics;
  const message = error instanceof Error ? error.message : String(error);
  return [fault(message, isUsageError(error) ? { code: "usage", hint: error.hint } : {})];
}
