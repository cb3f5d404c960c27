import { withCode } from "../diagnostics/codes.ts";
import { fault, isModelError, ModelError, warning, type Diagnostic, type Span } from "../diagnostics/diagnostic.ts";
import { isStackOverflow } from "../limits.ts";
import type { Variant } from "./variants.ts";

/** Throws a fault in the text that is being checked. */
export function refuse(message: string, span: Span | undefined, hint?: string, code?: string): never {
  throw new ModelError(fault(message, { code, span, hint }));
}

/** Gives up on a text because of a fault that has been reported elsewhere. */
export function abandon(): never {
  throw new ModelError();
}

/** Collects the faults and warnings of a net, and knows which text is being checked. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  private readonly noted = new Set<string>();
  id = "";
  field = "";
  /** The value set being checked, when it is not the chosen one. Its faults stop nothing. */
  private unusedSet: string | undefined;

  /** Runs the check of one text. What it throws is recorded, and then there is no result. */
  within<T>(id: string, field: string, check: () => T): T | undefined {
    const { id: outerId, field: outerField } = this;
    this.id = id;
    this.field = field;
    try {
      return check();
    } catch (error) {
      // Each text's nesting is limited, but a chain of declarations may stack many of them.
      if (isStackOverflow(error)) this.note(fault("the declarations that this uses are nested too deep"));
      else if (!isModelError(error)) throw error;
      else for (const diagnostic of error.diagnostics) this.note(diagnostic);
      return undefined;
    } finally {
      this.id = outerId;
      this.field = outerField;
    }
  }

  /** Gives the result of a check, or nothing when it throws. What it throws is not recorded. */
  quietly<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!isModelError(error)) throw error;
      return undefined;
    }
  }

  /** Records something about the text that is being checked. Its span is one within that text. */
  note({ span, ...diagnostic }: Diagnostic): void {
    // A predicate is checked once for each term that it covers.
    const key = `${this.id} ${this.field} ${span?.start} ${diagnostic.message}`;
    if (this.noted.has(key)) return;
    this.noted.add(key);
    this.add({ subject: { id: this.id, field: this.field, ...(span && { span }) }, ...diagnostic });
  }

  add(found: Diagnostic): void {
    const diagnostic = withCode("check", found);
    const { severity, message, ...details } = diagnostic;
    if (this.unusedSet === undefined) this.diagnostics.push(diagnostic);
    else if (severity === "fault") {
      this.diagnostics.push(warning(`${message} (in value set "${this.unusedSet}", which is not chosen)`, details));
    }
  }

  /** Checks every variant, and gives the result for the first, which is the chosen one. */
  each<T, Result>(variants: readonly Variant<T>[], check: (variant: Variant<T>) => Result): Result {
    const result = check(variants[0]);
    for (const variant of variants.slice(1)) {
      this.unusedSet = variant.set;
      check(variant);
    }
    this.unusedSet = undefined;
    return result;
  }
}
