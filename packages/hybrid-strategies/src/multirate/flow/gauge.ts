import type { Program } from "@hypetri/kernel";
import { V128 } from "@hypetri/kernel/wasm";
import type { StepState } from "../step-state.ts";
import { forEachPair } from "../sweeps/lanes.ts";
import type { Sweep, Sweeps } from "../sweeps/sweeps.ts";
import { type Combination, CombinationSlot, type Field, type Population } from "./field.ts";

/** What a step did to a population. Unless it says otherwise, each is a root mean square over its places. */
export interface Reading {
  /** The markings at the step's end, and how far they have moved. */
  readonly size: number;
  readonly motion: number;
  /** The solver's error. */
  readonly error: number;
  /** How far the markings are from where the firings saw them go, and the mean of that with its sign. */
  readonly surprise: number;
  readonly bias: number;
  /** The largest marking, the largest error or surprise, and how far the lowest marking is below 0. */
  readonly largest: number;
  readonly worst: number;
  readonly debt: number;
}

const SUMS = 5;
const FIELDS = SUMS + 3;

/** Measures the outcome of a step. */
export class Gauge {
  private readonly error: CombinationSlot;
  /** For each chunk, both lanes of each field. */
  private readonly partials: Float64Array;
  private readonly totals = new Float64Array(FIELDS);
  private readonly sweep: Sweep;

  constructor(program: Program, sweeps: Sweeps, field: Field, state: StepState) {
    this.error = new CombinationSlot(program);
    this.partials = program.memory.float64(2 * FIELDS * field.chunks.length);
    this.sweep = sweeps.add([
      {
        name: "gauge",
        ranges: field.chunks,
        write: (body, from, to, chunk) => {
          const errorAt = this.error.emit(body, 4);
          const length = V128.loadSplat(state.span.byteOffset + 8);
          const fields = Array.from({ length: FIELDS }, () => body.local(V128, 0));
          const [sizes, motions, errors, surprises, bias, largest, worst, lowest] = fields;
          forEachPair(body, from, to, (lanes) => {
            const [marking, error] = [body.let(lanes.get(program.values)), body.let(errorAt(lanes))];
            const motion = body.let(marking.sub(lanes.get(state.saved)));
            const forecast = lanes.get(state.bend).mul(length).add(lanes.get(state.slope)).mul(length);
            const surprise = body.let(motion.sub(forecast).sub(lanes.get(state.expected)));
            sizes.set(sizes.add(marking.mul(marking)));
            motions.set(motions.add(motion.mul(motion)));
            errors.set(errors.add(error.mul(error)));
            surprises.set(surprises.add(surprise.mul(surprise)));
            bias.set(bias.add(surprise));
            largest.set(largest.greater(marking.abs()));
            worst.set(worst.greater(error.abs().greater(surprise.abs())));
            lowest.set(lowest.greater(marking.neg()));
          });
          fields.forEach((value, i) => body.store(chunk.mul(16 * FIELDS), value, this.partials.byteOffset + 16 * i));
        },
      },
    ]);
  }

  measure(error: Combination): void {
    this.error.choose(error);
    this.sweep();
  }

  readingOf({ chunks, count }: Population): Reading {
    const { partials, totals } = this;
    totals.fill(0);
    for (const chunk of chunks) {
      for (let i = 0, at = 2 * FIELDS * chunk; i < FIELDS; i++, at += 2) {
        if (i < SUMS) totals[i] += partials[at] + partials[at + 1];
        else totals[i] = Math.max(totals[i], partials[at], partials[at + 1]);
      }
    }
    const root = (i: number): number => Math.sqrt(totals[i] / count);
    return {
      size: root(0),
      motion: root(1),
      error: root(2),
      surprise: root(3),
      bias: totals[4] / count,
      largest: totals[5],
      worst: totals[6],
      debt: totals[7],
    };
  }

  /** Whether a chunk has a negative marking. */
  dips(chunk: number): boolean {
    const at = 2 * FIELDS * (chunk + 1);
    return this.partials[at - 2] > 0 || this.partials[at - 1] > 0;
  }
}
