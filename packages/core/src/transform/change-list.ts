import { warning, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Net } from "../net/net.ts";

/** A net after a conversion, with a warning for each thing that was changed or lost on the way. */
export interface Conversion {
  readonly net: Net;
  readonly changes: readonly Diagnostic[];
}

const NAMES_SHOWN = 5;

/** Gathers changes of one sort into one warning, so that a large net gives a short list. @internal */
export class ChangeList {
  private readonly affected = new Map<string, { id: string; names: string[] }>();
  private readonly code: string;

  constructor(code = "write/changed") {
    this.code = code;
  }

  /** The warning reads `what: name, name`, and points at the first element. */
  add(what: string, { id, name }: { readonly id: string; readonly name: string }): void {
    const entry = this.affected.get(what) ?? { id, names: [] };
    this.affected.set(what, entry);
    entry.names.push(name);
  }

  toWarnings(): Diagnostic[] {
    return [...this.affected].map(([what, { id, names }]) => {
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
      return warning(`${what}: ${names.slice(0, NAMES_SHOWN).join(", ")}${more}`, { code: this.code, subject: { id } });
    });
  }
}
