import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { Plot, PlotAxis, PlotPanel } from "@hypetri/views/plots";
import { NUMBERS_PER_MARK } from "../budget.ts";
import type { SedDocument } from "../document.ts";
import { flagIn, idOf, inOrder, listIn, once, optionalNumberIn, textIn, unsupported } from "../elements.ts";
import type { Generators } from "../values/generators.ts";
import { curveOf, inPieces, type Points, pointsOf } from "./curves.ts";
import { lookOf } from "./styles.ts";

/** A surface is a heat map if its points fill at least this part of the grid of their x and y values. */
const LEAST_FILLED = 0.5;

function axisOf(
  document: SedDocument,
  plot: XmlElement,
  name: string,
  curves: readonly XmlElement[],
  names: readonly (string | undefined)[],
): PlotAxis {
  const axis = plot.child(name);
  const type = textIn(axis, "type");
  if (axis && type && type !== "linear" && type !== "log10")
    refuse(`an axis cannot be of the type "${type}"`, 'Write "linear" or "log10".', axis);
  // Before version 4 each curve says it for itself.
  const flag = `log${name === "rightYAxis" ? "Y" : name[0].toUpperCase()}`;
  const logs = curves.filter((curve) => flagIn(curve, flag));
  if (!type && logs.length > 0 && logs.length < curves.length) {
    document.warn("axis", `only some curves have ${flag}, and all are drawn with it`, undefined, plot);
  }
  const log = type ? type === "log10" : logs.length > 0;
  const [min, max] = ["min", "max"].map((end) => optionalNumberIn(axis, end));
  const fits = !(min !== undefined && min >= (max ?? Infinity)) && !(log && Math.min(min ?? 1, max ?? 1) <= 0);
  if (axis && !fits)
    document.warn("axis", "the axis cannot have these ends, so it follows the values", undefined, axis);
  const label = textIn(axis, "name") ?? (new Set(names).size === 1 ? names[0] : undefined);
  return { label, log, reverse: flagIn(axis, "reverse"), ...(fits && { min, max }) };
}

/** The points of a surface as a grid, if they are one. */
function gridOf(xs: Float64Array, ys: Float64Array, zs: Float64Array): PlotPanel["cells"] {
  const [columns, rows] = [xs, ys].map((values) => Float64Array.from(new Set(values.filter(Number.isFinite))).sort());
  if (columns.length < 2 || rows.length < 2 || columns.length * rows.length * LEAST_FILLED > zs.length)
    return undefined;
  const [columnOf, rowOf] = [columns, rows].map((values) => new Map(Array.from(values, (value, i) => [value, i])));
  const values = new Float64Array(columns.length * rows.length).fill(NaN);
  for (const [i, z] of zs.entries()) {
    const cell = (columnOf.get(xs[i]) ?? NaN) * rows.length + (rowOf.get(ys[i]) ?? NaN);
    if (Number.isNaN(cell)) continue;
    if (!Number.isNaN(values[cell]) && values[cell] !== z) return undefined;
    values[cell] = z;
  }
  return { xs: columns, ys: rows, values, scale: {} };
}

/** The plots of a document, each made once, since a figure may show it again. */
export class Plots {
  readonly #document: SedDocument;
  readonly #generators: Generators;
  readonly #made = new Map<XmlElement, Promise<Plot | undefined>>();

  constructor(document: SedDocument, generators: Generators) {
    [this.#document, this.#generators] = [document, generators];
  }

  /** Without the curves that have failed; undefined if none is left. */
  get(plot: XmlElement): Promise<Plot | undefined> {
    return once(this.#made, plot, async () => {
      if (plot.name !== "plot2D" && plot.name !== "plot3D") unsupported(`the output <${plot.name}>`, plot);
      const parts = inOrder(listIn(plot, plot.name === "plot2D" ? "listOfCurves" : "listOfSurfaces"));
      if (parts.length === 0) this.#document.warn("empty", "this plot has nothing to show", undefined, plot);
      const panels = await (plot.name === "plot2D" ? this.#flat(plot, parts) : this.#spatial(plot, parts));
      const title = textIn(plot, "name") ?? idOf(plot);
      return panels.length > 0 ? { title, legend: flagIn(plot, "legend"), panels } : undefined;
    });
  }

  async #flat(plot: XmlElement, elements: readonly XmlElement[]): Promise<PlotPanel[]> {
    const document = this.#document;
    const curves: (Awaited<ReturnType<typeof curveOf>> & { element: XmlElement })[] = [];
    for (const element of elements) {
      const curve = await document.attempt(element, () =>
        curveOf(document, this.#generators, element, elements.length === 1),
      );
      if (curve) curves.push({ ...curve, element });
    }
    const axis = (name: string, shown: typeof curves): PlotAxis =>
      axisOf(
        document,
        plot,
        name,
        shown.map(({ element }) => element),
        shown.map((curve) => (name === "xAxis" ? curve.xName : curve.yName)),
      );
    const [left, right] = [false, true].map((side) => curves.filter(({ series }) => series[0].right === side));
    const [x, y] = [axis("xAxis", curves), axis("yAxis", left)];
    const isTurned = curves.every(({ series }) => series[0].bars === "sideways");
    const axes = { ...(isTurned ? { x: y, y: x } : { x, y }), right: axis("rightYAxis", right) };
    return curves.length > 0 ? [{ ...axes, series: curves.flatMap(({ series }) => series) }] : [];
  }

  async #spatial(plot: XmlElement, elements: readonly XmlElement[]): Promise<PlotPanel[]> {
    const document = this.#document;
    const attributes = ["x", "y", "z"].map((axis) => `${axis}DataReference`);
    const maps: PlotPanel[] = [];
    const curves: { element: XmlElement; points: Points; name: string; look: ReturnType<typeof lookOf> }[] = [];
    const axesOf = (shown: readonly Pick<(typeof curves)[number], "element" | "points">[]): PlotAxis[] =>
      attributes.map((attribute) =>
        axisOf(
          document,
          plot,
          `${attribute[0]}Axis`,
          shown.map(({ element }) => element),
          shown.map(({ points }) => points.names[attribute]),
        ),
      );
    for (const element of elements) {
      await document.attempt(element, async () => {
        const points = await pointsOf(this.#generators, element, attributes);
        const [xs, ys, zs] = attributes.map((attribute) => points.values[attribute] ?? new Float64Array(0));
        const name = textIn(element, "name") ?? points.names.zDataReference ?? "";
        const type = textIn(element, "type");
        document.study.budget.spend(NUMBERS_PER_MARK * zs.length, element);
        const cells = type === "parametricCurve" ? undefined : gridOf(xs, ys, zs);
        if (type !== "heatMap" || !cells) {
          const how = cells ? "as a heat map" : "from two sides, as y and z against x";
          document.study.note(`the plot "${idOf(plot)}" has three dimensions, and is drawn ${how}`);
        }
        if (!cells) return void curves.push({ element, points, name, look: lookOf(document, element) });
        const [x, y, scale] = axesOf([{ element, points }]);
        maps.push({ heading: name, x, y, cells: { ...cells, scale } });
      });
    }
    if (curves.length === 0) return maps;
    const [x, ...others] = axesOf(curves);
    const views = others.map((y, i): PlotPanel => {
      const series = curves.flatMap(({ points, name, look }) =>
        inPieces(points, name, curves.length === 1 && !look.colour).map(({ name, values }) => ({
          ...{ ...look, name, xs: values.xDataReference ?? [], ys: values[attributes[i + 1]] ?? [] },
        })),
      );
      return { x, y, series };
    });
    return [...maps, ...views];
  }
}
