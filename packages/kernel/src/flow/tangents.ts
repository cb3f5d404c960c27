import { type FlatEvent, ProbeCode, type Probes, type Term, TransitionCode } from "@hypetri/core";
import { bindingsOf } from "../dependencies.ts";
import type { BoundTable } from "../lowering/shape.ts";
import type { Program } from "../program.ts";
import { gradientOf } from "../terms/gradient.ts";
import { interpret } from "../terms/interpret.ts";
import { memoised, slotsOf } from "../terms/walk.ts";
import { flowGroupsOf } from "./flow-groups.ts";
import { flowCount } from "./group-loops.ts";
import { compileTangents, type TangentWork } from "./tangent-loops.ts";

/** One term of each row of a table, whose derivative goes to the entry of the row's number. */
function workOf<Template>(
  { terms }: Program,
  table: BoundTable<Template>,
  termOf: (template: Template) => Term,
): TangentWork[] {
  const rowsOf = table.templates.map((): number[] => []);
  table.template.forEach((template, row) => rowsOf[template].push(row));
  return rowsOf.flatMap((rows, template) => {
    if (rows.length === 0) return [];
    const term = termOf(table.templates[template]);
    const width = slotsOf([term]).reduce((most, slot) => Math.max(most, slot + 1), 0);
    const bindings = new Int32Array(rows.length * width);
    rows.forEach((row, i) =>
      bindings.set(table.bindings.subarray(table.start[row], table.start[row] + width), i * width),
    );
    const target = { items: Int32Array.from(rows), first: 0, stride: 1 };
    return { count: rows.length, bindings, width, term, summands: [{ factor: terms.number(1), target }] };
  });
}

/**
 * Exact derivatives of all that a program computes, at its current values and along some directions. A latch counts as
 * constant, so they are those of the smooth piece that the program is on. Each kind is compiled when first asked for.
 */
export class Tangents {
  /** For each direction, the derivative of each of `Program.values`. The caller sets the marking's, the parameters' and the time's. */
  readonly directions: readonly Float64Array[];
  /** The net's events, with the numbers that `formulas` gives their formulas. */
  readonly events: readonly FlatEvent[];
  /** For each scheduled transition, the formula of its first time; those of its period and its last time follow. */
  readonly schedules: ReadonlyMap<number, number>;
  private readonly program: Program;
  private readonly gradientOf: (term: Term) => Map<Term, Term>;
  private readonly compiled = new Map<string, () => readonly Float64Array[]>();

  constructor(program: Program, count: number) {
    this.program = program;
    this.directions = this.allocate(count, program.layout.size);
    this.events = program.lowered.events;
    this.schedules = program.lowered.schedules;
    this.gradientOf = memoised((term) => gradientOf(program.terms, term, ({ op }) => op !== "number"));
  }

  /** For each direction, the derivative of each place's slope. They lie in the directions, as the slopes do in the values. */
  slopes(): readonly Float64Array[] {
    return (this.compiled.get("slopes") ?? this.compileSlopes())();
  }

  /** For each direction, the derivative of each transition's rate, weight or delay. */
  rates(): readonly Float64Array[] {
    return (this.compiled.get("rates") ?? this.compileTable("rates", this.program.transitions, ({ rate }) => rate))();
  }

  /** For each direction, the derivative of each of `Program.formula`, such as a switch's level. */
  formulas(): readonly Float64Array[] {
    return (this.compiled.get("formulas") ?? this.compileTable("formulas", this.program.formulas, (term) => term))();
  }

  /** Writes the derivatives of the columns that the program was compiled for, one direction after the other. */
  columns({ kind, first, count, members }: Probes, result: Float64Array): void {
    const { program, directions } = this;
    const { totals, columns } = program.lowered;
    const flows = (transition: number): boolean =>
      program.net.transitions.kind[transition] === TransitionCode.continuous;
    const sum = (from: number, length: number, summand: (index: number) => number): number => {
      let total = 0;
      for (let i = 0; i < length; i++) total += summand(members && from < 0 ? members[~from + i] : from + i);
      return total;
    };
    const readsRates = kind.includes(ProbeCode.transitions) || totals.some(({ of }) => of === "transitions");
    const rates = readsRates ? this.rates() : [];
    const derivativeOf = (isPlaces: boolean, direction: number, from: number, length: number): number =>
      sum(from, length, (index) =>
        isPlaces ? directions[direction][index] : flows(index) ? rates[direction][index] : 0,
      );
    for (const total of totals) {
      const isPlaces = total.of === "places";
      program.values[total.index] = sum(total.first, total.count, (index) =>
        isPlaces ? program.values[index] : flows(index) ? program.rate(index) : program.firings[index],
      );
      directions.forEach(
        (own, direction) => (own[total.index] = derivativeOf(isPlaces, direction, total.first, total.count)),
      );
    }
    const formulas = columns.size > 0 ? this.formulas() : [];
    for (let direction = 0, cell = 0; direction < directions.length; direction++) {
      for (let column = 0; column < kind.length; column++) {
        result[cell++] =
          kind[column] === ProbeCode.formula
            ? formulas[direction][columns.get(first[column]) as number]
            : derivativeOf(kind[column] === ProbeCode.places, direction, first[column], count[column]);
      }
    }
  }

  /** Carries the directions' markings across a discrete firing. Call it just before `Program.fire`. */
  fire(transition: number): void {
    const { values, layout } = this.program;
    const bindings = bindingsOf(this.program, transition);
    const indexOf = (leaf: Term): number => (leaf.op === "slot" ? bindings[leaf.index] : layout.time);
    const { effects } = this.program.shapeOf(transition);
    const gradients = effects.map(({ update }) =>
      Array.from(this.gradientOf(update), ([leaf, partial]) => [
        indexOf(leaf),
        interpret(partial, (at) => values[indexOf(at)]),
      ]),
    );
    for (const direction of this.directions) {
      const updates = gradients.map((gradient) =>
        gradient.reduce((sum, [index, partial]) => sum + (direction[index] && partial * direction[index]), 0),
      );
      effects.forEach(({ slot }, effect) => (direction[bindings[slot]] = updates[effect]));
    }
  }

  private allocate(count: number, length: number): Float64Array[] {
    const all = this.program.memory.float64(count * length);
    return Array.from({ length: count }, (_, index) => all.subarray(index * length, (index + 1) * length));
  }

  private compileSlopes(): () => readonly Float64Array[] {
    const { layout, net } = this.program;
    const work = flowGroupsOf(this.program, {}).map((group): TangentWork => {
      const [bindings, width] = [group.bindings.items, group.flags.length];
      const summands = group.targets.map(({ slot, change }) => ({
        factor: change,
        target: { items: bindings, first: slot, stride: width },
      }));
      return { count: flowCount(group), bindings, width, term: group.rate, summands };
    });
    const slopes = this.directions.map((direction) =>
      direction.subarray(layout.slopes, layout.slopes + net.places.count),
    );
    return this.compile("slopes", work, slopes, layout.size);
  }

  private compileTable<Template>(
    name: string,
    table: BoundTable<Template>,
    termOf: (template: Template) => Term,
  ): () => readonly Float64Array[] {
    const results = this.allocate(this.directions.length, table.count);
    return this.compile(name, workOf(this.program, table, termOf), results, table.count);
  }

  private compile(
    name: string,
    work: readonly TangentWork[],
    results: readonly Float64Array[],
    stride: number,
  ): () => readonly Float64Array[] {
    const { program, directions } = this;
    if (directions.length === 0) return () => results;
    const from = { byteOffset: directions[0].byteOffset, stride: program.layout.size };
    const addUp = compileTangents(program, work, directions.length, from, {
      byteOffset: results[0].byteOffset,
      stride,
    });
    const evaluate = (): readonly Float64Array[] => {
      for (let i = 0; i < results.length; i++) results[i].fill(0);
      addUp();
      return results;
    };
    this.compiled.set(name, evaluate);
    return evaluate;
  }
}
