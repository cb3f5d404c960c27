import { rgb } from "d3-color";
import * as chromatic from "d3-scale-chromatic";
import { type Box, type Content, element, rounded } from "../svg/markup.ts";
import { text, widest } from "../svg/text.ts";
import type { Theme } from "../svg/theme.ts";
import { type Axis, type AxisRange, createAxis, scaleOf } from "./axis.ts";
import { TICK_SIZE } from "./chart.ts";

const MAPS = {
  viridis: chromatic.interpolateViridis,
  magma: chromatic.interpolateMagma,
  inferno: chromatic.interpolateInferno,
  plasma: chromatic.interpolatePlasma,
  cividis: chromatic.interpolateCividis,
  turbo: chromatic.interpolateTurbo,
  // These begin a little off white, so that a cell shows on the paper.
  greys: (part: number) => chromatic.interpolateGreys(0.08 + 0.92 * part),
  blues: (part: number) => chromatic.interpolateBlues(0.05 + 0.95 * part),
  greens: (part: number) => chromatic.interpolateGreens(0.05 + 0.95 * part),
  reds: (part: number) => chromatic.interpolateReds(0.05 + 0.95 * part),
  "blue-red": (part: number) => chromatic.interpolateRdBu(1 - part),
};

/** The values that a heat map's colours span, and the name of those colours. */
export interface Shades {
  readonly range: AxisRange;
  readonly map: keyof typeof MAPS;
}

export interface ColourScale {
  readonly axis: Axis;
  /** As `#rrggbb`, from the lowest shade on. */
  readonly colours: readonly string[];
  /** -1 for no value. What lies below the range, as 0 does on a logarithmic one, gets the lowest shade. */
  shadeOf(value: number): number;
}

const SHADES = 128;
const BAR = { gap: 12, width: 12, labels: 54 };
export const COLOUR_BAR_WIDTH = BAR.gap + BAR.width + BAR.labels;

export function colourScale({ range, map }: Shades): ColourScale {
  const axis = createAxis(range, 5);
  const scale = scaleOf(axis, 0, SHADES);
  return {
    axis,
    colours: Array.from({ length: SHADES }, (_, shade) => rgb(MAPS[map](shade / (SHADES - 1))).formatHex()),
    shadeOf: (value) =>
      Number.isFinite(value) ? Math.max(0, Math.min(SHADES - 1, Math.floor(scale(value) || 0))) : -1,
  };
}

/** No wider than its labels need. */
export function tightBarWidth({ axis }: ColourScale): number {
  const labels = axis.ticks.map(({ label }) => label);
  return BAR.gap + BAR.width + Math.min(BAR.labels, 5 + widest(labels, TICK_SIZE));
}

/** To the right of `area`. */
export function drawColourBar({ axis, colours }: ColourScale, area: Box, theme: Theme): Content {
  const [x, bottom] = [area.x + area.width + BAR.gap, area.y + area.height];
  const y = scaleOf(axis, bottom, area.y);
  const shades = colours.map((fill, shade) => {
    const top = rounded(bottom - ((shade + 1) * area.height) / SHADES);
    const height = Math.min(bottom - top, (2 * area.height) / SHADES);
    return element("rect", { x, y: top, width: BAR.width, height, fill });
  });
  // A short bar has room for its ends alone.
  const isRoomy = axis.ticks.length * (TICK_SIZE + 2) <= area.height;
  const ticks = axis.ticks.filter((_, i, { length }) => isRoomy || i === 0 || i === length - 1);
  return [
    element("g", { "shape-rendering": "crispEdges" }, shades),
    ticks.map(({ value, label }) => text(label, x + BAR.width + 5, y(value), { size: TICK_SIZE, fill: theme.muted })),
  ];
}
