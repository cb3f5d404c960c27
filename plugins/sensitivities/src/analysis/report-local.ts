import { type AnalysisResult, type Figure, type FigureCanvas, type Json, UsageError } from "@hypetri/core";
import { byName, cellOf, jsonOf } from "./cells.ts";
import type { Derivatives } from "./local.ts";
import { drawRanking, findingsOf, type NamesByNode, type Ranking, shadingsOf, shownColumns } from "./ranking.ts";
import { rounded } from "../rounded.ts";

const MOST_CURVES = 8;

/** A derivative or its error in one row. */
type Read = (row: number, column: number, name: number) => number;

function readers({ at, columns, values, derivatives, errors }: Derivatives, scaled: boolean): [Read, Read | undefined] {
  const of =
    (arrays: readonly Float64Array[]): Read =>
    (row, column, name) => {
      const cell = row * columns.length + column;
      return arrays[name][cell] * (scaled ? at[name] / values[cell] : 1);
    };
  const error = errors && of(errors);
  return [of(derivatives), error && ((...where) => Math.abs(error(...where)))];
}

function tableOf(found: Derivatives, scaled: boolean): AnalysisResult["table"] {
  const { times, columns, names } = found;
  const [[value, error], d] = [readers(found, scaled), scaled ? "dln" : "d"];
  if (!times) {
    const rows = columns.map((own, column) => [own, ...names.map((_, name) => cellOf(value(0, column, name)))]);
    return [["Column", ...names.map((name) => `${d}/${d}${name}`)], ...rows];
  }
  const series = columns.flatMap((own, column) =>
    names.flatMap((by, name) => {
      const heading = `${d}${own}/${d}${by}`;
      const first = { heading, read: value, column, name };
      return error ? [first, { ...first, heading: `${heading}.se`, read: error }] : [first];
    }),
  );
  const rows = Array.from(times, (time, row) => [
    time,
    ...series.map(({ read, column, name }) => cellOf(read(row, column, name))),
  ]);
  return [["Time", ...series.map(({ heading }) => heading)], ...rows];
}

function dataOf(found: Derivatives): Json {
  const { method, times, columns, names, at, values } = found;
  const overRows = (read: (row: number) => number): Json =>
    times ? Array.from(times, (_, row) => jsonOf(read(row))) : jsonOf(read(0));
  const all = (read: Read): Json =>
    byName(columns, (column) => byName(names, (name) => overRows((row) => read(row, column, name))));
  const [[raw, errors], [scaled]] = [readers(found, false), readers(found, true)];
  return {
    ...{ method, by: byName(names, (name) => at[name]) },
    ...(times && { times: [...times] }),
    values: byName(columns, (column) => overRows((row) => values[row * columns.length + column])),
    ...{ derivatives: all(raw), scaled: all(scaled) },
    ...(errors && { errors: all(errors) }),
  };
}

function rankingOf(found: Derivatives): Ranking {
  const { times, names, columns } = found;
  const [[value, error], last] = [readers(found, true), (times?.length ?? 1) - 1];
  return {
    title: times ? `Scaled sensitivities at time ${rounded(times[last])}` : "Control coefficients",
    ...{ axis: "d ln column / d ln value", names, columns },
    measures: [{ value: (...where) => value(last, ...where), error: error && ((...where) => error(last, ...where)) }],
  };
}

/** A derivative times its name's value has the column's unit, so that the names can be compared, also where that is 0. */
async function drawCurves(found: Derivatives, canvas: FigureCanvas): Promise<Figure> {
  const { times, names, columns, at } = found;
  if (!times) throw new UsageError("a steady state has no curves", "Ask for the figure ranking.");
  const { drawPanels } = await import("@hypetri/views/charts");
  const [raw] = readers(found, false);
  const curveOf = (column: number, name: number): Float64Array =>
    times.map((_, row) => raw(row, column, name) * (at[name] || 1));
  const peakOf = (column: number, name: number): number =>
    curveOf(column, name).reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const [shown, note] = shownColumns(
    [...columns.keys()].filter((column) => names.some((_, name) => peakOf(column, name) > 0)),
    columns.length,
  );
  const sizes = names.map(() => 0);
  for (const column of shown) {
    const peaks = names.map((_, name) => peakOf(column, name));
    const highest = Math.max(...peaks) || 1;
    peaks.forEach((peak, name) => (sizes[name] = Math.max(sizes[name], peak / highest)));
  }
  const leaders = [...names.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_CURVES);
  return drawPanels(canvas, {
    title: "Sensitivities over time",
    caption: [
      at.includes(0) && "A value of 0 counts as 1.",
      names.length > MOST_CURVES && `The ${MOST_CURVES} largest of ${names.length} are shown.`,
      note,
    ],
    panels: shown.map((column) => ({
      ...{ heading: columns[column], xName: "Time", yName: "derivative × value" },
      curves: leaders.map((name, turn) => ({ name: names[name], xs: times, ys: curveOf(column, name), turn })),
    })),
  });
}

export function localReport(found: Derivatives, scaled: boolean, namesByNode: NamesByNode): AnalysisResult {
  const ranking = rankingOf(found);
  return {
    summary: found.how,
    findings: findingsOf(ranking),
    shadings: shadingsOf(ranking, namesByNode),
    figures: found.times ? ["ranking", "curves"] : ["ranking"],
    // Each can be large, and a front end asks for one.
    get data() {
      return dataOf(found);
    },
    get table() {
      return tableOf(found, scaled);
    },
    draw: (name, canvas) => (name === "curves" ? drawCurves(found, canvas) : drawRanking(ranking, canvas)),
  };
}
