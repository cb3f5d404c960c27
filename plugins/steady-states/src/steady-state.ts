import { type ModelValues, type PreparedModel, TransitionCode } from "@hypetri/core";
import { differences, exactDerivatives, type Quantities, type SteadyDerivatives } from "./derivatives.ts";
import type { Eigenvalue } from "./linear/dense-eigenvalues.ts";
import { HeldState } from "./search/held.ts";
import { probesOf } from "./search/runs.ts";
import { type Found, Search } from "./search/search.ts";
import { eigenvaluesAt, type Stability, stabilityOf } from "./spectrum.ts";

/** What every search for steady states takes. */
export interface SearchOptions {
  /** They replace those of the model's last `setValues`, and the model keeps them. */
  readonly values?: ModelValues;
  /** Stops the clock at 0: formulas read that time, and no schedule comes due. */
  readonly frozen?: boolean;
  /** Awaited often, as an analysis's `pause` wants to be. */
  readonly pause?: () => Promise<void>;
}

/** How one steady state is looked for. */
export interface SteadyOptions extends SearchOptions {
  /** The `marking` of a state at similar values. If Newton's method finds a stable state from there, no run is made. */
  readonly guess?: Float64Array;
  /** Takes the state that Newton's method reaches from the initial marking, stable or not, before it makes a run. */
  readonly nearest?: boolean;
}

/** A marking at which nothing changes. Its methods give the model the values that it was found with. */
export interface SteadyState {
  /** Of all unfolded places, as `setValues` takes it. */
  readonly marking: Float64Array;
  /** Whether it is only known from a run, as when a threshold or an empty place holds it. */
  readonly held: boolean;
  /** When a run from the initial marking was seen not to come to rest, what it does, as in "X keeps growing". */
  readonly unreached?: string;
  /** Of all unfolded transitions. Those that are not continuous have 0. */
  rates(): Float64Array;
  /** The model's columns. */
  columns(): Float64Array;
  /** The rightmost first, without those of conserved sums and holds. A large net has only the first few. */
  eigenvalues(): Promise<readonly Eigenvalue[]>;
  stability(): Promise<Stability>;
  /** By constants and initial markings. Rejects with a ModelError where the state jumps or bends. */
  derivatives(names: readonly string[]): Promise<SteadyDerivatives>;
}

function quantitiesOf(state: SteadyState): Quantities {
  return { marking: state.marking, rates: state.rates(), columns: state.columns() };
}

export class State implements SteadyState {
  readonly marking: Float64Array;
  readonly held: boolean;
  readonly unreached: string | undefined;
  readonly #search: Search;
  readonly #found: Found;
  #eigenvalues: readonly Eigenvalue[] | undefined;

  constructor(search: Search, found: Found) {
    [this.#search, this.#found, this.#eigenvalues] = [search, found, found.eigenvalues];
    [this.marking, this.held, this.unreached] = [found.marking.slice(), found.kind === "held", found.unreached];
  }

  rates(): Float64Array {
    return this.#there((state, { model, balance, net: { transitions } }) => {
      if (this.held) return new HeldState(model, balance).observe(probesOf("transitions", transitions.count));
      const rates = new Float64Array(transitions.count);
      balance.equations.rates(balance.time, state, rates);
      return rates.map((rate, t) => (transitions.kind[t] === TransitionCode.continuous ? rate + 0 : 0));
    });
  }

  columns(): Float64Array {
    return this.#there((state, { model, balance }) => {
      if (this.held) return new HeldState(model, balance).observe(model.task.probes);
      const row = new Float64Array(model.task.probes.kind.length);
      balance.equations.columns(balance.time, state, row);
      return row;
    });
  }

  async eigenvalues(): Promise<readonly Eigenvalue[]> {
    if (this.#eigenvalues) return this.#eigenvalues;
    const { model, balance, pause } = this.#search;
    const state = this.#search.resume(this.#found);
    const work = this.held ? new HeldState(model, balance).eigenvalues(pause) : eigenvaluesAt(balance, state, pause);
    return (this.#eigenvalues = (await work.finally(() => model.setValues(this.#found.values))) ?? []);
  }

  async stability(): Promise<Stability> {
    return stabilityOf(await this.eigenvalues());
  }

  async derivatives(names: readonly string[]): Promise<SteadyDerivatives> {
    const [search, found] = [this.#search, this.#found];
    const { model } = search;
    const exact = found.kind === "root" && exactDerivatives(search, found, names);
    if (exact) return exact;
    const here = quantitiesOf(this);
    // It refuses what shapes the net.
    model.valuationDerivatives(names);
    const at = async (name: string, value: number): Promise<Quantities> =>
      quantitiesOf(
        new State(search, await search.settle({ ...found.values, set: { ...found.values.set, [name]: value } })),
      );
    const values = new Map(names.map((name) => [name, model.value(name)]));
    return differences(here, values, at).finally(() => model.setValues(found.values));
  }

  #there<Result>(look: (state: Float64Array, search: Search) => Result): Result {
    try {
      return look(this.#search.resume(this.#found), this.#search);
    } finally {
      if (this.#found.kind !== "root") this.#search.model.setValues(this.#found.values);
    }
  }
}

export async function searchOf(
  model: PreparedModel,
  { values = {}, frozen = false, pause }: SearchOptions,
): Promise<Search> {
  const search = await Search.of(model, values, frozen);
  search.pause = pause ?? (() => Promise.resolve());
  return search;
}

/**
 * The steady state in which a model comes to rest, or else one that it circles or leaves. The model has to be prepared
 * with the method `continuous`. Rejects with a ModelError, of the code `analysis/no-steady-state`, when there is none.
 */
export async function steadyState(model: PreparedModel, options: SteadyOptions = {}): Promise<SteadyState> {
  const { values = {}, guess, nearest } = options;
  const search = await searchOf(model, options);
  const guessed = guess && (await search.near(values, guess));
  return new State(search, guessed ?? (await (nearest ? search.nearest(values) : search.settle(values))));
}
