import { dirname, isAbsolute, join } from "node:path";
import {
  type AnalysisContribution,
  type InputFile,
  isUsageError,
  type Json,
  MAX_FILE_BYTES,
  type Net,
  UsageError,
  type ValueRange,
} from "@hypetri/core";
import {
  type AnalyseOptions,
  DEFAULT_SETTINGS,
  folderOf,
  readBytes,
  type Shard,
  type ShardFile,
  type Workbench,
} from "@hypetri/standard/node";
import { SEPARATORS } from "@hypetri/views/csv";
import { type Command, InvalidArgumentError, Option } from "commander";
import { ExperimentFlags } from "../flags/experiment.ts";
import { CHECKPOINT_SECONDS, longWorkOptions } from "../flags/long-work.ts";
import { type ModelFlags, modelOptions, openModel, overridesOf } from "../flags/model.ts";
import { SchemaFlags } from "../flags/schema-flags.ts";
import { isNumber, pairs } from "../flags/values.ts";
import { type AnalysisOutput, checkAnalysisOutput, showEvent, writeAnalysis } from "../output/analysis.ts";
import { Checkpoint } from "../output/checkpoint.ts";
import { checkOutputs, deliver } from "../output/print.ts";
import type { Session } from "../session.ts";

interface Flags extends ModelFlags, Omit<AnalysisOutput, "plots"> {
  readonly plot?: readonly string[];
  readonly vary?: readonly ValueRange[];
  readonly shard?: Shard;
  readonly checkpoint?: string;
  readonly checkpointEvery?: number;
}

function ranges(text: string, earlier: readonly ValueRange[] = []): ValueRange[] {
  const [[name, range]] = pairs(text);
  const [from, to = "", ...rest] = range.split(":");
  const log = rest.join() === "log";
  if (!isNumber(from) || !isNumber(to) || (rest.length > 0 && !log)) {
    throw new InvalidArgumentError("Write it as NAME=FROM:TO or NAME=FROM:TO:log.");
  }
  return [...earlier, { name, from: Number(from), to: Number(to), ...(log && { log }) }];
}

/** The flags that an analysis gets by what it declares. */
function declaredOptions({ advises, simulates, ranges: varied, figures, loadWork }: AnalysisContribution): Option[] {
  const written = advises ? "write the model there with the advice applied" : "write the outcome there";
  const plots = (file: string, earlier: string[] = []): string[] => [...earlier, file];
  return [
    new Option("--json", "print JSON"),
    (advises || simulates || loadWork) && new Option("-o, --output <file>", written),
    simulates && new Option("--separator <name>", "between the cells of a table").choices(Object.keys(SEPARATORS)),
    varied && new Option("--vary <name=from:to[:log]>", `${varied}; repeatable`).argParser(ranges),
    figures && new Option("--plot <[figure=]file>", `draw ${figures.join(" or ")}; repeatable`).argParser(plots),
    ...modelOptions(),
    ...(loadWork ? longWorkOptions() : []),
  ].filter((option) => option instanceof Option);
}

/** The model's path and the analysis's files, with what a problem file in the model's place names. */
async function readInputs(
  { registry }: Workbench,
  analysis: AnalysisContribution,
  [first, ...others]: readonly string[],
  { limit = [], allowOutside = false }: ModelFlags,
): Promise<{ model: string; files: InputFile[] }> {
  const maxBytes = Number(limit.findLast(([name]) => name === "fileBytes")?.[1] ?? MAX_FILE_BYTES);
  const read = (name: string): InputFile => ({ name, bytes: readBytes(name, maxBytes) });
  const given = others.map((name) => read(name));
  const problem = analysis.unpack && read(first);
  const named = problem && (await registry.blaming("analyses", analysis.name, () => analysis.unpack?.(problem)));
  if (!named) return { model: first, files: given };
  const folder = folderOf(first);
  const beside = async (path: string): Promise<InputFile> => {
    const refuse = (reason: string, hint?: string): never => {
      throw new UsageError(`"${first}" names "${path}": ${reason}`, hint);
    };
    if (!allowOutside && (isAbsolute(path) || join(path).split(/[\\/]/).includes("..")))
      refuse("it lies outside its folder", "Put the file beside it, or give --allow-outside.");
    let content;
    try {
      content = await folder(path, { maxBytes, allowOutside });
    } catch (error) {
      if (isUsageError(error)) refuse(error.message, error.hint);
      throw error;
    }
    const name = isAbsolute(path) ? path : join(dirname(first), path);
    return { name, bytes: content instanceof Uint8Array ? content : refuse("there is no such file") };
  };
  const [model, ...files] = await Promise.all([named.model, ...named.files].map(beside));
  return { model: model.name, files: [problem, ...files, ...given] };
}

async function run(
  workbench: Workbench,
  session: Session,
  analysis: AnalysisContribution,
  paths: readonly string[],
  flags: Flags,
  optionsFor: (net: Net) => AnalyseOptions,
): Promise<void> {
  const { shard, json, separator } = flags;
  const output = { ...flags, plots: flags.plot ?? [] };
  if (shard && flags.output === undefined) throw new UsageError("--shard needs -o, the file for its part");
  if (shard && flags.plot) throw new UsageError("a shard has no plot of its own", "Ask `merge` for it.");
  const { model, files } = await readInputs(workbench, analysis, paths, flags);
  const inputs = [model, ...files.map(({ name }) => name)];
  if (shard) checkOutputs([flags.output, flags.checkpoint], inputs);
  else checkAnalysisOutput(workbench, analysis, output, inputs, [flags.checkpoint]);
  const net = await openModel(workbench, session, model, flags);
  const checkpoint = flags.checkpoint === undefined ? undefined : new Checkpoint(flags.checkpoint, session);
  const options: AnalyseOptions = {
    ...optionsFor(net),
    ...{ files, ranges: flags.vary, resume: checkpoint?.resume, signal: session.signal },
    onEvent(event) {
      if (event.type === "start") checkpoint?.follow(event.checkpoint, flags.checkpointEvery ?? CHECKPOINT_SECONDS);
      showEvent(session, event);
    },
  };
  const notes = { json, separator } as Json;
  const work = shard
    ? workbench.analyseShard(analysis.name, net, { ...shard, notes }, options)
    : workbench.analyse(analysis.name, net, options);
  const result = await work.finally(() => checkpoint?.stop());
  if (result instanceof Uint8Array) await deliver(flags.output, result, session.signal);
  else await writeAnalysis(workbench, session, analysis, { net, result }, { ...output, inputs });
  checkpoint?.remove();
}

/** Finishes an analysis from its shards, for `merge`. It prints JSON if the shards were asked to. */
export async function mergeAnalysis(
  workbench: Workbench,
  session: Session,
  parts: readonly string[],
  flags: AnalysisOutput,
): Promise<void> {
  const files = parts.map((name): ShardFile => ({ name, bytes: readBytes(name) }));
  const { analysis: name, net, notes, finish } = workbench.mergeAnalysis(files);
  const analysis = workbench.registry.get("analyses", name);
  const noted = notes as Partial<AnalysisOutput> | undefined;
  const output = { ...flags, json: flags.json ?? noted?.json, separator: flags.separator ?? noted?.separator };
  checkOutputs([flags.output], parts);
  checkAnalysisOutput(workbench, analysis, output, parts);
  const result = await finish({ signal: session.signal, onEvent: (event) => showEvent(session, event) });
  await writeAnalysis(workbench, session, analysis, { net, result }, output);
}

/** A command for an analysis. Where its name is taken, it becomes `analyse-NAME`. */
export function addAnalysis(
  program: Command,
  workbench: Workbench,
  session: Session,
  analysis: AnalysisContribution,
): void {
  const taken = program.commands.some((command) => command.name() === analysis.name);
  const command = program
    .command(taken ? `analyse-${analysis.name}` : analysis.name)
    .description(analysis.description)
    .argument("<model>");
  if (analysis.files) command.argument("[files...]", analysis.files);
  const declared = declaredOptions(analysis);
  const experiment =
    analysis.simulates || analysis.loadWork ? new ExperimentFlags(command, workbench, declared) : undefined;
  if (!experiment) for (const option of declared) command.addOption(option);
  const own = new SchemaFlags(command, "analysis", [analysis]);
  command.action(() => {
    // Only these are the command's own; an option of the analysis may have the name of one that it lacks.
    const flags: Flags = Object.fromEntries(
      declared.map((option) => [option.attributeName(), command.getOptionValue(option.attributeName())]),
    );
    return run(workbench, session, analysis, command.args, flags, (net) => {
      const common = experiment?.options(net);
      const method = workbench.registry.find(
        "strategies",
        common?.method ?? net.settings.method ?? DEFAULT_SETTINGS.method,
      );
      return {
        ...overridesOf(flags),
        ...common,
        methodOptions: method && experiment?.methods.given(method),
        options: own.given(analysis),
      };
    });
  });
}
