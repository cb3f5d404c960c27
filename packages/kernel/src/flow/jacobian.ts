import type { SparsePattern, Term } from "@hypetri/core";
import { ValueFlag } from "../lowering/shape.ts";
import type { Program } from "../program.ts";
import { gradientOf } from "../terms/gradient.ts";
import type { FlowGroup } from "./flow-groups.ts";
import { compileSums, flowCount, type GroupWork } from "./group-loops.ts";

/** The analytic Jacobian of a net's equations. */
export interface FlowJacobian extends SparsePattern {
  /** Writes the derivatives at the program's current values. One that is not finite, as of a root at 0, becomes 0. */
  evaluate(entries: Float64Array): void;
}

/** The derivative of a group's contribution to the place in one slot, by the place in another. */
interface Partial {
  readonly term: Term;
  readonly of: number;
  readonly by: number;
}

function partialsOf({ terms }: Program, { rate, targets, flags }: FlowGroup): Partial[] {
  const moves = (leaf: Term): boolean => leaf.op === "slot" && (flags[leaf.index] & ValueFlag.MOVING) !== 0;
  const ofRate = [...gradientOf(terms, rate, moves)];
  return targets.flatMap(({ slot, change }) =>
    [
      ...ofRate.map(([leaf, partial]) => [leaf, terms.multiply(change, partial)]),
      ...[...gradientOf(terms, change, moves)].map(([leaf, partial]) => [leaf, terms.multiply(partial, rate)]),
    ].map(([leaf, term]) => ({ term, of: slot, by: leaf.op === "slot" ? leaf.index : -1 })),
  );
}

/** Sorts each row's columns and drops the repeated ones. */
function compress(rowStart: Int32Array, column: Int32Array): SparsePattern {
  let kept = 0;
  for (let row = 0, first = 0; row + 1 < rowStart.length; row++) {
    const end = rowStart[row + 1];
    column.subarray(first, end).sort();
    for (let i = first, last = -1; i < end; i++) if (column[i] !== last) last = column[kept++] = column[i];
    [first, rowStart[row + 1]] = [end, kept];
  }
  return { rowStart, column: column.slice(0, kept) };
}

function entryOf({ rowStart, column }: SparsePattern, row: number, wanted: number): number {
  let [low, high] = [rowStart[row], rowStart[row + 1] - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (column[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Differentiates each group's terms once. `equationOf` gives the equation of each place and of the hazard. */
export function jacobianSums(
  program: Program,
  groups: readonly FlowGroup[],
  equationOf: Int32Array,
  size: number,
): { pattern: SparsePattern; work: GroupWork[] } {
  const partials = groups.map((group) => partialsOf(program, group));
  const visit = (
    group: FlowGroup,
    { of, by }: Partial,
    visitor: (row: number, column: number, flow: number) => void,
  ): void => {
    const [{ items }, width] = [group.bindings, group.flags.length];
    for (let flow = 0, count = flowCount(group); flow < count; flow++) {
      visitor(equationOf[items[flow * width + of]], equationOf[items[flow * width + by]], flow);
    }
  };
  const visitAll = (visitor: (row: number, column: number) => void): void => {
    for (let row = 0; row < size; row++) visitor(row, row);
    groups.forEach((group, index) => partials[index].forEach((partial) => visit(group, partial, visitor)));
  };

  const next = new Int32Array(size + 2);
  visitAll((row) => next[row + 2]++);
  for (let row = 2; row < next.length; row++) next[row] += next[row - 1];
  const columns = new Int32Array(next[size + 1]);
  visitAll((row, column) => (columns[next[row + 1]++] = column));
  const pattern = compress(next.slice(0, size + 1), columns);

  const work = groups.map((group, index) => ({
    group,
    summands: partials[index].map((partial) => {
      const entries = new Int32Array(flowCount(group));
      visit(group, partial, (row, column, flow) => (entries[flow] = entryOf(pattern, row, column)));
      return { term: partial.term, entries };
    }),
  }));
  return { pattern, work };
}

export function compileJacobian(
  program: Program,
  groups: readonly FlowGroup[],
  equationOf: Int32Array,
  size: number,
): FlowJacobian {
  const { pattern, work } = jacobianSums(program, groups, equationOf, size);
  const sums = program.memory.float64(pattern.column.length);
  const addUp = compileSums(
    program,
    "jacobian",
    work.filter(({ summands }) => summands.length > 0),
    sums,
  );
  return {
    ...pattern,
    evaluate(entries) {
      addUp();
      for (let i = 0; i < sums.length; i++) entries[i] = sums[i] - sums[i] === 0 ? sums[i] : 0;
    },
  };
}
