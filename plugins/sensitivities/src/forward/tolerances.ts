import type { Tolerances } from "@hypetri/core";
import { EFFECTS } from "@hypetri/hybrid-strategies/observed";

/**
 * The tolerances of the markings and then of their sensitivities. These follow the markings' own, over the size of the
 * quantity that they are by, so that no unit matters.
 */
export class SensitivityTolerances implements Tolerances {
  readonly rtol: number;
  readonly atol: Float64Array;
  readonly negligible: Float64Array | undefined;
  private readonly base: Tolerances;
  /** What `atol` was set to, and what the solver has raised it to because of rounding. */
  private readonly given: Float64Array;
  private readonly raised: Float64Array;
  /** For each direction, the largest relative change of a marking for a relative change of it, up to 1. */
  private readonly effects: Float64Array;
  private scales: readonly number[] = [];

  constructor(base: Tolerances, directions: number) {
    const size = base.atol.length * (directions + 1);
    this.base = base;
    this.rtol = base.rtol;
    [this.atol, this.given, this.raised] = [0, 1, 2].map(() => new Float64Array(size));
    this.negligible = base.negligible && new Float64Array(size);
    this.effects = new Float64Array(directions);
  }

  start(scales: readonly number[]): void {
    const { negligible, base } = this;
    this.scales = scales;
    this.effects.fill(EFFECTS.least);
    for (const array of [this.atol, this.given, this.raised]) array.fill(0);
    if (!negligible || !base.negligible) return;
    const size = base.atol.length;
    for (let i = size; i < negligible.length; i++)
      negligible[i] = base.negligible[i % size] / scales[Math.floor(i / size) - 1];
  }

  follow(state: Float64Array): void {
    const { atol, given, raised, effects, scales, rtol } = this;
    const own = this.base.atol;
    const size = own.length;
    if (this.base.negligible) this.negligible?.set(this.base.negligible);
    for (let i = 0; i < size; i++) {
      if (atol[i] > given[i] && atol[i] > own[i]) own[i] = atol[i];
      atol[i] = given[i] = own[i];
    }
    for (let direction = 0, first = size; direction < effects.length; direction++, first += size) {
      const scale = scales[direction];
      for (let i = 0; i < size && effects[direction] < 1; i++) {
        const effect = Math.abs((scale * state[first + i]) / state[i]);
        if (effect > effects[direction] && effect < Infinity) effects[direction] = Math.min(effect, 1);
      }
      const absolute = effects[direction] / scale;
      const relative = absolute * EFFECTS.faint * rtol + EFFECTS.rounding / scale;
      for (let i = 0, at = first; i < size; i++, at++) {
        if (atol[at] > given[at]) raised[at] = atol[at];
        const wanted = absolute * own[i] + relative * Math.abs(state[i]);
        atol[at] = given[at] = wanted > raised[at] ? wanted : raised[at];
      }
    }
  }
}
