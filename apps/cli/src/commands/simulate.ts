import { partsOfSetup, type Step, type StepOutputs, UsageError } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard/node";
import { checkWriting, recordFilesOf } from "@hypetri/studies/steps";
import { type Command, Option } from "commander";
import { ExperimentFlags } from "../flags/experiment.ts";
import { longWorkOptions } from "../flags/long-work.ts";
import { changesOf, type ModelFlags, modelOptions, openStep } from "../flags/model.ts";
import { type OutputFlags, outputOptions } from "../flags/output.ts";
import { startOf, startOptions } from "../flags/start.ts";
import { group, type Pair, pairs } from "../flags/values.ts";
import { byName, variationOf } from "../flags/vary.ts";
import type { Session } from "../session.ts";
import { archiveOption } from "../steps/archive.ts";
import { resultOutputs } from "../steps/outputs.ts";
import { type CallFlags, checkCall, checkFiles, perform } from "../steps/perform.ts";

interface Flags
  extends ModelFlags, OutputFlags, CallFlags, Pick<StepOutputs, "eachRun" | "firingLog" | "repartitionLog"> {
  readonly vary?: readonly Pair[];
  readonly stopWhen?: string;
  readonly condition?: unknown;
}

function recordOptions(): Option[] {
  return group("Records of single runs", [
    ["--each-run <file>", "write every run's rows as the run finishes"],
    ["--firing-log <file>", "write every discrete firing with its exact time"],
    ["--repartition-log <file>", "write when a method that repartitions moved which transition to which side"],
  ]);
}

function checkFlags(flags: Flags): void {
  const { shard, checkpoint, plot, histogram, stopTimes } = flags;
  if (shard && (plot ?? histogram ?? stopTimes) !== undefined) {
    throw new UsageError(
      "a shard has no plot and no histogram of its own",
      "Ask `merge` for them. For histograms, give each shard --bins.",
    );
  }
  if (checkpoint !== undefined && recordFilesOf(flags).size > 0) {
    throw new UsageError("--checkpoint keeps statistics, not the records of single runs", "Leave out one of the two.");
  }
  if (stopTimes !== undefined && flags.stopWhen === undefined) throw new UsageError("--stop-times needs --stop-when");
  checkCall(flags);
}

async function run(
  workbench: Workbench,
  session: Session,
  model: string,
  flags: Flags,
  experiment: ExperimentFlags,
  command: Command,
): Promise<void> {
  const { eachRun, firingLog, repartitionLog } = flags;
  const isScan = flags.vary !== undefined || flags.condition !== undefined;
  const asked: Step = {
    ...{ name: command.name(), do: isScan ? "scan" : "simulate", model, ...changesOf(flags) },
    ...{ vary: byName((flags.vary ?? []).map(variationOf)), startFrom: startOf(workbench, command) },
    ...{ ...resultOutputs(flags), eachRun, firingLog, repartitionLog },
  };
  checkFlags(flags);
  checkFiles(asked, [flags.checkpoint, flags.archive], [model]);
  await checkWriting(workbench, asked);
  const opened = await openStep(workbench, session, asked, flags);
  const { experiment: kind, stopWhen } = opened.net.setup ?? {};
  const unapplied = partsOfSetup({
    experiment: isScan ? undefined : kind,
    stopWhen: flags.stopWhen ? undefined : stopWhen,
  });
  if (unapplied.length > 0)
    session.note(`what the model has set up for the workbench is not applied: ${unapplied.join(", ")}`);
  const { name, do: does, ...rest } = asked;
  const step = { name, do: does, ...experiment.settings(opened.net), ...rest };
  await perform(workbench, session, flags, { opened, step, setup: experiment.setup() });
}

function complete(command: Command, workbench: Workbench, session: Session, more: readonly Option[] = []): void {
  command.argument("<model>", "a model in any format that can be read");
  const own = [
    ...modelOptions(),
    ...more,
    ...outputOptions(workbench),
    archiveOption(),
    ...recordOptions(),
    ...longWorkOptions(),
  ];
  const experiment = new ExperimentFlags(command, workbench, own);
  command.action((file: string, flags: Flags) => run(workbench, session, file, flags, experiment, command));
}

export function addSimulate(program: Command, workbench: Workbench, session: Session): void {
  const command = program.command("simulate").description("Simulate a model, once or many times, and print a table");
  command.addHelpText(
    "after",
    "\nExample:\n  hypetri simulate t7-phage.andl --end 200 --runs 1000 --stats mean,sd -o t7.csv --plot t7.png",
  );
  complete(command, workbench, session, startOptions(workbench));
}

export function addScan(program: Command, workbench: Workbench, session: Session): void {
  const command = program.command("scan").description("Simulate over a grid of constants, markings or value sets");
  const vary = new Option("--vary <name=values>", "FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C; repeatable");
  command.addOption(vary.argParser<Pair[]>(pairs).makeOptionMandatory());
  command.addHelpText(
    "after",
    "\nExample:\n  hypetri scan t7-phage.andl --vary c1=0.01:0.1:5:log --runs 200 --columns gen --plot scan.png",
  );
  complete(command, workbench, session);
}
