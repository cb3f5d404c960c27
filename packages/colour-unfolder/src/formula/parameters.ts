import { IntList, RealList } from "@hypetri/core";
import type { Evaluator } from "./evaluate.ts";
import { Depends, type Node } from "./nodes.ts";

/** How many bindings' values are remembered, so that instances with the same values share a parameter. */
const MOST_REMEMBERED = 1 << 16;

/** The parameters that one formula gives under different bindings. */
export interface ParameterFamily {
  readonly node: Node;
  /** The `bound` leaves that it reads. */
  readonly reads: readonly number[];
  readonly remembered: Map<number | string, number>;
  readonly parameters: IntList;
  /** For each parameter in turn, the values of `reads`. */
  readonly values: RealList;
}

function boundLeavesOf(root: Node): number[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const arg of node.args) if (arg.depends & Depends.BINDING) nodes.add(arg);
  return [...nodes].filter(({ op }) => op === "bound").map(({ value }) => value);
}

/** Numbers the parts of formulas that stay fixed in a run, and computes them for any values of the constants. */
export class Parameters {
  private count = 0;
  private readonly plain = new Map<Node, number>();
  private readonly families = new Map<Node, ParameterFamily>();

  indexOf(node: Node): number {
    let index = this.plain.get(node);
    if (index === undefined) this.plain.set(node, (index = this.count++));
    return index;
  }

  /** A parameter that the run sets. Until then it is not a number. */
  reserve(): number {
    return this.count++;
  }

  familyOf(node: Node): ParameterFamily {
    let family = this.families.get(node);
    if (!family) {
      family = {
        node,
        reads: boundLeavesOf(node),
        remembered: new Map(),
        parameters: new IntList(),
        values: new RealList(),
      };
      this.families.set(node, family);
    }
    return family;
  }

  indexIn({ reads, remembered, parameters, values }: ParameterFamily, bound: readonly number[]): number {
    const key = reads.length === 1 ? bound[reads[0]] : reads.map((leaf) => bound[leaf]).join();
    const known = remembered.get(key);
    if (known !== undefined) return known;
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    remembered.set(key, this.count);
    parameters.push(this.count);
    for (const leaf of reads) values.push(bound[leaf]);
    return this.count++;
  }

  /** Each parameter's formula, with the values of its `bound` leaves. */
  *entries(): Generator<[parameter: number, node: Node, bound: readonly number[]]> {
    for (const [node, index] of this.plain) yield [index, node, []];
    for (const { node, reads, parameters, values } of this.families.values()) {
      for (let member = 0; member < parameters.length; member++) {
        const bound: number[] = [];
        reads.forEach((leaf, i) => (bound[leaf] = values.items[member * reads.length + i]));
        yield [parameters.items[member], node, bound];
      }
    }
  }

  evaluate(evaluator: Evaluator): Float64Array {
    const result = new Float64Array(this.count).fill(NaN);
    for (const [node, index] of this.plain) result[index] = evaluator.valueOf(node);
    for (const family of this.families.values()) {
      const values = family.values.toArray();
      const supplied = { locals: [], bound: [] as number[] };
      family.parameters.toArray().forEach((index, member) => {
        family.reads.forEach((leaf, i) => (supplied.bound[leaf] = values[member * family.reads.length + i]));
        result[index] = evaluator.valueOf(family.node, supplied);
      });
    }
    return result;
  }
}
