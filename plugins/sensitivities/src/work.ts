import type { ModelValues, Parcel, Run } from "@hypetri/core";

/** What every function that runs a model many times takes. The model is left with `values`. */
export interface ManyRunsOptions {
  /** They replace those of the model's last `setValues`. */
  readonly values?: Omit<ModelValues, "marking">;
  /** Awaited often, as an analysis's `pause` wants to be. */
  readonly pause?: () => Promise<void>;
}

/** Work in items that depend on their index alone, so that they may be computed anywhere. */
export interface Work<Item extends Parcel, Result> {
  readonly count: number;
  item(index: number): Promise<Item>;
  combine(items: readonly Item[]): Result;
}

export async function doHere<Item extends Parcel, Result>(work: Work<Item, Result>): Promise<Result> {
  const items: Item[] = [];
  for (let index = 0; index < work.count; index++) items.push(await work.item(index));
  return work.combine(items);
}

/** Part `index` of `parts` nearly equal ones of `count` things. */
export function share(count: number, parts: number, index: number): [first: number, end: number] {
  return [Math.floor((count * index) / parts), Math.floor((count * (index + 1)) / parts)];
}

export async function complete(run: Run, { pause }: ManyRunsOptions): Promise<void> {
  while (!run.advance()) await pause?.();
  await pause?.();
}
