import type { ResultTable, Statistic } from "@hypetri/core";
import { Extent } from "../plot/extent.ts";
import type { Band } from "../plot/line-chart.ts";
import { formatNumber } from "../plot/numbers.ts";
import { levelsOf, MEDIAN } from "./needs.ts";
import type { SpreadOptions } from "./options.ts";
import { hasSpread } from "./shown.ts";

/** With more curves than this, bands would hide each other. */
export const FEW_CURVES = 16;

interface Spread {
  readonly caption: string;
  bandsOf(column: number): Band[];
}

function deviationSpread(result: ResultTable): Spread {
  return {
    caption: "Band: ± 1 standard deviation.",
    bandsOf(column) {
      const [mean, sd] = [result.series(column), result.series(column, "sd")];
      const least = result.data.min && new Extent().addAll(result.series(column, "min")).low;
      return [{ lower: mean.map((value, i) => value - sd[i]), upper: mean.map((value, i) => value + sd[i]), least }];
    },
  };
}

/** Bands between the outermost levels, the next ones in, and so on. */
function quantileSpread(result: ResultTable, levels: readonly number[]): Spread {
  const pairs = levels.slice(0, levels.length >> 1).map((level, i) => [level, levels[levels.length - 1 - i]]);
  const names = pairs.map((pair) => `${pair.map((level) => formatNumber(100 * level)).join(" to ")} %`);
  return {
    caption: `${pairs.length > 1 ? "Bands" : "Band"}: ${names.join(" and ")} of the runs.`,
    bandsOf: (column) =>
      pairs.map(([low, high]) => ({ lower: result.series(column, low), upper: result.series(column, high) })),
  };
}

function rangeSpread(result: ResultTable): Spread {
  return {
    caption: "Band: minimum to maximum.",
    bandsOf: (column) => [{ lower: result.series(column, "min"), upper: result.series(column, "max") }],
  };
}

function varies({ data, runs }: ResultTable): boolean {
  return hasSpread(data) && !(runs <= 1);
}

/** The band that the options ask for or, with a word on why, the next best that the result has. */
export function spreadOf(result: ResultTable, options: SpreadOptions): Spread | undefined {
  const [{ band }, { sd, min, max, quantiles = [] }] = [options, result.data];
  if (band === "none" || !varies(result)) return undefined;
  const [deviation, range] = [sd && deviationSpread(result), min && max && rangeSpread(result)];
  const instead = (why: string): Spread => {
    const spread = deviation ?? range;
    return { bandsOf: spread?.bandsOf ?? (() => []), caption: spread ? `${spread.caption} ${why}` : why };
  };
  if (band === "range") return range ?? instead("The result has no extremes.");
  if (band === "sd") return deviation ?? instead("The result has no standard deviation.");
  const levels = options.levels.length > 0 ? levelsOf(options) : quantiles.map(({ level }) => level);
  if (levels.length > 1) return quantileSpread(result, levels);
  const wanted = band === "quantiles" || options.levels.length > 0;
  return wanted ? instead("A band of quantiles takes two levels.") : (deviation ?? range);
}

/** The statistic that a curve follows. */
export function centreOf(result: ResultTable, { centre }: SpreadOptions): Statistic {
  return centre === "median" && varies(result) ? MEDIAN : "mean";
}
