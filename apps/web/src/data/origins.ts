import type { DataSet, TableRows } from "@hypetri/core";
import type { DataPart, MeasurementPlan } from "@hypetri/lab/data";

/** A file, or pasted cells, on their way into the model. */
export interface Origin extends DataPart {
  readonly name: string;
  readonly content: Uint8Array | string;
  readonly pasted?: boolean;
  /** What its columns were last taken for. */
  readonly plan?: MeasurementPlan;
}

/** The model holds only the columns that were chosen. Until a reload, the others can still be had. */
export const origins = new WeakMap<TableRows | DataSet, Origin>();
