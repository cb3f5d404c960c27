// Watches a long run, and hands its rows to Newton's method as it comes to rest.
import { type Diagnostic, fault, ModelError, type ModelValues, type PreparedModel, warning } from "@hypetri/core";
import type { Balance } from "../balance.ts";
import { uniformNumbers } from "../linear/vectors.ts";
import { MOST_IN_FULL, stabilityOf } from "../spectrum.ts";
import { onContinuum } from "./newton.ts";
import { hasFirings, LongRun, type Row } from "./runs.ts";
import type { Found, Search } from "./search.ts";
import { changingPlaces, growingPlaces, keep, noSteadyState } from "./unsettled.ts";

/** Newton's method takes over once a doubling of the time changes the markings this little, and may move them as much. */
const NEAR = 0.02;
/** A state that is no stable root is accepted after a rest of so many doublings, and not before this time. */
const LONG_REST = 12;
export const LATE = 1e9;
/** A net that fires or reads the clock is followed at least to `LATE`, and to so many times its end. */
const ENDS = 1000;
/** Before a small net is said to have no steady state, Newton's method starts from so many more markings. */
const SCATTERED = 30;

export class Settling {
  private readonly search: Search;
  private readonly model: PreparedModel;
  private readonly balance: Balance;
  private readonly longRun: LongRun;

  constructor(search: Search) {
    [this.search, this.model, this.balance] = [search, search.model, search.balance];
    this.longRun = new LongRun(search.model, search.frozen);
  }

  /** The search has to have begun with these values. */
  async settle(values: ModelValues): Promise<Found> {
    const rows: Row[] = [];
    const peaks = this.balance.origin.map(Math.abs);
    try {
      const found = (await this.follow(values, rows, peaks)) ?? (await this.withoutRun(values, rows));
      if (this.longRun.random)
        this.warn(warning("the state may depend on the seed, which orders simultaneous firings"));
      return found;
    } finally {
      this.model.setValues(values);
    }
  }

  private async follow(values: ModelValues, rows: Row[], peaks: Float64Array): Promise<Found | undefined> {
    const { balance, timed } = this.search;
    const start = this.search.net.valuation.marking;
    const run = this.longRun;
    const { atRest } = this;
    const earliest = timed ? Math.max(LATE, ENDS * (this.model.task.times.at(-1) ?? 0)) : 0;
    let [previous, lastChange, rests] = [balance.origin, Infinity, 0];
    let isDegenerate = false;
    let tried: { state: Float64Array; wasAtRest: boolean } | undefined;
    for await (const row of run.rows(start, this.search.pause)) {
      const state = this.search.stateOf(row.marking);
      rows.push(row);
      state.forEach((value, i) => (peaks[i] = Math.max(peaks[i], Math.abs(value))));
      balance.rescale(peaks);
      const change = balance.distance(state, previous, 1e-3);
      // While a motion is only beginning, each doubling of the time doubles the change.
      const isSlowing = rows.length > 1 && (change < 1.5 * lastChange || change < 1e-15);
      const isAtRest = change <= atRest && (isSlowing || rests > 0);
      [previous, lastChange, rests] = [state, change, isAtRest ? rests + 1 : 0];
      if (
        row.time < earliest ||
        !(isAtRest || (isSlowing && change <= NEAR && !isDegenerate)) ||
        this.keepsFiring(rows)
      )
        continue;
      if (rests >= LONG_REST && row.time >= LATE) break;
      if (tried && tried.wasAtRest === isAtRest && balance.distance(state, tried.state, 1e-3) <= atRest) continue;
      tried = { state, wasAtRest: isAtRest };
      const found = await this.polish(values, row, start, isAtRest, isDegenerate);
      const stability = stabilityOf(found?.eigenvalues ?? []);
      if (found && (stability === "stable" || (stability === "neutral" && isAtRest))) return found;
      isDegenerate ||= found?.kind === "path" && stability === "neutral";
    }
    const last = rows.at(-1);
    if (!last || rests < 3 || this.keepsFiring(rows) || (run.failure && rests < LONG_REST)) return undefined;
    const found = await this.polish(values, last, start, true);
    return (
      found ?? { values, marking: last.marking.slice(), scale: balance.scale.slice(), time: balance.time, kind: "held" }
    );
  }

  /** The change in a doubling of the time that counts as none. The long steps of a late run add more rounding. */
  private get atRest(): number {
    return Math.max(10 * this.longRun.rtol, this.search.timed ? 1e-6 : 0);
  }

  private keepsFiring(rows: readonly Row[]): boolean {
    if (!this.search.timed || rows.length < 3) return hasFirings(this.search.net);
    const moving = new Set(this.balance.equations.places);
    const [earlier, , last] = rows.slice(-3);
    return earlier.firings < last.firings || changingPlaces(this.search.net, rows).some((place) => !moving.has(place));
  }

  /** Takes the equations to a row, with what firings have done by then. Returns whether they have done anything. */
  private enter(values: ModelValues, { time, marking }: Row, start: Float64Array): boolean {
    const { balance, model } = this;
    const { equations, size, scale } = balance;
    const [state, origin] = [this.search.stateOf(marking), this.search.stateOf(start)];
    if (this.search.timed || balance.sums.size > 0) model.setValues({ ...values, marking });
    // The fullest places are the dependents, since they lose least by subtraction.
    if (balance.sums.size > 0 && size <= MOST_IN_FULL) balance.hold(equations.conservedSums());
    const moving = new Set(this.search.timed ? equations.places : []);
    const keepsSum = (sum: readonly (readonly [number, number])[]): boolean =>
      Math.abs(sum.reduce((total, [i, weight]) => total + weight * (state[i] - origin[i]), 0)) <=
      1e-7 * sum.reduce((total, [i, weight]) => total + Math.abs(weight) * scale[i], 0);
    const hasJumped =
      this.search.timed &&
      !(
        start.every((value, place) => moving.has(place) || value === marking[place]) &&
        [...balance.sums.values()].every(keepsSum)
      );
    balance.origin = hasJumped ? state : origin;
    balance.time = this.search.frozen ? 0 : this.search.timed ? time : LATE;
    state.forEach((value, i) => value < -1e-6 * scale[i] && (balance.signed[i] = 1));
    return hasJumped;
  }

  /** The root next to a row. One that is not isolated is only the right one if the row is at rest. */
  private async polish(
    values: ModelValues,
    row: Row,
    start: Float64Array,
    isAtRest: boolean,
    isDegenerate = false,
  ): Promise<Found | undefined> {
    const hasJumped = this.enter(values, row, start);
    const state = this.search
      .stateOf(row.marking)
      .map((value, i) => (this.balance.signed[i] ? value : Math.max(value, 0)));
    let found = isDegenerate
      ? undefined
      : await this.search.judge(values, await this.search.newton(state, { within: NEAR }));
    if (found?.kind !== "root" && isAtRest) {
      found = await this.search.judge(
        values,
        await onContinuum(this.balance, state, this.search.pause, row.time, 100 * this.atRest),
      );
    }
    return found && hasJumped ? { ...found, kind: "path" } : found;
  }

  /** For a run that does not come to rest: a state that it circles or leaves, or else the reason why there is none. */
  private async withoutRun(values: ModelValues, rows: readonly Row[]): Promise<Found> {
    const { balance, frozen } = this.search;
    this.model.setValues(values);
    const { net } = this.search;
    const failure = this.longRun.failure;
    const [growing, changing] = [growingPlaces(net, rows, Boolean(failure)), changingPlaces(net, rows)];
    const last = rows.at(-1) ?? { time: 0, marking: net.valuation.marking, firings: 0 };
    const keepsFiring = this.keepsFiring(rows);
    const first = this.search.stateOf(net.valuation.marking);
    const hasJumped = this.enter(values, last, net.valuation.marking);
    const recent = rows.slice(-8).map(({ marking }) => this.search.stateOf(marking));
    const mean = first.map((_, i) => recent.reduce((sum, state) => sum + state[i] / recent.length, 0));
    // Markings that have run away tell nothing of the size of a state.
    if (growing.length > 0) balance.rescale(first);
    const starts = growing.length > 0 ? [first] : [mean, first, ...recent.slice(-3)];
    let doing =
      growing.length > 0 ? keep(net, growing, "growing") : changing.length > 0 && keep(net, changing, "changing");
    if (failure && growing.length === 0) doing = `it fails, as ${failure.message}`;
    const random = uniformNumbers(1);
    const scattered = Array.from({ length: balance.size <= MOST_IN_FULL ? SCATTERED : 0 }, () =>
      starts[0].map((value, i) => (value || balance.scale[i]) * 30 ** (2 * random() - 1)),
    );
    for (const start of keepsFiring ? [] : [...starts, ...scattered]) {
      const allowed = start.map((value, i) => (balance.signed[i] ? value : Math.max(value, 0)));
      const root = await (starts.includes(start) ? this.search.solve(allowed) : this.search.newton(allowed));
      // Far out, a slope that only fades cannot be told from 0.
      const found = root && (await this.search.judge(values, root));
      if (!found || (growing.length > 0 && found.kind !== "root" && balance.distance(root, first, 1) > 1 - 1e-6))
        continue;
      if (net.events.length > 0)
        this.warn(warning("the state is one of the flows alone, and events may keep the net from it"));
      return { ...found, ...(hasJumped && { kind: "path" }), unreached: doing || "it is too slow to follow" };
    }
    if (growing.length > 0) {
      const hint = "Check that something takes as much from each as it gets, or make it a fixed place.";
      throw noSteadyState(net, `the net has no steady state: ${doing}`, hint, growing[0]);
    }
    if (failure)
      throw new ModelError(fault("no steady state was found, and a run of the net fails"), failure.diagnostics);
    if (keepsFiring || !(frozen || balance.equations.autonomous)) {
      const cause = keepsFiring ? "transitions or events keep firing" : "its rates depend on the time";
      const hint = frozen
        ? "Simulate it instead."
        : "The option frozen stops the clock at 0, and with it all schedules.";
      throw noSteadyState(
        net,
        `the net has no steady state: ${cause}${doing ? `, and ${doing}` : ""}`,
        hint,
        changing[0],
      );
    }
    const hint = "The option all searches from other markings.";
    throw noSteadyState(net, `no steady state was found${doing ? `: ${doing}` : ""}`, hint, changing[0]);
  }

  private warn(diagnostic: Diagnostic): void {
    this.model.task.warn(diagnostic);
  }
}
