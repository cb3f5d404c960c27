import { LaneEquations, type Program } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, ModuleBuilder, V128, type WasmProcedure } from "@hypetri/kernel/wasm";

/** A root mean square hides one bad component among many, so none may exceed its tolerance by more than this. */
const WORST_COMPONENT = 10;
/** Keeps a tolerance above 0. */
const LEAST_SLACK = 1e-100;

/** One pair of lanes of whichever array is asked for. */
export interface Pair {
  get(array: Float64Array): V128;
  set(array: Float64Array, value: V128): void;
}

/** The arrays that the two methods need between them, counted generously. */
const ARRAYS = 24;

function widthFor(directions: number): number {
  return directions + 2 - (directions % 2);
}

/** The memory that stepping needs for so many moving places, and so many values that the flows may read. */
export function laneBytes(places: number, values: number, directions: number): number {
  return 8 * widthFor(directions) * (ARRAYS * (places + 8) + 2 * values);
}

export function pairAt(body: FunctionBody, at: I32, offset = 0): Pair {
  return {
    get: (array) => V128.load(at, array.byteOffset + offset),
    set: (array, value) => body.store(at, value, array.byteOffset + offset),
  };
}

/**
 * What the compiled methods share. An array has a row for each moving place, with its marking in lane 0 and then its
 * derivatives, so that one instruction works on two directions.
 */
export class Lanes {
  readonly program: Program;
  readonly equations: LaneEquations;
  readonly size: number;
  readonly width: number;
  /** The end of the last step, and that of the step being tried. */
  readonly state: Float64Array;
  readonly next: Float64Array;
  /** For each place. */
  readonly atol: Float64Array;
  /** For each lane: its relative tolerance, and the reciprocal of the size of what it is by. */
  readonly rtol: Float64Array;
  readonly proportional: Float64Array;
  /** For each lane, the largest relative change of a marking so far, up to `proportional`. */
  readonly effects: Float64Array;
  /** The parts of a marking that the tolerances of its derivatives take: for a full effect, and in any case. */
  readonly shares: Float64Array;
  private readonly directions: number;

  constructor(program: Program, places: Int32Array, directions: number) {
    const { memory } = program;
    this.program = program;
    this.directions = directions;
    this.size = places.length;
    this.width = widthFor(directions);
    this.equations = new LaneEquations(program, places, this.width);
    this.state = this.array();
    this.next = this.equations.point.subarray(0, this.state.length);
    this.atol = memory.float64(this.size);
    [this.rtol, this.proportional, this.effects] = [0, 1, 2].map(() => memory.float64(this.width));
    this.shares = memory.float64(2);
  }

  array(): Float64Array {
    return this.program.memory.float64(this.size * this.width);
  }

  /** Emits a loop over all pairs of lanes. */
  sweep(body: FunctionBody, write: (pair: Pair) => void): void {
    body.for(0, this.state.byteLength, (at) => write(pairAt(body, at)), 16);
  }

  /** Emits the evaluation of the slopes at `next` and a time. They are added to `target`. */
  emitSlopes(module: ModuleBuilder, body: FunctionBody, time: F64, target: Float64Array): void {
    const { equations } = this;
    const slopes: WasmProcedure<[I32]> = module.once("slopes", () => equations.addSlopes(module));
    this.emitTime(body, time);
    slopes(body, target.byteOffset);
  }

  emitTime(body: FunctionBody, time: F64): void {
    body.store(this.next.byteOffset + 8 * this.equations.time, time);
  }

  /** The size of an array in tolerances, taken at the larger of the step's two ends. NaN if `next` is not finite. */
  norm(module: ModuleBuilder, array: Float64Array | I32): F64 {
    const norm = module.once("norm", () =>
      module.function({ parameters: [I32], result: F64, name: "norm" }, (body, address) => {
        const [sum, worst] = [body.local(V128), body.local(V128)];
        this.forEachRow(body, (row, place) => {
          const marking = body.let(this.markingSize(row));
          const faint = marking.mul(F64.load(this.shares.byteOffset));
          const typical = body.let(V128.splat(F64.load(place, this.atol.byteOffset).add(faint)));
          const rounding = body.let(V128.splat(marking.mul(F64.load(this.shares.byteOffset + 8))));
          return (lanes, pair, at) => {
            const after = body.let(pair.get(this.next).abs());
            const tolerance = typical
              .mul(lanes.get(this.effects))
              .add(rounding.mul(lanes.get(this.proportional)).add(LEAST_SLACK))
              .add(after.greater(pair.get(this.state).abs()).mul(lanes.get(this.rtol)));
            const scaled = body.let(V128.load(at.add(address)).div(tolerance));
            const square = body.let(scaled.mul(scaled));
            sum.set(sum.add(square.add(after.sub(after))));
            worst.set(worst.greater(square));
          };
        });
        const mean = sum
          .lane(0)
          .add(sum.lane(1))
          .div(this.size * (this.directions + 1));
        return mean
          .greater(
            worst
              .lane(0)
              .greater(worst.lane(1))
              .div(WORST_COMPONENT ** 2),
          )
          .sqrt();
      }),
    );
    return norm(array instanceof Float64Array ? array.byteOffset : array);
  }

  /** The larger size of the marking at the step's two ends, for the row at this offset. */
  markingSize(row: I32 | number): F64 {
    return F64.load(row, this.next.byteOffset).abs().greater(F64.load(row, this.state.byteOffset).abs());
  }

  /** Emits a loop over all pairs of lanes, in which `write` gives the new `state`. It also keeps `effects` up. */
  emitArrival(body: FunctionBody, write: (pair: Pair) => V128): void {
    this.forEachRow(body, (row) => {
      const marking = body.let(V128.loadSplat(row, this.next.byteOffset).abs());
      const reciprocal = body.let(marking.ne(0).and(V128.of(1).div(marking)));
      return (lanes, pair) => {
        const value = body.let(write(pair));
        pair.set(this.state, value);
        const effect = lanes.get(this.effects).greater(value.abs().mul(reciprocal));
        lanes.set(this.effects, effect.lesser(lanes.get(this.proportional)));
      };
    });
  }

  instantiate<Exports>(write: (module: ModuleBuilder) => void): Exports {
    const module = new ModuleBuilder();
    write(module);
    return module.instantiate<Exports>(this.program.memory.wasm);
  }

  /** `begin` gets the offsets of a row and of its place, and gives what emits each of the row's pairs. */
  private forEachRow(
    body: FunctionBody,
    begin: (row: I32, place: I32) => (lanes: Pair, pair: Pair, at: I32) => void,
  ): void {
    const emitRow = (place: I32): void => {
      const row = body.let(place.mul(this.width));
      const write = begin(row, place);
      const emitPair = (lane: I32): void => {
        const at = body.let(row.add(lane));
        write(pairAt(body, lane), pairAt(body, at), at);
      };
      body.for(0, 8 * this.width, emitPair, 16);
    };
    body.for(0, 8 * this.size, emitRow, 8);
  }
}

/** The sum of some vectors, each times a factor. */
export function combination(vectors: readonly V128[], factors: readonly (V128 | number)[]): V128 {
  return vectors
    .flatMap((vector, i) => (factors[i] === 0 ? [] : factors[i] === 1 ? vector : vector.mul(factors[i])))
    .reduce((sum, product) => sum.add(product));
}
