import type { ColumnGroup, ResultData, ScanAxis, ScanData, View } from "@hypetri/core";
import { positionsOf, scanValues } from "@hypetri/core";
import { SaxesParser } from "saxes";
import { type DrawOptions, drawView, type ViewSource } from "../src/index.ts";
import plugin from "../src/plugin.ts";

export function timesTo(end: number, points: number) {
  return Float64Array.from({ length: points + 1 }, (_, i) => (i * end) / points);
}

export function cellsOf(times: Float64Array, columns: number, value: (time: number, column: number) => number) {
  return Float64Array.from({ length: times.length * columns }, (_, i) =>
    value(times[Math.floor(i / columns)], i % columns),
  );
}

/** A single run of places that follow these functions of time. */
export function resultOf(curves: [string, (time: number) => number][], times = timesTo(10, 10)): ResultData {
  return {
    times,
    runs: 1,
    columnCount: curves.length,
    groups: curves.map(([name], first) => ({ kind: "place", name, first, count: 1 })),
    mean: cellsOf(times, curves.length, (time, column) => curves[column][1](time)),
  };
}

/** The instances of a place on `across` by `down` colours, which count from 1. */
export function gridGroup(name: string, across: number, down: number, first = 0): ColumnGroup {
  const axes = [across, down].map((size) => ({ size, first: 1 }));
  const count = across * down;
  return { kind: "place", name, first, count, family: { id: name, name, first: 0, count, axes } };
}

export function scanOf(axes: ScanAxis[], run: (...values) => ResultData | undefined): ScanData {
  const length = axes.reduce((product, { values }) => product * values.length, 1);
  const points = Array.from({ length }, (_, point) => {
    const result = run(...scanValues(axes, point));
    return result ? { result } : { failure: [{ severity: "fault" as const, message: "it failed" }] };
  });
  return { axes, points };
}

export function viewOf(parts: Partial<View> = {}): View {
  return { id: "view", name: "", viewer: "xy", of: "places", curves: [], ...parts };
}

export const viewers = plugin.viewers ?? [];

export function draw(name: string, source: ViewSource, how?: DrawOptions) {
  const [viewer] = viewers.filter((one) => one.name === name);
  return drawView(viewer, source, how);
}

export interface SvgElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

/** All elements of a document. Throws unless it is well-formed XML. */
export function parseSvg(svg: string) {
  const elements: SvgElement[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, attributes, text: "" } as SvgElement));
  parser.on("text", (text) => (elements[elements.length - 1].text += text));
  parser.write(svg).close();
  return elements;
}

export function textsOf(svg: string) {
  return parseSvg(svg).flatMap(({ name, text }) => (name === "text" ? [text] : []));
}

/** A single run of a place P on a product of ranges that count from 1, with `value(time, ...colours)`. */
export function fieldOf(sizes: number[], value: (...at: number[]) => number, times = timesTo(4, 4)): ResultData {
  const count = sizes.reduce((product, size) => product * size);
  const family = { id: "P", name: "P", first: 0, count, axes: sizes.map((size) => ({ size, first: 1 })) };
  const mean = cellsOf(times, count, (time, cell) => value(time, ...positionsOf(family, cell).map((at) => at + 1)));
  return { times, runs: 1, columnCount: count, groups: [{ kind: "place", name: "P", first: 0, count, family }], mean };
}
