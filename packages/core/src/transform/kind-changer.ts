import { callsIn } from "../meaning/patterns.ts";
import { chosenValue } from "../meaning/value-sets.ts";
import type { Net, Place, PlaceKind, TimingCase, Transition, TransitionKind } from "../net/net.ts";
import type { ChangeList, Conversion } from "./change-list.ts";
import { splitReversible } from "./split-reversible.ts";

/** The kind that a node is to have, or nothing to leave it alone. */
export interface NewKinds {
  ofPlace(place: Place): PlaceKind | undefined;
  ofTransition(transition: Transition): TransitionKind | undefined;
}

const TIMINGS: Readonly<Record<TransitionKind, { name: string; initial: TimingCase; shown: string }>> = {
  stochastic: { name: "rate", initial: { value: "MassAction(1)" }, shown: "MassAction(1)" },
  continuous: { name: "rate", initial: { value: "MassAction(1)" }, shown: "MassAction(1)" },
  immediate: { name: "weight", initial: { value: "1" }, shown: "1" },
  deterministic: { name: "delay", initial: { value: "1" }, shown: "1" },
  scheduled: {
    name: "schedule",
    initial: { value: "_SimStart", every: "1", until: "_SimEnd" },
    shown: "_SimStart, 1, _SimEnd",
  },
};

/** A number that is a whole marking or the count of a multiset's term. */
const PLAIN_COUNT = /(?<=^\s*|\+\+\s*|\]\s*)(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?=\s*(?:`|$))/g;

function changePlace(place: Place, kind: PlaceKind, changes: ChangeList): Place {
  changes.add(`${place.kind} places become ${kind}`, place);
  if (kind === "continuous") return { ...place, kind };
  let rounded = false;
  const whole = (marking: string): string =>
    marking.replace(PLAIN_COUNT, (count) => {
      if (Number.isInteger(Number(count))) return count;
      rounded = true;
      return String(Math.round(Number(count)));
    });
  const { toleranceScale, ...rest } = place;
  const alternatives = place.alternatives?.map(({ set, value }) => ({ set, value: whole(value) }));
  const changed = { ...rest, kind, marking: whole(place.marking), ...(alternatives && { alternatives }) };
  if (rounded) changes.add("markings are rounded to whole tokens", place);
  return changed;
}

function changeTransition(net: Net, transition: Transition, kind: TransitionKind, changes: ChangeList): Transition {
  const [from, to] = [TIMINGS[transition.kind], TIMINGS[kind]];
  changes.add(`${transition.kind} transitions become ${kind}`, transition);
  if (from.name === to.name) return { ...transition, kind };
  const { alternatives, reversible, ...rest } = transition;
  if (from.name === "weight" && to.name === "rate") {
    changes.add("weights become rates", transition);
    return { ...rest, kind, timing: chosenValue(net, "weights", transition.timing, alternatives) };
  }
  changes.add(`the ${from.name} is replaced by the ${to.name} ${to.shown}`, transition);
  return { ...rest, kind, timing: [to.initial] };
}

/** Mass action counts combinations of tokens when stochastic and takes powers when continuous, with the same constant. */
function noteChangedLaws(before: Net, after: readonly Transition[], changes: ChangeList): void {
  const multiple = (weight: string): boolean =>
    before.colours ? /`|\+\+/.test(weight.replace(/^1`/, "")) : Number(weight) !== 1;
  const inputs = before.arcs.filter(({ kind, weight }) => (kind === "input" || kind === "read") && multiple(weight));
  const ids = new Set(inputs.map(({ transition }) => transition));
  const functions = new Set([...before.functions, ...(before.colours?.functions ?? [])].map(({ name }) => name));
  before.transitions.forEach((transition, i) => {
    const switched = (transition.kind === "continuous") !== (after[i].kind === "continuous");
    if (switched && ids.has(transition.id) && after[i].timing === transition.timing) {
      if (!transition.timing.some(({ value }) => callsIn(value).some((name) => !functions.has(name)))) return;
      changes.add(
        "a rate pattern keeps its constants, so with a weight w above 1 mass action changes by about w!",
        transition,
      );
    }
  });
}

/** Changes the nodes' kinds and leaves the arcs as they are. */
export function withKinds(original: Net, kinds: NewKinds, changes: ChangeList): Conversion {
  const fires = (transition: Transition): boolean =>
    transition.kind === "continuous" && kinds.ofTransition(transition) === "stochastic";
  const { net, warnings } = splitReversible(original, fires);
  const originals = new Set(original.transitions.map(({ id }) => id));
  const places = net.places.map((place) => {
    const kind = kinds.ofPlace(place) ?? place.kind;
    return kind === place.kind ? place : changePlace(place, kind, changes);
  });
  const transitions = net.transitions.map((transition) => {
    const isTwin = !originals.has(transition.id);
    if (isTwin) changes.add("the backward halves of reversible transitions are added", transition);
    const kind = isTwin ? "stochastic" : (kinds.ofTransition(transition) ?? transition.kind);
    return kind === transition.kind ? transition : changeTransition(net, transition, kind, changes);
  });
  noteChangedLaws(net, transitions, changes);
  return { net: { ...net, places, transitions }, changes: warnings };
}
