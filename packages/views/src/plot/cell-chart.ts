import type { Options, Point } from "@hypetri/core";
import { type Box, type Content, element, rounded } from "../svg/markup.ts";
import type { Theme } from "../svg/theme.ts";
import type { AxisRange } from "./axis.ts";
import { drawCells } from "./cells.ts";
import type { Chart } from "./chart.ts";
import { COLOUR_BAR_WIDTH, colourScale, drawColourBar, type Shades, tightBarWidth } from "./colour-scale.ts";
import { cellAt, type Lattice, latticeOf } from "./lattice.ts";
import { formatNumber } from "./numbers.ts";

export interface CellAxis {
  readonly label?: string;
  readonly size: number;
  readonly nameOf: (cell: number) => string;
  /** For cells that divide a range of numbers evenly, which then gets round ticks. */
  readonly span?: { readonly low: number; readonly high: number };
}

export interface CellChartParts {
  readonly heading: string;
  readonly x: CellAxis;
  readonly y: CellAxis;
  /** Cell (i, j) is at `i * y.size + j`; NaN where there is none. */
  readonly values: Float64Array;
  readonly shades: Shades;
  /** Gives the cells their true shape. Without it, they are rectangles that fill the room. */
  readonly lattice?: Lattice;
  /**
   * In a strip, the last chart of a line has a colour bar beyond its room, and the others none. A tight one leaves more
   * room for the cells, which then move when its labels change.
   */
  readonly bar?: "shared" | "none" | "tight";
  readonly nameOf: (i: number, j: number) => string;
  /** Cells to ring. */
  readonly marks?: readonly { readonly cell: number; readonly colour: string }[];
  /** What a click on a cell, or on its ring, changes. */
  readonly pick?: (cell: number) => Options;
}

const RING = 5;

function centreOf({ starts, step, bottom, rows, width, height }: Lattice, area: Box, cell: number): Point {
  const [i, j] = [Math.floor(cell / rows), cell % rows];
  return {
    x: area.x + (area.width * (starts[j] + i * step)) / width,
    y: area.y + area.height * (1 - (bottom + j) / height),
  };
}

/** A cross in each square without a value, where bare paper could pass for a shade. */
function drawGaps(lattice: Lattice, values: Float64Array, area: Box, theme: Theme): Content {
  const reach = Math.min(4, area.width / lattice.width / 4, area.height / lattice.height / 4);
  if (reach < 2 || lattice.hexagonal) return undefined;
  let d = "";
  values.forEach((value, cell) => {
    if (Number.isFinite(value)) return;
    const { x, y } = centreOf(lattice, area, cell);
    const [left, top, side] = [x - reach, y - reach, 2 * reach].map(rounded);
    d += `M${left} ${top}l${side} ${side}m0 ${-side}l${-side} ${side}`;
  });
  return d && element("path", { d, stroke: theme.axis, fill: "none" });
}

/** White inside and out, so that it shows on any shade. */
function drawRing({ x, y }: Point, colour: string): Content {
  const ring = { cx: x, cy: y, r: RING, fill: "none" };
  return [
    element("circle", { ...ring, stroke: "#ffffff", "stroke-width": 4.5 }),
    element("circle", { ...ring, stroke: colour, "stroke-width": 2.5 }),
  ];
}

function rangeOf({ label, size, nameOf, span }: CellAxis, high: number, first: number, step: number): AxisRange {
  return span ? { label, ...span, exact: true } : { label, nameOf, low: 0, high, cells: { count: size, first, step } };
}

/** A heat map with its colour bar. The ticks of its x axis belong to the lowest row. */
export function cellChart(parts: CellChartParts, theme: Theme): Chart {
  const { heading, x, y, values, bar, marks = [], pick, lattice = latticeOf("square", x.size, y.size) } = parts;
  const scale = colourScale(parts.shades);
  const cellUnder = (area: Box, pointer: Point): number => {
    const [right, up] = [(pointer.x - area.x) / area.width, 1 - (pointer.y - area.y) / area.height];
    return cellAt(lattice, values, right * lattice.width, up * lattice.height);
  };
  return {
    heading,
    square: parts.lattice !== undefined,
    stretch: lattice.stretch,
    x: rangeOf(x, lattice.width, lattice.starts[0], lattice.step),
    y: rangeOf(y, lattice.height, lattice.bottom, 1),
    aside: {
      width: bar === "tight" ? tightBarWidth(scale) : bar ? 0 : COLOUR_BAR_WIDTH,
      draw: (area) => bar !== "none" && drawColourBar(scale, area, theme),
    },
    draw: ({ area }) => [
      drawCells(lattice, values, scale, area),
      drawGaps(lattice, values, area, theme),
      marks.map(({ cell, colour }) => drawRing(centreOf(lattice, area, cell), colour)),
    ],
    pick:
      pick &&
      (({ area }, pointer) => {
        const ringed = marks.find(({ cell }) => {
          const centre = centreOf(lattice, area, cell);
          return Math.hypot(centre.x - pointer.x, centre.y - pointer.y) <= RING + 2;
        });
        const cell = ringed?.cell ?? cellUnder(area, pointer);
        return cell < 0 ? undefined : pick(cell);
      }),
    readout({ area }, pointer) {
      const cell = cellUnder(area, pointer);
      if (cell < 0) return undefined;
      const [name, value] = [parts.nameOf(Math.floor(cell / y.size), cell % y.size), values[cell]];
      const [colour, at] = [scale.colours[scale.shadeOf(value)], centreOf(lattice, area, cell)];
      return { heading, entries: [{ name, value: formatNumber(value, 6), colour, at }] };
    },
  };
}
