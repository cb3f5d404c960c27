// Finds where a net settles. Newton's method alone may land on a state that the net never reaches, so a run leads it
// there, unless the equations are linear and have only one.
import {
  type CreateLinearSolver,
  type Equations,
  type FlatNet,
  type ModelValues,
  type PreparedModel,
  refreshSums,
  TransitionCode,
  UsageError,
} from "@hypetri/core";
import { Balance } from "../balance.ts";
import type { Eigenvalue } from "../linear/dense-eigenvalues.ts";
import { loadIterativeSolver } from "../linear/solver.ts";
import { largest, uniformNumbers } from "../linear/vectors.ts";
import { eigenvaluesAt, modulus, stabilityOf } from "../spectrum.ts";
import { drainsEmptyPlace, hasThresholds } from "./held.ts";
import { isBalanced, newton, type NewtonOptions, pseudoTransient } from "./newton.ts";
import { hasFirings } from "./runs.ts";
import { LATE, Settling } from "./settling.ts";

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

/** Up to this size a run costs too little to spare it. */
const SMALL_NET = 200;

function isIsolated(eigenvalues: readonly Eigenvalue[]): boolean {
  return eigenvalues.every((value) => modulus(value) > 0);
}

const searches = new WeakMap<Equations, Map<boolean, Search>>();

/** The search for one shape of a model. It keeps what is costly to set up, and nothing that could change a result. */
export class Search {
  readonly model: PreparedModel;
  readonly balance: Balance;
  pause: Pause = () => Promise.resolve();
  /** Whether what happens may depend on the time or on firings. */
  readonly timed: boolean;
  readonly frozen: boolean;
  private settling: Settling | undefined;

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
    // A column may read the time though no flow does.
    if (!this.frozen && !this.timed) this.balance.time = LATE;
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
    return (this.settling ??= new Settling(this)).settle(values);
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
}
