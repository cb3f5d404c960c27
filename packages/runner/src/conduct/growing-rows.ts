import type { ResultData } from "@hypetri/core";

/** The rows of a run that sends only its new ones. Each result is a view of the same table, so none is copied twice. */
export class GrowingRows {
  readonly #times: Float64Array;
  #whole: ResultData | undefined;
  #count = 0;

  constructor(times: Float64Array) {
    this.#times = times;
  }

  /** Undefined when they add nothing, or rows before them were lost on the way. */
  add(rows: ResultData, from: number): ResultData | undefined {
    const [{ columnCount }, end] = [rows, from + rows.times.length];
    if (from > this.#count || end <= this.#count) return undefined;
    const whole = (this.#whole ??= { ...rows, mean: new Float64Array(this.#times.length * columnCount) });
    whole.mean.set(rows.mean, from * columnCount);
    this.#count = end;
    return { ...whole, times: this.#times.slice(0, end), mean: whole.mean.subarray(0, end * columnCount) };
  }
}
