import { UsageError } from "@hypetri/core";
import { isAnalysisShard, mergeShards, readBytes, type ShardFile, type Workbench } from "@hypetri/standard/node";
import type { Command } from "commander";
import { filesOf, type OutputFlags, outputOptions } from "../flags/output.ts";
import { checkPlots, plotsOf } from "../output/plot.ts";
import { checkOutputs } from "../output/print.ts";
import { writeResults } from "../output/results.ts";
import { resultsOf } from "../output/tables.ts";
import type { Session } from "../session.ts";
import { mergeAnalysis } from "./analyses.ts";

/** One at a time, and each once, since it may be a pipe. */
function* read(first: ShardFile, others: readonly string[]): Generator<ShardFile> {
  yield first;
  for (const name of others) yield { name, bytes: readBytes(name) };
}

export function addMerge(program: Command, workbench: Workbench, session: Session): void {
  const command = program
    .command("merge")
    .description("Join the shards of an ensemble or scan, and print the table of the whole")
    .argument("<parts...>", "the files that --shard wrote, in any order");
  // How fine the distributions are was settled when the shards ran, and they hold no views.
  for (const option of outputOptions(workbench))
    if (!/bins$|^--view$/.test(option.long ?? "")) command.addOption(option);
  command.action(async (names: string[], given: OutputFlags) => {
    checkOutputs(filesOf(given), names);
    const first = { name: names[0], bytes: readBytes(names[0]) };
    if (isAnalysisShard(first.bytes)) {
      const { output, separator, plot: plots = [], ...others } = given;
      const unfit = command.options.find((option) => option.attributeName() in others);
      if (unfit) throw new UsageError(`${unfit.long} does not apply to the shards of an analysis`);
      await mergeAnalysis(workbench, session, names, { output, separator, plots });
      return;
    }
    await checkPlots(workbench, given);
    const { result, report, notes } = await mergeShards(read(first, names.slice(1)));
    const { stats, separator } = (notes ?? {}) as OutputFlags;
    const flags = { stats, separator, ...given };
    const results = Array.from(resultsOf(result), ([, data]) => data);
    if (flags.histogram !== undefined && !results.some(({ histograms }) => histograms)) {
      throw new UsageError("the shards hold no histograms", "Compute them with --bins.");
    }
    const isKept = (level: number): boolean =>
      results.some(({ quantiles }) => quantiles?.some((kept) => kept.level === level));
    if (flags.stats?.some((statistic) => typeof statistic === "number" && !isKept(statistic))) {
      throw new UsageError("the shards do not hold these quantiles", "Compute them with the same --stats.");
    }
    if (flags.stopTimes !== undefined && !results.some(({ stopTimes }) => stopTimes)) {
      throw new UsageError("the shards had no stop condition", "Compute them with --stop-when.");
    }
    await writeResults(workbench, session, flags, {
      result,
      plots: plotsOf(flags),
      report: { ...report, seconds: { load: 0, ...report.seconds } },
    });
  });
}
