import { ProbeCode, type Probes, TransitionCode } from "@hypetri/core";
import { ValueFlag } from "./lowering/shape.ts";
import type { Program } from "./program.ts";

/** Writes the rows of one run at a time from a program's values. The program has to be compiled for its probes. */
export class Recorder {
  /** How many rows have been written. */
  rows = 0;
  /** Whether `Program.firings` has to be kept for each transition. */
  readonly countsFirings: boolean;
  protected readonly program: Program;
  private readonly probes: Probes;
  private readonly times: Float64Array;
  /** For a formula's column, its number in the program. */
  private readonly first: Int32Array;
  /** The places whose round-off below 0 is shown as 0. */
  private readonly noisy: Int32Array;
  private readonly hidden: number[] = [];
  private table: Float64Array = new Float64Array(0);

  constructor(program: Program, probes: Probes, times: Float64Array, showsNoise = false) {
    const { columns, totals } = program.lowered;
    this.program = program;
    this.probes = probes;
    this.times = times;
    this.first = probes.first.map((first, column) =>
      probes.kind[column] === ProbeCode.formula ? (columns.get(first) ?? 0) : first,
    );
    this.countsFirings = probes.kind.includes(ProbeCode.transitions) || totals.some(({ of }) => of === "transitions");
    this.noisy = showsNoise ? new Int32Array(0) : program.layout.placesWith(ValueFlag.MOVING, ValueFlag.SIGNED);
  }

  /** The time of the next row, or infinity. */
  get nextTime(): number {
    return this.rows < this.times.length ? this.times[this.rows] : Infinity;
  }

  start(table: Float64Array, rows = 0): void {
    this.table = table;
    this.rows = rows;
  }

  /** Writes the next row from the current marking, and begins to count firings anew. */
  record(): void {
    const { program, first, table } = this;
    const { kind, count } = this.probes;
    const { values } = program;
    const now = program.time;
    // Rules and observers take the row's time literally, even when the instant differs from it by rounding.
    program.time = this.times[this.rows];
    this.hideNoise();
    for (const total of program.lowered.totals) {
      values[total.index] =
        total.of === "places" ? this.markings(total.first, total.count) : this.activity(total.first, total.count);
    }
    for (let column = 0, cell = this.rows * kind.length; column < kind.length; column++, cell++) {
      if (kind[column] === ProbeCode.places) table[cell] = this.markings(first[column], count[column]);
      else if (kind[column] === ProbeCode.transitions) table[cell] = this.activity(first[column], count[column]);
      else table[cell] = program.formula(first[column]);
    }
    while (this.hidden.length > 0) values[this.hidden.pop() as number] = this.hidden.pop() as number;
    if (this.countsFirings) program.firings.fill(0);
    program.time = now;
    this.rows++;
  }

  /** A continuous transition's rate, or a discrete one's firings since the last row. */
  protected activityOf(transition: number): number {
    const { program } = this;
    const continuous = program.net.transitions.kind[transition] === TransitionCode.continuous;
    return continuous ? program.checkedRate(transition) : program.firings[transition];
  }

  private hideNoise(): void {
    const { values, layout, semantics } = this.program;
    const noise = semantics === "adaptive" ? Infinity : values[layout.noise];
    for (const place of this.noisy) {
      if (!(values[place] < 0 && values[place] >= -noise)) continue;
      this.hidden.push(values[place], place);
      values[place] = 0;
    }
  }

  private markings(first: number, count: number): number {
    const { values } = this.program;
    const { members } = this.probes;
    let sum = 0;
    if (members && first < 0) for (let i = ~first; i < ~first + count; i++) sum += values[members[i]];
    else for (let place = first; place < first + count; place++) sum += values[place];
    return sum;
  }

  private activity(first: number, count: number): number {
    const { members } = this.probes;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += this.activityOf(members && first < 0 ? members[~first + i] : first + i);
    return sum;
  }
}
