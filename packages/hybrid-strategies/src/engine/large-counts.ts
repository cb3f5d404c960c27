import { familyOf, placeName, type SimulationTask, warning } from "@hypetri/core";
import { type Program, rounded, ValueFlag } from "@hypetri/kernel";

/** From here on, doubles skip whole numbers. */
const LARGEST_EXACT = 2 ** 53;

/** Warns, once, of a count that single tokens no longer change. */
export class LargeCounts {
  private readonly program: Program;
  private warn: SimulationTask["warn"] | undefined;
  private work = 0;

  constructor(program: Program, warn: SimulationTask["warn"]) {
    this.program = program;
    this.warn = warn;
  }

  check(place: number): void {
    const { values, layout, net } = this.program;
    if (!(Math.abs(values[place]) >= LARGEST_EXACT) || !this.warn) return;
    if (layout.placeFlags[place] & (ValueFlag.CONTINUOUS | ValueFlag.FIXED | ValueFlag.SUM)) return;
    this.warn(
      warning(`the count of "${placeName(net, place)}" has reached 2^53 by time ${rounded(this.program.time)}`, {
        code: "run/inexact-count",
        subject: { id: familyOf(net.placeFamilies, place).id },
        hint: "Beyond 2^53 counts are rounded, and small weights are lost. Use a continuous place, or larger units.",
      }),
    );
    this.warn = undefined;
  }

  /** Compiled loops tell of no firing, so all places are checked whenever enough work has been done to pay for it. */
  look(work: number, isLast: boolean): void {
    const { count } = this.program.net.places;
    if ((this.work += work) < count && !isLast) return;
    this.work = 0;
    for (let place = 0; place < count; place++) this.check(place);
  }
}
