import type { PlaceKind, TimingCase, TransitionKind } from "@hypetri/core";
import type { Draft } from "./draft.ts";
import { readArcs, readMultiset } from "./read-arcs.ts";
import { setName } from "./read-colours.ts";
import type { Piece, Scanner } from "./scanner.ts";

const FIXED = /\{\s*fix(?:ed)?\s*\}/y;
const REVERSIBLE = /\{\s*rev\s*\}/y;
const TRANSITION_HINT = "A transition is written name : conditions : updates : rate;";

export function readPlace(scanner: Scanner, draft: Draft, kind: PlaceKind): string {
  const set = draft.coloured ? scanner.name("a place's colour set") : undefined;
  if (set && scanner.sees("=")) {
    scanner.fail(`place "${set.text}" has no colour set`, `Write one before it, as in Dot ${set.text}.`, set);
  }
  const name = scanner.name("a place");
  const id = draft.declare(`place:${name.text}`, name);
  // The place counts even if its marking cannot be read, so that its arcs raise no further faults.
  const place = {
    id,
    name: name.text,
    kind,
    marking: set ? "0`all" : "0",
    ...(set && { colourSet: setName(draft, id, "colourSet", set) }),
    ...(scanner.takeMatch(FIXED) && { fixed: true }),
  };
  draft.places.push(place);
  scanner.expect("=", "A place is written name = marking;");
  const marking = set ? readMultiset(scanner) : scanner.formula();
  place.marking = draft.field(id, "marking", marking);
  scanner.endEntry();
  return id;
}

/** `[val(x)]` at the start of a rate is a factor, and any other bracket there is a predicate. */
function readPredicate(scanner: Scanner): Piece | undefined {
  const start = scanner.at;
  if (!scanner.take("[")) return undefined;
  const predicate = scanner.formula();
  scanner.expect("]");
  if (!/^val\s*\([^<>=]*\)$/.test(predicate.text)) return predicate;
  scanner.moveTo(start);
  return undefined;
}

function readSchedule(scanner: Scanner, stops: readonly string[]): Piece[] {
  const parts = [scanner.formula(",", ...stops)];
  while (scanner.take(",")) parts.push(scanner.formula(",", ...stops));
  if (parts.length === 1 || parts.length === 3) return parts;
  const span = { start: parts[0].start, end: scanner.previousEnd };
  const cause = /\d,\d/.test(scanner.code.slice(span.start, span.end)) ? " A decimal comma has to be a point." : "";
  return scanner.fail(`a schedule has 3 parts, not ${parts.length}`, `Write begin, repetition, end.${cause}`, span);
}

function readTiming(scanner: Scanner, draft: Draft, id: string, kind: TransitionKind): TimingCase[] {
  const cases: TimingCase[] = [];
  const stops = draft.coloured ? ["++"] : [];
  const field = (name: string, piece: Piece): string => draft.field(id, `timing.${cases.length}.${name}`, piece);
  do {
    const predicate = draft.coloured ? readPredicate(scanner) : undefined;
    const when = predicate && predicate.text !== "true" ? { when: field("when", predicate) } : undefined;
    if (kind === "scheduled") {
      const [begin, every, until = begin] = readSchedule(scanner, stops);
      const period = every ? field("every", every) : "0";
      cases.push({ ...when, value: field("value", begin), every: period, until: field("until", until) });
    } else cases.push({ ...when, value: field("value", scanner.formula(...stops)) });
  } while (draft.coloured && scanner.take("++"));
  return cases;
}

function readGuard(scanner: Scanner): Piece {
  const bracketed = scanner.take("[");
  const guard = scanner.formula();
  if (bracketed) scanner.expect("]");
  scanner.expect("}");
  return guard;
}

function missingTiming(draft: Draft, kind: TransitionKind): TimingCase {
  if (kind === "scheduled") return { value: "1", every: "0", until: "1" };
  return { value: draft.untimed && kind === "stochastic" ? "MassAction(1)" : "1" };
}

export function readTransition(scanner: Scanner, draft: Draft, kind: TransitionKind): string {
  const piece = scanner.name("a transition");
  const [id, name] = [draft.declare(`transition:${piece.text}`, piece), piece.text];
  let reversible = false;
  let guard = "";
  while (scanner.sees("{")) {
    if (scanner.takeMatch(REVERSIBLE)) reversible = true;
    else if (!draft.coloured || guard !== "")
      scanner.expected('":"', "Only a coloured transition has a guard, and one.");
    else if (scanner.take("{")) guard = draft.field(id, "guard", readGuard(scanner));
  }
  const arcCount = draft.arcs.length;
  try {
    scanner.expect(":", TRANSITION_HINT);
    readArcs(scanner, draft, "conditions", id);
    scanner.expect(":", TRANSITION_HINT);
    readArcs(scanner, draft, "updates", id);
    const timed = scanner.take(":") && !scanner.sees(";");
    const timing = timed ? readTiming(scanner, draft, id, kind) : [missingTiming(draft, kind)];
    scanner.endEntry();
    if (!timed && !draft.untimed) draft.withoutTiming.push(piece);
    const guarded = guard !== "" && guard !== "true";
    draft.transitions.push({ id, name, kind, timing, ...(guarded && { guard }), ...(reversible && { reversible }) });
  } catch (error) {
    draft.arcs.length = draft.placeOffsets.length = arcCount;
    throw error;
  }
  return id;
}
