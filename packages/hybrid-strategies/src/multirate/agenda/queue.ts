import { IntList, RealList } from "@hypetri/core";

/** When each of some items is next due. It is a binary heap, in which an entry that has been replaced is skipped. */
export class Queue {
  private readonly due: Float64Array;
  private readonly times = new RealList();
  private readonly items = new IntList();

  constructor(items: number) {
    this.due = new Float64Array(items);
  }

  clear(): void {
    this.times.length = this.items.length = 0;
  }

  set(item: number, time: number): void {
    this.due[item] = time;
    if (time === Infinity) return;
    this.times.push(time);
    this.items.push(item);
    const [times, items] = [this.times.items, this.items.items];
    let node = this.times.length - 1;
    for (let parent = (node - 1) >> 1; node > 0 && times[parent] > time; node = parent, parent = (node - 1) >> 1) {
      times[node] = times[parent];
      items[node] = items[parent];
    }
    times[node] = time;
    items[node] = item;
  }

  /** The earliest time, or infinity. */
  peek(): number {
    while (this.times.length > 0 && this.due[this.items.items[0]] !== this.times.items[0]) this.drop();
    return this.times.length > 0 ? this.times.items[0] : Infinity;
  }

  /** Takes the item whose time `peek` has just given. */
  take(): number {
    const item = this.items.items[0];
    this.due[item] = Infinity;
    this.drop();
    return item;
  }

  private drop(): void {
    const [times, items] = [this.times.items, this.items.items];
    const last = (this.items.length = --this.times.length);
    let node = 0;
    for (let child = 1; child < last; node = child, child = 2 * node + 1) {
      if (child + 1 < last && times[child + 1] < times[child]) child++;
      if (times[child] >= times[last]) break;
      times[node] = times[child];
      items[node] = items[child];
    }
    times[node] = times[last];
    items[node] = items[last];
  }
}
