/** One measured value of a data table. */
export interface Measurement {
  readonly time: number;
  /** Its index in `Measurements.observables`. */
  readonly observable: number;
  readonly value: number;
  /** Its error, in the value's own units; NaN where the observable's error is to be estimated. */
  readonly sd: number;
  /** Which run of its condition it was taken from. Only a random net's runs differ. */
  readonly run: number;
  /** Its file and row, for messages. */
  readonly source: string;
}

/** The measurements that were made with some constants at the same values. */
export interface MeasuredCondition {
  readonly set: Readonly<Record<string, number>>;
  /** By rising time. */
  readonly measurements: readonly Measurement[];
}

/** What the data tables of a call hold. */
export interface Measurements {
  /** Each is a column that `simulate` can record. With `log`, its errors are log-normal, of size sd / value. */
  readonly observables: readonly { readonly name: string; readonly log: boolean }[];
  readonly conditions: readonly MeasuredCondition[];
}
