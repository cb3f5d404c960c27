import type { ResultData, StopTimes } from "@hypetri/core";
import type { Settings } from "../experiment/options.ts";
import { histogramsOf, quantilesOf } from "../statistics/distribution.ts";
import { statisticsOf, totalMoments } from "../statistics/moments.ts";
import { shareOf } from "../statistics/proportion.ts";
import type { Share } from "./outcome.ts";

/** What is told of stop times when the user has asked for nothing else. */
const STOP_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const STOP_BINS = 64;

function stopTimesOf(
  { subtrees, stopTally, alike }: Share,
  { quantiles, histogramBins }: Settings,
  runs: number,
): StopTimes {
  const moments = totalMoments(subtrees.flatMap(({ stops }) => stops ?? []));
  const share = shareOf(moments?.count ?? 0, runs, alike);
  if (!moments || !stopTally) return { stopped: 0, share, mean: NaN, sd: NaN, min: NaN, max: NaN };
  const { mean, sd = [0], min = mean, max = mean } = statisticsOf(moments);
  const { low, width, counts } = histogramsOf(stopTally, histogramBins || STOP_BINS);
  const levels = quantiles.length > 0 ? quantiles : STOP_LEVELS;
  return {
    stopped: moments.count,
    share,
    mean: mean[0],
    sd: sd[0],
    min: min[0],
    max: max[0],
    histogram: { low: low[0], width: width[0], counts },
    quantiles: levels.map((level) => ({ level, value: quantilesOf(stopTally, level)[0] })),
  };
}

/** The statistics of the runs that a share holds, if there are any. It uses up the share's subtrees. */
export function summarise(share: Share, settings: Settings, times: Float64Array): ResultData | undefined {
  const moments = totalMoments(share.subtrees.map(({ cells }) => cells));
  const { groups, tally } = share;
  if (!moments || !groups) return undefined;
  const { quantiles, histogramBins, stopWhen } = settings;
  const statistics = statisticsOf(moments);
  const { mean } = statistics;
  return {
    times,
    columnCount: mean.length / times.length,
    groups,
    ...statistics,
    ...(quantiles.length > 0 && {
      quantiles: quantiles.map((level) => ({ level, values: tally ? quantilesOf(tally, level) : mean })),
    }),
    ...(tally && histogramBins > 0 && { histograms: histogramsOf(tally, histogramBins) }),
    ...(stopWhen !== undefined && { stopTimes: stopTimesOf(share, settings, statistics.runs) }),
  };
}
