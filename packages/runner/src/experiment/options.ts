import { type Experiment, EXPERIMENT_SCHEMA, type Options, type SettingsWith } from "@hypetri/core";

/** Sizes past which an experiment is refused at once. Each has a default well above real models. */
export type Limits = NonNullable<Experiment["limits"]>;

/** Changes to a net's numbers that leave the net itself as it is. */
export type Overrides = Pick<Experiment, "set" | "valueSets" | "limits">;

/** What can be passed on of single runs: their rows, their discrete firings, their changes of partition. */
export type RecordKind = "runs" | "firings" | "repartitions";

/**
 * Which columns a result has, and what is kept of each.
 * @deprecated Use `Experiment` of `@hypetri/core`.
 */
export type ResultOptions = SettingsWith<{ group: "Columns" | "Statistics" }> & Pick<Experiment, "stopWhen">;

/** An experiment, and how it is carried out. */
export interface SimulateOptions extends Experiment {
  /** Logs are made on one worker, so that they come in order. */
  readonly record?: readonly RecordKind[];
  /** The seconds between partial results. Without it there are none. */
  readonly refresh?: number;
  /**
   * Lets a single run's partial results share one table, which must then be neither changed nor transferred. Otherwise
   * each is a copy, and those of a large table come less often than `refresh` asks.
   */
  readonly sharesRows?: boolean;
  /** As many as pay off by default. The result does not depend on it. */
  readonly threads?: number;
  readonly executor?: string;
  readonly executorOptions?: Options;
  /** A checkpoint of the same experiment, whose runs are not done again. It also supplies the seed. */
  readonly resume?: Uint8Array;
}

type Unset = "times" | "conditions" | "columns" | "select" | "foldBy" | "stopWhen";

/**
 * All that decides an experiment's numbers, with the defaults filled in. `histogramBins` is 0 for none. With `times`,
 * `start`, `end` and `points` tell their span and number.
 */
export interface Settings extends Required<Omit<Experiment, Unset>>, Pick<Experiment, Unset> {
  /** Nobody gave `atol`. Each place's tolerance then follows its own size, and `atol` is only the loosest. */
  readonly automaticAtol?: boolean;
}

type Defaults = Required<SettingsWith<{ stored: true; default: unknown }> & Pick<Experiment, "atol">>;

const LOOSEST_ATOL = 1e-10;

/** What a simulation uses when neither the caller nor the net says otherwise. For `atol`, see `automaticAtol`. */
export const DEFAULT_SETTINGS = {
  ...Object.fromEntries(
    Object.entries(EXPERIMENT_SCHEMA.properties).flatMap(([name, setting]) =>
      "stored" in setting && "default" in setting ? [[name, setting.default]] : [],
    ),
  ),
  atol: LOOSEST_ATOL,
} as { -readonly [Name in keyof Defaults]: Defaults[Name] };
