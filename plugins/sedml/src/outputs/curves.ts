import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { PlotSeries } from "@hypetri/views/plots";
import type { SedDocument } from "../document.ts";
import { flagIn, textIn, unsupported } from "../elements.ts";
import type { Generators } from "../values/generators.ts";
import { longest, type Series, spread, type Stretch } from "../values/series.ts";
import { lookOf } from "./styles.ts";

/** The values that a curve, an area or a surface names, all of one length. */
export interface Points {
  /** By attribute. */
  readonly values: Readonly<Partial<Record<string, Float64Array>>>;
  readonly names: Readonly<Partial<Record<string, string>>>;
  readonly stretches: Series["stretches"];
}

/** A run of points that are joined, and the ranges' values that it belongs to. */
interface Piece {
  readonly from: number;
  to: number;
  readonly label: string;
}

const KINDS = new Map<string, Partial<PlotSeries>>([
  ["points", {}],
  ["bar", { bars: "upright" }],
  ["barStacked", { bars: "upright", stacked: true }],
  ["horizontalBar", { bars: "sideways" }],
  ["horizontalBarStacked", { bars: "sideways", stacked: true }],
]);

/** The palette has so many colours. */
const MOST_TOLD_APART = 8;

export async function pointsOf(
  generators: Generators,
  element: XmlElement,
  needed: readonly string[],
  optional: readonly string[] = [],
): Promise<Points> {
  const named = new Map<string, Series & { name: string }>();
  for (const attribute of [...needed, ...optional.filter((name) => textIn(element, name))]) {
    named.set(attribute, await generators.get(element, attribute));
  }
  const over = longest([...named.values()]);
  const misfit = ({ name, values }: Series & { name: string }): never =>
    refuse(`"${name}" has ${values.length} values, and is drawn against ${over.values.length}`, undefined, element);
  return {
    values: Object.fromEntries(
      [...named].map(([attribute, series]) => [attribute, spread(series, over) ?? misfit(series)]),
    ),
    names: Object.fromEntries([...named].map(([attribute, { name }]) => [attribute, name])),
    stretches: over.stretches,
  };
}

/** A curve goes on into the next repeat when the run does, or when each repeat of the innermost task is one point. */
function isJoined(before: Stretch, next: Stretch): boolean {
  const level = next.repeats.findIndex(
    ({ index, subTask }, i) => index !== before.repeats[i]?.index || subTask !== before.repeats[i].subTask,
  );
  const concatenates = flagIn(next.repeats[level]?.task, "concatenate");
  if (before.rows > 1 || next.rows > 1) return next.follows && concatenates !== false;
  return level === next.repeats.length - 1 || (concatenates ?? next.follows);
}

function piecesOf(stretches: readonly Stretch[]): Piece[] {
  const pieces: Piece[] = [];
  stretches.forEach((stretch, i) => {
    const last = pieces.at(-1);
    const from = last?.to ?? 0;
    if (last && isJoined(stretches[i - 1], stretch)) last.to += stretch.rows;
    else {
      const next = stretches.at(i + 1);
      const own = next && isJoined(stretch, next) ? stretch.repeats.slice(0, -1) : stretch.repeats;
      const label = own.map(({ range, value }) => `${range} = ${Number(value.toPrecision(4))}`).join(", ");
      pieces.push({ from, to: from + stretch.rows, label });
    }
  });
  return pieces;
}

/** The pieces of a column one after another, with a gap between them. */
function cut(values: Float64Array, pieces: readonly Piece[]): Float64Array {
  const all = new Float64Array(pieces.reduce((sum, { from, to }) => sum + to - from + 1, -1)).fill(NaN);
  pieces.reduce((at, { from, to }) => (all.set(values.subarray(from, to), at), at + to - from + 1), 0);
  return all;
}

/** The columns with a gap wherever a new repeat begins. A curve that is `alone` gives a few repeats each their own name. */
export function inPieces(
  { values, stretches = [] }: Points,
  name: string,
  alone: boolean,
): (Pick<Points, "values"> & { name: string })[] {
  const pieces = piecesOf(stretches);
  if (pieces.length < 2) return [{ name, values }];
  const of = (some: readonly Piece[]): Points["values"] =>
    Object.fromEntries(Object.entries(values).map(([key, column]) => [key, column && cut(column, some)]));
  const differ =
    alone && pieces.length <= MOST_TOLD_APART && new Set(pieces.map(({ label }) => label)).size === pieces.length;
  return differ ? pieces.map((piece) => ({ name: piece.label, values: of([piece]) })) : [{ name, values: of(pieces) }];
}

/** A `<curve>` or a `<shadedArea>`, and what its axes show. */
export async function curveOf(
  document: SedDocument,
  generators: Generators,
  element: XmlElement,
  isOnly: boolean,
): Promise<{ series: PlotSeries[]; xName: string | undefined; yName: string | undefined }> {
  const isArea = element.name === "shadedArea";
  if (!isArea && element.name !== "curve") unsupported(`<${element.name}> in a plot`, element);
  const type = textIn(element, "type") ?? "points";
  const kind = KINDS.get(type) ?? unsupported(`a curve of the type "${type}"`, element);
  const y = isArea ? "yDataReferenceTo" : "yDataReference";
  const needed = ["xDataReference", y, ...(isArea ? ["yDataReferenceFrom"] : [])];
  const points = await pointsOf(generators, element, needed, [
    "xErrorLower",
    "xErrorUpper",
    "yErrorLower",
    "yErrorUpper",
  ]);
  const look = lookOf(document, element);
  const name = textIn(element, "name") ?? points.names[y] ?? "";
  const none = new Float64Array(0);
  // Sideways bars are upright ones, turned.
  const [across, down] = kind.bars === "sideways" ? (["y", "x"] as const) : (["x", "y"] as const);
  const series = inPieces(points, name, isOnly && look.colour === undefined).map(({ name, values }): PlotSeries => {
    const at = { x: values.xDataReference ?? none, y: values[y] ?? none };
    const [xErrors, yErrors] = [across, down].map((axis) => ({
      lower: values[`${axis}ErrorLower`],
      upper: values[`${axis}ErrorUpper`],
    }));
    const right = textIn(element, "yAxis") === "right";
    return {
      ...look,
      ...kind,
      name,
      right,
      xs: at[across],
      ys: at[down],
      from: values.yDataReferenceFrom,
      xErrors,
      yErrors,
    };
  });
  return { series, xName: points.names.xDataReference, yName: points.names[y] };
}
