import {
  changeKinds,
  type Experiment,
  fault,
  isModelError,
  ModelError,
  type ModelValues,
  type Net,
  type PreparedModel,
} from "@hypetri/core";
import { sbmlSymbols, type SbmlSymbol } from "@hypetri/io-formats/sbml";
import type { Model } from "@hypetri/standard";
import type { Study } from "../document.ts";
import { once } from "../elements.ts";
import { CLOCK, readsTime, ruleNameOf, withAdditions } from "./additions.ts";
import { withTriggerPlaces } from "./events.ts";
import type { Quantity } from "./quantity.ts";
import type { ModelText } from "./text.ts";

/** Where a model stands between two simulations, in the names of its net. */
export interface ModelState {
  readonly time: number;
  /** The constants that were set and, before the first run, the initial markings. */
  readonly set: ReadonlyMap<string, number>;
  /** Before the first run: the concentrations that were set, by id. They stay when a compartment's size changes. */
  readonly concentrations?: ReadonlyMap<string, readonly [Quantity, number]>;
  /** After a run: the marking of each place, and whether each event's trigger holds. */
  readonly marking?: ReadonlyMap<string, number>;
  readonly triggers?: readonly boolean[];
}

export const INITIAL_STATE: ModelState = { time: 0, set: new Map() };

/** The rows for the values at the start alone, which are in the first: a run has to last. */
export const NO_TIME = [0, 1e-12];

/** One way to run a model. It is compiled once, and takes any state. */
export interface Setup {
  /** Tells it from the model's other setups. */
  readonly key: string;
  readonly experiment: Experiment;
  readonly quantities: readonly Quantity[];
  /** Whether the state after the run is needed. */
  readonly continues: boolean;
}

/** A model that is ready to run from a state. */
export interface Ready {
  readonly prepared: PreparedModel;
  /** Those that it has been given. */
  readonly values: ModelValues;
  /** The column of each of the setup's quantities. */
  readonly columns: readonly number[];
  /** The state in which a row of all the columns leaves it. */
  stateAt(time: number, row: Float64Array): ModelState;
}

interface Compiled extends Pick<Ready, "prepared" | "columns"> {
  readonly places: readonly (readonly [name: string, column: number])[];
  readonly triggers: readonly number[];
}

/** An observer that is always 1. */
const ONE = "sedml_one";

/**
 * An event fires at the end of a run if it is due within one part in 10^12. The next run starts this part of the time later, or it
 * would see the trigger turn true again.
 */
const PAST_THE_EVENTS = 1e-10;

/** Each holds a WebAssembly memory, of which a process may have only so many. */
const MOST_COMPILED = 32;
const compiledByStudy = new WeakMap<Study, Map<string, Promise<[Model, Compiled]>>>();
let modelCount = 0;

/** An SBML model after its changes, read and compiled as its tasks need it. */
export class SbmlModel {
  readonly text: ModelText;
  readonly #study: Study;
  readonly #read = new Map<string, Promise<Model>>();
  readonly #number = modelCount++;
  readonly #compiled: Map<string, Promise<[Model, Compiled]>>;
  #symbols: ReadonlyMap<string, SbmlSymbol> | undefined;
  #readsTime: boolean | undefined;

  constructor(study: Study, text: ModelText) {
    [this.#study, this.text] = [study, text];
    this.#compiled = compiledByStudy.get(study) ?? new Map();
    compiledByStudy.set(study, this.#compiled);
  }

  /** Does some work with the model set to a state. Its faults get their places in the model's file. */
  async using<Result>(
    setup: Setup,
    state: ModelState,
    work: (ready: Ready) => Result | Promise<Result>,
  ): Promise<Result> {
    const shifted = state.time !== 0 && (this.#readsTime ??= readsTime(this.text));
    const key = `${this.#number} ${setup.key} ${shifted} ${state.triggers?.map(Number).join("")}`;
    if (!this.#compiled.has(key) && this.#compiled.size >= MOST_COMPILED) this.#compiled.clear();
    const [model, compiled] = await once(this.#compiled, key, () => this.#compile(setup, shifted, state.triggers));
    const { prepared, places, triggers } = compiled;
    return located(model, () => {
      const { marking } = state;
      const time = state.triggers?.length ? state.time + PAST_THE_EVENTS * Math.abs(state.time) : state.time;
      const values = {
        set: { ...Object.fromEntries(state.set), ...(shifted && { [CLOCK]: time }) },
        marking: marking && Float64Array.from(prepared.task.net.placeFamilies, ({ name }) => marking.get(name) ?? 0),
      };
      prepared.setValues(values);
      const stateAt = (time: number, row: Float64Array): ModelState => ({
        ...{ time, set: state.set },
        marking: new Map(places.map(([name, column]) => [name, row[column]])),
        triggers: triggers.map((column) => row[column] !== 0),
      });
      return work({ ...compiled, values, stateAt });
    });
  }

  valueOf(quantity: Quantity, state: ModelState): Promise<number> {
    const experiment = { method: "continuous", times: NO_TIME, seed: 0 };
    const setup = { key: JSON.stringify(quantity), experiment, quantities: [quantity], continues: false };
    return this.using(setup, state, ({ prepared, columns }) => prepared.run().data.mean[columns[0]]);
  }

  async withValue(before: ModelState, quantity: Quantity, value: number): Promise<ModelState> {
    let state = await this.#assigned(before, quantity, value);
    if (state.marking) return state;
    const concentrations = new Map(state.concentrations);
    if (quantity.isConcentration) concentrations.set(quantity.id, [quantity, value]);
    else concentrations.delete(quantity.id);
    for (const kept of quantity.kind === "species" ? [] : concentrations.values())
      state = await this.#assigned(state, ...kept);
    return { ...state, concentrations };
  }

  async #assigned(state: ModelState, quantity: Quantity, given: number): Promise<ModelState> {
    const { kind, id, compartment, isConcentration = false, readsAsConcentration } = quantity;
    if (quantity.isRuled || quantity.isRate || kind === "reaction") {
      const hint = "Set a value that its formula reads.";
      throw new ModelError(fault(`"${id}" cannot be set, since a formula of the model gives its value`, { hint }));
    }
    const symbol = this.#symbolOf(id);
    const name = symbol?.name ?? id.replace(".", "_");
    const holdsConcentration = symbol !== undefined && readsAsConcentration === true && symbol.per === undefined;
    let value = given;
    if (compartment !== undefined && isConcentration !== holdsConcentration) {
      const size = await this.valueOf({ kind: "compartment", id: compartment, isRuled: false }, state);
      value = isConcentration ? given * size : given / size;
    }
    return state.marking?.has(name)
      ? { ...state, marking: new Map(state.marking).set(name, value) }
      : { ...state, set: new Map(state.set).set(name, value) };
  }

  #symbolOf(id: string): SbmlSymbol | undefined {
    // Level 1 and composed models are restated before they are read, and keep their ids.
    const isPlain = (): boolean => !this.text.isLevel1 && !this.text.root.child("model")?.child("listOfSubmodels");
    this.#symbols ??= new Map((isPlain() ? sbmlSymbols(this.text.text) : []).map((symbol) => [symbol.id, symbol]));
    return this.#symbols.get(id);
  }

  #columnOf(quantity: Quantity, net: Net): string {
    const { id, isConcentration } = quantity;
    const rule = this.text.isLevel1 && !quantity.isRate ? undefined : ruleNameOf(quantity);
    if (rule) return rule.replace(/\W/g, "_");
    if (isConcentration) return `[${id}]`;
    const symbol = this.#symbolOf(id);
    if (symbol?.isObserver || id.includes(".")) return symbol?.name ?? id.replace(".", "_");
    // The compartment that we write for a net without any is no part of the net.
    return symbol?.kind === "compartment" && !hasName(net, id) ? ONE : id;
  }

  async #compile(setup: Setup, shifted: boolean, holding: ModelState["triggers"]): Promise<[Model, Compiled]> {
    const { context, files } = this.#study;
    const ruled = this.text.isLevel1 ? [] : setup.quantities.filter(ruleNameOf);
    const model = await once(this.#read, `${shifted} ${ruled.map(ruleNameOf).join()}`, () =>
      files.readModel(this.text.path, withAdditions(this.text, ruled, shifted)),
    );
    const drawn = setup.experiment.method === "dynamic" ? await located(model, () => asJumps(model.net)) : model.net;
    const resumed: Net = {
      ...drawn,
      events: model.net.events.map((event, i) => ({ ...event, initiallyTrue: holding?.[i] ?? event.initiallyTrue })),
      observers: [...model.net.observers, { id: ONE, name: ONE, of: "places", body: "1" }],
    };
    const { net, names: triggers } = setup.continues ? withTriggerPlaces(resumed) : { net: resumed, names: [] };
    const wanted = setup.quantities.map((quantity) => this.#columnOf(quantity, net));
    const places = setup.continues ? net.places.map(({ name }) => name) : [];
    const columns = [...new Set([...wanted, ...places])];
    const prepared = await located(model, () =>
      context.workbench.prepare(net, {
        ...setup.experiment,
        ...{ columns: columns.length > 0 ? columns : [ONE], limits: context.overrides.limits, signal: context.signal },
        warn: (warning) => context.tell(...model.locate([warning])),
      }),
    );
    const indices = new Map(prepared.columns.map(({ name, first }) => [name, first]));
    const indexOf = (name: string): number => {
      const index = indices.get(name);
      if (index === undefined) throw new Error(`the column "${name}" was not recorded`);
      return index;
    };
    const placed = places.map((name) => [name, indexOf(name)] as const);
    return [model, { prepared, columns: wanted.map(indexOf), places: placed, triggers: triggers.map(indexOf) }];
  }
}

/** The method `dynamic` gives no noise to what is drawn continuous, as SBML's reactions are. */
function asJumps(drawn: Net): Net {
  const reactions = drawn.transitions.filter(({ kind }) => kind === "continuous").map(({ name }) => name);
  const species = drawn.places.map(({ name }) => name);
  const { net } = changeKinds(changeKinds(drawn, reactions, "stochastic").net, species, "discrete");
  const places = net.places.map((place) =>
    place.kind === "discrete" ? { ...place, marking: `floor(${place.marking} + 0.5)` } : place,
  );
  return { ...net, places };
}

function hasName({ constants, places, rules, observers }: Net, name: string): boolean {
  return [constants, places, rules, observers].some((list) => list.some((element) => element.name === name));
}

async function located<Result>(model: Model, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw isModelError(error) ? new ModelError(model.locate(error.diagnostics)) : error;
  }
}
