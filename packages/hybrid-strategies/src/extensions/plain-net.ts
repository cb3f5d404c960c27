// Rewrites a net with extensions as an ordinary one. Each delayed marking becomes a place, and each formula that the
// extensions need becomes the rate of an added transition. So the kernel compiles it and latches its thresholds, and a
// place that such a transition feeds counts as moving. What flows there is never used.
import {
  ArcCode,
  type Family,
  fault,
  type FlatExtensions,
  type FlatNet,
  ModelError,
  PlaceFlag,
  placeName,
  ProbeCode,
  type Probes,
  type Term,
  TransitionCode,
  transitionName,
  familyOf,
  type Valuation,
} from "@hypetri/core";
import { readsTime, slotsOf, subtermsOf } from "@hypetri/kernel";

/** `place` holds what `source` held a while ago, and the rate of `transition` says how long. */
export interface DelayedPlace {
  readonly place: number;
  readonly source: number;
  readonly transition: number;
}

/** The rate of `transition` is a formula about `place`. */
export interface RuledPlace {
  readonly place: number;
  readonly transition: number;
}

export interface FastTransition {
  readonly transition: number;
  /** A weight is a number, or the rate of an added transition. */
  readonly arcs: readonly { readonly place: number; readonly sign: number; readonly weight: number | RuledPlace }[];
}

export interface PlainNet {
  readonly net: FlatNet;
  readonly delayed: readonly DelayedPlace[];
  readonly equations: readonly RuledPlace[];
  /** Their rates are the place less its initial marking's formula. */
  readonly starts: readonly RuledPlace[];
  readonly fast: readonly FastTransition[];
}

/** A term with what its slots are bound to. */
interface Bound {
  readonly term: Term;
  readonly slots: readonly number[];
}

const REAL = PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED;

function joined<T extends Int32Array | Uint8Array | Float64Array>(first: T, rest: readonly number[]): T {
  const all = new (first.constructor as new (length: number) => T)(first.length + rest.length);
  all.set(first);
  all.set(rest, first.length);
  return all;
}

/** The valuation of a plain net with so many places. The added ones get their markings when a run starts. */
export function padded(valuation: Valuation, places: number): Valuation {
  const { marking, toleranceScale } = valuation;
  const more = (value: number): number[] => Array<number>(places - marking.length).fill(value);
  return {
    ...valuation,
    marking: joined(marking, more(0)),
    ...(toleranceScale && { toleranceScale: joined(toleranceScale, more(1)) }),
  };
}

/** Cuts the delays out of a template. They become its slots from `first` on, each with a source and a lag. */
function withoutDelays(template: Term, first: number): { term: Term; cuts: [source: Term, lag: Term][] } {
  const cuts: [Term, Term][] = [];
  const rebuilt = new Map<Term, Term>();
  for (const part of subtermsOf([template])) {
    if (!("args" in part)) continue;
    const args = part.args.map((arg) => rebuilt.get(arg) ?? arg);
    const cut = (source: Term): Term => ({ op: "slot", index: first + cuts.push([source, args[1]]) - 1 });
    const [source] = args;
    if (part.op !== "delay") rebuilt.set(part, { ...part, args });
    else if (source.op !== "total") rebuilt.set(part, cut(source));
    else {
      const members = Array.from({ length: source.count }, (_, i) => ({ ...source, first: source.first + i }));
      rebuilt.set(part, { op: "add", args: members.map(cut) });
    }
  }
  return { term: rebuilt.get(template) ?? template, cuts };
}

class Rewriter {
  readonly delayed: DelayedPlace[] = [];
  private readonly net: FlatNet;
  private readonly formulas: Bound[] = [];
  private readonly moving = new Set<number>();
  private readonly places: { flags: number; family: Pick<Family, "id" | "name"> }[] = [];
  private readonly transitions: { formula: number; feeds?: number; family: Pick<Family, "id" | "name"> }[] = [];
  private readonly placeByKey = new Map<string, number>();
  private readonly textOf = new Map<Term, { text: string; slots: number[]; readsTime: boolean }>();

  constructor(net: FlatNet, probes: Probes, { equations }: FlatExtensions) {
    this.net = net;
    const { transitions, arcs } = net;
    for (const { place } of equations) this.moving.add(place);
    for (let t = 0; t < transitions.count; t++) {
      if (transitions.kind[t] !== TransitionCode.continuous) continue;
      for (let arc = arcs.start[t]; arc < arcs.start[t + 1]; arc++) {
        const place = arcs.place[arc];
        if (arcs.kind[arc] <= ArcCode.output && !(net.places.flags[place] & PlaceFlag.FIXED)) this.moving.add(place);
      }
    }
    const { templates, template, slotStart, slots } = net.formulas;
    template.forEach((index, formula) => {
      const bound = Array.from(slots.subarray(slotStart[formula], slotStart[formula + 1]));
      this.formulas.push({ term: templates[index], slots: bound });
    });
    const unused = new Set(net.named.map(({ formula }) => formula));
    probes.first.forEach((formula, column) => probes.kind[column] === ProbeCode.formula && unused.delete(formula));
    const cut = new Map<number, ReturnType<typeof withoutDelays>>();
    template.forEach((index, formula) => {
      if (unused.has(formula)) return;
      const bound = [...this.formulas[formula].slots];
      const { term, cuts } = cut.get(index) ?? withoutDelays(templates[index], bound.length);
      cut.set(index, { term, cuts });
      for (const [source, lag] of cuts) {
        const place = source.op === "slot" ? bound[source.index] : (source as Term & { op: "total" }).first;
        bound.push(this.delayedPlace(place, { term: lag, slots: [...bound] }));
      }
      if (cuts.length > 0) this.formulas[formula] = { term, slots: bound };
    });
  }

  /** Adds a transition whose rate is this formula, or with `less` the place's marking less the formula. */
  ruled(place: number, formula: number, about: string, how?: "feeds" | "less"): RuledPlace {
    const { term, slots } = this.formulas[formula];
    const own: Term = { op: "slot", index: slots.length };
    const difference: Bound = {
      term: { op: "add", args: [own, { op: "neg", args: [term] }] },
      slots: [...slots, place],
    };
    const name = `${about} ${placeName(this.net, place)}`;
    const family = { id: familyOf(this.net.placeFamilies, place).id, name };
    const rate = how === "less" ? difference : { term, slots };
    return { place, transition: this.addTransition(rate, family, how === "feeds" ? place : undefined) };
  }

  finish({ equations }: FlatExtensions): FlatNet {
    const { extensions: _extensions, ...net } = this.net;
    const { places, transitions, arcs, sums } = net;
    const families = (added: readonly { family: Pick<Family, "id" | "name"> }[], first: number): Family[] =>
      added.map(({ family }, i) => ({ ...family, first: first + i, count: 1, axes: [] }));
    const flags = joined(
      places.flags,
      this.places.map((place) => place.flags),
    );
    for (const { place } of equations) flags[place] = REAL;
    const fed = this.transitions.flatMap(({ feeds }) => feeds ?? []);
    let [arcCount, slotCount] = [arcs.start[transitions.count], 0];
    const templates = new Map<Term, number>();
    for (const { term } of this.formulas) if (!templates.has(term)) templates.set(term, templates.size);
    const each = <T>(value: (transition: Rewriter["transitions"][number]) => T): T[] => this.transitions.map(value);
    return {
      ...net,
      places: { count: flags.length, flags },
      transitions: {
        count: transitions.count + this.transitions.length,
        kind: joined(
          transitions.kind,
          each(() => TransitionCode.continuous),
        ),
        timing: joined(
          transitions.timing,
          each(({ formula }) => formula),
        ),
      },
      arcs: {
        start: joined(
          arcs.start,
          each(({ feeds }) => (feeds === undefined ? arcCount : ++arcCount)),
        ),
        place: joined(arcs.place, fed),
        kind: joined(arcs.kind, Array<number>(fed.length).fill(ArcCode.output)),
        weight: joined(arcs.weight, Array<number>(fed.length).fill(1)),
      },
      formulas: {
        templates: [...templates.keys()],
        template: Int32Array.from(this.formulas, ({ term }) => templates.get(term) as number),
        slotStart: Int32Array.from([0, ...this.formulas.map(({ slots }) => (slotCount += slots.length))]),
        slots: Int32Array.from(this.formulas.flatMap(({ slots }) => slots)),
      },
      valuation: padded(net.valuation, flags.length),
      ...(sums && { sums: { ...sums, names: [...sums.names, ...this.places.map(({ family }) => family.name)] } }),
      placeFamilies: [...net.placeFamilies, ...families(this.places, places.count)],
      transitionFamilies: [...net.transitionFamilies, ...families(this.transitions, transitions.count)],
    };
  }

  private addTransition(rate: Bound, family: Pick<Family, "id" | "name">, feeds?: number): number {
    const formula = this.formulas.push(rate) - 1;
    return this.net.transitions.count + this.transitions.push({ formula, feeds, family }) - 1;
  }

  /** Equal lags have equal texts, whichever formula they stand in. */
  private describe(lag: Term): { text: string; slots: number[]; readsTime: boolean } {
    let known = this.textOf.get(lag);
    if (known) return known;
    const [parts, slots] = [subtermsOf([lag]), slotsOf([lag])];
    if (parts.some(({ op }) => op === "total"))
      throw new ModelError(fault("the lag of delay() cannot be an observer's sum", { hint: "Write it as a rule." }));
    const positions = new Map(parts.map((part, position) => [part, position]));
    const texts = parts.map((part) => {
      if ("args" in part) return part.op + part.args.map((arg) => positions.get(arg)).join();
      return part.op === "slot" ? `$${slots.indexOf(part.index)}` : JSON.stringify(part);
    });
    this.textOf.set(lag, (known = { text: texts.join(" "), slots, readsTime: readsTime(lag) }));
    return known;
  }

  private delayedPlace(source: number, lag: Bound): number {
    const { net, moving } = this;
    const described = this.describe(lag.term);
    const reads = described.slots.map((slot) => lag.slots[slot]);
    const key = `${source} ${reads.join()} ${described.text}`;
    let place = this.placeByKey.get(key);
    if (place !== undefined) return place;
    const moves = described.readsTime || [source, ...reads].some((read) => moving.has(read));
    const family = { id: familyOf(net.placeFamilies, source).id, name: `delay(${placeName(net, source)})` };
    const flags = moves ? REAL : net.places.flags[source] & REAL;
    this.placeByKey.set(key, (place = net.places.count + this.places.push({ flags, family }) - 1));
    if (moves) moving.add(place);
    // The slots that the lag does not read must not seem to matter to it.
    const slots = lag.slots.map((slot, index) => (described.slots.includes(index) ? slot : source));
    const lagged = { ...family, name: `the lag of ${family.name}` };
    const transition = this.addTransition({ term: lag.term, slots }, lagged, moves ? place : undefined);
    this.delayed.push({ place, source, transition });
    return place;
  }
}

function fastTransition(net: FlatNet, transition: number, rewriter: Rewriter): FastTransition {
  const { start, place, kind, weight } = net.arcs;
  if (net.transitions.kind[transition] !== TransitionCode.continuous) {
    throw new ModelError(
      fault(`the fast transition "${transitionName(net, transition)}" cannot fire one by one`, {
        code: "run/unsupported",
        subject: { id: familyOf(net.transitionFamilies, transition).id },
        hint: "The method continuous holds it at equilibrium, and so does auto if it is drawn continuous.",
      }),
    );
  }
  const arcs: FastTransition["arcs"][number][] = [];
  for (let arc = start[transition]; arc < start[transition + 1]; arc++) {
    if (kind[arc] > ArcCode.output || net.places.flags[place[arc]] & PlaceFlag.FIXED) continue;
    arcs.push({
      place: place[arc],
      sign: kind[arc] === ArcCode.input ? -1 : 1,
      weight: weight[arc] < 0 ? rewriter.ruled(place[arc], ~weight[arc], "a weight at") : weight[arc],
    });
  }
  return { transition, arcs };
}

export function plainNetOf(net: FlatNet, probes: Probes, extensions: FlatExtensions): PlainNet {
  const rewriter = new Rewriter(net, probes, extensions);
  const equations = extensions.equations.map(({ place, formula }) =>
    rewriter.ruled(place, formula, "the algebraic rule for", "feeds"),
  );
  const starts = extensions.starts.map(({ place, formula }) => rewriter.ruled(place, formula, "the start of", "less"));
  const fast = extensions.fast.map((transition) => fastTransition(net, transition, rewriter));
  return { net: rewriter.finish(extensions), delayed: rewriter.delayed, equations, starts, fast };
}
