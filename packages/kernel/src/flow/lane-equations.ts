import { IntList, type SparsePattern, type Term } from "@hypetri/core";
import { TermEmitter } from "../emit/term-emitter.ts";
import type { Program } from "../program.ts";
import { gradientOf } from "../terms/gradient.ts";
import { slotsOf } from "../terms/walk.ts";
import { F64, type FunctionBody, I32, type ModuleBuilder, V128, type WasmProcedure } from "../wasm/index.ts";
import { type FlowGroup, flowGroupsOf } from "./flow-groups.ts";
import { emitSums, flowCount, forEachFlow, inParts, type Source } from "./group-loops.ts";
import { jacobianSums } from "./jacobian.ts";
import { isAlwaysFinite } from "./tangent-loops.ts";

/** Up to so many pairs of lanes are written out, and more are a loop. */
const UNROLLED_PAIRS = 6;
const PAIRS_IN_A_ROUND = 4;

/** A term that each flow of a group adds, times a number, to the slopes of the places in some slots. */
interface Flux {
  readonly term: Term;
  readonly targets: readonly { readonly slot: number; readonly factor: number }[];
}

/** A row that a flux reads, with the flux's derivative by it. */
interface Input {
  readonly offset: I32 | number;
  readonly partial: V128;
  readonly isFinite: boolean;
}

interface Output {
  readonly address: I32;
  readonly factor: number;
}

/** The sums that give the Jacobian's entries, and after them the slopes, from lane 0 of the point. @internal */
export interface Linearisation {
  readonly pattern: SparsePattern;
  emit(module: ModuleBuilder, body: FunctionBody, target: Float64Array): void;
}

/**
 * A program's equations together with their derivatives along some directions, laid out for SIMD. Each value has a row
 * of `width` lanes: the value itself, and then its derivatives. The rows of the moving places come first.
 * @internal
 */
export class LaneEquations {
  /** An even number. */
  readonly width: number;
  /** For each row, its index in `Program.values`. */
  readonly indices: Int32Array;
  /** Where the equations are evaluated. */
  readonly point: Float64Array;
  /** The position of the time in `point`. */
  readonly time: number;
  private readonly program: Program;
  private readonly size: number;
  private readonly groups: readonly FlowGroup[];
  /** For each of the program's values, its row or -1. */
  private readonly rowOf: Int32Array;
  /** The rows that have no derivatives. */
  private readonly loose: Int32Array;
  private readonly source: Source;
  /**
   * A parameter has derivatives in few directions. At its row's offset, this holds the bytes from which and up to which
   * the pairs after the first are not all 0.
   */
  private readonly spans: Int32Array;

  constructor(program: Program, places: Int32Array, width: number) {
    const { layout, memory } = program;
    this.program = program;
    this.width = width;
    this.size = places.length;
    this.groups = flowGroupsOf(program, {});
    const indices = new Set([...places, layout.time]);
    for (const { bindings } of this.groups) for (const index of bindings.view()) indices.add(index);
    this.indices = Int32Array.from(indices);
    this.rowOf = new Int32Array(layout.size).fill(-1);
    this.indices.forEach((index, row) => (this.rowOf[index] = row));
    this.loose = Int32Array.from(this.indices.keys()).filter((row) => !this.varies(this.indices[row]));
    this.point = memory.float64(indices.size * width);
    this.spans = memory.int32(this.isWide ? 2 * this.point.length : 0);
    this.time = this.size * width;
    this.source = { memory, values: this.point, layout: { time: this.time } };
  }

  private get isWide(): boolean {
    return this.width > 2 * UNROLLED_PAIRS;
  }

  /** Fills `point` from the moving places' markings, the program's other values, and the derivatives of both. */
  load(markings: Float64Array, directions: readonly Float64Array[]): void {
    const { indices, point, spans, width, size, isWide } = this;
    const { values } = this.program;
    for (let row = 0, at = 0; row < indices.length; row++, at += width) {
      const index = indices[row];
      point[at] = row < size ? markings[row] : values[index];
      if (!this.varies(index)) continue;
      // A spare lane may hold what a failed run left there.
      point[at + width - 1] = 0;
      let [first, end] = [0, 0];
      for (let lane = 1; lane <= directions.length; lane++) {
        point[at + lane] = directions[lane - 1][index];
        if (lane < 2 || point[at + lane] === 0) continue;
        first ||= 16 * (lane >> 1);
        end = 16 * (lane >> 1) + 16;
      }
      if (!isWide) continue;
      spans[2 * at] = first;
      spans[2 * at + 1] = end;
    }
  }

  /** Renews the values that may change without a restart. */
  refresh(): void {
    const { loose, point, indices, width } = this;
    const { values } = this.program;
    for (let i = 0; i < loose.length; i++) point[loose[i] * width] = values[indices[loose[i]]];
  }

  /** Whether one of the program's values has derivatives. The time has none, and a latch counts as constant. */
  private varies(index: number): boolean {
    return index < this.program.layout.time;
  }

  /** Adds a procedure that adds the rows of the places' slopes to those at an address. */
  addSlopes(module: ModuleBuilder): WasmProcedure<[I32]> {
    const work = this.groups.map((group) => ({
      group,
      summands: Array.from({ length: group.targets.length * Math.min(this.width / 2, UNROLLED_PAIRS) }),
    }));
    const parts = inParts(work).map((part) =>
      module.procedure({ parameters: [I32], name: "laneSlopes" }, (body, to) =>
        part.forEach(({ group }) => this.emitGroup(module, body, group, to)),
      ),
    );
    return (body, to) => parts.forEach((part) => part(body, to));
  }

  linearisation(): Linearisation {
    const { program, groups, rowOf } = this;
    const { pattern, work } = jacobianSums(program, groups, rowOf, this.size);
    const withSlopes = work.map(({ group, summands }) => {
      const { items } = group.bindings;
      const slopes = group.targets.map(({ slot, change }) => ({
        term: program.terms.multiply(change, group.rate),
        entries: new Int32Array(flowCount(group)).map(
          (_, flow) => pattern.column.length + rowOf[items[flow * group.flags.length + slot]],
        ),
      }));
      return { group: { ...group, bindings: this.positionsOf(group) }, summands: [...summands, ...slopes] };
    });
    return { pattern, emit: (module, body, target) => emitSums(this.source, module, body, withSlopes, target) };
  }

  /** A group's bindings as positions in `point`. */
  private positionsOf({ bindings }: FlowGroup): IntList {
    const positions = new IntList();
    for (const index of bindings.view()) positions.push(this.rowOf[index] * this.width);
    return positions;
  }

  private fluxesOf({ rate, targets }: FlowGroup): Flux[] {
    const plain = targets.flatMap(({ slot, change }) => (change.op === "number" ? { slot, factor: change.value } : []));
    const weighted = targets
      .filter(({ change }) => change.op !== "number")
      .map(({ slot, change }) => ({ term: this.program.terms.multiply(change, rate), targets: [{ slot, factor: 1 }] }));
    return plain.length > 0 ? [{ term: rate, targets: plain }, ...weighted] : weighted;
  }

  private emitGroup(module: ModuleBuilder, body: FunctionBody, group: FlowGroup, to: I32): void {
    const { point, width } = this;
    const stride = group.flags.length;
    const [varying, moving] = [new Set<number>(), new Set<number>()];
    group.bindings.view().forEach((index, at) => {
      if (this.varies(index)) varying.add(at % stride);
      if (this.rowOf[index] < this.size) moving.add(at % stride);
    });
    const fluxes = this.fluxesOf(group);
    const gradients = fluxes.map(({ term }) => [
      ...gradientOf(this.program.terms, term, (leaf) => leaf.op === "slot" && varying.has(leaf.index)),
    ]);
    const terms = [...fluxes.map(({ term }) => term), ...gradients.flat().map(([, partial]) => partial)];
    const slots = [...new Set([...slotsOf(terms), ...group.targets.map(({ slot }) => slot)])];
    const { items } = this.positionsOf(group);
    const columns = slots.map((first) => ({ items, first, stride }));
    const columnOf = new Map(slots.map((slot, column) => [slot, column]));

    forEachFlow(this.source, body, flowCount(group), columns, (offsets) => {
      const offsetOf = (slot: number): I32 | number => offsets[columnOf.get(slot) as number];
      const emitter = new TermEmitter(module, body, {
        slot: (slot) => F64.load(offsetOf(slot), point.byteOffset),
        time: () => F64.load(point.byteOffset + 8 * this.time),
      });
      const scalars = emitter.emitAll(terms).map((value) => body.let(value));
      const splats = new Map(terms.map((term, i) => [term, body.let(V128.splat(scalars[i]))]));

      fluxes.forEach(({ targets }, flux) => {
        const inputs = gradients[flux].map(([leaf, partial]) => {
          const slot = leaf.op === "slot" ? leaf.index : -1;
          return {
            slot,
            offset: offsetOf(slot),
            partial: splats.get(partial) as V128,
            isFinite: isAlwaysFinite(partial),
          };
        });
        const outputs = targets.map(({ slot, factor }) => ({ address: to.add(offsetOf(slot)), factor }));
        const emitPairs = (from: readonly Input[], shift: I32 | number, pairs: readonly number[], value?: F64): void =>
          this.emitPairs(body, from, outputs, shift, pairs, value);
        const pairs = (from: number, end: number): number[] => Array.from({ length: end - from }, (_, i) => from + i);
        if (!this.isWide) return emitPairs(inputs, 0, pairs(0, width / 2), scalars[flux]);

        emitPairs(inputs, 0, [0], scalars[flux]);
        const dense = inputs.filter(({ slot }) => moving.has(slot));
        const looped = 1 + ((width / 2 - 1) % PAIRS_IN_A_ROUND);
        if (dense.length > 0) {
          emitPairs(dense, 0, pairs(1, looped));
          const round = (shift: I32): void => emitPairs(dense, shift, pairs(0, PAIRS_IN_A_ROUND));
          body.for(16 * looped, 8 * width, round, 16 * PAIRS_IN_A_ROUND);
        }
        for (const input of inputs.filter(({ slot }) => !moving.has(slot))) {
          const [first, end] = [0, 4].map((at) => I32.load(input.offset, this.spans.byteOffset + at));
          body.for(first, end, (shift) => emitPairs([input], shift, [0]), 16);
        }
      });
    });
  }

  /** Adds the inputs' share to some pairs of lanes, which count from `shift` bytes into each row. */
  private emitPairs(
    body: FunctionBody,
    inputs: readonly Input[],
    outputs: readonly Output[],
    shift: I32 | number,
    pairs: readonly number[],
    value?: F64,
  ): void {
    const shifted = (address: I32 | number): I32 | number =>
      shift === 0 ? address : body.let(I32.of(address).add(shift));
    const [sources, targets] = [
      inputs.map(({ offset }) => shifted(offset)),
      outputs.map(({ address }) => shifted(address)),
    ];
    for (const pair of pairs) {
      const products = inputs.map(({ partial, isFinite }, i) => {
        const change = V128.load(sources[i], this.point.byteOffset + 16 * pair);
        // What does not change needs no derivative, and a root has none at 0.
        return isFinite ? change.mul(partial) : change.ne(0).and(change.mul(partial));
      });
      const sum = products.length > 0 ? products.reduce((all, product) => all.add(product)) : V128.of(0);
      const flow = body.let(value && pair === 0 ? sum.withLane(0, value) : sum);
      outputs.forEach(({ factor }, i) => {
        const old = V128.load(targets[i], 16 * pair);
        body.store(
          targets[i],
          factor === -1 ? old.sub(flow) : old.add(factor === 1 ? flow : flow.mul(factor)),
          16 * pair,
        );
      });
    }
  }
}
