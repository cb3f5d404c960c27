import type { Options, ViewerNeeds } from "@hypetri/core";
import { optionsOf } from "./options.ts";

export const MEDIAN = 0.5;
const USUAL_BAND = [0.05, 0.95];

/** The levels that the options give in per cent, ascending and between 0 and 1. */
export function levelsOf({ levels }: { readonly levels: readonly number[] }): number[] {
  return [...new Set(levels.map((level) => Number((level / 100).toPrecision(14))))].sort((a, b) => a - b);
}

export function xyNeeds(given: Options): ViewerNeeds {
  const options = optionsOf<"xy">({ options: given });
  const { band, centre, levels } = options;
  const banded = band === "quantiles" || (band === "automatic" && (levels.length > 0 || centre === "median"));
  const edges = levels.length > 0 ? levelsOf(options) : USUAL_BAND;
  return { quantiles: [...(banded ? edges : []), ...(centre === "median" ? [MEDIAN] : [])] };
}

export function tableNeeds(given: Options): ViewerNeeds {
  const options = optionsOf<"table">({ options: given });
  return { quantiles: options.spread ? levelsOf(options) : [] };
}

export function histogramNeeds(options: Options): ViewerNeeds {
  return { histograms: optionsOf<"histogram">({ options }).over === "runs" };
}
