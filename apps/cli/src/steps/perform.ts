import { type AnalysisContribution, type Step, UsageError } from "@hypetri/core";
import { checkWritable, type CommonEvent, type Shard, type Workbench } from "@hypetri/standard/node";
import {
  computeStep,
  filesOf,
  type Opened,
  portable,
  recordFilesOf,
  type StepHost,
  writeShard,
  writeStep,
} from "@hypetri/studies/steps";
import { CHECKPOINT_SECONDS } from "../flags/long-work.ts";
import { Checkpoint } from "../output/checkpoint.ts";
import { checkOutputs } from "../output/print.ts";
import type { Session } from "../session.ts";
import { CommandArchive } from "./archive.ts";
import { hostOf } from "./host.ts";

/** The flags that are no part of a step. */
export interface CallFlags {
  readonly output?: string;
  readonly archive?: string;
  readonly shard?: Shard;
  readonly checkpoint?: string;
  readonly checkpointEvery?: number;
}

/** A command as a step, with where it runs. */
export interface Call {
  readonly opened: Opened;
  readonly step: Step;
  readonly analysis?: AnalysisContribution;
  readonly setup?: StepHost["setup"];
}

/** Refuses flags that do not go together, before the model is read. */
export function checkCall({ shard, checkpoint, output, archive }: CallFlags): void {
  if (shard && output === undefined) throw new UsageError("--shard needs -o, the file for its part");
  if (shard && archive !== undefined) throw new UsageError("a shard has no archive of its own", "Ask `merge` for it.");
  if (checkpoint !== undefined && (checkpoint === "-" || checkWritable(checkpoint) === undefined)) {
    throw new UsageError(`"${checkpoint}" cannot hold a checkpoint`, "Name an ordinary file, which can be read again.");
  }
}

/** Refuses a file that cannot be written or is named twice. Advice may be written over the model that it is for. */
export function checkFiles(
  step: Step,
  others: readonly (string | undefined)[],
  inputs: readonly string[],
  model = "",
): void {
  const files = [...filesOf(step), ...others];
  if (others.includes("-") && filesOf(step).includes("-")) throw new UsageError("an archive needs a file of its own");
  checkOutputs(
    files,
    inputs.filter((input) => input !== model),
  );
  if (model) checkOutputs([...filesOf({ ...step, save: undefined }), ...others], [model]);
}

/** Does what a command asks for, with its checkpoint, its shard or its archive. */
export async function perform(workbench: Workbench, session: Session, flags: CallFlags, call: Call): Promise<void> {
  const { opened, step, analysis, setup = {} } = call;
  const { shard, output = "-", checkpointEvery = CHECKPOINT_SECONDS } = flags;
  const [model, tables] = [opened.model.file.name, Object.values(step.tables ?? {})];
  const inputs = [model, ...opened.files.map(({ name }) => name), ...tables];
  if (shard) checkOutputs([output, step.report, flags.checkpoint, ...recordFilesOf(step).values()], inputs);
  else checkFiles(step, [flags.checkpoint, flags.archive], inputs, model);
  const archive =
    flags.archive === undefined ? undefined : new CommandArchive(flags.archive, portable(step, opened.sources));
  const checkpoint = flags.checkpoint === undefined ? undefined : new Checkpoint(flags.checkpoint, session);

  const isRemote = Object.keys(setup.executorOptions ?? {}).length > 0;
  const simulates = !analysis && step.do !== "compare";
  if (simulates && (checkpoint || isRemote || recordFilesOf(step).size > 0)) session.signals.watch();
  const isUnseeded = simulates && (step.seed ?? opened.net.settings.seed) === undefined;
  // An executor that is set up by options may keep work for a call that is killed, and only the seed finds it again.
  const tellsSeedFirst = isUnseeded && !checkpoint && !shard && isRemote;
  const host = hostOf(workbench, session, {
    ...{ inputs, keep: archive?.keep, setup: { ...setup, ...(checkpoint?.resume && { resume: checkpoint.resume }) } },
    onEvent(heard) {
      const event = heard as CommonEvent;
      if (event.type === "start") checkpoint?.follow(event.checkpoint, checkpointEvery);
      if (event.type === "start" && tellsSeedFirst) session.note(`seed ${event.settings.seed}`);
      if (event.type === "progress" && event.runs > 0 && checkpoint) session.signals.holdWork();
    },
  });
  if (shard) {
    if (await writeShard(host, opened, step, shard, output).finally(() => checkpoint?.stop())) checkpoint?.remove();
    return;
  }
  const outcome = await computeStep(host, opened, step).finally(() => checkpoint?.stop());
  const isRandom = outcome.kind === "simulation" && outcome.report.random;
  if (isRandom && isUnseeded && !tellsSeedFirst) session.note(`seed ${outcome.report.seed}`);
  const isWritten = await writeStep(host, step, outcome);
  if (((await archive?.write(workbench, session, outcome)) ?? true) && isWritten) checkpoint?.remove();
}
