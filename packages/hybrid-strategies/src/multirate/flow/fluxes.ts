// Writes a net's slopes as one matrix times the markings and the fluxes. A flow that is linear in the markings, with
// constant factors, goes into the matrix and is never evaluated by itself. Any other flow has a flux, which is its rate.
import { IntList, type Term, TransitionCode } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";
import { type Program, readsTime, slotsOf, type TermPool, ValueFlag } from "@hypetri/kernel";
import { listsOf } from "../lists.ts";
import type { SparseRows } from "../sweeps/matrix.ts";

/** A term over a shape's constant slots, and the slot of the place that it is a factor for. */
export interface Factor {
  readonly slot: number;
  readonly term: Term;
}

/** The fluxes of one form, numbered from `first` on. */
export interface FluxGroup {
  readonly first: number;
  readonly transitions: Int32Array;
  readonly term: Term;
  readonly flags: readonly number[];
  /** The slots that the term reads, but for the constant ones. */
  readonly reads: readonly number[];
  /** Each of these places gains its factor times the flux. */
  readonly targets: readonly Factor[];
  /** Where a weight varies, each place has a flux of its own, which is its inflow and not the rate. */
  readonly isInflow: boolean;
  /** Whether the flux can change without a firing. */
  readonly varies: boolean;
}

interface LinearGroup {
  readonly transitions: Int32Array;
  readonly sources: readonly Factor[];
  readonly targets: readonly Factor[];
}

/** The term as a sum of moving places times constant factors, if it is one. */
function linearForm(
  pool: TermPool,
  term: Term,
  flags: readonly number[],
  isConstant: (term: Term) => boolean,
): Factor[] | undefined {
  if (term.op === "slot")
    return flags[term.index] & ValueFlag.MOVING ? [{ slot: term.index, term: pool.number(1) }] : undefined;
  if (!("args" in term)) return undefined;
  const formOf = (part: Term): Factor[] | undefined => linearForm(pool, part, flags, isConstant);
  if (term.op === "add") {
    const forms = term.args.map(formOf);
    return forms.every((form) => form !== undefined) ? forms.flat() : undefined;
  }
  const varying = term.args.filter((arg) => !isConstant(arg));
  const scales = term.op === "mul" || term.op === "neg" || (term.op === "div" && varying[0] === term.args[0]);
  if (!scales || varying.length !== 1) return undefined;
  return formOf(varying[0])?.map(({ slot, term: factor }) => ({
    slot,
    term: pool.apply(
      term.op,
      term.args.map((arg) => (arg === varying[0] ? factor : arg)),
    ),
  }));
}

export class Fluxes {
  readonly groups: FluxGroup[] = [];
  count = 0;
  private readonly program: Program;
  private readonly linear: LinearGroup[] = [];
  private readonly numbers: ReadonlySet<number>;
  private readonly groupNumbers: Int32Array;

  constructor(program: Program) {
    this.program = program;
    this.numbers = new Set(program.layout.numbers.values());
    const { template, templates, count } = program.transitions;
    const flows = templates.map(({ kind, effects }) => kind === TransitionCode.continuous && effects.length > 0);
    const { start, items } = listsOf(templates.length, (add) => {
      for (let transition = 0; transition < count; transition++)
        if (flows[template[transition]]) add(template[transition], transition);
    });
    flows.forEach((isFlow, shape) => isFlow && this.classify(items.subarray(start[shape], start[shape + 1])));
    this.groupNumbers = new Int32Array(this.count);
    this.groups.forEach(({ first, transitions }, group) =>
      this.groupNumbers.fill(group, first, first + transitions.length),
    );
  }

  groupOf(flux: number): FluxGroup {
    return this.groups[this.groupNumbers[flux]];
  }

  transitionOf(flux: number): number {
    const { first, transitions } = this.groupOf(flux);
    return transitions[flux - first];
  }

  /** The index of the value in one of a flux's slots. */
  indexOf(flux: number, slot: number): number {
    const { start, bindings } = this.program.transitions;
    return bindings[start[this.transitionOf(flux)] + slot];
  }

  /** One flux at the program's values. */
  valueOf(flux: number): number {
    const { isInflow, targets } = this.groupOf(flux);
    const transition = this.transitionOf(flux);
    return isInflow
      ? this.program.inflow(transition, this.indexOf(flux, targets[0].slot))
      : this.program.rate(transition);
  }

  /** The value of a factor of a transition. */
  factorOf(term: Term, transition: number): number {
    if (term.op === "number") return term.value;
    const { values, transitions } = this.program;
    if (term.op === "slot") return values[transitions.bindings[transitions.start[transition] + term.index]];
    if (!("args" in term)) throw new Error("A factor has to be constant");
    return applyOperator(
      term.op,
      term.args.map((arg) => this.factorOf(arg, transition)),
    );
  }

  /** The matrix at the program's parameters. Its columns are the places, and then the fluxes. */
  matrix(): SparseRows {
    const places = this.program.layout.slopes;
    const next = new Int32Array(places + 2);
    this.visitEntries(false, (row) => next[row + 2]++);
    for (let row = 2; row < next.length; row++) next[row] += next[row - 1];
    const [column, coefficient] = [new Int32Array(next[places + 1]), new Float64Array(next[places + 1])];
    this.visitEntries(true, (row, source, factor) => {
      column[next[row + 1]] = source;
      coefficient[next[row + 1]++] = factor;
    });

    const start = new Int32Array(places + 1);
    const entryOf = new Int32Array(places + this.count).fill(-1);
    for (let row = 0, kept = 0; row < places; start[++row] = kept) {
      for (let entry = next[row]; entry < next[row + 1]; entry++) {
        const source = column[entry];
        if (entryOf[source] >= start[row]) coefficient[entryOf[source]] += coefficient[entry];
        else {
          coefficient[kept] = coefficient[entry];
          column[(entryOf[source] = kept++)] = source;
        }
      }
    }
    return { start, column, coefficient };
  }

  /** The values that the matrix depends on. */
  constantsOfMatrix(): Int32Array {
    const { start, bindings } = this.program.transitions;
    const isUsed = new Uint8Array(this.program.layout.size);
    for (const group of [...this.linear, ...this.groups]) {
      const factors = [...group.targets, ...("sources" in group ? group.sources : [])];
      for (const slot of slotsOf(factors.map(({ term }) => term)))
        for (const transition of group.transitions) isUsed[bindings[start[transition] + slot]] = 1;
    }
    const used = new IntList();
    for (let index = isUsed.indexOf(1); index >= 0; index = isUsed.indexOf(1, index + 1)) used.push(index);
    return used.view();
  }

  private visitEntries(withFactors: boolean, visit: (row: number, column: number, factor: number) => void): void {
    const { start, bindings } = this.program.transitions;
    const places = this.program.layout.slopes;
    const valueOf = ({ term }: Factor, transition: number): number =>
      withFactors ? this.factorOf(term, transition) : 0;
    for (const { transitions, sources, targets } of this.linear) {
      for (let member = 0; member < transitions.length; member++) {
        const transition = transitions[member];
        for (const source of sources) {
          const column = bindings[start[transition] + source.slot];
          const factor = valueOf(source, transition);
          for (const target of targets)
            visit(bindings[start[transition] + target.slot], column, factor * valueOf(target, transition));
        }
      }
    }
    for (const { first, transitions, targets } of this.groups) {
      for (let member = 0; member < transitions.length; member++) {
        const transition = transitions[member];
        for (const target of targets)
          visit(bindings[start[transition] + target.slot], places + first + member, valueOf(target, transition));
      }
    }
  }

  private classify(transitions: Int32Array): void {
    const { layout, terms } = this.program;
    const { start, bindings } = this.program.transitions;
    const { rate, effects, flags } = this.program.shapeOf(transitions[0]);
    const isConstantSlot = (slot: number): boolean => {
      const index = bindings[start[transitions[0]] + slot];
      return (index >= layout.parameters && index < layout.time) || this.numbers.has(index);
    };
    const isConstant = (term: Term): boolean => !readsTime(term) && slotsOf([term]).every(isConstantSlot);
    const addGroup = (term: Term, targets: readonly Factor[], isInflow: boolean): void => {
      const reads = slotsOf([term]).filter((slot) => !isConstantSlot(slot));
      const isSteady = (slot: number): boolean =>
        (flags[slot] & (ValueFlag.PLACE | ValueFlag.MOVING)) === ValueFlag.PLACE;
      const varies = readsTime(term) || !reads.every(isSteady);
      this.groups.push({ first: this.count, transitions, term, flags, reads, targets, isInflow, varies });
      this.count += transitions.length;
    };

    const targets = effects.map(({ slot, change }) => ({ slot, term: change }));
    if (!targets.every(({ term }) => isConstant(term))) {
      for (const { slot, term } of targets)
        addGroup(terms.multiply(term, rate), [{ slot, term: terms.number(1) }], true);
      return;
    }
    const sources = linearForm(terms, rate, flags, isConstant);
    if (sources) this.linear.push({ transitions, sources, targets });
    else addGroup(rate, targets, false);
  }
}
