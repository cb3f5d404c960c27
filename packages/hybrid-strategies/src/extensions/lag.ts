import { familyOf, fault, ModelError, placeName } from "@hypetri/core";
import { bindingsOf, IntervalTape, type Program, rounded, ValueFlag } from "@hypetri/kernel";
import { INSTANT_ROUNDING } from "@hypetri/ssa";
import type { History } from "./history.ts";
import type { DelayedPlace } from "./plain-net.ts";

/** A lag whose formula has no bound keeps all of the past up to this size, and then so many times its longest value. */
const MOST_UNBOUNDED = 100_000;
const RESERVE = 4;

/** Reads one delayed place from the history of its source. */
export class Lag {
  readonly place: number;
  readonly source: number;
  readonly transition: number;
  readonly history: History;
  /** Whether its length changes between firings. */
  readonly varies: boolean;
  /** The era of the history that it reads. */
  era = 0;
  /** Which way the moment that it reads went over the last jump. */
  direction = 1;
  /** Its length at the last instant or piece. */
  length = 0;
  private readonly program: Program;
  private bound = Infinity;
  private longest = 0;

  constructor(program: Program, { place, source, transition }: DelayedPlace, history: History) {
    [this.place, this.source, this.transition] = [place, source, transition];
    this.program = program;
    this.history = history;
    this.varies = program.shapeOf(transition).varies;
  }

  /** When the next jump comes through, if that is known ahead. */
  get nextEcho(): number {
    return this.varies ? Infinity : this.history.startOf(this.era + 1) + this.length;
  }

  /** The moment that it reads at the program's time. */
  get moment(): number {
    const { program } = this;
    return program.time - Math.max(program.rate(this.transition), 0);
  }

  /** How far rounding may have moved that moment. */
  get rounding(): number {
    return INSTANT_ROUNDING * this.program.time;
  }

  /** How far back it may yet reach. */
  get reach(): number {
    return this.bound < Infinity || this.history.size < MOST_UNBOUNDED ? this.bound : RESERVE * this.longest;
  }

  start(end: number): void {
    [this.era, this.direction, this.longest] = [0, 1, 0];
    const { layout, values } = this.program;
    const bindings = bindingsOf(this.program, this.transition);
    const [low, high] = [0, 1].map(() => new Float64Array(bindings.length + 1));
    bindings.forEach((index, slot) => {
      const isParameter = index >= layout.parameters && index < layout.time;
      const least = index < layout.slopes && !(layout.flagsOf(index) & ValueFlag.SIGNED) ? 0 : -Infinity;
      [low[slot], high[slot]] = isParameter ? [values[index], values[index]] : [least, Infinity];
    });
    high[bindings.length] = end;
    const { templates, template, slotStart, slots } = this.program.net.formulas;
    const formula = this.program.net.transitions.timing[this.transition];
    const positions = slots
      .slice(slotStart[formula], slotStart[formula + 1])
      .map((slot) => bindings.indexOf(layout.indexOf(slot)));
    const tape = new IntervalTape(templates[template[formula]]);
    tape.evaluate({ low, high, time: bindings.length }, positions, 0);
    this.bound = tape.high >= 0 ? tape.high : Infinity;
  }

  /** Writes the delayed place for the program's time. */
  apply(): void {
    const { program, history, source, era } = this;
    const { values, layout, time } = program;
    const { moment } = this;
    let marking = history.at(moment, era);
    // A lag shorter than the solver's step reads between the end of the history and the present.
    if (moment > history.end && era === history.lastEra)
      marking += ((values[source] - marking) * (moment - history.end)) / (time - history.end);
    if (marking < 0 && !(layout.placeFlags[source] & ValueFlag.SIGNED)) {
      if (program.semantics === "adaptive" || marking >= -values[layout.noise]) marking = 0;
    }
    values[this.place] = marking;
  }

  /** Takes note of its length at the program's values, which belong to the run. */
  measure(): void {
    const { program } = this;
    const length = program.rate(this.transition);
    if (!(length >= -this.rounding && length < Infinity)) this.fail(length, "A lag has to be finite and at least 0.");
    this.length = Math.max(length, 0);
    this.longest = Math.max(this.longest, length);
    if (!this.history.remembers(program.time - this.length + this.rounding))
      this.fail(length, "That is further back than the run remembers. Give the lag a bound, as in min(lag, 100).");
  }

  /** Goes to the era that it reads at this instant. Returns whether that is another. */
  followEchoes(): boolean {
    const { era } = this;
    this.measure();
    this.era = this.history.eraAt(this.moment + this.direction * this.rounding);
    return this.era !== era;
  }

  private fail(length: number, hint: string): never {
    const { net, time } = this.program;
    const message = `the lag of ${placeName(net, this.place)} is ${rounded(length)} at time ${rounded(time)}`;
    const subject = { id: familyOf(net.placeFamilies, this.source).id };
    throw new ModelError(fault(message, { code: "run/lag", subject, hint }));
  }
}
