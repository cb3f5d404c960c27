/** Totals beyond these have overflowed, or have too few bits to be divided finely. */
const [SMALLEST_TOTAL, LARGEST_TOTAL] = [2 ** -900, Number.MAX_VALUE];

/**
 * Weights that can be changed and drawn from in logarithmic time. Sums are recomputed, so they never drift.
 * @internal
 */
export class SumTree {
  /** Node n has the children 2n and 2n + 1; the weights are the leaves. */
  private readonly nodes: Float64Array;
  private readonly leaves: number;

  constructor(count: number) {
    this.leaves = 2 ** (32 - Math.clz32(Math.max(count, 1) - 1));
    this.nodes = new Float64Array(2 * this.leaves);
  }

  get total(): number {
    return this.nodes[1];
  }

  get(index: number): number {
    return this.nodes[this.leaves + index];
  }

  set(index: number, weight: number): void {
    const { nodes } = this;
    let node = this.leaves + index;
    if (nodes[node] === weight) return;
    nodes[node] = weight;
    for (let sum = weight; node > 1; node >>= 1) nodes[node >> 1] = sum += nodes[node ^ 1];
  }

  /** Draws a weight with a uniform number, however large or small the weights are. */
  draw(uniform: number): number {
    const { total, leaves } = this;
    if (total === 0 || (total >= SMALLEST_TOTAL && total <= LARGEST_TOTAL)) return this.find(uniform * total);
    const scaled = new SumTree(leaves);
    for (let index = 0; index < leaves; index++)
      scaled.set(index, this.get(index) * (total < 1 ? 2 ** 200 : 2 ** -200));
    return scaled.find(uniform * scaled.total);
  }

  /** The weight that holds this point of the total. It is never one of 0, unless all are. */
  find(point: number): number {
    const { nodes, leaves } = this;
    let node = 1;
    for (let rest = point; node < leaves;) {
      node *= 2;
      if (rest >= nodes[node] && nodes[node + 1] > 0) rest -= nodes[node++];
    }
    return node - leaves;
  }
}
