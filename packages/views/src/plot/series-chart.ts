import { type Box, type Content, element, rounded } from "../svg/markup.ts";
import { shorten, text, widest } from "../svg/text.ts";
import type { Theme } from "../svg/theme.ts";
import { type Axis, type AxisRange, createAxis, scaleOf } from "./axis.ts";
import { type Chart, type Plane, TICK_SIZE } from "./chart.ts";
import { type PlotPanel, type PlotSeries, rangeOf } from "./described.ts";
import { Extent } from "./extent.ts";
import { type LegendEntry, SAMPLE_WIDTH } from "./legend.ts";
import { drawSeries, paint } from "./series-marks.ts";

/** Bars in the units of their axes: each covers a part of the axis that they stand on, and reaches along the other. */
interface Bars {
  readonly near: Float64Array;
  readonly far: Float64Array;
  readonly base: Float64Array;
  readonly top: Float64Array;
}

/** The part of the distance between two places that their bars cover. */
const BAR_SHARE = 0.8;
const RIGHT_TICKS = 6;
const LABEL_SIZE = 12;

/** Bars at one place stand side by side, and the stacked ones on each other. */
function layOutBars(all: readonly PlotSeries[], panel: PlotPanel): Map<PlotSeries, Bars> {
  const laid = new Map<PlotSeries, Bars>();
  for (const direction of ["upright", "sideways"] as const) {
    const [series, isUpright] = [all.filter(({ bars }) => bars === direction), direction === "upright"];
    const [to, back] = (isUpright ? panel.x : panel.y).log ? [Math.log, Math.exp] : [Number, Number];
    const placesOf = ({ xs, ys }: PlotSeries): Float64Array => Float64Array.from(isUpright ? xs : ys, to);
    const places = Float64Array.from(
      new Set(series.flatMap((one) => [...placesOf(one).filter(Number.isFinite)])),
    ).sort();
    const gap =
      places.length < 2
        ? 1
        : places.reduce((least, place, i) => (i > 0 ? Math.min(least, place - places[i - 1]) : least), Infinity);
    const slotOf = (one: PlotSeries): PlotSeries | string => (one.stacked ? `stack ${one.right === true}` : one);
    const slots = new Map(
      [...new Set(series.map(slotOf))].map((slot, index) => [slot, { index, tops: new Map<string, number>() }]),
    );
    const width = (BAR_SHARE * gap) / slots.size;
    for (const one of series) {
      const { index, tops } = slots.get(slotOf(one)) ?? { index: 0, tops: new Map<string, number>() };
      const [at, values] = [placesOf(one), Float64Array.from(isUpright ? one.ys : one.xs)];
      const base = values.map((value, i) => {
        const key = `${at[i]} ${value < 0}`;
        const below = one.stacked ? (tops.get(key) ?? 0) : 0;
        if (Number.isFinite(value)) tops.set(key, below + value);
        return below;
      });
      const [near, far] = [0, 1].map((side) =>
        at.map((place) => back(place + (index + side - slots.size / 2) * width)),
      );
      laid.set(one, { near, far, base, top: values.map((value, i) => base[i] + value) });
    }
  }
  return laid;
}

function barLook({ fill, colour, line, width }: PlotSeries, own: string): ReturnType<typeof paint> {
  const outline = fill && colour && line !== "none" ? { ...paint("stroke", colour, own), "stroke-width": width } : {};
  return { ...paint("fill", fill ?? colour, own), ...outline };
}

function drawBars(series: PlotSeries, { near, far, base, top }: Bars, plane: Plane, own: string): Content {
  const { area, x, y } = plane;
  const isUpright = series.bars === "upright";
  const [along, up, floor] = isUpright ? [x, y, area.y + area.height] : [y, x, area.x];
  const paths = new Set<string>();
  top.forEach((value, i) => {
    const start = Number.isNaN(up(base[i])) ? floor : up(base[i]);
    const [a, b, from, to] = [along(near[i]), along(far[i]), start, up(value)].map(rounded);
    if (!Number.isNaN(a + b + to))
      paths.add(isUpright ? `M${a} ${from}V${to}H${b}V${from}Z` : `M${from} ${a}H${to}V${b}H${from}Z`);
  });
  const middle = near.map((edge, i) => (edge + far[i]) / 2);
  const ends = { ...series, line: "none", xs: isUpright ? middle : top, ys: isUpright ? top : middle } as const;
  return [element("path", { d: [...paths].join(""), ...barLook(series, own) }), drawSeries(ends, plane, own)];
}

function addValues(extent: Extent, values: ArrayLike<number>, { lower, upper }: PlotSeries["xErrors"] = {}): void {
  extent.addAll(values);
  for (let i = 0; (lower || upper) && i < values.length; i++) {
    extent.add(values[i] - (lower?.[i] ?? 0)).add(values[i] + (upper?.[i] ?? 0));
  }
}

function rightSide(range: AxisRange, axis: Axis, theme: Theme): Chart["aside"] {
  const ticks =
    7 +
    widest(
      axis.ticks.map(({ label }) => label),
      TICK_SIZE,
    );
  function draw({ x, y, width, height }: Box): Content {
    const [right, middle, scale] = [rounded(x + width), rounded(y + height / 2), scaleOf(axis, y + height, y)];
    const marks = axis.ticks.map(({ value }) => `M${right} ${rounded(scale(value))}h4`).join("");
    const [at, look] = [rounded(right + ticks + 12), { size: LABEL_SIZE, fill: theme.ink, anchor: "middle" } as const];
    return [
      element("path", { d: `M${right} ${rounded(y)}v${rounded(height)}${marks}`, stroke: theme.axis, fill: "none" }),
      axis.ticks.map(({ value, label }) =>
        text(label, right + 7, scale(value), { size: TICK_SIZE, fill: theme.muted }),
      ),
      range.label &&
        text(shorten(range.label, LABEL_SIZE, height), at, middle, look, { transform: `rotate(-90 ${at} ${middle})` }),
    ];
  }
  return { width: ticks + (range.label ? 20 : 4), draw };
}

function entryOf(series: PlotSeries, own: string): LegendEntry {
  const { name, from, bars, right, marker, width } = series;
  function sample(left: number, middle: number): Content {
    if (bars)
      return element("rect", { x: left, y: middle - 5, width: SAMPLE_WIDTH, height: 10, ...barLook(series, own) });
    const area = { x: left, y: middle, width: SAMPLE_WIDTH, height: 0 };
    const plane = { area, x: (part: number) => left + part * SAMPLE_WIDTH, y: (up: number) => middle - up };
    const plain = { ...series, width: width && Math.min(width, 4), xErrors: {}, yErrors: {} };
    const small = marker && { ...marker, size: marker.size && Math.min(marker.size, 12) };
    return [
      drawSeries(
        { ...plain, marker: undefined, xs: [0, 1], ys: from ? [5, 5] : [0, 0], from: from && [-5, -5] },
        plane,
        own,
      ),
      drawSeries({ ...plain, marker: small, line: "none", xs: [0.5], ys: [0], from: undefined }, plane, own),
    ];
  }
  return { name: right ? `${name} (right)` : name, sample };
}

const DASHES = ["solid", "dashed", "dotted", "dash-dot"] as const;

/** Once the palette is used up, the dashes tell curves apart. A lone point needs a marker to be seen. */
function withDefaults(series: PlotSeries, turn: number, { palette }: Theme): PlotSeries {
  if (series.bars || series.from) return series;
  const line = series.line ?? DASHES[series.colour ? 0 : Math.floor(turn / palette.length) % DASHES.length];
  return { ...series, line, marker: series.marker ?? (series.ys.length === 1 ? { shape: "circle" } : undefined) };
}

export function seriesChart(panel: PlotPanel, theme: Theme): { chart: Chart; entries: LegendEntry[] } {
  const all = (panel.series ?? []).map((series, turn) => withDefaults(series, turn, theme));
  const laid = layOutBars(all, panel);
  const axes = [panel.x, panel.y, panel.right ?? {}];
  const extents = axes.map(({ log }) => new Extent(log));
  for (const series of all) {
    const [across, down, bars] = [extents[0], extents[series.right ? 2 : 1], laid.get(series)];
    addValues(across, series.xs, series.xErrors);
    addValues(down.addAll(series.from ?? []), series.ys, series.yErrors);
    if (!bars) continue;
    const [along, up] = series.bars === "upright" ? [across, down] : [down, across];
    along.addAll(bars.near).addAll(bars.far);
    up.addAll(bars.base).addAll(bars.top);
  }
  const [x, y, right] = axes.map((axis, i) => rangeOf(axis, extents[i]));
  const second = all.some((series) => series.right) ? createAxis(right, RIGHT_TICKS) : undefined;
  const colourOf = (turn: number): string => theme.palette[turn % theme.palette.length];
  function draw(left: Plane): Content {
    const { area } = left;
    return all.map((series, turn) => {
      const plane = series.right && second ? { ...left, y: scaleOf(second, area.y + area.height, area.y) } : left;
      const bars = laid.get(series);
      return bars ? drawBars(series, bars, plane, colourOf(turn)) : drawSeries(series, plane, colourOf(turn));
    });
  }
  const chart = { heading: panel.heading, x, y, draw, readout: () => undefined };
  return {
    chart: { ...chart, aside: second && rightSide(right, second, theme) },
    entries: all.map((series, turn) => entryOf(series, colourOf(turn))),
  };
}
