import { fault, ModelError } from "@hypetri/core";
import { type Input, type Measurement, numberTerm, type Period, type Term } from "../study.ts";
import type { Protocol, Step } from "./design.ts";
import { resolve, type Scope } from "./scope.ts";

/** A period before it is known which of its inputs matter. */
export type DraftPeriod = Omit<Period, "depends">;

/** The values that a step's conditions give, by the names of the constants and places. */
function changesOf({ changes }: Step, scope: Scope, seesState: boolean): Map<string, Term> {
  const values = new Map<string, Term>();
  for (const { target, row, targetColumn, valueColumn } of changes) {
    const name = scope.target(target, row, targetColumn);
    if (values.has(name)) row.fail(targetColumn, `"${target}" is changed twice at one time`, "Keep one of the two.");
    const fail = (message: string, hint?: string): never => row.fail(valueColumn, message, hint);
    const leaf = (id: string): Term => (seesState ? scope.current(id, fail) : scope.given(id, fail));
    const value = resolve(row.formula(valueColumn), leaf, fail);
    if (value.op === "number" && !Number.isFinite(value.value)) fail("the value is not finite");
    values.set(name, value);
  }
  return values;
}

/**
 * The first period sets its values before the model's initial assignments. A later one starts from what SBML's
 * formulas saw at the end of the last, so a concentration stays the same when its compartment is changed. In version 2
 * constants keep their values too; in version 1 they follow the new condition alone.
 */
export function periodsOf(
  { id, steps }: Protocol,
  measurements: readonly Measurement[],
  scope: Scope,
  version: 1 | 2,
): DraftPeriod[] {
  const { rig, fromTable } = scope;
  const { constants, places, events } = rig.model;
  const kept = new Set(
    constants.filter(({ name, value }) => Number.isNaN(Number(value)) && !fromTable.has(name)).map(({ name }) => name),
  );
  const last = measurements[measurements.length - 1].time;
  const needed = steps.filter(({ start }) => start <= last);
  const delayed = events.find(({ delay }) => delay !== undefined);
  if (delayed && needed.filter(({ start }) => start > -Infinity).length > 1) {
    const message = `event "${delayed.name}" has a delay, which cannot be followed through the periods of experiment "${id}"`;
    throw new ModelError(fault(message, { code: "read/petab", hint: "Make events of the later conditions." }));
  }
  return needed.map((step, index) => {
    const resumes = index > 0;
    const changes = changesOf(step, scope, resumes && version === 2);
    const values = new Map(
      [...fromTable].filter(([name, { op }]) => (rig.places.has(name) ? !resumes : op !== "number")),
    );
    for (const [name, value] of changes) values.set(name, value);
    const inputs: Input[] = [...values].flatMap(([name, value]) => rig.assign(name, value));
    if (resumes) {
      const carried = [...places.map(({ name }) => name), ...(version === 2 ? kept : [])];
      for (const name of carried) if (!values.has(name)) inputs.push(...rig.assign(name, rig.read(name), true));
      inputs.push(...rig.resumeEvents());
    }
    for (const name of changes.keys()) if (!rig.places.has(name)) kept.add(name);
    const { start } = step;
    const end = needed[index + 1]?.start;
    if (end !== undefined && start > -Infinity) inputs.push(...rig.endAt(end));
    const own = measurements.filter(
      ({ time }) => start > -Infinity && time >= start && (end === undefined || time < end),
    );
    return {
      start,
      inputs: inputs.map((input) => ({ ...input, value: atTime(input.value, start) })),
      measurements: own,
    };
  });
}

function atTime(term: Term, start: number): Term {
  if ("args" in term) return { ...term, args: term.args.map((arg) => atTime(arg, start)) };
  return term.op === "time" ? numberTerm(Number.isFinite(start) ? start : 0) : term;
}
