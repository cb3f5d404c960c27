import { type Diagnostic, fault, isModelError, isUsageError, ModelError, UsageError } from "@hypetri/core";

/** An error as plain data, which keeps its diagnostics and its hint on the way from a worker. */
export interface ErrorData {
  readonly diagnostics: readonly Diagnostic[];
  /** The call is at fault, not the model. */
  readonly usage?: boolean;
  /** The name of an error that is neither a ModelError nor a UsageError. */
  readonly name?: string;
  /** The stack of an error that nobody foresaw. */
  readonly trace?: string;
}

/** What `errorOf` needs to throw this error again on another thread. */
export function failureOf(error: unknown): ErrorData {
  if (isUsageError(error)) return { usage: true, diagnostics: [fault(error.message, { hint: error.hint })] };
  if (isModelError(error)) return { diagnostics: error.diagnostics };
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { name, diagnostics: [fault(message)], trace: stack };
}

/** The error that `failureOf` was given. */
export function errorOf({ diagnostics, usage, name, trace }: ErrorData): Error {
  const { message, hint } = diagnostics[0] ?? {};
  const foreseen = usage ? new UsageError(message, hint) : new ModelError(diagnostics);
  const error = name === undefined ? foreseen : Object.assign(new Error(message), { name });
  return trace === undefined ? error : Object.assign(error, { cause: trace });
}
