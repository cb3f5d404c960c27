import { isModelError, type Json, type ResultData, ResultTable, UsageError } from "@hypetri/core";
import {
  checkWritable,
  type CommonEvent,
  conditionAxes,
  DEFAULT_SETTINGS,
  type ScanEvent,
  type Shard,
  type SimulateOptions,
  type SimulationEvent,
  type ResultEvent,
  type Workbench,
} from "@hypetri/standard/node";
import { type Command, Option } from "commander";
import type { Observable } from "rxjs";
import { ExperimentFlags } from "../flags/experiment.ts";
import { CHECKPOINT_SECONDS, longWorkOptions } from "../flags/long-work.ts";
import { type ModelFlags, modelOptions, openModel } from "../flags/model.ts";
import { filesOf, type OutputFlags, outputOptions, statisticsFor } from "../flags/output.ts";
import { startOptions, valuesAtStart } from "../flags/start.ts";
import { type Pair, pairs } from "../flags/values.ts";
import { axisOf, inWholeSteps } from "../flags/vary.ts";
import { follow } from "../follow.ts";
import { Checkpoint } from "../output/checkpoint.ts";
import { checkPlots, plotsOf, recordingForPlots } from "../output/plot.ts";
import { checkOutputs, deliver, json } from "../output/print.ts";
import { recordFilesOf, type RecordFlags, recordOptions, Records } from "../output/records.ts";
import { writeResults, writeTable } from "../output/results.ts";
import { withUsualColumns } from "../output/usual-columns.ts";
import type { Session } from "../session.ts";

interface Flags extends ModelFlags, OutputFlags, RecordFlags {
  readonly vary?: readonly Pair[];
  readonly shard?: Shard;
  readonly checkpoint?: string;
  readonly checkpointEvery?: number;
  readonly stopWhen?: string;
  readonly condition?: unknown;
}

type AnyEvent = SimulationEvent | ScanEvent | ResultEvent<Uint8Array>;

function checkFlags(file: string, flags: Flags): void {
  const { shard, checkpoint, output, plot, histogram, stopTimes } = flags;
  const records = [...recordFilesOf(flags).values()];
  if (shard && output === undefined) throw new UsageError("--shard needs -o, the file for its part");
  if (shard && (plot ?? histogram ?? stopTimes) !== undefined) {
    throw new UsageError(
      "a shard has no plot and no histogram of its own",
      "Ask `merge` for them. For histograms, give each shard --bins.",
    );
  }
  if (checkpoint !== undefined && records.length > 0) {
    throw new UsageError("--checkpoint keeps statistics, not the records of single runs", "Leave out one of the two.");
  }
  if (stopTimes !== undefined && flags.stopWhen === undefined) throw new UsageError("--stop-times needs --stop-when");
  if (checkpoint !== undefined && (checkpoint === "-" || checkWritable(checkpoint) === undefined)) {
    throw new UsageError(`"${checkpoint}" cannot hold a checkpoint`, "Name an ordinary file, which can be read again.");
  }
  checkOutputs([...filesOf(flags), ...records, checkpoint], [file]);
}

async function run(
  workbench: Workbench,
  session: Session,
  file: string,
  flags: Flags,
  experiment: ExperimentFlags,
  command: Command,
): Promise<void> {
  const varied = (flags.vary ?? []).map(axisOf);
  const isScan = varied.length > 0 || flags.condition !== undefined;
  checkFlags(file, flags);
  await checkPlots(workbench, flags, isScan ? "scan" : "result");
  const began = performance.now();
  const net = await openModel(workbench, session, file, { ...flags, scanned: flags.vary });
  const load = (performance.now() - began) / 1000;

  const checkpoint = flags.checkpoint === undefined ? undefined : new Checkpoint(flags.checkpoint, session);
  const common = experiment.options(net);
  const method = workbench.registry.find("strategies", common.method ?? net.settings.method ?? DEFAULT_SETTINGS.method);
  const isRemote = Object.keys(common.executorOptions ?? {}).length > 0;
  if (checkpoint || isRemote || recordFilesOf(flags).size > 0) session.signals.watch();
  const axes = varied.map((axis, i) => (flags.vary?.[i][1].includes(":") ? inWholeSteps(axis, net) : axis));
  const records = new Records(flags, [...conditionAxes(common.conditions), ...axes]);
  const choosesColumns = [common.columns, common.select, common.of, common.folding, common.foldBy].some(Boolean);
  const plots = plotsOf(flags, net, choosesColumns);
  const plotted = await recordingForPlots(workbench, net, flags, plots);
  const widens = !choosesColumns && plotted.of !== undefined;
  const forTables = (data: ResultData): ResultData => (widens ? withUsualColumns(data) : data);
  const options: SimulateOptions = {
    ...common,
    set: await valuesAtStart(workbench, session, command, net, common),
    ...(widens && plotted),
    ...statisticsFor(flags, plotted),
    methodOptions: method && experiment.methods.given(method),
    record: records.kinds,
    resume: checkpoint?.resume,
  };
  const notes = { stats: flags.stats, separator: flags.separator } as Json;
  let events: Observable<AnyEvent> = isScan ? workbench.scan(net, axes, options) : workbench.simulate(net, options);
  if (flags.shard) events = workbench.runShard(net, { ...flags.shard, notes }, axes, options);

  const isSeeded = (options.seed ?? net.settings.seed) !== undefined;
  // An executor that is set up by options may keep work for a call that is killed, and only the seed finds it again.
  const tellsSeedFirst = !isSeeded && !checkpoint && !flags.shard && isRemote;
  let failedRows: ResultTable | undefined;
  const { result, report } = await follow(events, session, (event) => {
    if (event.type === "start") checkpoint?.follow(event.checkpoint, flags.checkpointEvery ?? CHECKPOINT_SECONDS);
    if (event.type === "start" && tellsSeedFirst) session.note(`seed ${event.settings.seed}`);
    if (event.type === "progress" && event.runs > 0 && checkpoint) session.signals.holdWork();
    if (event.type === "partial" && "failed" in event) failedRows = new ResultTable(forTables(event.result.data));
    records.take(event as CommonEvent, forTables);
  })
    .finally(() => checkpoint?.stop())
    .catch(async (error: unknown) => {
      const rows = failedRows;
      if (rows) await session.attempt(() => writeTable(rows, flags, session));
      if (rows && isModelError(error)) await records.commit(session);
      throw error;
    });
  await records.commit(session);
  if (report.random && !isSeeded && !tellsSeedFirst) session.note(`seed ${report.seed}`);
  const summary = { ...report, seconds: { load, ...report.seconds } };
  let isSafe = true;
  if (result instanceof Uint8Array) {
    await deliver(flags.output, result, session.signal);
    if (flags.report !== undefined) await deliver(flags.report, json(summary), session.signal);
  } else isSafe = await writeResults(workbench, session, flags, { result, report: summary, net, plots, forTables });
  if (isSafe) checkpoint?.remove();
}

function complete(command: Command, workbench: Workbench, session: Session, more: readonly Option[] = []): void {
  command.argument("<model>", "a model in any format that can be read");
  const own = [...modelOptions(), ...more, ...outputOptions(workbench), ...recordOptions(), ...longWorkOptions()];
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
