// Interprets `onStep` over one run.
import {
  findInstance,
  type FlatNet,
  isUsageError,
  type Net,
  PlaceFlag,
  type PreparedModel,
  type ResultTable,
  type Run,
} from "@hypetri/core";
import { CLOCK, COLUMN_KINDS, declared, type Steps } from "../plan/steps.ts";
import { evaluate, holds, type Lookup, textOf, toNumber } from "../script/evaluate.ts";
import { type Block, type Expression, type Reference, refuse, type Scalar } from "../script/syntax.ts";

/** What the runs of one simulation share. */
export interface Stage {
  readonly steps: Steps;
  readonly net: Net;
  readonly model: PreparedModel;
  /** The net at the start of a run. */
  readonly flat: FlatNet;
  /** The rows of the run that is under way. */
  readonly rows: ResultTable;
  log(line: string): void;
}

export class Stepper {
  readonly #stage: Stage;
  readonly #columns: ReadonlyMap<string, number>;
  readonly #variables = new Map<string, Scalar>();
  readonly #constants = new Map<string, number>();
  /** What has been set at this row. */
  readonly #markings = new Map<string, { readonly place: number; readonly value: number }>();
  /** The last constant that was set since the model took their values. */
  #pending: Reference | undefined;
  #hasChanged = false;
  #row = 0;
  #step = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#columns = new Map(stage.steps.read.map((name) => [name, stage.rows.indexOf(name)]));
  }

  /** Runs the statements outside `do`, on a run's first row. */
  start(): void {
    if (this.#constants.size > 0) this.#stage.model.setValues({});
    for (const values of [this.#variables, this.#constants, this.#markings]) values.clear();
    [this.#row, this.#step, this.#pending, this.#hasChanged] = [0, 0, undefined, false];
    this.#execute(this.#stage.steps.setting.block);
  }

  /** Runs `do` on a row, and gives the observed variables after it. */
  step(row: number, step: number): number[] {
    const { each, observed, setting } = this.#stage.steps;
    [this.#row, this.#step] = [row, step];
    this.#execute(each);
    return observed.map((name) => toNumber(this.#variables.get(name) ?? NaN, setting));
  }

  /** Hands the run what has been set. */
  revise(run: Required<Run>): void {
    if (!this.#hasChanged) return;
    const markings = new Map([...this.#markings.values()].map(({ place, value }) => [place, value]));
    run.revise(this.#revalued().task.net.valuation.parameters, markings);
    this.#markings.clear();
    this.#hasChanged = false;
  }

  #execute({ statements }: Block): void {
    for (const statement of statements) {
      if (statement.kind === "if") {
        const arm = statement.arms.find(({ when }) => !when || holds(when, this.#lookup));
        if (arm) this.#execute(arm.then);
      } else if (statement.kind === "assignment") this.#assign(statement.target, statement.value);
      else if (statement.key !== "do") {
        const target = { kind: "reference", path: statement.key.split("."), span: statement.span } as const;
        this.#assign(target, declared(this.#stage.steps.setting, statement));
      }
    }
  }

  #assign(target: Reference, expression: Expression): void {
    const [head, name] = target.path;
    if (head === "LOG") return this.#stage.log(textOf(expression, this.#lookup));
    const given = evaluate(expression, this.#lookup);
    if (target.path.length === 1) return void this.#variables.set(head, given);
    const value = toNumber(given, expression);
    if (!Number.isFinite(value)) this.#refuse(target, value, "Look for a division by 0.");
    if (head === "place") return this.#setPlace(target, value);
    if (this.#constants.get(name) === value) return;
    if (!Number.isInteger(value) && this.#stage.net.constants.some((one) => one.name === name && one.type !== "double"))
      this.#refuse(target, value, "It is a whole number. Declare it as a double in the net.");
    this.#constants.set(name, value);
    [this.#pending, this.#hasChanged] = [target, true];
  }

  #setPlace(target: Reference, value: number): void {
    const { placeFamilies, places } = this.#stage.flat;
    const name = target.path[1];
    const family = placeFamilies.find((one) => findInstance(one, name) !== undefined);
    if (!family) this.#refuse(target, value, "Set one instance of a coloured place at a time, as in place.P_1.");
    const place = family.first + (findInstance(family, name) ?? 0);
    const flags = places.flags[place];
    if (value < 0 && !(flags & PlaceFlag.SIGNED)) this.#refuse(target, value, "A marking cannot be negative.");
    if (!Number.isInteger(value) && !(flags & (PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED)))
      this.#refuse(target, value, "A discrete place holds a whole number.");
    this.#markings.set(name, { place, value });
    this.#hasChanged = true;
  }

  #refuse(target: Reference, value: number, hint: string): never {
    refuse("step", `"${target.path.join(".")}" cannot be set to ${value}, at step ${this.#step}`, target, hint);
  }

  /** The model with the constants so far, and with those that derive from them. */
  #revalued(): PreparedModel {
    const { model, flat } = this.#stage;
    const target = this.#pending;
    if (!target) return model;
    this.#pending = undefined;
    try {
      model.setValues({ set: Object.fromEntries(this.#constants) });
    } catch (error) {
      if (isUsageError(error)) refuse("step", `${error.message}, at step ${this.#step}`, target, error.hint);
      throw error;
    }
    if (model.task.net.arcs !== flat.arcs) {
      const message = `a constant that is set at step ${this.#step} shapes the net, and cannot change during a run`;
      refuse("step", message, target, "Such a constant stands in an arc's weight, a guard or a colour.");
    }
    return model;
  }

  readonly #lookup: Lookup = (reference, asText) => {
    const { rows, steps } = this.#stage;
    const { path } = reference;
    const [head, name] = path;
    if (path.length === 1 && steps.variables.has(head)) {
      return this.#variables.get(head) ?? refuse("step", `"${head}" is read before it has a value`, reference);
    }
    if (path.length === 2) {
      if (head === "constant") return this.#constants.get(name) ?? this.#revalued().value(name);
      if (COLUMN_KINDS.includes(head)) {
        const column = this.#columns.get(name) ?? 0;
        return this.#markings.get(name)?.value ?? rows.data.mean[this.#row * rows.columnCount + column];
      }
      const clock = CLOCK.indexOf(`${head}.${name}`);
      if (clock >= 0) return clock === 0 ? this.#step : rows.times[this.#row];
    }
    return steps.setting.lookup(reference, asText);
  };
}
