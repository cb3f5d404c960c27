// Multifrontal LU with threshold pivoting (Duff and Reid 1984). The solvers of implicit steps do without row
// exchanges, which the Jacobian itself needs: its diagonal may hold zeros.
import type { SparsePattern } from "@hypetri/core";
import type { Front } from "./dissection.ts";
import { addMultiple, dot } from "./vectors.ts";

/** A pivot below this part of its column waits for the parent front, which has more rows to offer. */
const THRESHOLD = 1e-4;
/** More waiting pivots than this, and than their parent has rows, would make a large sparse matrix a dense one. */
const MOST_WAITING = 200;
/** What elimination leaves of a column below this part of it, times the root of the size, is rounding. */
const CANCELLED = 1e-14;

/** A front after its elimination. Its rows and columns stand in the order of their pivots, and the rest after them. */
interface Factors {
  readonly rows: number[];
  readonly columns: number[];
  /** The number of pivots, and the room for them in each row of `lower` and each column of `upper`. */
  readonly count: number;
  readonly width: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

function swap(array: Float64Array, a: number, b: number, count: number, stride: number): void {
  for (let k = 0; k < count * stride; k += stride) {
    const kept = array[a + k];
    array[a + k] = array[b + k];
    array[b + k] = kept;
  }
}

/** Writes what the pivots leave of a front's other rows and columns, two by two so that each load serves twice. */
function complement(front: Float64Array, { rows, count, width, lower, upper }: Factors, out: Float64Array): void {
  const size = rows.length;
  const rest = size - count;
  for (let i = count; i < size; i += 2) {
    const nextI = Math.min(i + 1, size - 1);
    for (let j = count; j < size; j += 2) {
      const nextJ = Math.min(j + 1, size - 1);
      let a = front[i * size + j];
      let b = front[i * size + nextJ];
      let c = front[nextI * size + j];
      let d = front[nextI * size + nextJ];
      for (let p = i * width, q = nextI * width, r = j * width, s = nextJ * width, end = p + count; p < end;) {
        const first = lower[p++];
        const second = lower[q++];
        const left = upper[r++];
        const right = upper[s++];
        a -= first * left;
        b -= first * right;
        c -= second * left;
        d -= second * right;
      }
      out[(i - count) * rest + j - count] = a;
      out[(i - count) * rest + nextJ - count] = b;
      out[(nextI - count) * rest + j - count] = c;
      out[(nextI - count) * rest + nextJ - count] = d;
    }
  }
}

/** Hands out pieces of a few large arrays, since thousands of small ones are slow to make. */
class Arena {
  private readonly blocks: Float64Array[] = [];
  private block = 0;
  private used = 0;

  clear(): void {
    this.block = this.used = 0;
  }

  take(count: number): Float64Array {
    for (; ; this.block++, this.used = 0) {
      const block = (this.blocks[this.block] ??= new Float64Array(Math.max(count, 256 << this.block)));
      if (this.used + count <= block.length) return block.subarray(this.used, (this.used += count));
    }
  }
}

export class MultifrontalLu {
  private readonly pattern: SparsePattern;
  private readonly fronts: readonly Front[];
  /** The matrix's entries as a linked list for each front, and the row of each. */
  private readonly firstEntry: Int32Array;
  private readonly nextEntry: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly rowAt: Int32Array;
  private readonly columnAt: Int32Array;
  private readonly least: Float64Array;
  private readonly work: Float64Array;
  private readonly solution: Float64Array;
  private readonly arena = new Arena();
  private front = new Float64Array(0);
  /** What fronts leave to their parents, as a stack. */
  private complements = new Float64Array(0);
  private factors: Factors[] = [];

  constructor(pattern: SparsePattern, fronts: readonly Front[]) {
    const { rowStart, column } = pattern;
    const size = rowStart.length - 1;
    const frontOf = new Int32Array(size);
    fronts.forEach(({ pivots }, index) => pivots.forEach((pivot) => (frontOf[pivot] = index)));
    [this.pattern, this.fronts] = [pattern, fronts];
    [this.rowAt, this.columnAt] = [new Int32Array(size), new Int32Array(size)];
    [this.least, this.work, this.solution] = [0, 1, 2].map(() => new Float64Array(size));
    [this.nextEntry, this.rowOf] = [new Int32Array(column.length), new Int32Array(column.length)];
    this.firstEntry = new Int32Array(fronts.length).fill(-1);
    for (let i = 0; i < size; i++) {
      for (let at = rowStart[i]; at < rowStart[i + 1]; at++) {
        const owner = Math.min(frontOf[i], frontOf[column[at]]);
        this.rowOf[at] = i;
        this.nextEntry[at] = this.firstEntry[owner];
        this.firstEntry[owner] = at;
      }
    }
  }

  /** The rows have to be of like size. Returns false when the matrix is singular. */
  factor(entries: Float64Array): boolean {
    // Without a threshold only columns of rounding wait, and more of those than there are rows to offer are dependent.
    return this.factorWith(entries, THRESHOLD) ?? this.factorWith(entries, 0) ?? false;
  }

  /** Undefined when too many pivots wait, as the cells' do where a sum over all of them outweighs their own entries. */
  private factorWith(entries: Float64Array, threshold: number): boolean | undefined {
    const { least, rowAt, columnAt, rowOf, nextEntry } = this;
    const { column } = this.pattern;
    const cancelled = CANCELLED * Math.sqrt(least.length);
    least.fill(0);
    for (let at = 0; at < column.length; at++)
      least[column[at]] = Math.max(least[column[at]], cancelled * Math.abs(entries[at]));
    this.arena.clear();
    this.factors = [];
    const waiting: Factors[] = [];
    let top = 0;
    for (const [index, { pivots, border, children }] of this.fronts.entries()) {
      const below = waiting.splice(waiting.length - children);
      const rows = pivots.slice();
      const columns = pivots.slice();
      for (const child of below) {
        for (let k = child.count; k < child.width; k++) {
          rows.push(child.rows[k]);
          columns.push(child.columns[k]);
        }
      }
      const width = rows.length;
      if (width - pivots.length > Math.max(MOST_WAITING, pivots.length + border.length)) return undefined;
      for (const node of border) columns[rows.push(node) - 1] = node;
      const size = rows.length;
      for (let k = 0; k < size; k++) rowAt[rows[k]] = columnAt[columns[k]] = k;
      if (this.front.length < size * size) this.front = new Float64Array(2 * size * size);
      const front = this.front.fill(0, 0, size * size);
      for (let at = this.firstEntry[index]; at >= 0; at = nextEntry[at])
        front[rowAt[rowOf[at]] * size + columnAt[column[at]]] += entries[at];
      for (const child of below.reverse()) this.assemble(child, (top -= (child.rows.length - child.count) ** 2), size);

      const factors = this.eliminate(rows, columns, width, threshold);
      const end = top + (size - factors.count) ** 2;
      if (this.complements.length < end) {
        const earlier = this.complements;
        (this.complements = new Float64Array(2 * end)).set(earlier);
      }
      complement(front, factors, this.complements.subarray(top, (top = end)));
      this.factors.push(factors);
      waiting.push(factors);
    }
    return top === 0;
  }

  /** Replaces b by the solution. */
  solve(b: Float64Array): boolean {
    const { work, solution, factors } = this;
    for (const { rows, count, width, lower } of factors) {
      for (let i = 0; i < count; i++) work[i] = b[rows[i]] -= dot(lower, work, i, i * width);
      for (let i = count; i < rows.length; i++) b[rows[i]] -= dot(lower, work, count, i * width);
    }
    for (let index = factors.length - 1; index >= 0; index--) {
      const { rows, columns, count, width, upper } = factors[index];
      for (let i = 0; i < count; i++) work[i] = b[rows[i]];
      for (let j = columns.length - 1; j >= 0; j--) {
        if (j < count) solution[columns[j]] = work[j] / upper[j * width + j];
        addMultiple(work, -solution[columns[j]], upper, Math.min(j, count), j * width);
      }
    }
    b.set(solution);
    return true;
  }

  private assemble({ rows, columns, count }: Factors, first: number, size: number): void {
    const { front, complements, rowAt, columnAt } = this;
    for (let i = count, at = first; i < rows.length; i++) {
      const row = rowAt[rows[i]] * size;
      for (let j = count; j < columns.length; j++) front[row + columnAt[columns[j]]] += complements[at++];
    }
  }

  /** Crout's method on the first `width` rows and columns of the front, for as long as they hold a good pivot. */
  private eliminate(rows: number[], columns: number[], width: number, threshold: number): Factors {
    const { front, work, least } = this;
    const size = rows.length;
    const lower = this.arena.take(size * width);
    const upper = this.arena.take(size * width);
    let k = 0;
    for (let open = width; k < open;) {
      let best = k;
      let most = 0;
      for (let i = k; i < size; i++) {
        const entry = Math.abs((work[i] = front[i * size + k] - dot(lower, upper, k, i * width, k * width)));
        if (entry > most) most = entry;
        if (i < width && entry > Math.abs(work[best])) best = i;
      }
      const pivot = work[best];
      if (!(Math.abs(pivot) > Math.max(threshold * most, least[columns[k]]))) {
        swap(front, k, --open, size, size);
        swap(upper, k * width, open * width, k, 1);
        [columns[k], columns[open]] = [columns[open], columns[k]];
        continue;
      }
      if (best !== k) {
        swap(front, k * size, best * size, size, 1);
        swap(lower, k * width, best * width, k, 1);
        [rows[k], rows[best], work[best]] = [rows[best], rows[k], work[k]];
      }
      upper[k * width + k] = pivot;
      for (let i = k + 1; i < size; i++) {
        lower[i * width + k] = work[i] / pivot;
        upper[i * width + k] = front[k * size + i] - dot(lower, upper, k, k * width, i * width);
      }
      k++;
    }
    return { rows, columns, count: k, width, lower, upper };
  }
}
