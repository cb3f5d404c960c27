import { type AnalysisContribution, type Step, UsageError, type Variation } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard/node";
import { checkWriting, commandOf } from "@hypetri/studies/steps";
import { SEPARATORS } from "@hypetri/views/csv";
import { type Command, InvalidArgumentError, Option } from "commander";
import { ExperimentFlags } from "../flags/experiment.ts";
import { layoutOptions, repeated } from "../flags/figure.ts";
import { givingWay, makeWayForCommand, makeWayForOptions } from "../flags/giving-way.ts";
import { longWorkOptions } from "../flags/long-work.ts";
import { changesOf, type ModelFlags, modelOptions, openStep, overridesOf } from "../flags/model.ts";
import type { OutputFlags } from "../flags/output.ts";
import { SchemaFlags } from "../flags/schema-flags.ts";
import { isNumber, pairs } from "../flags/values.ts";
import { byName } from "../flags/vary.ts";
import type { Session } from "../session.ts";
import { archiveOption, reportOption } from "../steps/archive.ts";
import { analysisOutputs } from "../steps/outputs.ts";
import { type CallFlags, checkCall, perform } from "../steps/perform.ts";

type Range = readonly [name: string, Variation];

interface Flags extends ModelFlags, OutputFlags, CallFlags {
  readonly json?: boolean;
  readonly vary?: readonly Range[];
}

function ranges(text: string, earlier: readonly Range[] = []): Range[] {
  const [[name, range]] = pairs(text);
  const [from, to = "", ...rest] = range.split(":");
  const log = rest.join() === "log";
  if (!isNumber(from) || !isNumber(to) || (rest.length > 0 && !log)) {
    throw new InvalidArgumentError("Write it as NAME=FROM:TO or NAME=FROM:TO:log.");
  }
  return [...earlier, [name, { from: Number(from), to: Number(to), ...(log && { log }) }]];
}

/** The flags that an analysis gets by what it declares. */
function declaredOptions(analysis: AnalysisContribution): Option[] {
  const { advises, simulates, ranges: varied, figures, loadWork } = analysis;
  const written = advises ? "write the model there with the advice applied" : "write the outcome there";
  return [
    new Option("--json", "print JSON"),
    (advises || simulates || loadWork) && new Option("-o, --output <file>", written),
    simulates && new Option("--separator <name>", "between the cells of a table").choices(Object.keys(SEPARATORS)),
    varied && new Option("--vary <name=from:to[:log]>", `${varied}; repeatable`).argParser(ranges),
    figures && new Option("--plot <[figure=]file>", `draw ${figures.join(" or ")}; repeatable`).argParser(repeated),
    ...[reportOption(), archiveOption(), ...(figures ? layoutOptions().map(givingWay) : [])],
    ...modelOptions(),
    ...(loadWork ? longWorkOptions() : []),
  ].filter((option) => option instanceof Option);
}

/** A command for an analysis. Where its name is taken, it becomes `analyse-NAME`. */
export function addAnalysis(
  program: Command,
  workbench: Workbench,
  session: Session,
  analysis: AnalysisContribution,
): void {
  const command = program
    .command(makeWayForCommand(program, analysis.name) ? analysis.name : `analyse-${analysis.name}`)
    .description(analysis.description)
    .argument("<model>");
  if (analysis.files) command.argument("[files...]", analysis.files);
  const declared = declaredOptions(analysis);
  makeWayForOptions(declared, [analysis]);
  const experiment =
    analysis.simulates || analysis.loadWork ? new ExperimentFlags(command, workbench, declared) : undefined;
  if (!experiment) for (const option of declared) command.addOption(option);
  const own = new SchemaFlags(command, "analysis", [analysis]);
  command.action(async () => {
    // Only these are the command's own; an option of the analysis may have the name of one that it lacks.
    const flags: Flags = Object.fromEntries(
      declared.map((option) => [option.attributeName(), command.getOptionValue(option.attributeName())]),
    );
    checkCall(flags);
    if (flags.shard && (flags.plot ?? flags.report) !== undefined)
      throw new UsageError(`a shard has no ${flags.plot ? "plot" : "report"} of its own`, "Ask `merge` for it.");
    const [model, ...data] = command.args;
    const asked: Step = { name: analysis.name, do: commandOf(analysis), model, data, ...changesOf(flags) };
    const outputs = analysisOutputs(analysis, flags);
    if (!flags.shard) await checkWriting(workbench, { ...asked, ...outputs });
    const opened = await openStep(workbench, session, asked, flags, analysis);
    const settings = experiment?.settings(opened.net) ?? overridesOf(flags);
    const step = { ...asked, ...settings, vary: byName(flags.vary ?? []), options: own.given(analysis), ...outputs };
    await perform(workbench, session, flags, { opened, step, analysis, setup: experiment?.setup() });
  });
}
