/** Disjoint sets of numbers, each named by its largest member. */
export class UnionFind {
  private readonly parents: Int32Array;

  constructor(from: number | UnionFind) {
    if (typeof from !== "number") this.parents = from.parents.slice();
    else {
      this.parents = new Int32Array(from);
      for (let member = 0; member < from; member++) this.parents[member] = member;
    }
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const [one, other] = [this.find(a), this.find(b)];
    this.parents[Math.min(one, other)] = Math.max(one, other);
  }
}
