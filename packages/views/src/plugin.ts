import {
  type ColourAxis,
  definePlugin,
  type FormatContribution,
  type OptionsSchema,
  type ResultData,
  type ScanData,
  type ViewerContribution,
} from "@hypetri/core";
import { histogramNeeds, tableNeeds, xyNeeds } from "./viewers/needs.ts";
import { schemaOf } from "./viewers/options.ts";

/** Fewer cells than this still read well as curves. */
const LEAST_GRID = 50;

function isMostlyGrids({ groups, columnCount }: ResultData): boolean {
  // Colours with names do not lie on a line.
  const isGrid = (axes: readonly ColourAxis[] = []): boolean => axes.length > 1 || (axes.length > 0 && !axes[0].labels);
  const cells = groups.reduce((sum, { family, count }) => sum + (isGrid(family?.axes) ? count : 0), 0);
  return cells >= LEAST_GRID && cells > columnCount / 2;
}

function hasTwoAxes(source: ResultData | ScanData): boolean {
  return "axes" in source && source.axes.length === 2;
}

const viewers: ViewerContribution[] = [
  {
    name: "xy",
    title: "xy plot",
    description: "Curves over time or over any node, with a band for the spread across runs",
    shows: "result",
    options: schemaOf("xy"),
    needs: xyNeeds,
    load: async () => (await import("./viewers/xy.ts")).drawXy,
  },
  {
    name: "table",
    title: "Table",
    description: "The numbers, with a row for each time",
    shows: "result",
    options: schemaOf("table"),
    needs: tableNeeds,
    load: async () => (await import("./viewers/table.ts")).drawTable,
  },
  {
    name: "histogram",
    title: "Histogram",
    description: "How often values occur, along the time course or across runs at one time",
    shows: "result",
    options: schemaOf("histogram"),
    needs: histogramNeeds,
    summarises: true,
    load: async () => (await import("./viewers/histogram.ts")).drawHistogram,
  },
  {
    name: "heat-map",
    title: "Heat map",
    description:
      "A square or hexagonal sheet of cells or a slice of a cube at one time, or a line of cells against time",
    shows: "result",
    suits: (source) => "groups" in source && isMostlyGrids(source),
    options: schemaOf("heatMap"),
    load: async () => (await import("./viewers/heat-map.ts")).drawHeatMap,
  },
  {
    name: "stop-times",
    title: "Stop times",
    description: "The distribution of the time at which the stop condition first held",
    shows: "result",
    options: schemaOf("stopTimes"),
    summarises: true,
    load: async () => (await import("./viewers/histogram.ts")).drawStopTimes,
  },
  {
    name: "scan-curves",
    title: "Family of curves",
    description: "A curve over time for each point of a scan",
    shows: "scan",
    options: schemaOf("scanCurves"),
    needs: xyNeeds,
    load: async () => (await import("./viewers/scan.ts")).drawScanCurves,
  },
  {
    name: "scan-response",
    title: "Response curve",
    description: "The value at one time against what a scan varies first",
    shows: "scan",
    accepts: (source) => "axes" in source && typeof source.axes[0]?.values[0] === "number",
    options: schemaOf("scanResponse"),
    needs: xyNeeds,
    load: async () => (await import("./viewers/scan.ts")).drawScanResponse,
  },
  {
    name: "scan-heat-map",
    title: "Heat map of the scan",
    description: "The value at one time over the two things that a scan varies",
    shows: "scan",
    suits: hasTwoAxes,
    accepts: hasTwoAxes,
    options: schemaOf("scanHeatMap"),
    load: async () => (await import("./viewers/scan.ts")).drawScanHeatMap,
  },
  {
    name: "scan-table",
    title: "Table",
    description: "The numbers, with a row for each point of a scan and each time",
    shows: "scan",
    options: schemaOf("scanTable"),
    needs: tableNeeds,
    load: async () => (await import("./viewers/table.ts")).drawTable,
  },
];

const DRAWING_OPTIONS: OptionsSchema = {
  type: "object",
  properties: {
    page: { type: "string", default: "", description: "The coarse node whose page to draw; all pages when empty" },
    theme: { type: "string", enum: ["light", "dark"], default: "light", description: "The colours of paper and ink" },
  },
};

function imageFormat(name: "svg" | "png"): FormatContribution {
  return {
    name,
    description: `A drawing of the net, as ${name.toUpperCase()}`,
    extensions: [name],
    writes: true,
    keepsTables: true,
    options: DRAWING_OPTIONS,
    async load() {
      const { writeImage } = await import("./drawing/formats.ts");
      return { write: (net, context) => writeImage(net, context, name) };
    },
  };
}

const dotFormat: FormatContribution = {
  name: "dot",
  description: "The net's graph, for Graphviz",
  extensions: ["dot", "gv"],
  writes: true,
  keepsTables: true,
  load: async () => ({ write: (await import("./drawing/formats.ts")).writeDot }),
};

/** The built-in viewers, and the formats that draw a net. */
export default definePlugin({ name: "views", viewers, formats: [imageFormat("svg"), imageFormat("png"), dotFormat] });
