import type { XmlElement } from "@hypetri/io-formats/xml";

/** Where a simulation stands in one of the repeated tasks around it. */
export interface Repeat {
  readonly task: XmlElement;
  readonly index: number;
  /** The id and the value of the task's own range. */
  readonly range: string;
  readonly value: number;
  readonly subTask: XmlElement;
}

/** The rows of one simulation. */
export interface Stretch {
  readonly task: XmlElement;
  /** From the outermost task in. */
  readonly repeats: readonly Repeat[];
  readonly rows: number;
  /** Whether it begins when and where the one before it ended. */
  readonly follows: boolean;
}

/** The values of a variable or a formula. Those of a task have its stretches, one after another. */
export interface Series {
  readonly values: Float64Array;
  readonly stretches?: readonly Stretch[];
}

export function scalar(value: number): Series {
  return { values: Float64Array.of(value) };
}

/**
 * A series spread over the rows of a longer one: a single value over all of them, a value for each simulation over its
 * rows, or the rows of one simulation over each. Undefined when the two do not fit.
 */
export function spread({ values, stretches }: Series, over: Series): Float64Array | undefined {
  const { length } = over.values;
  if (values.length === length) return values;
  if (values.length === 1) return new Float64Array(length).fill(values[0]);
  const isPerRun = stretches?.length === values.length && values.length === over.stretches?.length;
  if (!over.stretches || !(isPerRun || over.stretches.every(({ rows }) => rows === values.length))) return undefined;
  const all = new Float64Array(length);
  over.stretches.reduce((at, { rows }, i) => {
    if (isPerRun) all.fill(values[i], at, at + rows);
    else all.set(values, at);
    return at + rows;
  }, 0);
  return all;
}

export function longest(all: readonly Series[]): Series {
  const weight = ({ values, stretches }: Series): number => values.length + (stretches ? 0.5 : 0);
  return all.length === 0 ? scalar(NaN) : all.reduce((best, series) => (weight(series) > weight(best) ? series : best));
}
