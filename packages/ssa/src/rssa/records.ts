import type { Term } from "@hypetri/core";
import { type Program, type Shape, slotsOf, ValueFlag } from "@hypetri/kernel";
import { type FunctionBody, I32, MemoryArray } from "@hypetri/kernel/wasm";
import { boundRate, type RateBound } from "./rate-bounds.ts";
import { WAKES_IF_STOPPED } from "../stochastic-loop.ts";

/** What shapes share when they differ only in their effects. */
export interface Law extends RateBound {
  readonly rate: Term;
  readonly flags: readonly number[];
  /** The slots of the places that the rate reads. */
  readonly places: readonly number[];
  /** Those among them whose low end the bound reads. */
  readonly boundedBelow: ReadonlySet<number>;
}

/** A record's fields, in words. `HEAD` packs the shape, whether the transition wakes the caller, and its group. */
const [HEAD, SEAT, TRANSITION, BINDINGS] = [0, 1, 2, 3];
const [GROUP_MASK, WAKES, MAY_STOP, SHAPE_SHIFT] = [0xfff, 0x1000, 0x2000, 14];

/**
 * All that a firing needs to know about a transition, side by side, so that it is fetched at once. Generated code
 * knows a transition by its record's address, and a value by its offset in bytes from the start of `Program.values`.
 */
export class Records {
  readonly shapes: Shape[] = [];
  readonly laws: Law[] = [];
  /** For each of `shapes`, its index in `laws`. */
  readonly lawOfShape: Int32Array;
  /** For each of the given transitions, its index in `shapes` and the address of its record. */
  readonly shapeOf: Int32Array;
  readonly addressOf: Int32Array;
  readonly first: number;
  readonly end: number;
  private readonly slotCounts: MemoryArray<I32>;

  constructor(program: Program, transitions: Int32Array, wakes: Uint8Array) {
    const { template, templates, start, bindings } = program.transitions;
    const numbers = new Int32Array(templates.length).fill(-1);
    const slotCounts: number[] = [];
    let size = 0;
    this.shapeOf = transitions.map((transition) => {
      const [number, slots] = [template[transition], start[transition + 1] - start[transition]];
      size += BINDINGS + slots;
      if (numbers[number] < 0) {
        numbers[number] = this.shapes.push(templates[number]) - 1;
        slotCounts.push(slots);
      }
      return numbers[number];
    });
    this.lawOfShape = program.memory.copyOf(this.findLaws(program));
    this.slotCounts = new MemoryArray(I32, program.memory.copyOf(slotCounts).byteOffset);

    const words = program.memory.int32(size);
    [this.first, this.end] = [words.byteOffset, words.byteOffset + words.byteLength];
    let at = 0;
    this.addressOf = transitions.map((transition, i) => {
      const address = this.first + 4 * at;
      const waking = wakes[transition] === WAKES_IF_STOPPED ? MAY_STOP : wakes[transition] && WAKES;
      words[at + HEAD] = (this.shapeOf[i] << SHAPE_SHIFT) | waking;
      words[at + TRANSITION] = transition;
      at += BINDINGS;
      for (let slot = start[transition]; slot < start[transition + 1]; slot++) words[at++] = 8 * bindings[slot];
      return address;
    });
  }

  shape(record: I32): I32 {
    return I32.load(record, 4 * HEAD).shrU(SHAPE_SHIFT);
  }

  law(record: I32): I32 {
    return new MemoryArray(I32, this.lawOfShape.byteOffset).at(this.shape(record));
  }

  wakes(record: I32): I32 {
    return I32.load(record, 4 * HEAD).and(WAKES);
  }

  mayStop(record: I32): I32 {
    return I32.load(record, 4 * HEAD).and(MAY_STOP);
  }

  transition(record: I32): I32 {
    return I32.load(record, 4 * TRANSITION);
  }

  /** The offset of the value in a slot. */
  binding(record: I32, slot: I32 | number): I32 {
    return typeof slot === "number"
      ? I32.load(record, 4 * (BINDINGS + slot))
      : I32.load(record.add(slot.shl(2)), 4 * BINDINGS);
  }

  slotCount(record: I32): I32 {
    return this.slotCounts.at(this.shape(record));
  }

  next(record: I32): I32 {
    return record.add(this.slotCount(record).add(BINDINGS).shl(2));
  }

  group(record: I32): I32 {
    return I32.load(record, 4 * HEAD).and(GROUP_MASK);
  }

  setGroup(body: FunctionBody, record: I32, group: I32 | number): void {
    body.store(
      record,
      I32.load(record, 4 * HEAD)
        .and(~GROUP_MASK)
        .or(group),
      4 * HEAD,
    );
  }

  /** The address of its entry in its group. */
  seat(record: I32): I32 {
    return I32.load(record, 4 * SEAT);
  }

  setSeat(body: FunctionBody, record: I32, seat: I32): void {
    body.store(record, seat, 4 * SEAT);
  }

  private findLaws({ terms }: Program): number[] {
    const byRate = new Map<Term, Map<string, number>>();
    return this.shapes.map(({ rate, flags }) => {
      const slots = slotsOf([rate]);
      const byFlags = byRate.get(rate) ?? new Map<string, number>();
      byRate.set(rate, byFlags);
      const key = slots.map((slot) => flags[slot]).join();
      let law = byFlags.get(key);
      if (law === undefined) {
        const bound = boundRate(terms, rate, flags);
        const ends = new Set(slotsOf([bound.high, bound.usable]));
        const places = slots.filter((slot) => flags[slot] & ValueFlag.PLACE);
        law =
          this.laws.push({
            ...bound,
            rate,
            flags,
            places,
            boundedBelow: new Set(places.filter((slot) => ends.has(2 * slot))),
          }) - 1;
        byFlags.set(key, law);
      }
      return law;
    });
  }
}
