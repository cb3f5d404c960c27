import { TransitionCode } from "@hypetri/core";
import { type Program, readersOf, type TransitionsByValue, transitionsWhere } from "@hypetri/kernel";
import { SumTree, WorkList } from "@hypetri/ssa";

/**
 * A weight for each stochastic transition, and which of them are out of date. Its members are numbered from 0, first
 * those whose rates change between firings.
 */
export class Propensities {
  /** Each member's transition. */
  readonly transitions: Int32Array;
  /** How many have a rate that changes between firings. */
  readonly varying: number;
  /** @internal */
  readonly tree: SumTree;
  /** @internal */
  readonly stale: WorkList;
  private readonly readers: TransitionsByValue;

  constructor(program: Program) {
    const { kind } = program.net.transitions;
    const [varying, steady] = [true, false].map((varies) =>
      transitionsWhere(program, (shape) => shape.kind === TransitionCode.stochastic && shape.varies === varies),
    );
    this.varying = varying.length;
    this.transitions = new Int32Array(varying.length + steady.length);
    this.transitions.set(varying);
    this.transitions.set(steady, varying.length);
    this.tree = new SumTree(this.transitions.length);
    this.stale = new WorkList(this.transitions.length);
    const memberOf = new Int32Array(kind.length);
    this.transitions.forEach((transition, member) => (memberOf[transition] = member));
    const { start, transition } = readersOf(program, (t) => kind[t] === TransitionCode.stochastic);
    this.readers = { start, transition: transition.map((reader) => memberOf[reader]) };
  }

  /** The sum of the weights. */
  get total(): number {
    return this.tree.total;
  }

  get(member: number): number {
    return this.tree.get(member);
  }

  set(member: number, weight: number): void {
    this.tree.set(member, weight);
  }

  /** Takes a member off the list of those that are out of date; -1 when there is none. */
  takeOutdated(): number {
    return this.stale.size > 0 ? this.stale.pop() : -1;
  }

  /** Whether some member's rate reads this one of the program's values. */
  isRead(index: number): boolean {
    return this.readers.start[index + 1] > this.readers.start[index];
  }

  outdateAll(): void {
    this.stale.clear();
    for (let member = 0; member < this.transitions.length; member++) this.stale.add(member);
  }

  /** Lists the members whose rates read this one of the program's values. */
  outdateReaders(index: number): void {
    const { start, transition: member } = this.readers;
    for (let i = start[index]; i < start[index + 1]; i++) this.stale.add(member[i]);
  }
}
