import { fault, warning, type Diagnostic, type Subject } from "../diagnostics/diagnostic.ts";
import { timingTexts } from "../meaning/transitions.ts";
import { TIMING_GROUPS } from "../meaning/value-sets.ts";
import type { Place, TimingCase, Transition } from "../net/net.ts";
import { groupArcs } from "./arcs.ts";
import type { CheckedArc, CheckedCase, CheckedTransition, Formula } from "./checked-net.ts";
import { STATE, type Checker } from "./checker.ts";
import { connectionFault, excludeEachOther } from "./connection.ts";
import { resolveOverPrePlaces } from "./pre-places.ts";
import type { Context, Resolved } from "./resolve.ts";

const TIMING: Context = { role: "timing" };
const ONE: Formula = { op: "number", value: 1 };

/** What a transition's timing is called. */
export function timingNoun({ kind }: Transition): string {
  return TIMING_GROUPS[kind].slice(0, -1);
}

export function modifierWarning(transition: Transition, place: Place, subject: Subject): Diagnostic {
  return warning(`transition "${transition.name}" reads place "${place.name}", which is no pre-place of it`, {
    code: "check/modifier-arc",
    hint: "It gets a modifier arc. Draw one to say that this is meant.",
    subject,
  });
}

function checkEqualArcs({ net, findings }: Checker, transition: Transition, arcs: readonly CheckedArc[]): void {
  for (const { element, place } of arcs) {
    if (element.kind !== "equal" || net.places[place].kind === "continuous") continue;
    const other = arcs.find((arc) => arc.place === place && excludeEachOther("equal", arc.element.kind));
    const broken = other && connectionFault("equal", net.places[place], transition, [other.element.kind]);
    if (broken) findings.add({ ...broken, subject: { id: element.id } });
  }
}

/** Checks the transitions and arcs of an uncoloured net. Large networks get no lasting object for an arc. */
export function checkTransitions(checker: Checker): Iterable<CheckedTransition> {
  const { net, findings } = checker;
  const { start, order, places } = groupArcs(checker);
  /** The weights other than 1, by the arc's index. */
  const weights = new Map<number, Resolved & { readonly field: string }>();
  net.arcs.forEach(({ id, kind, weight, alternatives }, arc) => {
    if (kind === "reset" || kind === "modifier" || (weight === "1" && !alternatives)) return;
    const check = (text: string, field: string): Resolved & { field: string } => ({
      ...checker.formula(id, field, text, STATE),
      field,
    });
    weights.set(arc, checker.chosen("arcs", "weight", weight, alternatives, check));
  });
  const arcsOf = (index: number): CheckedArc[] => {
    const arcs = new Array<CheckedArc>(start[index + 1] - start[index]);
    for (let at = start[index]; at < start[index + 1]; at++) {
      const arc = order[at];
      const weight = weights.size > 0 ? weights.get(arc) : undefined;
      arcs[at - start[index]] = {
        element: net.arcs[arc],
        place: places[arc],
        field: weight?.field ?? "weight",
        weight: weight?.formula ?? ONE,
      };
    }
    return arcs;
  };

  /** For each place, the last transition that was found to have it as a pre-place. */
  const feeds = new Int32Array(net.places.length).fill(-1);
  const checkReads = (index: number, { uses }: Resolved, id: string, field: string): void => {
    for (const [used, span] of uses) {
      if (used.kind !== "place" || feeds[used.index] === index) continue;
      feeds[used.index] = index;
      findings.add(modifierWarning(net.transitions[index], used.element, { id, field, span }));
    }
  };
  const checkTiming = (index: number, cases: readonly TimingCase[], list: string): CheckedCase[] => {
    const transition = net.transitions[index];
    const { id, name, kind } = transition;
    if (cases.length !== 1) {
      const message = `transition "${name}" has ${cases.length} ${timingNoun(transition)}s`;
      findings.add(fault(message, { subject: { id }, hint: "In an uncoloured net, give it exactly one." }));
      return [];
    }
    const keyed = kind === "scheduled" && checker.tableSchedule(id, `${list}.0`, cases[0], STATE);
    if (keyed) return [{ field: `${list}.0`, formulas: keyed }];
    const formulas = timingTexts(transition, cases[0]).map(([part, text]) => {
      const field = `${list}.0.${part}`;
      const context = kind === "scheduled" ? STATE : TIMING;
      const resolved =
        resolveOverPrePlaces(checker, { id, field, text, context }, () => arcsOf(index)) ??
        checker.formula(id, field, text, context);
      checkReads(index, resolved, id, field);
      return resolved.formula;
    });
    return [{ field: `${list}.0`, formulas }];
  };
  /** Rates that name no place are right for every transition, and many transitions share one. */
  const shared = new Map<string, CheckedCase[]>();
  const timingOf = (index: number): CheckedCase[] => {
    const { kind, timing, alternatives } = net.transitions[index];
    const text = kind !== "scheduled" && !alternatives && timing.length === 1 ? timing[0].value : undefined;
    return (text !== undefined && shared.get(text)) || newTiming(index, text);
  };
  const newTiming = (index: number, text: string | undefined): CheckedCase[] => {
    const { kind, timing, alternatives } = net.transitions[index];
    const check = (cases: readonly TimingCase[], list: string): CheckedCase[] => checkTiming(index, cases, list);
    const cases = checker.chosen(TIMING_GROUPS[kind], "timing", timing, alternatives, check);
    const uses = text === undefined ? undefined : checker.resolver.known(text, TIMING)?.uses;
    if (text !== undefined && uses && [...uses.keys()].every((used) => used.kind !== "place")) shared.set(text, cases);
    return cases;
  };

  const timings = net.transitions.map((element, index) => {
    let hasEqualArc = false;
    for (let at = start[index]; at < start[index + 1]; at++) {
      const { kind } = net.arcs[order[at]];
      if (kind !== "output") feeds[places[order[at]]] = index;
      hasEqualArc ||= kind === "equal";
    }
    if (hasEqualArc) checkEqualArcs(checker, element, arcsOf(index));
    for (let at = start[index]; at < start[index + 1] && weights.size > 0; at++) {
      const weight = weights.get(order[at]);
      if (weight) checkReads(index, weight, net.arcs[order[at]].id, weight.field);
    }
    return timingOf(index);
  });
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < timings.length; index++) {
        yield { element: net.transitions[index], arcs: arcsOf(index), timing: timings[index] };
      }
    },
  };
}
