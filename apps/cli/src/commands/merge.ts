import { type AnalysisContribution, type StepOutputs, UsageError } from "@hypetri/core";
import { readBytes, type ShardFile, type Workbench } from "@hypetri/standard/node";
import { joinShards, writeStep } from "@hypetri/studies/steps";
import type { Command } from "commander";
import { type OutputFlags, outputOptions } from "../flags/output.ts";
import { checkOutputs } from "../output/print.ts";
import type { Session } from "../session.ts";
import { archiveOption, CommandArchive } from "../steps/archive.ts";
import { hostOf } from "../steps/host.ts";
import { analysisOutputs, resultOutputs } from "../steps/outputs.ts";
import { checkFiles } from "../steps/perform.ts";

type Flags = OutputFlags & { readonly archive?: string };

const OF_ANALYSES = ["output", "separator", "plot", "report", "archive", "plotSize", "title", "xLabel", "yLabel"];

/** One at a time, and each once, since it may be a pipe. */
function* read(names: readonly string[]): Generator<ShardFile> {
  for (const name of names) yield { name, bytes: readBytes(name) };
}

function outputsOf(
  command: Command,
  flags: Flags,
  analysis: AnalysisContribution | undefined,
  json: boolean,
): StepOutputs {
  if (!analysis) {
    const { histogramBins: _bins, quantileBins: _quantileBins, ...outputs } = resultOutputs(flags);
    return outputs;
  }
  const unfit = command.options.find(
    (one) => one.attributeName() in flags && !OF_ANALYSES.includes(one.attributeName()),
  );
  if (unfit) throw new UsageError(`${unfit.long} does not apply to the shards of an analysis`);
  return analysisOutputs(analysis, { ...flags, json });
}

export function addMerge(program: Command, workbench: Workbench, session: Session): void {
  const command = program
    .command("merge")
    .description("Join the shards of an ensemble or scan, and print the table of the whole")
    .argument("<parts...>", "the files that --shard wrote, in any order");
  // How fine the distributions are was settled when the shards ran, and they hold no views.
  for (const option of [...outputOptions(workbench), archiveOption()])
    if (!/bins$|^--view$/.test(option.long ?? "")) command.addOption(option);
  command.action(async (names: string[], flags: Flags) => {
    checkOutputs([flags.output, flags.report, flags.archive], names);
    const [first] = read(names);
    const { step, finish, source } = await joinShards(workbench, first, read(names.slice(1)), (analysis, json) =>
      outputsOf(command, flags, analysis, json),
    );
    checkFiles(step, [flags.archive], names);
    const archive = flags.archive === undefined ? undefined : new CommandArchive(flags.archive, source());
    const host = hostOf(workbench, session, { inputs: names, keep: archive?.keep });
    const outcome = await finish(host);
    await writeStep(host, step, outcome);
    await archive?.write(workbench, session, outcome);
  });
}
