import type { Term } from "@hypetri/core";
import {
  bindingsOf,
  interpret,
  type Program,
  slotsOf,
  subtermsOf,
  type TransitionsByValue,
  ValueFlag,
} from "@hypetri/kernel";

/** For a place with fewer readers, looking at them all is as quick. */
const MANY_READERS = 16;
const COMPARISONS: ReadonlySet<string> = new Set(["lt", "le", "gt", "ge", "eq", "ne"]);

/** What some terms compare a slot with, or nothing if they read it in any other way too. */
function comparandsOf(terms: readonly Term[], slot: number): Term[] | undefined {
  const isSlot = (term: Term): boolean => term.op === "slot" && term.index === slot;
  const uses = subtermsOf(terms).filter((term) => "args" in term && term.args.some(isSlot));
  const comparands = uses.flatMap((term) =>
    "args" in term && COMPARISONS.has(term.op) && !slotsOf([term.args[1]]).includes(slot) ? [term.args[1]] : [],
  );
  return comparands.length === uses.length && !terms.some(isSlot) ? comparands : undefined;
}

/**
 * A pool that many transitions only test against fixed weights matters to them only when its marking passes one. Without
 * this, each of n firings that draw on it would have all n looked at again.
 */
export class Zones {
  private readonly values: Float64Array;
  /** For each such place: the weights in order, and where among them it was last seen. */
  private readonly pools = new Map<number, { readonly weights: Float64Array; zone: number }>();

  constructor(program: Program, readers: TransitionsByValue) {
    const { layout, values, transitions } = program;
    const fixed = new Set(layout.numbers.values());
    const known = transitions.templates.map((): (Term[] | undefined)[] => []);
    const weightsOf = (transition: number, place: number): number[] => {
      const [bindings, { enabled, rate }] = [bindingsOf(program, transition), program.shapeOf(transition)];
      const [bySlot, slot] = [known[transitions.template[transition]], bindings.indexOf(place)];
      if (!(slot in bySlot)) bySlot[slot] = comparandsOf([enabled, rate], slot);
      const isFixed = (term: Term): boolean =>
        subtermsOf([term]).every((part) => (part.op === "slot" ? fixed.has(bindings[part.index]) : part.op !== "time"));
      const valueOf = (term: Term): number =>
        isFixed(term) ? interpret(term, (leaf) => (leaf.op === "slot" ? values[bindings[leaf.index]] : NaN)) : NaN;
      return bySlot[slot]?.map((term) => (term.op === "number" ? term.value : valueOf(term))) ?? [NaN];
    };
    this.values = values;
    for (let place = 0; place < layout.slopes; place++) {
      const [first, end] = [readers.start[place], readers.start[place + 1]];
      if (end - first < MANY_READERS || layout.placeFlags[place] & ValueFlag.MOVING) continue;
      const weights = new Set<number>();
      for (let i = first; i < end && !weights.has(NaN); i++)
        for (const weight of weightsOf(readers.transition[i], place)) weights.add(weight);
      if (!weights.has(NaN)) this.pools.set(place, { weights: Float64Array.from(weights).sort(), zone: NaN });
    }
  }

  forget(): void {
    for (const pool of this.pools.values()) pool.zone = NaN;
  }

  /** Takes note of a change in a value. Returns whether its readers may notice. */
  matters(index: number): boolean {
    const pool = this.pools.size > 0 ? this.pools.get(index) : undefined;
    if (!pool) return true;
    const { weights, zone } = pool;
    const marking = this.values[index];
    let [low, high] = [0, weights.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (weights[middle] < marking) low = middle + 1;
      else high = middle;
    }
    pool.zone = 2 * low + Number(weights[low] === marking);
    return pool.zone !== zone;
  }
}
