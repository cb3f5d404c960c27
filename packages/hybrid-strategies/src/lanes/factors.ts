import type { SparsePattern } from "@hypetri/core";
import { F64, type FunctionBody, I32, type ModuleBuilder, V128, type WasmProcedure } from "@hypetri/kernel/wasm";

/** The factors are written out as code, up to so many equations and multiplications. */
const MOST_EQUATIONS = 1000;
const MOST_WORK = 20_000;
/** Engines optimise small functions quickly and huge ones never. */
const ENTRIES_PER_FUNCTION = 300;
/** Pivots start from 1 in any units. One this small marks a growing mode that the step is too long for. */
const LEAST_PIVOT = 1e-6;

/** A row of the factors: the columns of L in the order of their elimination, and those of U. */
interface Row {
  readonly equation: number;
  readonly lower: number[];
  readonly upper: number[];
  /** The position among the factors of each column, the diagonal's too. */
  readonly positions: Map<number, number>;
}

/** Eliminates next whichever diagonal entry makes the least fill possible (Markowitz 1957). */
function layOut({ rowStart, column }: SparsePattern): Row[] | undefined {
  const size = rowStart.length - 1;
  if (size > MOST_EQUATIONS || column.length > MOST_WORK) return undefined;
  const sets = (): Set<number>[] => Array.from({ length: size }, () => new Set());
  const [columnsOf, rowsOf] = [sets(), sets()];
  const link = (i: number, j: number): unknown => i !== j && columnsOf[i].add(j) && rowsOf[j].add(i);
  for (let i = 0; i < size; i++) for (let at = rowStart[i]; at < rowStart[i + 1]; at++) link(i, column[at]);
  const lower = columnsOf.map((): number[] => []);
  const left = new Set(columnsOf.keys());
  const fillOf = (i: number): number => columnsOf[i].size * rowsOf[i].size;
  const rows: Row[] = [];
  for (let work = 0, count = 0; left.size > 0;) {
    let pivot = -1;
    for (const i of left) if (pivot < 0 || fillOf(i) < fillOf(pivot)) pivot = i;
    if ((work += fillOf(pivot) + columnsOf[pivot].size + rowsOf[pivot].size) > MOST_WORK) return undefined;
    left.delete(pivot);
    const upper = [...columnsOf[pivot]];
    for (const j of upper) rowsOf[j].delete(pivot);
    for (const i of rowsOf[pivot]) {
      lower[i].push(pivot);
      columnsOf[i].delete(pivot);
      for (const j of upper) link(i, j);
    }
    const positions = new Map([...lower[pivot], pivot, ...upper].map((j) => [j, count++]));
    rows.push({ equation: pivot, lower: lower[pivot], upper, positions });
  }
  return rows;
}

function inParts(rows: readonly Row[], sizeOf: (row: Row) => number): Row[][] {
  const parts: Row[][] = [];
  let size = Infinity;
  for (const row of rows) {
    if (size > ENTRIES_PER_FUNCTION) {
      parts.push([]);
      size = 0;
    }
    parts[parts.length - 1].push(row);
    size += sizeOf(row);
  }
  return parts;
}

/** Straight code for the sparse LU factors of I - γJ, and for solving with them. The diagonal holds reciprocals. */
export class Factors {
  private readonly pattern: SparsePattern;
  private readonly rows: readonly Row[];
  private readonly rowOf: ReadonlyMap<number, Row>;
  private readonly address: number;

  /** Gives nothing when the factors are too large. */
  static of(pattern: SparsePattern, allocate: (bytes: number) => number): Factors | undefined {
    const rows = layOut(pattern);
    return rows && new Factors(pattern, rows, allocate(8 * rows.reduce((sum, row) => sum + row.positions.size, 0)));
  }

  private constructor(pattern: SparsePattern, rows: readonly Row[], address: number) {
    [this.pattern, this.rows, this.address] = [pattern, rows, address];
    this.rowOf = new Map(rows.map((row) => [row.equation, row]));
  }

  /** Emits the factorisation, and gives whether it has succeeded. An entry of J that is not finite counts as 0. */
  emitFactoring(module: ModuleBuilder, caller: FunctionBody, jacobian: Float64Array, step: F64): I32 {
    const { rowStart, column } = this.pattern;
    const emitRow = (body: FunctionBody, row: Row, gamma: F64): I32 => {
      const { equation, lower, upper, positions } = row;
      const entries = new Map([...positions.keys()].map((j) => [j, F64.of(Number(j === equation))]));
      const entry = (j: number): F64 => entries.get(j) as F64;
      for (let at = rowStart[equation]; at < rowStart[equation + 1]; at++) {
        const given = body.let(V128.loadSplat(jacobian.byteOffset + 8 * at));
        entries.set(column[at], entry(column[at]).sub(gamma.mul(given.sub(given).eq(0).and(given).lane(0))));
      }
      for (const k of lower) {
        const earlier = this.rowOf.get(k) as Row;
        const multiplier = body.let(entry(k).mul(F64.load(this.addressOf(earlier, k))));
        body.store(this.addressOf(row, k), multiplier);
        for (const j of earlier.upper)
          entries.set(j, entry(j).sub(multiplier.mul(F64.load(this.addressOf(earlier, j)))));
      }
      for (const j of upper) body.store(this.addressOf(row, j), entry(j));
      const pivot = body.let(entry(equation));
      body.store(this.addressOf(row, equation), F64.of(1).div(pivot));
      return pivot.abs().gt(LEAST_PIVOT);
    };
    const workOf = ({ positions, lower }: Row): number =>
      lower.reduce((sum, k) => sum + (this.rowOf.get(k) as Row).upper.length, positions.size);
    const holds = caller.local(I32, 1);
    for (const part of inParts(this.rows, workOf)) {
      const factor = module.function({ parameters: [F64], result: I32, name: "factor" }, (body, gamma) =>
        part.map((row) => emitRow(body, row, gamma)).reduce((all, one) => all.and(one)),
      );
      holds.set(holds.and(factor(step)));
    }
    return holds;
  }

  /** Emits the solution in place for the lanes of an array that lie within the first `bytes` of each row. */
  emitSolving(module: ModuleBuilder, caller: FunctionBody, array: Float64Array, bytes: number): void {
    const { rows } = this;
    const offsetOf = (equation: number): number => array.byteOffset + (array.byteLength / rows.length) * equation;
    const sweep = (order: readonly Row[], side: "lower" | "upper"): WasmProcedure<[I32]>[] =>
      inParts(order, (row) => 1 + row[side].length).map((part) =>
        module.procedure({ parameters: [I32], name: "solve" }, (body, end) => {
          const emitPair = (lane: I32): void => {
            const known = new Map<number, V128>();
            for (const row of part) {
              const factor = (j: number): V128 => V128.loadSplat(this.addressOf(row, j));
              const rest = row[side].reduce(
                (sum, j) => sum.sub(factor(j).mul(known.get(j) ?? V128.load(lane, offsetOf(j)))),
                V128.load(lane, offsetOf(row.equation)),
              );
              const value = body.let(side === "upper" ? rest.mul(factor(row.equation)) : rest);
              body.store(lane, value, offsetOf(row.equation));
              known.set(row.equation, value);
            }
          };
          body.for(0, end, emitPair, 16);
        }),
      );
    const parts = module.once(array, () => [
      ...sweep(
        rows.filter(({ lower }) => lower.length > 0),
        "lower",
      ),
      ...sweep(rows.toReversed(), "upper"),
    ]);
    for (const part of parts) part(caller, bytes);
  }

  private addressOf({ positions }: Row, column: number): number {
    return this.address + 8 * (positions.get(column) as number);
  }
}
