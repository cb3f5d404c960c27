import { isModelError, ModelError, withCode, type Diagnostic, type Subject } from "@hypetri/core";

/** The faults and warnings that show while unfolding. Work goes on after a fault, so that all are found. */
export class Problems {
  readonly diagnostics: Diagnostic[];
  private readonly keys = new Set<string>();

  constructor(earlier: readonly Diagnostic[] = []) {
    this.diagnostics = [...earlier];
  }

  get hasFault(): boolean {
    return this.diagnostics.some(({ severity }) => severity === "fault");
  }

  /** Of several diagnostics with one key, only the first is kept. */
  add(diagnostic: Diagnostic, key = `${diagnostic.subject?.id} ${diagnostic.message}`): void {
    if (!this.keys.has(key)) this.diagnostics.push(withCode("unfold", diagnostic));
    this.keys.add(key);
  }

  /** Keeps what a piece of work threw, with this subject unless it names its own. */
  record(error: unknown, subject: Subject): void {
    if (!isModelError(error)) throw error;
    for (const diagnostic of error.diagnostics) this.add({ subject, ...diagnostic });
  }

  attempt<T>(subject: Subject, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.record(error, subject);
      return undefined;
    }
  }

  throwFaults(): void {
    if (this.hasFault) throw new ModelError(this.diagnostics);
  }
}
