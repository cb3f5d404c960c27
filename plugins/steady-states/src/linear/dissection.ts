// Nested dissection by level structures (George and Liu 1978): the order of elimination for a sparse LU.
import type { SparsePattern } from "@hypetri/core";

/** Unknowns that are eliminated together. Fronts are listed with children before their parent. */
export interface Front {
  readonly pivots: readonly number[];
  /** The later unknowns that their elimination touches. */
  readonly border: readonly number[];
  readonly children: number;
}

/** A matrix up to this size is one front, with free choice of its pivots. */
const SMALL_MATRIX = 40;
const LEAF = 24;
/** The smaller side of a cut should have this share of the nodes. */
const LEAST_SHARE = 0.25;
const PLACED = -1;

/** The pattern of A + Aᵀ. */
function graphOf({ rowStart, column }: SparsePattern): SparsePattern {
  const size = rowStart.length - 1;
  const next = new Int32Array(size + 2);
  const neighbour = new Int32Array(2 * column.length);
  for (let i = 0; i < size; i++) next[i + 2] = rowStart[i + 1] - rowStart[i];
  for (let at = 0; at < column.length; at++) next[column[at] + 2]++;
  for (let i = 2; i < next.length; i++) next[i] += next[i - 1];
  for (let i = 0; i < size; i++) {
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) {
      neighbour[next[i + 1]++] = column[at];
      neighbour[next[column[at] + 1]++] = i;
    }
  }
  const seenBy = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let i = 0, at = 0; i < size; i++) {
    for (seenBy[i] = i; at < next[i + 1]; at++) {
      if (seenBy[neighbour[at]] !== i) seenBy[(neighbour[kept++] = neighbour[at])] = i;
    }
    next[i + 1] = kept;
  }
  return { rowStart: next.subarray(0, size + 1), column: neighbour };
}

class Dissection {
  readonly fronts: Front[] = [];
  private readonly graph: SparsePattern;
  /** The last search that reached each node; `PLACED` keeps all searches off it. */
  private readonly visit: Int32Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  /** Where each level begins in the queue. */
  private readonly starts: Int32Array;
  private readonly eliminated: Uint8Array;
  private readonly bordering: Int32Array;
  private visits = 0;

  constructor(pattern: SparsePattern) {
    const size = pattern.rowStart.length - 1;
    const { rowStart } = (this.graph = graphOf(pattern));
    [this.visit, this.level, this.queue, this.bordering] = [0, 1, 2, 3].map(() => new Int32Array(size));
    this.starts = new Int32Array(size + 2);
    this.eliminated = new Uint8Array(size);
    const nodes = this.queue.map((_, node) => node);
    // A hub, such as a sum over all places, would make every level structure flat.
    const isHub = (node: number): boolean => rowStart[node + 1] - rowStart[node] > 5 * Math.sqrt(size);
    this.cut(nodes, Array.from(size <= SMALL_MATRIX ? nodes : nodes.filter(isHub)));
  }

  /** Orders the pieces that a separator leaves of some nodes, and then the separator. */
  private cut(nodes: Int32Array, pivots: number[]): Front {
    const { visit } = this;
    for (const node of pivots) visit[node] = PLACED;
    const children: Front[] = [];
    for (let i = 0; i < nodes.length && pivots.length < nodes.length; i++) {
      if (visit[nodes[i]] === PLACED) continue;
      const count = this.search(nodes[i]);
      // From the far end there are more levels, and narrower ones.
      if (count > LEAF) this.search(this.queue[count - 1]);
      const piece = this.queue.slice(0, count);
      children.push(this.cut(piece, this.separatorOf(piece)));
    }
    return this.frontOf(pivots, children);
  }

  private frontOf(pivots: number[], children: readonly Front[]): Front {
    const { eliminated, bordering } = this;
    const { rowStart, column } = this.graph;
    const [border, stamp]: [number[], number] = [[], this.fronts.length + 1];
    const include = (node: number): void => {
      if (!eliminated[node] && bordering[node] !== stamp) border.push(node);
      bordering[node] = stamp;
    };
    for (const node of pivots) eliminated[node] = 1;
    for (const node of pivots) for (let at = rowStart[node]; at < rowStart[node + 1]; at++) include(column[at]);
    for (const child of children) child.border.forEach(include);
    this.fronts.push({ pivots, border, children: children.length });
    return this.fronts[stamp - 1];
  }

  /** Puts the nodes that hang together with one into `queue` by rising `level`, and gives their number. */
  private search(root: number): number {
    const { visit, level, queue, starts } = this;
    const { rowStart, column } = this.graph;
    const stamp = (visit[root] = ++this.visits);
    level[root] = 0;
    queue[0] = root;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const node = queue[head];
      starts[level[node] + 1] = head + 1;
      for (let at = rowStart[node], end = rowStart[node + 1]; at < end; at++) {
        const other = column[at];
        if (visit[other] === stamp || visit[other] === PLACED) continue;
        visit[other] = stamp;
        level[other] = level[node] + 1;
        queue[count++] = other;
      }
    }
    return count;
  }

  /** The level that is smallest for what it parts, or 0 when none does. */
  private narrowestLevel(count: number): number {
    const { starts } = this;
    let narrowest = 0;
    for (let level = 1, best = Infinity; starts[level + 1] < count; level++) {
      const side = Math.min(starts[level], count - starts[level + 1]);
      const cost = ((starts[level + 1] - starts[level]) / side) * (side < LEAST_SHARE * count ? count / side : 1);
      if (cost < best) narrowest = level;
      best = Math.min(best, cost);
    }
    return narrowest;
  }

  /** Of the piece that was searched last: its narrowest level, without the nodes that lead no further. */
  private separatorOf(piece: Int32Array): number[] {
    const { level, visit, starts } = this;
    const { rowStart, column } = this.graph;
    const cut = piece.length > LEAF ? this.narrowestLevel(piece.length) : 0;
    const separator: number[] = [];
    for (let i = starts[cut], end = cut > 0 ? starts[cut + 1] : piece.length; i < end; i++) {
      const node = piece[i];
      let parts = cut === 0;
      for (let at = rowStart[node]; !parts && at < rowStart[node + 1]; at++)
        parts = visit[column[at]] !== PLACED && level[column[at]] > cut;
      if (parts) separator.push(node);
    }
    return separator;
  }
}

export function dissect(pattern: SparsePattern): Front[] {
  return new Dissection(pattern).fronts;
}

/** The multiplications of one factorisation. */
export function workOf(fronts: readonly Front[]): number {
  return (
    fronts.reduce((sum, { pivots, border }) => sum + (pivots.length + border.length) ** 3 - border.length ** 3, 0) / 3
  );
}
