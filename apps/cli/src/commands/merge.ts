import { type Step, type StepOutputs, UsageError } from "@hypetri/core";
import { isAnalysisShard, mergeShards, readBytes, type ShardFile, type Workbench } from "@hypetri/standard/node";
import {
  checkKept,
  checkWriting,
  commandOf,
  followAnalysis,
  mergedStep,
  type StepHost,
  type StepOutcome,
  writeStep,
} from "@hypetri/studies/steps";
import { tableFormatOf } from "@hypetri/views/tables";
import type { Command } from "commander";
import { type OutputFlags, outputOptions } from "../flags/output.ts";
import { checkOutputs } from "../output/print.ts";
import type { Session } from "../session.ts";
import { archiveOption, CommandArchive } from "../steps/archive.ts";
import { hostOf } from "../steps/host.ts";
import { analysisOutputs, resultOutputs } from "../steps/outputs.ts";
import { checkFiles } from "../steps/perform.ts";

type Flags = OutputFlags & { readonly archive?: string };

/** Shards that fit together: what to write of them, what they were asked, and what finishes their work. */
interface Joined {
  readonly step: Step;
  readonly noted: ReturnType<typeof mergedStep>;
  finish(host: StepHost): StepOutcome | Promise<StepOutcome>;
}

const OF_ANALYSES = ["output", "separator", "plot", "report", "archive", "plotSize", "title", "xLabel", "yLabel"];

/** One at a time, and each once, since it may be a pipe. */
function* read(first: ShardFile, others: readonly string[]): Generator<ShardFile> {
  yield first;
  for (const name of others) yield { name, bytes: readBytes(name) };
}

/** The table is written as the shards were asked to, unless the call says otherwise. */
function withNoted(step: Step, noted: StepOutputs): Step {
  const { stats = noted.stats, long = noted.long } = step;
  const { separator = tableFormatOf(step.output) === "csv" ? noted.separator : undefined } = step;
  return { ...step, stats, long, separator };
}

/** It prints JSON if the shards were asked to. */
async function joinAnalysis(workbench: Workbench, files: Iterable<ShardFile>, flags: Flags): Promise<Joined> {
  const { analysis: name, net, notes, finish } = workbench.mergeAnalysis(files);
  const [analysis, noted] = [workbench.registry.get("analyses", name), mergedStep(notes)];
  const asked = { name, do: commandOf(analysis), ...analysisOutputs(analysis, { ...flags, json: noted.printsJson }) };
  await checkWriting(workbench, asked);
  const step = withNoted(asked, noted.outputs);
  const about = { step, net, analysis, loadSeconds: 0, provenance: noted.provenance };
  return { step, noted, finish: (host) => followAnalysis(host, about, finish) };
}

async function joinRuns(workbench: Workbench, files: Iterable<ShardFile>, flags: Flags): Promise<Joined> {
  const { histogramBins: _bins, quantileBins: _quantileBins, ...outputs } = resultOutputs(flags);
  const asked = { name: "merge", do: "scan", ...outputs };
  await checkWriting(workbench, asked);
  const { result, report, notes } = await mergeShards(files);
  const noted = mergedStep(notes);
  const step = withNoted(asked, noted.outputs);
  checkKept(step, result);
  const about = { step: { ...step, seed: report.seed }, loadSeconds: 0, provenance: noted.provenance };
  return { step, noted, finish: () => ({ kind: "simulation", result, report, ...about }) };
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
    const first = { name: names[0], bytes: readBytes(names[0]) };
    const isAnalysis = isAnalysisShard(first.bytes);
    const unfit = command.options.find(
      (one) => one.attributeName() in flags && !OF_ANALYSES.includes(one.attributeName()),
    );
    if (isAnalysis && unfit) throw new UsageError(`${unfit.long} does not apply to the shards of an analysis`);
    const { step, noted, finish } = await (isAnalysis ? joinAnalysis : joinRuns)(
      workbench,
      read(first, names.slice(1)),
      flags,
    );
    checkFiles(step, [flags.archive], names);
    const archiveIn = (file: string): CommandArchive => {
      const { step: whole, inputs } = noted.source();
      return new CommandArchive(file, { inputs, step: { ...whole, ...step, name: whole.name, do: whole.do } });
    };
    const archive = flags.archive === undefined ? undefined : archiveIn(flags.archive);
    const host = hostOf(workbench, session, { inputs: names, keep: archive?.keep });
    const outcome = await finish(host);
    await writeStep(host, step, outcome);
    await archive?.write(workbench, session, outcome);
  });
}
