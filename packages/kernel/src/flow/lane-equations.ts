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

/** A term that each flow of a group adds, times a number, to the slopes of the places in some slots. */
interface Flux {
  readonly term: Term;
  readonly targets: readonly { readonly slot: number; readonly factor: number }[];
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
  private readonly source: Source;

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
    this.point = memory.float64(indices.size * width);
    this.time = this.size * width;
    this.source = { memory, values: this.point, layout: { time: this.time } };
  }

  /** Whether one of the program's values has derivatives. The time has none, and a latch counts as constant. */
  varies(index: number): boolean {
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
    const varying = new Set<number>();
    group.bindings.view().forEach((index, at) => this.varies(index) && varying.add(at % stride));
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

      /** The pair of lanes that lies `shift` and `fixed` bytes into each row. */
      const emitPair = (shift: I32 | undefined, fixed: number): void =>
        fluxes.forEach(({ targets }, flux) => {
          const products = gradients[flux].map(([leaf, partial]) => {
            const offset = offsetOf(leaf.op === "slot" ? leaf.index : -1);
            const change = V128.load(shift?.add(offset) ?? offset, point.byteOffset + fixed);
            const product = change.mul(splats.get(partial) as V128);
            // What does not change needs no derivative, and a root has none at 0.
            return isAlwaysFinite(partial) ? product : change.ne(0).and(product);
          });
          const sum = products.length > 0 ? products.reduce((all, product) => all.add(product)) : V128.of(0);
          const pair = body.let(!shift && fixed === 0 ? sum.withLane(0, scalars[flux]) : sum);
          for (const { slot, factor } of targets) {
            const address = (shift ? to.add(shift) : to).add(offsetOf(slot));
            const old = V128.load(address, fixed);
            body.store(address, factor === -1 ? old.sub(pair) : old.add(factor === 1 ? pair : pair.mul(factor)), fixed);
          }
        });
      const written = width > 2 * UNROLLED_PAIRS ? 1 : width / 2;
      for (let pair = 0; pair < written; pair++) emitPair(undefined, 16 * pair);
      if (2 * written < width) body.for(16, 8 * width, (shift) => emitPair(shift, 0), 16);
    });
  }
}
