import { INSTANT_ROUNDING } from "@hypetri/ssa";
import type { Lag } from "./lag.ts";

/** A kink gets smoother with each echo. With few lags it is followed so far, and with more only once. */
const MOST_ECHOES = 3;
const FEW_LAGS = 3;
const MOST_LAGS = 32;

/** The times at which a step should end, because the kink of an earlier restart comes through a steady lag. */
export class Kinks {
  /** In order of time. */
  private ahead: { readonly time: number; readonly echoes: number }[] = [];
  private readonly lags: readonly Lag[];

  constructor(lags: readonly Lag[]) {
    this.lags = lags.filter(({ varies }) => !varies);
  }

  start(): void {
    this.ahead = [];
  }

  /** `echoes` is how often it has come through already. */
  add(time: number, echoes = 0): void {
    const lengths = new Set(this.lags.map(({ length }) => length));
    if (lengths.size > MOST_LAGS || echoes >= (lengths.size > FEW_LAGS ? 1 : MOST_ECHOES)) return;
    for (const length of lengths) {
      const earlier = this.ahead.findLastIndex((kink) => kink.time <= time + length);
      if (length > 0) this.ahead.splice(earlier + 1, 0, { time: time + length, echoes: echoes + 1 });
    }
  }

  /** The next one after this time. */
  after(time: number): number {
    const soon = time * (1 + 1000 * INSTANT_ROUNDING);
    for (let kink = this.ahead.at(0); kink; kink = this.ahead.at(0)) {
      if (kink.time > soon) return kink.time;
      this.ahead.shift();
      this.add(kink.time, kink.echoes);
    }
    return Infinity;
  }
}
