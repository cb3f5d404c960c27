import { type Program, ValueFlag } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, V128 } from "@hypetri/kernel/wasm";
import { forEachPair, type Lanes } from "../sweeps/lanes.ts";
import { chunksOf, type Job, type Range, type Sweep, type Sweeps } from "../sweeps/sweeps.ts";

/** A sum of arrays, each times a number. */
export type Combination = readonly (readonly [factor: number, array: Float64Array])[];

const MOST_SUMMANDS = 6;

/** Lets generated code work on a combination that is chosen at run time. */
export class CombinationSlot {
  private readonly factors: Float64Array;
  private readonly addresses: Int32Array;

  constructor({ memory }: Program) {
    this.factors = memory.float64(MOST_SUMMANDS);
    this.addresses = memory.int32(MOST_SUMMANDS);
  }

  choose(combination: Combination): void {
    for (let i = 0; i < MOST_SUMMANDS; i++) {
      this.factors[i] = combination[i]?.[0] ?? 0;
      this.addresses[i] = (combination[i] ?? combination[0])[1].byteOffset;
    }
  }

  /** Loads the first summands here, and gives the code of their sum. */
  emit(body: FunctionBody, summands: number): (lanes: Lanes) => V128 {
    const parts = Array.from({ length: summands }, (_, i) => ({
      factor: body.let(V128.splat(F64.load(this.factors.byteOffset + 8 * i))),
      array: body.let(I32.load(this.addresses.byteOffset + 4 * i)),
    }));
    return (lanes) =>
      parts.map(({ factor, array }) => lanes.get(array).mul(factor)).reduce((sum, part) => sum.add(part));
  }
}

/** Places whose errors are judged together, against their common size. */
export interface Population {
  readonly first: number;
  readonly count: number;
  /** The positions of its chunks. */
  readonly chunks: readonly number[];
}

/** A coloured place is one population, and so are the places that are named like the instances of one. */
function populationsOf({ net, layout }: Program): { chunks: Range[]; populations: Population[] } {
  const byStem = new Map<string, Range[]>();
  const addMoving = (stem: string, first: number, end: number): void => {
    const ranges = byStem.get(stem) ?? [];
    for (let place = first; place < end; place++) {
      if (!(layout.placeFlags[place] & ValueFlag.MOVING)) continue;
      const from = ranges.at(-1)?.to === place ? (ranges.pop() as Range).from : place;
      while (place < end && layout.placeFlags[place] & ValueFlag.MOVING) place++;
      ranges.push({ from, to: place });
    }
    if (ranges.length > 0) byStem.set(stem, ranges);
  };
  let covered = 0;
  for (const { name, axes, first, count } of net.placeFamilies) {
    addMoving(axes.length > 0 ? `${first}` : ` ${name.replace(/(_\d+)+$/, "_")}`, first, (covered = first + count));
  }
  // Shared sums belong to no family.
  for (let place = covered; place < net.places.count; place++) addMoving(`${place}`, place, place + 1);

  const chunks: Range[] = [];
  const populations = [...byStem.values()].map((ranges) => ({
    first: ranges[0].from,
    count: ranges.reduce((sum, { from, to }) => sum + to - from, 0),
    chunks: ranges.flatMap(({ from, to }) => chunksOf(from, to)).map((chunk) => chunks.push(chunk) - 1),
  }));
  return { chunks, populations };
}

/** The moving places of a net, and arithmetic on arrays that have an entry for each place. */
export class Field {
  readonly chunks: readonly Range[];
  readonly populations: readonly Population[];
  private readonly program: Program;
  private readonly sum: CombinationSlot;
  /** The addresses of the target, and of the array that keeps what the target held. */
  private readonly targets: Int32Array;
  private readonly combining: readonly Sweep[];
  private readonly shifting: Sweep;
  private populationNumbers: Int32Array | undefined;

  constructor(program: Program, sweeps: Sweeps) {
    ({ chunks: this.chunks, populations: this.populations } = populationsOf(program));
    this.program = program;
    this.sum = new CombinationSlot(program);
    this.targets = program.memory.int32(2);
    this.combining = Array.from({ length: MOST_SUMMANDS }, (_, i) => sweeps.add([this.combineJob(i + 1, false)]));
    this.shifting = sweeps.add([this.combineJob(MOST_SUMMANDS, true)]);
  }

  /** A new array. Its entries for the other places are never touched, and so take no memory. */
  array(): Float64Array {
    return this.program.memory.float64(this.program.layout.slopes);
  }

  populationOf(place: number): number {
    if (!this.populationNumbers) {
      const numbers = (this.populationNumbers = new Int32Array(this.program.layout.slopes));
      this.populations.forEach(({ chunks }, population) => {
        for (const chunk of chunks) numbers.fill(population, this.chunks[chunk].from, this.chunks[chunk].to);
      });
    }
    return this.populationNumbers[place];
  }

  /** Puts a combination into `target`, which may be part of it. So may `keeper`, which gets what `target` held. */
  combine(target: Float64Array, combination: Combination, keeper?: Float64Array): void {
    this.sum.choose(combination);
    this.targets[0] = target.byteOffset;
    if (!keeper) return this.combining[combination.length - 1]();
    this.targets[1] = keeper.byteOffset;
    this.shifting();
  }

  /** A job that treats all moving places alike. */
  job(name: string, write: (lanes: Lanes) => void): Job {
    return { name, ranges: this.chunks, write: (body, from, to) => forEachPair(body, from, to, write) };
  }

  private combineJob(summands: number, keeps: boolean): Job {
    return {
      name: `combine ${summands}`,
      ranges: this.chunks,
      write: (body, from, to) => {
        const sum = this.sum.emit(body, summands);
        const [target, keeper] = [0, 4].map((offset) => body.let(I32.load(this.targets.byteOffset + offset)));
        forEachPair(body, from, to, (lanes) => {
          const value = body.let(sum(lanes));
          if (keeps) lanes.set(keeper, lanes.get(target));
          lanes.set(target, value);
        });
      },
    };
  }
}
