// Anderson, SIAM J. Numer. Anal. 50 (2012). Two copies of a net run as one. A transition with the rates a and b fires in
// both at the rate min(a, b), and in one alone at the rest. Each copy keeps its own law, and they part only as far as
// their rates do. The pair is a net like any other, so its flows, thresholds and timers need nothing special.
import {
  ArcCode,
  type Family,
  type FlatEvent,
  type FlatNet,
  PlaceFlag,
  ProbeCode,
  type Probes,
  TransitionCode,
  type Valuation,
} from "@hypetri/core";
import { PairFormulas } from "./pair-formulas.ts";

const COPIES = [0, 1];

function joined(a: Float64Array, b: Float64Array, more = 0): Float64Array {
  const both = new Float64Array(a.length + b.length + more);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** The pair's last place stays empty: see `PairFormulas.readsEmpty`. */
export function pairValuation(a: Valuation, b: Valuation): Valuation {
  return {
    parameters: joined(a.parameters, b.parameters),
    marking: joined(a.marking, b.marking, 1),
    ...(a.toleranceScale && b.toleranceScale && { toleranceScale: joined(a.toleranceScale, b.toleranceScale, 1) }),
  };
}

function twice(families: readonly Family[], count: number): Family[] {
  return [...families, ...families.map((family) => ({ ...family, first: family.first + count }))];
}

function eventInCopy(event: FlatEvent, places: number, formulas: number): FlatEvent {
  const moved = (formula: number): number => (formula < 0 ? formula : formula + formulas);
  return {
    ...event,
    ...{ trigger: moved(event.trigger), delay: moved(event.delay), priority: moved(event.priority) },
    assignments: event.assignments.map(({ place, value, scale }) => ({
      ...{ place: place + places, value: moved(value), scale: moved(scale) },
    })),
  };
}

function pairProbes(net: FlatNet, probes: Probes, formulas: number, sharedOf: (transition: number) => number): Probes {
  const [first, count, members] = [[], [], []] as number[][];
  for (const copy of COPIES) {
    probes.kind.forEach((kind, column) => {
      const [from, start] = [probes.first[column], members.length];
      for (let i = 0; kind !== ProbeCode.formula && i < probes.count[column]; i++) {
        const member = probes.members && from < 0 ? probes.members[~from + i] : from + i;
        members.push(member + copy * (kind === ProbeCode.places ? net.places : net.transitions).count);
        if (kind === ProbeCode.transitions && sharedOf(member) >= 0) members.push(sharedOf(member));
      }
      first.push(kind === ProbeCode.formula ? from + copy * formulas : ~start);
      count.push(kind === ProbeCode.formula ? probes.count[column] : members.length - start);
    });
  }
  const kind = new Uint8Array([...probes.kind, ...probes.kind]);
  return { kind, first: Int32Array.from(first), count: Int32Array.from(count), members: Int32Array.from(members) };
}

/**
 * The coupled pair of a net, with the first copy's columns and then the second's. Immediate transitions are split like
 * stochastic ones, so that both copies mostly settle a conflict alike.
 */
export function pairOf(net: FlatNet, probes: Probes): { net: FlatNet; probes: Probes } {
  const { places, transitions, arcs, sums } = net;
  const isSplit = (transition: number): boolean =>
    transitions.kind[transition] === TransitionCode.stochastic ||
    transitions.kind[transition] === TransitionCode.immediate;
  // The shared transitions come last, in the order of those that they stand for.
  const shared = new Int32Array(transitions.count + 1).fill(2 * transitions.count);
  for (let t = 0; t < transitions.count; t++) shared[t + 1] = shared[t] + Number(isSplit(t));
  const formulas = new PairFormulas(net, (first, count) => [shared[first], shared[first + count] - shared[first]]);
  const splits = transitions.timing.map((_, transition) => (isSplit(transition) ? formulas.split(transition) : -1));

  const [kinds, timing, start, arcPlace, arcKind] = Array.from({ length: 5 }, (): number[] => []);
  const arcWeight: number[] = [];
  const add = (transition: number, formula: number, copies: readonly number[]): void => {
    kinds.push(transitions.kind[transition]);
    timing.push(formula);
    start.push(arcPlace.length);
    for (const copy of copies) {
      for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
        arcPlace.push(arcs.place[arc] + copy * places.count);
        arcKind.push(arcs.kind[arc]);
        arcWeight.push(arcs.weight[arc] - (arcs.weight[arc] < 0 ? copy * formulas.count : 0));
      }
    }
  };
  for (const copy of COPIES)
    splits.forEach((split, t) =>
      add(t, split < 0 ? transitions.timing[t] + copy * formulas.count : split + copy, [copy]),
    );
  splits.forEach((split, t) => split >= 0 && add(t, split + 2, COPIES));
  const empty = { id: "empty", name: "empty", first: 2 * places.count, count: 1, axes: [] };
  const drains = formulas.readsEmpty ? [{ ...empty, first: kinds.length }] : [];
  if (formulas.readsEmpty) {
    kinds.push(TransitionCode.continuous);
    timing.push(formulas.drain());
    start.push(arcPlace.length);
    arcPlace.push(empty.first);
    arcKind.push(ArcCode.input);
    arcWeight.push(1);
  }
  start.push(arcPlace.length);

  const ofSums = (sums?.names ?? []).map((name, i) => ({
    id: name,
    name,
    first: (sums?.first ?? 0) + i,
    count: 1,
    axes: [],
  }));
  const ofShared = net.transitionFamilies
    .filter(({ first, count }) => count > 0 && isSplit(first))
    .map((family) => ({ ...family, first: shared[family.first] }));
  const flags = new Uint8Array(empty.first + 1).map((_, place) => places.flags[place % places.count]);
  flags[empty.first] = formulas.readsEmpty ? PlaceFlag.CONTINUOUS : 0;
  const pair: FlatNet = {
    ...net,
    places: { count: flags.length, flags },
    transitions: { count: kinds.length, kind: Uint8Array.from(kinds), timing: Int32Array.from(timing) },
    arcs: {
      ...{ start: Int32Array.from(start), place: Int32Array.from(arcPlace) },
      ...{ kind: Uint8Array.from(arcKind), weight: Float64Array.from(arcWeight) },
    },
    formulas: formulas.finish(),
    valuation: pairValuation(net.valuation, net.valuation),
    events: [...net.events, ...net.events.map((event) => eventInCopy(event, places.count, formulas.count))],
    named: [],
    sums: undefined,
    placeFamilies: [...twice([...net.placeFamilies, ...ofSums], places.count), empty],
    transitionFamilies: [...twice(net.transitionFamilies, transitions.count), ...ofShared, ...drains],
  };
  return { net: pair, probes: pairProbes(net, probes, formulas.count, (t) => (isSplit(t) ? shared[t] : -1)) };
}
