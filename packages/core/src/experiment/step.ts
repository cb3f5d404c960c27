import type { Options } from "../net/settings.ts";
import type { Experiment } from "./experiment.ts";

/** What is varied takes these values: listed ones, or a range. A scan's range has a `count`, an analysis's has none. */
export type Variation =
  | readonly (number | string)[]
  | { readonly from: number; readonly to: number; readonly count?: number; readonly log?: boolean };

/** A figure that a step draws. */
export interface StepPlot {
  /** Its extension picks the format. */
  readonly file: string;
  /** Of an analysis: one of its figures. */
  readonly figure?: string;
  /** One of the model's stored views. */
  readonly view?: string;
  /** Only these of the step's columns, in place of a view's. */
  readonly columns?: readonly string[];
  /** A regular expression; it adds those of the step's columns whose names match. */
  readonly select?: string;
  readonly viewer?: string;
  /** The viewer's own options. */
  readonly options?: Options;
  /** The times that a viewer of one row shows. */
  readonly at?: readonly number[];
  /** As in `800x500` or `85x60mm`. */
  readonly size?: string;
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** The files that a step writes. */
export interface StepOutputs {
  /** The table; or the text for people, of an outcome that is no table. */
  readonly output?: string;
  readonly separator?: "comma" | "semicolon" | "colon" | "tab";
  /** `mean`, `sd`, `min`, `max`, `median`, or quantiles such as `q95`. */
  readonly stats?: readonly string[];
  /** One row for each time, place and colour. */
  readonly long?: boolean;
  /** The outcome of an analysis or a comparison, for programs. */
  readonly json?: string;
  /** The model with an analysis's advice applied. */
  readonly save?: string;
  readonly plots?: readonly StepPlot[];
  readonly report?: string;
  readonly histogram?: string;
  /** The rows of `histogram`. */
  readonly at?: readonly number[];
  readonly stopTimes?: string;
  readonly eachRun?: string;
  readonly firingLog?: string;
  readonly repartitionLog?: string;
}

/**
 * One call of a command that computes something, as plain JSON: an experiment, what is done with it, and what is
 * written. It says nothing of where it runs, so it has no threads and no queue.
 */
export interface Step extends Experiment, StepOutputs {
  /** Unique in its study. Its files are named after it, and later steps refer to it. */
  readonly name: string;
  /** The command: `simulate`, `scan`, `compare`, or that of an analysis, such as `fit`. */
  readonly do: string;
  /** The file of the model or of a PEtab problem, where it is not the study's. */
  readonly model?: string;
  /** Other files for the model's tables, by the tables' names. */
  readonly tables?: Readonly<Record<string, string>>;
  /** Changes of kind, in order. `nodes` lists names, as in `R5,R6`, or is a `/regular expression/`. */
  readonly make?: readonly { readonly kind: string; readonly nodes: string }[];
  /** An earlier step, with whose model, values and outcome this one begins: a fit's estimates, or a steady state. */
  readonly from?: string;
  /** An analysis that supplies the initial marking, such as `steady`. */
  readonly startFrom?: string;
  /** The axes of a scan, the first of which changes slowest, or the ranges of an analysis; by name. */
  readonly vary?: Readonly<Record<string, Variation>>;
  /** The two methods of a comparison. Each takes those of `methodOptions` that it has. */
  readonly methods?: readonly string[];
  readonly significance?: number;
  /** The files that an analysis reads, such as measurements. */
  readonly data?: readonly string[];
  /** An analysis's own options. */
  readonly options?: Options;
}
