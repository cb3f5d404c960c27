/** What one trial took. Its cost is `seconds / work`. */
export interface Sample {
  readonly seconds: number;
  /** How many of the workload's units were done. 1 when absent. */
  readonly work?: number;
  /** Shown in the table: an error against a known answer, say. */
  readonly note?: string;
  /** For work done in another process. Otherwise the peak of the measuring process is taken. NaN if unknown. */
  readonly peakBytes?: number;
}

export interface Context {
  /** 10 when the workload is to be ten times as large or as long. */
  readonly scale: 1 | 10;
  /** Whether a rough figure will do. */
  readonly quick: boolean;
  /** The path of another project's model. Skips the row when it is not to be had. */
  published(name: string): string;
}

/** Something to time. It gets a process of its own. */
export interface Workload {
  readonly name: string;
  /** What `Sample.work` counts, in the singular. */
  readonly unit?: string;
  /** How many trials the best is taken from; 5 by default. */
  readonly trials?: number;
  /** Does what is not to be timed, and gives the trial. */
  prepare(context: Context): Trial | Promise<Trial>;
}

export type Trial = () => Sample | Promise<Sample>;

/** All that is given has to hold. */
export interface Target {
  /** The cost over the baseline's. */
  readonly atMost?: number;
  /** The baseline's cost over the cost. */
  readonly timesFaster?: number;
  /** Peak memory for each unit of work. */
  readonly bytesPerUnit?: number;
  /** The cost of a unit at ten times the scale, over its cost at the usual one. */
  readonly growth?: number;
}

/** A line of the table. Each file in `rows/` exports a list of them as its default. */
export interface Row extends Workload {
  /** Of several, the cheapest counts. */
  readonly baselines?: readonly Workload[];
  readonly target?: Target;
  /** What `Context.scale` multiplies. Without it the row is measured at one scale only. */
  readonly scales?: "size" | "length";
}

/** Thrown when something that a row needs is not on this machine. */
export class Skipped extends Error {}
