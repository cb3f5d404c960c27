/** A half-open range of UTF-16 offsets in a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A spot in a Net, whatever file it came from. */
export interface Subject {
  /** An element's id. */
  readonly id: string;
  /** The path to the text at fault within that element, as in `weight`, `timing.0.value` or `alternatives.1.value`. */
  readonly field?: string;
  /** The part of that text. */
  readonly span?: Span;
}

/** A spot in a file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The source line, cut to a window around the spot when it is long. */
  readonly excerpt?: string;
  /** The part of the excerpt to underline. */
  readonly underline?: Span;
}

/** A fault or a warning about a model. `formatDiagnostic` gives its text. */
export interface Diagnostic {
  readonly severity: "fault" | "warning";
  /**
   * For programs to tell diagnostics apart by, since messages may be reworded: a stage, as in `read`, or a stage and a
   * kind, as in `check/unknown-name`. A bare stage may gain a kind in a later release; nothing else about a code changes.
   */
  readonly code?: string;
  /** What is wrong, as a clause in lower case. */
  readonly message: string;
  /** What to do about it, as a sentence. */
  readonly hint?: string;
  readonly subject?: Subject;
  /** Where a reader found it in the file's decoded text. */
  readonly span?: Span;
  /** Filled in from `span` or `subject` by whoever knows the file. */
  readonly location?: Location;
}

type Details = Omit<Diagnostic, "severity" | "message">;

/** A diagnostic that keeps a model from being run. */
export function fault(message: string, details: Details = {}): Diagnostic {
  return { severity: "fault", message, ...details };
}

/** A diagnostic that stops nothing. */
export function warning(message: string, details: Details = {}): Diagnostic {
  return { severity: "warning", message, ...details };
}

/** The model or its run is at fault. Front ends show the diagnostics and no stack trace. */
export class ModelError extends Error {
  override readonly name = "ModelError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: readonly (Diagnostic | readonly Diagnostic[])[]) {
    const all = diagnostics.flat();
    super(all.find(({ severity }) => severity === "fault")?.message ?? all[0]?.message);
    this.diagnostics = all;
  }
}

/** The call is at fault: an unknown name or a bad value among its options. */
export class UsageError extends Error {
  override readonly name = "UsageError";
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

// Told by name, not by `instanceof`: a plugin may bring its own copy of this package.
/** Use this in place of `instanceof`, since a plugin may bring its own copy of this package. */
export function isModelError(error: unknown): error is ModelError {
  return error instanceof Error && error.name === "ModelError";
}

/** Like `isModelError`, for a UsageError. */
export function isUsageError(error: unknown): error is UsageError {
  return error instanceof Error && error.name === "UsageError";
}
