// Finds where a net settles. Newton's method alone may land on a state that the net never reaches, so a run leads it
// there, unless the equations are linear and have only one.
import {
  type CreateLinearSolver,
  type Diagnostic,
  type Equations,
  fault,
  type FlatNet,
  ModelError,
  type ModelValues,
  type PreparedModel,
  refreshSums,
  TransitionCode,
  UsageError,
  warning,
} from "@hypetri/core";
import { Balance } from "../balance.ts";
import type { Eigenvalue } from "../linear/dense-eigenvalues.ts";
import { loadIterativeSolver } from "../linear/solver.ts";
import { largest, uniformNumbers } from "../linear/vectors.ts";
import { eigenvaluesAt, modulus, MOST_IN_FULL, stabilityOf } from "../spectrum.ts";
import { drainsEmptyPlace, hasThresholds } from "./held.ts";
import { isBalanced, newton, type NewtonOptions, onContinuum, pseudoTransient } from "./newton.ts";
import { hasFirings, LongRun, type Row } from "./runs.ts";
import { changingPlaces, growingPlaces, keep, noSteadyState } from "./unsettled.ts";

/** A steady state, with all that the equations need to be taken up there again. */
export interface Found {
  readonly values: ModelValues;
  /** Of all places. */
  readonly marking: Float64Array;
  readonly scale: Float64Array;
  readonly time: number;
  /**
   * - `root`: an isolated root of the equations, under the initial marking's conserved sums.
   * - `path`: a root that depends on the way there, as one of a continuum or after firings.
   * - `held`: no root; a threshold or an empty place holds it.
   */
  readonly kind: "root" | "path" | "held";
  readonly eigenvalues?: readonly Eigenvalue[];
  /** What a run from the initial marking does instead of getting there. */
  readonly unreached?: string;
}

export type Pause = () => Promise<void>;

/** Newton's method takes over once a doubling of the time changes the markings this little, and may move them as much. */
const NEAR = 0.02;
/** A state that is no stable root is accepted after a rest of so many doublings, and not before this time. */
const LONG_REST = 12;
const LATE = 1e9;
/** A net that fires or reads the clock is followed at least to `LATE`, and to so many times its end. */
const ENDS = 1000;
/** Up to this size a run costs too little to spare it. */
const SMALL_NET = 200;
/** Before a small net is said to have no steady state, Newton's method starts from so many more markings. */
const SCATTERED = 30;

export function isIsolated(eigenvalues: readonly Eigenvalue[]): boolean {
  return eigenvalues.every((value) => modulus(value) > 0);
}

const searches = new WeakMap<Equations, Map<boolean, Search>>();

/** The search for one shape of a model. It keeps what is costly to set up, and nothing that could change a result. */
export class Search {
  readonly model: PreparedModel;
  readonly balance: Balance;
  pause: Pause = () => Promise.resolve();
  /** Whether what happens may depend on the time or on firings. */
  private readonly timed: boolean;
  private readonly frozen: boolean;
  private longRun: LongRun | undefined;

  /** Gives the model these values. */
  static async of(model: PreparedModel, values: ModelValues, frozen: boolean): Promise<Search> {
    const iterative = await loadIterativeSolver();
    model.setValues(values);
    const known = searches.get(model.equations()) ?? new Map<boolean, Search>();
    const search = known.get(frozen) ?? new Search(model, frozen, iterative);
    searches.set(model.equations(), known.set(frozen, search));
    return search;
  }

  private constructor(model: PreparedModel, frozen: boolean, iterative: CreateLinearSolver) {
    const { net } = model.task;
    if (net.transitions.kind.includes(TransitionCode.stochastic)) {
      throw new UsageError("a steady state is one of ODEs", 'Prepare the model with the method "continuous".');
    }
    [this.model, this.frozen] = [model, frozen];
    this.balance = new Balance(net, model.equations(), iterative);
    this.timed = hasFirings(net) || !(frozen || model.equations().autonomous);
  }

  get net(): FlatNet {
    return this.model.task.net;
  }

  /** Takes the model to its initial marking under these values. */
  begin(values: ModelValues): void {
    this.model.setValues(values);
    if (this.model.equations() !== this.balance.equations) {
      throw new UsageError("the values shape the net, so its steady states cannot be followed", "Find each by itself.");
    }
    this.balance.restart(this.net);
  }

  /** Takes the equations up at a state, which it gives. Unless that is a `root`, it becomes the model's marking. */
  resume({ values, marking, scale, time, kind }: Found): Float64Array {
    this.begin(kind === "root" ? values : { ...values, marking });
    this.balance.scale.set(scale);
    this.balance.time = time;
    return this.stateOf(marking);
  }

  stateOf(marking: Float64Array): Float64Array {
    const { places } = this.balance.equations;
    return new Float64Array(places.length).map((_, i) => marking[places[i]]);
  }

  markingOf(state: Float64Array): Float64Array {
    const marking = this.net.valuation.marking.slice();
    this.balance.equations.places.forEach((place, i) => (marking[place] = state[i] || 0));
    refreshSums(this.net, marking);
    return marking;
  }

  /** A root of the equations as a steady state of the net, if it is one. */
  accept(values: ModelValues, root: Float64Array | undefined, eigenvalues?: readonly Eigenvalue[]): Found | undefined {
    const { balance, model } = this;
    if (!root || drainsEmptyPlace(model, balance, root)) return undefined;
    const { time } = balance;
    if (!this.frozen && !balance.equations.autonomous) {
      const stays = [1.1, Math.SQRT2, Math.E].every((factor) => {
        balance.time = factor * (time || 1);
        return isBalanced(balance, root);
      });
      balance.time = time;
      if (!stays) return undefined;
    }
    const kind = eigenvalues && !isIsolated(eigenvalues) ? "path" : "root";
    return { values, marking: this.markingOf(root), scale: balance.scale.slice(), time, kind, eigenvalues };
  }

  /** Like `accept`, with the eigenvalues. */
  async judge(values: ModelValues, root: Float64Array | undefined): Promise<Found | undefined> {
    return root && this.accept(values, root, await eigenvaluesAt(this.balance, root, this.pause));
  }

  newton(start: Float64Array, options?: NewtonOptions): Promise<Float64Array | undefined> {
    return newton(this.balance, start, this.pause, options);
  }

  /** Newton's method, with pseudo-transient continuation behind it. */
  async solve(start: Float64Array): Promise<Float64Array | undefined> {
    return (await this.newton(start)) ?? pseudoTransient(this.balance, start, this.pause);
  }

  /** The state that Newton's method reaches from a marking, if that is a stable one and no firing can matter. */
  async near(values: ModelValues, guess: Float64Array): Promise<Found | undefined> {
    if (this.timed) return undefined;
    this.begin(values);
    const start = this.stateOf(guess);
    this.balance.rescale(start.map((value, i) => Math.max(Math.abs(value), Math.abs(this.balance.origin[i]))));
    const found = await this.judge(values, await this.newton(start));
    return found && stabilityOf(found.eigenvalues ?? []) === "stable" ? found : undefined;
  }

  /** The state that Newton's method reaches from the initial marking, stable or not. */
  async nearest(values: ModelValues): Promise<Found> {
    this.begin(values);
    const found = await this.judge(values, await this.solve(this.balance.origin));
    return found?.kind === "root" && !this.timed ? found : this.settle(values);
  }

  /** Where a run from the initial marking comes to rest, or else any steady state. Throws a ModelError without one. */
  async settle(values: ModelValues): Promise<Found> {
    const { balance } = this;
    this.begin(values);
    if (balance.size > SMALL_NET && this.isLinear()) {
      const only = this.accept(values, await this.newton(balance.origin, { linear: true }));
      if (only) return only;
    }
    const rows: Row[] = [];
    const peaks = balance.origin.map(Math.abs);
    try {
      const found = (await this.follow(values, rows, peaks)) ?? (await this.withoutRun(values, rows));
      if (this.longRun?.random)
        this.warn(warning("the state may depend on the seed, which orders simultaneous firings"));
      return found;
    } finally {
      this.model.setValues(values);
    }
  }

  /** Whether some rate goes on when its input places are empty. */
  mayRunDry(): boolean {
    return drainsEmptyPlace(this.model, this.balance, new Float64Array(this.balance.size));
  }

  private isLinear(): boolean {
    const { balance, net } = this;
    if (this.timed || hasThresholds(net) || !balance.equations.jacobian) return false;
    const random = uniformNumbers(1);
    balance.linearise(balance.origin);
    const atOrigin = balance.entries.slice();
    balance.linearise(balance.scale.map((size) => size * (0.5 + random())));
    return largest(atOrigin.length, (at) => Math.abs(balance.entries[at] - atOrigin[at])) === 0;
  }

  private async follow(values: ModelValues, rows: Row[], peaks: Float64Array): Promise<Found | undefined> {
    const { balance, timed } = this;
    const start = this.net.valuation.marking;
    const run = (this.longRun ??= new LongRun(this.model, this.frozen));
    const { atRest } = this;
    const earliest = timed ? Math.max(LATE, ENDS * (this.model.task.times.at(-1) ?? 0)) : 0;
    let [previous, lastChange, rests] = [balance.origin, Infinity, 0];
    let isDegenerate = false;
    let tried: { state: Float64Array; wasAtRest: boolean } | undefined;
    for await (const row of run.rows(start, this.pause)) {
      const state = this.stateOf(row.marking);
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
    return Math.max(10 * (this.longRun?.rtol ?? 0), this.timed ? 1e-6 : 0);
  }

  private keepsFiring(rows: readonly Row[]): boolean {
    if (!this.timed || rows.length < 3) return hasFirings(this.net);
    const moving = new Set(this.balance.equations.places);
    const [earlier, , last] = rows.slice(-3);
    return earlier.firings < last.firings || changingPlaces(this.net, rows).some((place) => !moving.has(place));
  }

  /** Takes the equations to a row, with what firings have done by then. Returns whether they have done anything. */
  private enter(values: ModelValues, { time, marking }: Row, start: Float64Array): boolean {
    const { balance, model } = this;
    const { equations, size, scale } = balance;
    const [state, origin] = [this.stateOf(marking), this.stateOf(start)];
    if (this.timed || balance.sums.size > 0) model.setValues({ ...values, marking });
    // The fullest places are the dependents, since they lose least by subtraction.
    if (balance.sums.size > 0 && size <= MOST_IN_FULL) balance.hold(equations.conservedSums());
    const moving = new Set(this.timed ? equations.places : []);
    const keepsSum = (sum: readonly (readonly [number, number])[]): boolean =>
      Math.abs(sum.reduce((total, [i, weight]) => total + weight * (state[i] - origin[i]), 0)) <=
      1e-7 * sum.reduce((total, [i, weight]) => total + Math.abs(weight) * scale[i], 0);
    const hasJumped =
      this.timed &&
      !(
        start.every((value, place) => moving.has(place) || value === marking[place]) &&
        [...balance.sums.values()].every(keepsSum)
      );
    balance.origin = hasJumped ? state : origin;
    balance.time = this.frozen ? 0 : time;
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
    const state = this.stateOf(row.marking).map((value, i) => (this.balance.signed[i] ? value : Math.max(value, 0)));
    let found = isDegenerate ? undefined : await this.judge(values, await this.newton(state, { within: NEAR }));
    if (found?.kind !== "root" && isAtRest) {
      found = await this.judge(values, await onContinuum(this.balance, state, this.pause, row.time, 100 * this.atRest));
    }
    return found && hasJumped ? { ...found, kind: "path" } : found;
  }

  /** For a run that does not come to rest: a state that it circles or leaves, or else the reason why there is none. */
  private async withoutRun(values: ModelValues, rows: readonly Row[]): Promise<Found> {
    const { balance, frozen } = this;
    this.model.setValues(values);
    const { net } = this;
    const failure = this.longRun?.failure;
    const [growing, changing] = [growingPlaces(net, rows, Boolean(failure)), changingPlaces(net, rows)];
    const last = rows.at(-1) ?? { time: 0, marking: net.valuation.marking, firings: 0 };
    const keepsFiring = this.keepsFiring(rows);
    const first = this.stateOf(net.valuation.marking);
    const hasJumped = this.enter(values, last, net.valuation.marking);
    const recent = rows.slice(-8).map(({ marking }) => this.stateOf(marking));
    const mean = first.map((_, i) => recent.reduce((sum, state) => sum + state[i] / recent.length, 0));
    // Markings that have run away tell nothing of the size of a state.
    if (growing.length > 0) balance.rescale(first);
    const starts = growing.length > 0 ? [first] : [mean, first, ...recent.slice(-3)];
    let doing =
      growing.length > 0 ? keep(net, growing, "growing") : changing.length > 0 && keep(net, changing, "changing");
    if (failure && growing.length === 0) doing = `it fails, as ${failure.message}`;
    const random = uniformNumbers(1);
    const scattered = Array.from({ length: balance.size <= SMALL_NET ? SCATTERED : 0 }, () =>
      starts[0].map((value, i) => (value || balance.scale[i]) * 30 ** (2 * random() - 1)),
    );
    for (const start of keepsFiring ? [] : [...starts, ...scattered]) {
      const allowed = start.map((value, i) => (balance.signed[i] ? value : Math.max(value, 0)));
      const root = await (starts.includes(start) ? this.solve(allowed) : this.newton(allowed));
      // Far out, a slope that only fades cannot be told from 0.
      const found = root && (await this.judge(values, root));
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
