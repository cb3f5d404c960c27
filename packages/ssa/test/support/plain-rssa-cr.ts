// RSSA-CR in plain objects, with none of the generated code's tables. It draws the same numbers for the same purposes, so
// the two take the very same steps. Rates have to be finite.
import { bindingsOf, interpret, slotsOf, ValueFlag } from "@hypetri/kernel";
import { boundRate } from "../../src/rssa/rate-bounds.ts";

const [MARGIN, LOOSE, BOUNDS_PER_REJECTION, BATCH] = [0.07, 0.45, 2, 64];

/** The first of ..., 1, 1.5, 2, 3, 4, 6, ... at or above a bound. */
function ceilingOf(bound) {
  if (bound <= 0) return 0;
  let power = 1;
  while (power > bound) power /= 2;
  while (2 * power <= bound) power *= 2;
  return [power, 1.5 * power, 2 * power].find((ceiling) => ceiling >= bound);
}

const roundHalfEven = (x) => (x % 2 === 0.5 ? Math.floor(x) : Math.round(x));

export class PlainRssaCr {
  totals = { firings: 0, rejections: 0, boundUpdates: 0 };

  constructor(program, random) {
    Object.assign(this, { program, random, values: program.values });
    this.boxes = Array.from({ length: program.net.places.count }, (_, place) => ({ place, readers: [] }));
    this.reactions = Array.from({ length: program.transitions.count }, (_, transition) => {
      const { rate, flags, effects } = program.shapeOf(transition);
      const [bindings, bound] = [bindingsOf(program, transition), boundRate(program.terms, rate, flags)];
      const ends = slotsOf([bound.high, bound.usable]);
      const reads = slotsOf([rate])
        .filter((slot) => flags[slot] & ValueFlag.PLACE)
        .map((slot) => ({ box: this.boxes[bindings[slot]], readsLow: ends.includes(2 * slot) }));
      const reaction = {
        transition,
        bindings,
        bound,
        reads,
        changes: effects.map(({ slot }) => this.boxes[bindings[slot]]),
      };
      for (const { box, readsLow } of reads) {
        box.readers.push(reaction);
        box.hasLow ||= readsLow;
      }
      return reaction;
    });
  }

  counters() {
    return this.totals;
  }

  start() {
    Object.assign(this, { groups: new Map(), candidates: [], changedBoxes: [], since: this.program.time });
    for (const box of this.boxes) {
      Object.assign(box, this.usual(box), { blame: 0 });
      if (box.readers.length === 0) box.high = Infinity;
    }
    for (const reaction of this.reactions) this.rebound(Object.assign(reaction, { ceiling: 0 }));
  }

  advance(limit) {
    const { program, random, totals } = this;
    for (;;) {
      while (this.changedBoxes.length > 0) {
        const { readers } = this.changedBoxes.pop();
        for (const reaction of readers) this.rebound(reaction);
        totals.boundUpdates += readers.length;
      }
      const groups = [...this.groups.values()].sort((a, b) => b.ceiling - a.ceiling);
      const total = groups.reduce((sum, { seats, ceiling }) => sum + seats * ceiling, 0);
      if (this.candidates.length === 0)
        this.candidates = Array.from({ length: BATCH }, () => [
          random.exponential(),
          random.uniform(),
          random.uniform(),
        ]);
      if (this.since + this.candidates[0][0] / total > limit) break;
      const [wait, forGroup, forSeat] = this.candidates.shift();
      this.since += wait / total;
      let sum = 0;
      const group = groups.find(({ seats, ceiling }) => forGroup * total < (sum += seats * ceiling));
      const position = forSeat * group.seats;
      const reaction = group.members[Math.floor(position)];
      totals[reaction && this.attempt(reaction, (position % 1) * group.ceiling) ? "firings" : "rejections"]++;
    }
    program.time = limit;
    return "limit";
  }

  attempt(reaction, threshold) {
    const { program, values } = this;
    const rate = program.rate(reaction.transition);
    if (rate <= threshold) {
      if (rate <= LOOSE * reaction.ceiling) this.blameLoosest(reaction);
      return false;
    }
    program.fire(reaction.transition);
    program.firings[reaction.transition]++;
    for (const box of reaction.changes) {
      const end = values[box.place] < box.low ? "low" : values[box.place] > box.high ? "high" : undefined;
      if (end) this.change(box, { [end]: this.usual(box)[end] });
    }
    return true;
  }

  usual({ place, hasLow }, share = MARGIN) {
    const value = this.values[place];
    const margin = roundHalfEven(Math.abs(value) * share);
    return { low: hasLow ? value - margin : -Infinity, high: value + margin };
  }

  change(box, ends) {
    Object.assign(box, ends, { blame: 0 });
    if (!this.changedBoxes.includes(box)) this.changedBoxes.push(box);
  }

  blameLoosest(reaction) {
    let [most, box] = [0, undefined];
    for (const read of reaction.reads.toSorted((a, b) => a.readsLow - b.readsLow)) {
      const value = this.values[read.box.place];
      const slack = (read.box.high - (read.readsLow ? read.box.low : value)) / (Math.abs(value) + 0.5);
      if (slack > most) [most, box] = [slack, read.box];
    }
    if (!box) return this.rebound(reaction);
    if ((box.blame += BOUNDS_PER_REJECTION) < box.readers.length) return;
    const { low, high } = this.usual(box);
    const isWide = box.high > high || box.low < low;
    this.change(box, isWide ? { low: Math.max(low, box.low), high: Math.min(high, box.high) } : this.usual(box, 0));
  }

  rebound(reaction) {
    const { bindings, bound, reads, transition } = reaction;
    const onBox = (term) =>
      interpret(term, ({ index }) => {
        const value = bindings[index >> 1];
        return this.boxes[value]?.[index % 2 ? "high" : "low"] ?? this.values[value];
      });
    const isUsable = onBox(bound.usable) !== 0;
    if (!isUsable) for (const { box } of reads) box.low = box.high = this.values[box.place];
    const ceiling = ceilingOf(isUsable ? onBox(bound.high) : this.program.rate(transition));
    if (ceiling === reaction.ceiling) return;
    if (reaction.ceiling > 0) this.leave(this.groups.get(reaction.ceiling), reaction);
    if (ceiling > 0) this.join(ceiling, reaction);
    reaction.ceiling = ceiling;
  }

  leave(group, reaction) {
    const last = group.members.pop();
    if (last !== reaction) group.members[group.members.indexOf(reaction)] = last;
    const count = group.members.length;
    if (group.seats > count + (count >> 4)) group.seats = count + (count >> 5);
  }

  join(ceiling, reaction) {
    if (!this.groups.has(ceiling)) this.groups.set(ceiling, { ceiling, members: [], seats: 0 });
    const group = this.groups.get(ceiling);
    const count = group.members.push(reaction);
    if (count > group.seats) group.seats = count + (count >> 5);
  }
}
