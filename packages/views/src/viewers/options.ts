import type { Json, OptionSchema, OptionsSchema, ViewerInput } from "@hypetri/core";

type Properties = Readonly<Record<string, OptionSchema>>;

type ValueOf<Schema> = Schema extends { readonly enum: readonly (infer Choice)[] }
  ? Choice
  : Schema extends { readonly type: "boolean" }
    ? boolean
    : Schema extends { readonly type: "string" }
      ? string
      : Schema extends { readonly type: "array" }
        ? readonly number[]
        : number;

type Values<Group> = { readonly [Name in keyof Group]: ValueOf<Group[Name]> };

type Typed<Type, More = unknown> = OptionSchema & { readonly type: Type } & More;

function flag(title: string, initial: boolean, description: string): Typed<"boolean"> {
  return { type: "boolean", title, default: initial, description };
}

function words(title: string, description: string): Typed<"string"> {
  return { type: "string", title, default: "", description };
}

function number(title: string, initial: number, description: string, limits = {}): Typed<"number"> {
  return { type: "number", title, default: initial, description, ...limits };
}

function percentages(title: string, description: string): Typed<"array"> {
  return { type: "array", title, default: [], items: { type: "number", minimum: 0, maximum: 100 }, description };
}

/** The first choice is the default. */
function choice<const Choice extends string>(
  title: string,
  choices: readonly Choice[],
  description: string,
): Typed<"string", { readonly enum: readonly Choice[] }> {
  return { type: "string", title, enum: choices, default: choices[0], description };
}

function under<Group extends Properties>(group: string, properties: Group): Group {
  return Object.fromEntries(Object.entries(properties).map(([name, option]) => [name, { ...option, group }])) as Group;
}

const TITLE = { title: words("Title", "The heading; when empty, the name of the view or the net") };
const PANELS = {
  panels: choice("Panels", ["automatic", "one", "each"], "One pair of axes for all nodes, or one for each"),
};

const SPREAD = {
  band: choice("Band", ["automatic", "sd", "range", "quantiles", "none"], "The spread across runs"),
  levels: percentages("Quantiles (%)", "The levels between which bands are drawn, outermost with outermost"),
  centre: choice("Curve", ["mean", "median"], "What the curve of several runs is"),
};

const LEGEND = under("Legend", {
  legend: flag("Show legend", true, "Names the curves"),
  legendHorizontal: choice("Horizontal", ["right", "centre", "left"], "The legend's horizontal position"),
  legendVertical: choice("Vertical", ["top", "centre", "bottom"], "The legend's vertical position"),
  sortCurves: choice("Sort", ["none", "ascending", "descending"], "The order of the names in the legend"),
});

const LABELS = under("Axes", {
  showXLabel: flag("Show x label", true, "Labels the x axis"),
  xLabel: words("x label", "Automatic when empty"),
  showYLabel: flag("Show y label", true, "Labels the y axis"),
  yLabel: words("y label", "Automatic when empty"),
});

const CELL_LABELS = { xLabel: LABELS.xLabel, yLabel: LABELS.yLabel };

const LOGARITHMS = under("Axes", {
  logX: flag("Logarithmic x axis", false, "Leaves out values of 0 and below"),
  logY: flag("Logarithmic y axis", false, "Leaves out values of 0 and below"),
});

const RANGES = under("Fixed ranges", {
  fixedX: flag("Fix the x axis", false, "Shows x from its minimum to its maximum"),
  xMin: number("x minimum", 0, "Where a fixed x axis starts"),
  xMax: number("x maximum", 1, "Where a fixed x axis ends"),
  fixedY: flag("Fix the y axis", false, "Shows y from its minimum to its maximum"),
  yMin: number("y minimum", 0, "Where a fixed y axis starts"),
  yMax: number("y maximum", 1, "Where a fixed y axis ends"),
});

const CURVES = under("Lines", {
  lines: flag("Show lines", true, "Joins the points"),
  symbols: flag("Show symbols", false, "Marks the points"),
  steps: flag("Draw steps", false, "Holds each value until the next point"),
  lineWidth: number("Line width", 1.75, "In pixels, for curves without their own", { minimum: 0.1, maximum: 20 }),
  lineStyle: choice("Line style", ["solid", "dotted", "dashed", "dash-dot"], "For curves without their own"),
});

const BARS = under("Bars", {
  barWidth: number("Bar width", 90, "In per cent of the interval", { minimum: 1, maximum: 100 }),
  intervalWidth: number("Interval width", 0, "The width of a bin; automatic when 0", { minimum: 0 }),
  frequency: choice("Frequency", ["count", "percentage"], "What a bar's height stands for"),
});

const SHADES = under("Colour scale", {
  colourMap: choice(
    "Colour map",
    ["viridis", "magma", "inferno", "plasma", "cividis", "turbo", "greys", "blues", "greens", "reds", "blue-red"],
    "The colours from low to high; blue-red is white at 0 where the values have both signs",
  ),
  logShades: flag("Logarithmic", false, "Gives values of 0 and below the lowest colour"),
  shadeRange: choice("Range", ["automatic", "all rows", "this row", "fixed"], "The values that the colours span"),
  shadeMin: number("Minimum", 0, "Where a fixed range starts"),
  shadeMax: number("Maximum", 1, "Where a fixed range ends"),
});

const CELLS = {
  lattice: choice(
    "Lattice",
    ["square", "hexagonal", "hexagonal-even", "axial", "axial-mirrored", "doubled"],
    "Squares, or hexagons with the odd or the even rows shifted, or with axial or doubled coordinates",
  ),
  across: choice("Across", ["first", "second", "third"], "The component of the colours that runs to the right"),
  upwards: choice(
    "Upwards",
    ["automatic", "first", "second", "third", "time"],
    "The component that runs upwards, or the time; automatic takes the next one, if there is one",
  ),
  slice: words("Slice", "The colours of the other components, with commas between them; the middle ones when empty"),
  cells: words("Plotted cells", "Instances whose curves stand beside the map, with commas between them"),
};

const NUMBERS = {
  digits: { ...number("Digits", 6, "Significant digits", { minimum: 1, maximum: 17 }), type: "integer" },
  spread: flag("Show the spread", false, "Adds each column's standard deviation, extremes and quantiles"),
  levels: percentages("Quantiles (%)", "The levels that are shown with the spread"),
} as const;

const LINE_PLOT = { ...LEGEND, ...LABELS, ...LOGARITHMS, ...RANGES, ...CURVES };

/** The options of each built-in viewer. */
export const OPTIONS = {
  xy: {
    ...TITLE,
    xColumn: { ...words("On the x axis", "A place, transition or observer; the time when empty"), column: true },
    ...SPREAD,
    ...PANELS,
    ...LINE_PLOT,
  },
  table: { ...TITLE, ...NUMBERS },
  histogram: {
    ...TITLE,
    over: choice("Count over", ["automatic", "rows", "runs"], "The rows of the time course, or the runs at one time"),
    ...PANELS,
    ...LEGEND,
    ...LABELS,
    ...RANGES,
    ...BARS,
  },
  stopTimes: { ...TITLE, ...LABELS, ...RANGES, ...BARS },
  heatMap: { ...TITLE, ...CELLS, ...CELL_LABELS, ...SHADES },
  scanTable: { ...TITLE, ...NUMBERS },
  scanCurves: { ...TITLE, ...SPREAD, ...LINE_PLOT },
  scanResponse: { ...TITLE, ...SPREAD, ...LINE_PLOT, symbols: { ...CURVES.symbols, default: true } },
  scanHeatMap: { ...TITLE, ...CELL_LABELS, ...SHADES, shadeRange: { ...SHADES.shadeRange, default: "this row" } },
} as const satisfies Record<string, Properties>;

export type SpreadOptions = Values<typeof SPREAD>;
export type LegendOptions = Values<typeof LEGEND>;
export type AxisOptions = Values<typeof LABELS & typeof RANGES> & Partial<Values<typeof LOGARITHMS>>;
export type CurveOptions = Values<typeof CURVES>;
export type BarOptions = Values<typeof BARS>;
export type ShadeOptions = Values<typeof SHADES>;
export type OptionsOf<Viewer extends keyof typeof OPTIONS> = Values<(typeof OPTIONS)[Viewer]>;

export function schemaOf(viewer: keyof typeof OPTIONS): OptionsSchema {
  return { type: "object", properties: OPTIONS[viewer] };
}

export function defaultsOf<Viewer extends keyof typeof OPTIONS>(viewer: Viewer): OptionsOf<Viewer> {
  const defaults = Object.entries(schemaOf(viewer).properties).map(([name, option]) => [name, option.default]);
  return Object.fromEntries(defaults) as OptionsOf<Viewer>;
}

/** The options of an input, which the contract has checked and filled in, with their types. */
export function optionsOf<Viewer extends keyof typeof OPTIONS>({
  options,
}: Pick<ViewerInput, "options">): OptionsOf<Viewer> {
  return options as Record<string, Json> as OptionsOf<Viewer>;
}
