/** Counts what a file holds beyond its net, by kind. */
export class Tally {
  readonly counts: Record<string, number> = {};

  add(kind: string, count: number | boolean = 1): void {
    if (count) this.counts[kind] = (this.counts[kind] ?? 0) + Number(count);
  }
}
