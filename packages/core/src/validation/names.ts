import { fault, warning } from "../diagnostics/diagnostic.ts";
import { BUILT_INS } from "../expression/built-ins.ts";
import type { Net } from "../net/net.ts";
import type { IndexedTable } from "../tables/indexed-table.ts";
import type { CheckedPlace, Definition, Formula } from "./checked-net.ts";
import type { Findings } from "./findings.ts";

export const FAULTY: Formula = { op: "faulty" };

const RENAME = "Rename one of the two.";

function definitionsOf<Kind extends string, Element>(
  kind: Kind,
  field: string,
  elements: readonly Element[],
): { kind: Kind; element: Element; index: number; field: string; formula: Formula }[] {
  return elements.map((element, index) => ({ kind, element, index, field, formula: FAULTY }));
}

/** What the names of a net stand for. Of two elements with one name, the first counts and the second is a fault. */
export class Names {
  readonly places: (Definition & CheckedPlace)[];
  readonly definitions: Definition[];
  /** Places, constants and rules. */
  readonly values = new Map<string, Definition>();
  readonly functions = new Map<string, Definition>();
  readonly tables = new Map<string, IndexedTable | undefined>();
  readonly observers = new Map<string, Definition>();
  readonly transitions = new Map<string, number>();

  constructor(net: Net, findings: Findings) {
    this.places = definitionsOf("place", "marking", net.places);
    this.definitions = [
      ...definitionsOf("constant", "value", net.constants),
      ...definitionsOf("function", "body", net.functions),
      ...this.places,
      ...definitionsOf("rule", "body", net.rules),
      ...definitionsOf("observer", "body", net.observers),
    ];
    for (const definition of this.definitions) this.declare(definition, findings);
    net.transitions.forEach(({ id, name }, index) => {
      const known = this.transitions.size;
      const other = this.values.get(name);
      this.transitions.set(name, index);
      if (name !== "" && this.transitions.size > known && !other) return;
      const subject = { id, field: "name" };
      if (name === "")
        findings.add(fault("a transition has no name", { code: "check/name", subject, hint: "Give it one." }));
      else if (this.transitions.size === known) {
        findings.add(fault(`there are two transitions named "${name}"`, { code: "check/name", subject, hint: RENAME }));
      } else {
        findings.add(
          warning(`transition "${name}" has the name of a ${other?.kind}`, {
            code: "check/name",
            subject,
            hint: RENAME,
          }),
        );
      }
    });
  }

  private declare(definition: Definition, findings: Findings): void {
    const { kind, element } = definition;
    const { id, name } = element;
    const table = kind === "function" ? this.functions : kind === "observer" ? this.observers : this.values;
    const other = table.get(name);
    const report = (message: string, hint: string): void =>
      findings.add(fault(message, { code: "check/name", subject: { id, field: "name" }, hint }));
    if (name === "") report(`${kind === "observer" ? "an" : "a"} ${kind} has no name`, "Give it one.");
    else if (other?.kind === kind) report(`there are two ${kind}s named "${name}"`, RENAME);
    else if (other) report(`${kind} "${name}" has the name of a ${other.kind}`, RENAME);
    else if (kind === "function" && BUILT_INS.has(name)) report(`"${name}" is a built-in function`, "Rename yours.");
    else table.set(name, definition);
  }
}
