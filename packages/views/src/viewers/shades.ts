import { UsageError } from "@hypetri/core";
import type { AxisRange } from "../plot/axis.ts";
import type { Shades } from "../plot/colour-scale.ts";
import type { Extent } from "../plot/extent.ts";
import type { ShadeOptions } from "./options.ts";

/** A row that spans less than this part of all rows' range would be drawn in nearly one colour. */
const FAINT = 0.25;

function fixedRange({ logShades: log, shadeMin, shadeMax }: ShadeOptions): AxisRange {
  if (shadeMin < shadeMax && (!log || shadeMin > 0)) return { low: shadeMin, high: shadeMax, log, exact: true };
  const hint = `Make its minimum less than its maximum${log ? " and more than 0" : ""}.`;
  throw new UsageError(`the colour scale runs from ${shadeMin} to ${shadeMax}`, hint);
}

/**
 * A heat map's colours. `shown` spans the one row in view or, if they are `several`, all those of a strip or a movie.
 * `allRows` is asked only when the options need it.
 */
export function shadesOf(options: ShadeOptions, shown: Extent, allRows: () => Extent, several: boolean): Shades {
  const { logShades: log, shadeRange, colourMap: map } = options;
  if (shadeRange === "fixed") return { range: fixedRange(options), map };
  const all = shadeRange === "this row" || (several && shadeRange === "automatic") ? shown : allRows();
  const span = ({ low, high }: Extent): number => (log ? Math.log(high / low) : high - low);
  const faint = shadeRange === "automatic" && span(shown) > 0 && span(shown) < FAINT * span(all);
  const { low, high } = faint ? shown : all;
  const reach = map === "blue-red" && low < 0 && high > 0 ? Math.max(-low, high) : undefined;
  return { range: reach ? { low: -reach, high: reach } : { low, high, log }, map };
}
