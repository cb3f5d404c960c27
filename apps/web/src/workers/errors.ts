import { type Diagnostic, fault, isModelError, isUsageError } from "@hypetri/core";

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (isModelError(error)) return error.diagnostics;
  const message = error instanceof Error ? error.message : String(error);
  return [fault(message, isUsageError(error) ? { hint: error.hint } : {})];
}
