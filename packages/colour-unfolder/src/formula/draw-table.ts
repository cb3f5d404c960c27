import { ByteList, type FlatDraws, IntList, type NumberArray, type NumberList } from "@hypetri/core";

/** The draws that a run makes, as they are written one after another. */
export class DrawTable {
  private readonly parameter = new IntList();
  private readonly law = new ByteList();
  private readonly first = new IntList();
  private readonly count = new ByteList();

  get lists(): NumberList<NumberArray>[] {
    return [this.parameter, this.law, this.first, this.count];
  }

  /** `args` are formulas in a row. */
  add(parameter: number, law: number, args: readonly number[]): void {
    this.parameter.push(parameter);
    this.law.push(law);
    this.first.push(args[0]);
    this.count.push(args.length);
  }

  finish(): FlatDraws | undefined {
    const { parameter, law, first, count } = this;
    if (parameter.length === 0) return undefined;
    return { parameter: parameter.toArray(), law: law.toArray(), first: first.toArray(), count: count.toArray() };
  }
}
