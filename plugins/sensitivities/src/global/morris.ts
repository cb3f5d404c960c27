// Morris's elementary effects, on the radial design of Campolongo, Saltelli and Cariboni (2011).
import type { PreparedModel, ValueRange } from "@hypetri/core";
import { doHere, type Work } from "../work.ts";
import { type GlobalOptions, Response } from "./response.ts";
import { sobolPoints } from "./sobol-points.ts";

/** A name's elementary effects: the changes of a column, each scaled up to a step across the whole range. */
export interface MorrisEffect {
  /** The mean of their sizes, which ranks the names, and its standard error. */
  readonly muStar: number;
  readonly muStarError: number;
  readonly mu: number;
  /** Their standard deviation, which is 0 for a linear effect that depends on no other name. */
  readonly sigma: number;
}

/** The screening of a model's last row. */
export interface MorrisSolution {
  readonly samples: number;
  /** For each column, and within that for each range. */
  readonly effects: readonly (readonly MorrisEffect[])[];
}

const SAMPLES = 16;

function meanAndDeviation(values: readonly number[]): [number, number] {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return [mean, Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1))];
}

export function morrisWork(
  model: PreparedModel,
  ranges: readonly ValueRange[],
  options: GlobalOptions,
): Work<Float64Array[], MorrisSolution> {
  const response = new Response(model, ranges, options);
  const { samples = SAMPLES } = options;
  const pointAt = sobolPoints(2 * ranges.length, model.seed)(0);

  async function item(index: number): Promise<Float64Array[]> {
    const both = pointAt(index);
    const base = both.filter((_, axis) => axis % 2 === 0);
    const [atBase, effects] = [await response.at(base), [] as Float64Array[]];
    for (let range = 0; range < ranges.length; range++) {
      // A quarter to three quarters of the range: long enough to drown the solver's error, and in tune with no period.
      const moved = (base[range] + 0.25 + both[2 * range + 1] / 2) % 1;
      const there = await response.at(base.with(range, moved));
      effects.push(there.map((value, column) => (value - atBase[column]) / (moved - base[range])));
    }
    return effects;
  }

  function combine(items: readonly Float64Array[][]): MorrisSolution {
    const effects = response.columns.map((_, column) =>
      ranges.map((_range, range): MorrisEffect => {
        const own = items.map((one) => one[range][column]);
        const [[mu, sigma], [muStar, spread]] = [own, own.map(Math.abs)].map(meanAndDeviation);
        return { muStar, muStarError: spread / Math.sqrt(samples), mu: mu + 0, sigma };
      }),
    );
    return { samples, effects };
  }
  return { count: samples, item: (index) => item(index).finally(() => response.restore()), combine };
}

/** Ranks many names by their effect on the last row, with far fewer runs than Sobol indices take. */
export async function morrisEffects(
  model: PreparedModel,
  ranges: readonly ValueRange[],
  options: GlobalOptions = {},
): Promise<MorrisSolution> {
  return doHere(morrisWork(model, ranges, options));
}
