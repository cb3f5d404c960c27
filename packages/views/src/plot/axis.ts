import { scaleLinear, scaleLog } from "d3-scale";
import { formatNumber, tickLabels } from "./numbers.ts";

/** What an axis has to show. */
export interface AxisRange {
  readonly label?: string;
  readonly low: number;
  readonly high: number;
  readonly log?: boolean;
  /** Keeps the ends as they are, rather than moving them out to round numbers. */
  readonly exact?: boolean;
  /** Runs from high to low. */
  readonly reverse?: boolean;
  /** Only whole numbers get a tick. */
  readonly whole?: boolean;
  /** For an axis of cells, each of width 1 from 0 on: a cell's name. */
  readonly nameOf?: (cell: number) => string;
  /** For an axis of cells that lie otherwise: how many there are, where the first has its centre, and their distance. */
  readonly cells?: { readonly count: number; readonly first: number; readonly step: number };
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** An axis with its final ends. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
  readonly ticks: readonly Tick[];
}

/** Turns a value into a pixel; NaN when the axis cannot show it. */
export type Scale = (value: number) => number;

/** A range narrower than this part of its values is round-off, which must not be blown up to look like a signal. */
const NARROWEST = 1e-9;
/** Automatic logarithmic axes span no more than this ratio, as a decay ends in values that are only noise. */
const WIDEST_LOG = 1e16;

function widened({ low, high, log, exact }: AxisRange): [number, number] {
  if (!(low <= high)) return log ? [1, 10] : [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > (exact ? 0 : NARROWEST * size) && size > 1e-300) {
    return [log && !exact ? Math.max(low, high / WIDEST_LOG) : low, high];
  }
  if (log) return [low / 2, high * 2];
  return size > 1e-300 ? [low - size / 10, high + size / 10] : [0, 1];
}

function cellTicks(range: AxisRange, most: number, nameOf: (cell: number) => string): Tick[] {
  const { count: cells, first: centre, step: distance } = range.cells ?? { count: range.high, first: 0.5, step: 1 };
  const least = range.high / distance / most;
  const decade = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  // Colours mostly count from 1, so every tenth cell is the ninth, the nineteenth and so on.
  const first = step > 1 && nameOf(0) === "1" ? step - 1 : 0;
  const ticks: Tick[] = [];
  for (let cell = first; cell < cells; cell += step)
    ticks.push({ value: centre + cell * distance, label: nameOf(cell) });
  return ticks;
}

function logAxis(ends: [number, number], exact: boolean, most: number): Axis {
  const scale = scaleLog().domain(ends);
  const [low, high] = (exact ? scale : scale.nice()).domain();
  const decades = Math.log10(high) - Math.log10(low);
  const step = Math.ceil(decades / most);
  const factors = decades <= most / 3 ? [1, 2, 5] : [1];
  let values: number[] = [];
  for (let power = step * Math.floor(Math.log10(low) / step); power <= Math.log10(high) + 1e-9; power += step) {
    values.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  values = values.filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
  if (values.length < 2) values = scaleLinear().domain([low, high]).ticks(most);
  const label = (value: number): string =>
    high > 1e6 || low < 1e-4 ? value.toExponential().replace("+", "").replace("-", "−") : formatNumber(value, 12);
  return { low, high, log: true, ticks: values.map((value) => ({ value, label: label(value) })) };
}

/** Settles an axis's ends, and gives it about `count` ticks. */
export function createAxis(range: AxisRange, count: number): Axis {
  if (range.reverse) {
    const axis = createAxis({ ...range, reverse: false }, count);
    return { ...axis, low: axis.high, high: axis.low };
  }
  const most = Math.max(2, Math.round(count));
  if (range.nameOf) return { low: 0, high: range.high, log: false, ticks: cellTicks(range, most, range.nameOf) };
  if (range.log) return logAxis(widened(range), range.exact === true, most);
  const scale = scaleLinear().domain(widened(range));
  const [low, high] = (range.exact ? scale : scale.nice(Math.max(most, 4))).domain();
  const values = scale.ticks(Math.max(most, 3)).filter((value) => !range.whole || Number.isInteger(value));
  const labels = tickLabels(values);
  return { low, high, log: false, ticks: values.map((value, i) => ({ value, label: labels[i] })) };
}

/** Renderers lose precision, or time, on coordinates much further out than this. */
const FARTHEST = 1e5;

export function scaleOf({ low, high, log }: Axis, from: number, to: number): Scale {
  const [start, end] = log ? [Math.log(low), Math.log(high)] : [low, high];
  const slope = (to - from) / (end - start);
  return (value) => {
    const position = log ? Math.log(value) : value;
    if (!Number.isFinite(position)) return NaN;
    return Math.max(-FARTHEST, Math.min(FARTHEST, from + (position - start) * slope));
  };
}
