import { termsOf } from "../colour/check-multiset.ts";
import { fault, type Subject } from "../diagnostics/diagnostic.ts";
import type { LawName } from "../random/laws.ts";
import type { CheckedNet, CheckedTransition, Definition, Formula } from "./checked-net.ts";
import type { Findings } from "./findings.ts";
import { timingNoun } from "./transitions.ts";

const ONCE = "Draw it in a constant, which keeps one value for each run.";

/** A law that a formula draws from, itself or through a function. A constant that it names is drawn elsewhere. @internal */
export function lawIn(formula: Formula | undefined, seen = new Set<Definition>()): LawName | undefined {
  if (!formula || formula.op === "draw") return formula?.law;
  const parts = "args" in formula ? [...formula.args] : formula.op === "aggregate" ? [formula.term] : [];
  if (formula.op === "defined" && formula.definition.kind === "function" && !seen.has(formula.definition)) {
    seen.add(formula.definition);
    parts.push(formula.definition.formula);
  }
  for (const part of parts) {
    const law = lawIn(part, seen);
    if (law) return law;
  }
  return undefined;
}

type Forbid = (formula: Formula | undefined, where: string, subject: Subject, hint?: string) => void;

function checkTransition({ element, arcs, timing }: CheckedTransition, forbid: Forbid): void {
  const { id, name, kind } = element;
  const delay = "For a random waiting time, make the transition deterministic and draw its delay.";
  for (const { field, formulas } of kind === "deterministic" ? [] : timing) {
    const where = `the ${timingNoun(element)} of transition "${name}"`;
    for (const formula of formulas) forbid(formula, where, { id, field: `${field}.value` }, `${ONCE} ${delay}`);
  }
  for (const { element: arc, field, weight, colours } of arcs) {
    const isOutput = arc.kind === "output";
    if (isOutput && kind !== "continuous") continue;
    const where = `the weight of an ${isOutput ? "arc of continuous" : "arc to"} transition "${name}"`;
    const hint = "Only the output arcs of a transition that fires can draw their weights.";
    for (const count of colours ? termsOf(colours).map((term) => term.count) : [weight])
      forbid(count, where, { id: arc.id, field }, hint);
  }
}

/** Reports the draws in whatever is evaluated at no certain moment. */
export function checkDraws(
  checked: Pick<CheckedNet, "definitions" | "transitions" | "events">,
  findings: Findings,
): void {
  const forbid: Forbid = (formula, where, subject, hint = ONCE) => {
    const law = lawIn(formula);
    if (law)
      findings.add(fault(`${where} cannot be random: it calls "${law}"`, { code: "check/random", subject, hint }));
  };
  for (const definition of checked.definitions) {
    const { kind, element, formula, field } = definition;
    const { id, name } = element;
    if (kind === "rule" || kind === "observer") forbid(formula, `${kind} "${name}"`, { id, field });
    else if (kind === "place")
      forbid(definition.toleranceScale, `the tolerance scale of place "${name}"`, { id, field: "toleranceScale" });
  }
  for (const transition of checked.transitions) checkTransition(transition, forbid);
  for (const { element, trigger } of checked.events)
    forbid(trigger, `the trigger of event "${element.name}"`, { id: element.id, field: "trigger" });
}
