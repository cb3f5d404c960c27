import { type Diagnostic, fault, formatDiagnostic, isModelError, isUsageError } from "@hypetri/core";
import type { Model } from "@hypetri/standard/node";
import { CommanderError } from "commander";
import { ProgressBar } from "./output/progress-bar.ts";
import { Signals } from "./signals/signals.ts";

const Status = { done: 0, fault: 1, usage: 2 } as const;

/** A message may quote an argument, and a mistyped call may have a URL with a password anywhere among them. */
export function withoutPasswords(text: string): string {
  return text.replace(/(?<=\w:\/\/?[^\s:/]*:)\S*(?=@)/g, "***");
}

/** One call of the command line: what it tells the user, how it is interrupted, and how it ends. */
export class Session {
  readonly bar = new ProgressBar();
  status: number = Status.done;
  quiet = false;
  maxWarnings = 20;
  /** The file that diagnostics are about, and once it is read, the model that can locate them. */
  fileName: string | undefined;
  model: Model | undefined;
  /** The texts of the faults and warnings so far. */
  readonly told = { fault: new Set<string>(), warning: new Set<string>() };
  readonly #controller = new AbortController();
  readonly signals = new Signals((status) => {
    this.bar.clear();
    this.status = status;
    this.#controller.abort();
  });
  /** Aborts on Ctrl-C once signals are caught. It is for work that leaves nothing behind when they are not. */
  readonly interruption = this.#controller.signal;
  #hasSpoken = false;

  /** Aborts on Ctrl-C. Asking for it says that there is something to clean up, so signals are caught from then on. */
  get signal(): AbortSignal {
    this.signals.catch();
    return this.interruption;
  }

  /** A line for the user that is not a result. */
  note(text: string): void {
    if (!this.quiet) this.#say(text);
  }

  /** Shows faults and warnings, each once. A fault makes the status 1. */
  tell(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of this.model?.locate(diagnostics) ?? diagnostics) {
      const text = formatDiagnostic(diagnostic, this.fileName ?? "hypetri");
      if (diagnostic.severity === "fault") this.status = Status.fault;
      const told = this.told[diagnostic.severity];
      if (told.has(text)) continue;
      told.add(text);
      if (diagnostic.severity === "fault") this.#say(text);
      else if (told.size <= this.maxWarnings) this.note(text);
    }
  }

  fail(error: unknown): void {
    if (this.interruption.aborted) return;
    if (error instanceof CommanderError) {
      this.status = error.exitCode === 0 ? Status.done : Status.usage;
    } else if (isModelError(error)) {
      this.tell(error.diagnostics);
      this.status = Status.fault;
    } else if (isUsageError(error)) {
      this.#say(formatDiagnostic(fault(error.message, { hint: error.hint }), "hypetri"));
      this.status = Status.usage;
    } else {
      const hint = "This is a fault of Hypetri or of a plugin. HYPETRI_DEBUG=1 shows where it arose.";
      this.tell([fault(`unexpected error: ${error instanceof Error ? error.message : String(error)}`, { hint })]);
    }
    if (process.env.HYPETRI_DEBUG) console.error(error);
  }

  /** Writes one of several outputs. One that fails is reported, gives `false`, and costs the user none of the others. */
  async attempt(write: () => unknown): Promise<boolean> {
    try {
      await write();
      return true;
    } catch (error) {
      this.interruption.throwIfAborted();
      this.fail(error);
      return false;
    }
  }

  /** Ends the process once its output is out, whatever a plugin may have left running. */
  async exit(): Promise<never> {
    const unshown = this.told.warning.size - this.maxWarnings;
    if (unshown > 0) this.note(`${unshown} more warnings are not shown; \`hypetri check\` lists those of the model`);
    this.bar.clear();
    if (this.#hasSpoken || this.status !== Status.done) {
      await new Promise((resolve) => process.stderr.write("", resolve));
    }
    process.exit(this.status);
  }

  #say(text: string): void {
    this.bar.clear();
    // Nobody listens to a closed standard error, which is no reason to stop.
    if (!this.#hasSpoken) process.stderr.on("error", () => undefined);
    this.#hasSpoken = true;
    process.stderr.write(`${withoutPasswords(text)}\n`);
  }
}
