import type { Term } from "@hypetri/core";
import { gradientOf, type Program, slotsOf, TermEmitter, ValueFlag } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, select, V128 } from "@hypetri/kernel/wasm";
import type { StepState } from "../step-state.ts";
import { Columns } from "../sweeps/columns.ts";
import { BandedMatrix } from "../sweeps/matrix.ts";
import { PairEmitter } from "../sweeps/pair-emitter.ts";
import { chunksOf, type Job, type Sweep, type Sweeps } from "../sweeps/sweeps.ts";
import type { Field } from "./field.ts";
import type { Fluxes, FluxGroup } from "./fluxes.ts";

/** Which columns of the matrix a firing can force: a place that jumps, or a flux that reads something that does. */
export interface Forced {
  readonly places: Uint8Array;
  readonly groups: readonly boolean[];
}

/** Evaluates the slopes of all moving places. Each place gathers its own, so no two chunks write one entry. */
export class Slopes {
  /** The forcing of the places at the two ends of the step. */
  readonly early: Float64Array;
  readonly late: Float64Array;
  /** Computes the fluxes that only a firing changes. */
  readonly settle: Sweep;
  /** Turns the step's forcing of the columns into `early` and `late`. */
  readonly gatherForcing: Sweep;
  private readonly program: Program;
  private readonly sweeps: Sweeps;
  private readonly field: Field;
  private readonly state: StepState;
  private readonly target: Int32Array;
  private readonly varying: Sweep;
  private readonly multiply: Sweep;
  private readonly addRelaxation: Sweep;
  /** Where no flux adds to the relaxation, it is found once. */
  private readonly isLinear: boolean;
  private largest: number | undefined;

  constructor(program: Program, sweeps: Sweeps, field: Field, fluxes: Fluxes, state: StepState, forced: Forced) {
    const { memory, layout, values } = program;
    const [places, { chunks }, { groups }] = [layout.slopes, field, fluxes];
    this.program = program;
    this.sweeps = sweeps;
    this.field = field;
    this.state = state;
    this.target = memory.int32(1);
    this.early = field.array();
    this.late = field.array();

    const flux = memory.float64(fluxes.count);
    const columns = groups.map((group) => this.columnsOf(group));
    const evaluating = (varies: boolean): Job[] =>
      groups.flatMap((group, i) => (group.varies === varies ? this.fluxJob(group, columns[i], flux) : []));
    this.settle = sweeps.add(evaluating(false));
    this.varying = sweeps.add(evaluating(true));
    const relaxing = groups.flatMap((group, i) => this.relaxationJob(group, columns[i]));
    this.addRelaxation = sweeps.add(relaxing, true);
    this.isLinear = relaxing.length === 0;

    const rows = fluxes.matrix();
    const matrix = new BandedMatrix(memory, rows, chunks, (column) =>
      column < places ? values.byteOffset + 8 * column : flux.byteOffset + 8 * (column - places),
    );
    const product = (name: string, write: (body: FunctionBody, chunk: I32) => void): Sweep =>
      sweeps.add([{ name, ranges: chunks, write: (body, _from, _to, chunk) => write(body, chunk) }]);
    this.multiply = product("slopes", (body, chunk) =>
      matrix.emitProduct(sweeps.module, body, chunk, I32.load(this.target.byteOffset)),
    );

    const isForced = new Uint8Array(places + fluxes.count);
    isForced.set(forced.places);
    groups.forEach(({ first, transitions }, i) =>
      isForced.fill(Number(forced.groups[i]), places + first, places + first + transitions.length),
    );
    const forcing = new BandedMatrix(memory, rows, chunks, (column) =>
      isForced[column] ? state.early.byteOffset + 8 * column : undefined,
    );
    this.gatherForcing = product("forcing", (body, chunk) => {
      forcing.emitProduct(sweeps.module, body, chunk, this.early.byteOffset);
      const shift = state.late.byteOffset - state.early.byteOffset;
      forcing.emitProduct(sweeps.module, body, chunk, this.late.byteOffset, shift);
    });

    for (let place = 0; place < places; place++) {
      for (let entry = rows.start[place]; entry < rows.start[place + 1]; entry++)
        if (rows.column[entry] === place) state.linearRelaxation[place] = Math.max(-rows.coefficient[entry], 0);
    }
  }

  /** The slopes at the program's values, once `settle` has seen its discrete ones. */
  evaluate(target: Float64Array): void {
    this.varying();
    this.target[0] = target.byteOffset;
    this.multiply();
  }

  /** Renews each place's relaxation: its entry on the Jacobian's diagonal, as far as that damps. Gives the largest. */
  relax(): number {
    if (this.largest !== undefined) return this.largest;
    const { field } = this;
    const { relaxation, slowest } = this.state;
    field.combine(relaxation, [[1, this.state.linearRelaxation]]);
    this.addRelaxation();
    let largest = 0;
    field.populations.forEach(({ chunks }, population) => {
      let [least, most] = [Infinity, 0];
      for (const chunk of chunks) {
        for (let place = field.chunks[chunk].from, end = field.chunks[chunk].to; place < end; place++) {
          if (relaxation[place] < least) least = relaxation[place];
          if (relaxation[place] > most) most = relaxation[place];
        }
      }
      slowest[population] = least;
      largest = Math.max(largest, most);
    });
    if (this.isLinear) this.largest = largest;
    return largest;
  }

  private columnsOf({ transitions, flags }: FluxGroup): Columns {
    const { start, bindings } = this.program.transitions;
    const indexAt = (member: number, slot: number): number => bindings[start[transitions[member]] + slot];
    return new Columns(this.program.memory, transitions.length, flags.length, indexAt);
  }

  private fluxJob({ first, transitions, term }: FluxGroup, columns: Columns, flux: Float64Array): Job {
    const { values, layout } = this.program;
    return {
      name: "fluxes",
      ranges: chunksOf(0, transitions.length),
      write: (body, from, to) =>
        columns.forEachCouple(body, from, to, slotsOf([term]), ({ read, store }) => {
          const { emit } = new PairEmitter(this.sweeps.module, body, (leaf) =>
            leaf.op === "slot" ? read(leaf.index, values) : V128.loadSplat(values.byteOffset + 8 * layout.time),
          );
          store(flux.byteOffset + 8 * first, emit(term));
        }),
    };
  }

  private relaxationJob(group: FluxGroup, columns: Columns): Job[] {
    const { terms, values, layout } = this.program;
    const moves = (leaf: Term): boolean => leaf.op === "slot" && (group.flags[leaf.index] & ValueFlag.MOVING) !== 0;
    const gradient = gradientOf(terms, group.term, moves);
    const own = group.targets.flatMap(({ slot, term }) => {
      const partial = gradient.get(terms.slot(slot));
      return partial ? { slot, term: terms.of("neg", terms.multiply(term, partial)) } : [];
    });
    if (own.length === 0) return [];
    const rates = own.map(({ term }) => term);
    const write = (body: FunctionBody, member: I32): void => {
      const entryOf = columns.of(body, member, slotsOf(rates));
      const emitter = new TermEmitter(this.sweeps.module, body, {
        slot: (slot) => entryOf(slot).in(values),
        time: () => F64.load(values.byteOffset + 8 * layout.time),
      });
      emitter.emitAll(rates).forEach((value, i) => {
        const rate = body.let(value);
        // A root at 0 has no finite derivative.
        entryOf(own[i].slot).add(body, this.state.relaxation, select(rate.gt(0).and(rate.lt(Infinity)), rate, 0));
      });
    };
    const ranges = chunksOf(0, group.transitions.length);
    return [
      { name: "relaxation", ranges, write: (body, from, to) => body.for(from, to, (member) => write(body, member)) },
    ];
  }
}
