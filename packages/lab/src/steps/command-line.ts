import {
  type AnalysisContribution,
  type Condition,
  EXPERIMENT_SCHEMA,
  flagName,
  type Json,
  type Step,
  UsageError,
  type Variation,
} from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import { isExperiment } from "./step.ts";

const FOLDING = { unfolded: [], folded: ["--fold"], both: ["--with-sums"] };

/** The settings whose flags are their names. */
const FLAGGED = Object.entries(EXPERIMENT_SCHEMA.properties)
  .filter(([name, { type, group }]) => type !== "object" && !/Values|Statistics/.test(group) && name !== "folding")
  .map(([name]) => name);

/** The command's own words, beside which an analysis's name or option gets a prefix. */
const COMMANDS = "simulate scan merge compare check info bindings convert open worker plugins".split(" ");
const COMMON_FLAGS = "help version plugin config progress quiet json set value-set table make limit allow-outside";

function refuse(text: string): never {
  throw new UsageError(`no command line can name ${JSON.stringify(text)}`, "Give it a plainer name.");
}

/** One word for sh, bash, zsh and fish. Quotes and backslashes stand outside the quotes, where all four agree on them. */
function quoted(word: string): string {
  // A terminal acts on these as they are pasted, within quotes too.
  if (/\p{Cc}/u.test(word)) refuse(word);
  if (/^[\w@+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  return word.replace(/['\\]|[^'\\]+/g, (part) => (/^['\\]$/.test(part) ? `\\${part}` : `'${part}'`)) || "''";
}

/** Lists are cut at the commas outside brackets. */
function listOf(items: readonly Json[]): string {
  const texts = items.map(String);
  return texts.map((text) => (text.replace(/\(.*\)/, "").includes(",") ? refuse(text) : text)).join(",");
}

function pair(name: string, value: string | number): string {
  return `${name.includes("=") ? refuse(name) : name}=${value}`;
}

function variation(values: Variation): string {
  if (!("from" in values)) return listOf(values.map((one) => (String(one).includes(":") ? refuse(String(one)) : one)));
  const { from, to, count, log } = values;
  return [from, to, ...(count === undefined ? [] : [count]), ...(log ? ["log"] : [])].join(":");
}

function condition({ name, set, valueSets }: Condition): string {
  const changes = [set, valueSets].flatMap((part = {}) => Object.entries(part).map(([key, one]) => pair(key, one)));
  // The name only labels rows, so the two signs that it may not have can give way.
  const label = name.replace(/\s*[:=]\s*/g, " ").trim() || "_";
  return changes.length > 0 ? `${label}:${listOf(changes)}` : label;
}

function flag(name: string, value: Json): string[] {
  if (typeof value === "boolean") return [value ? `--${name}` : `--no-${name}`];
  return [`--${name}`, Array.isArray(value) ? listOf(value) : String(value)];
}

function takenFlags({ registry }: Workbench, analysis: AnalysisContribution): string[] {
  const { simulates, advises, ranges, figures } = analysis;
  const isShared = analysis.loadWork !== undefined;
  const points = ["strategies", "odeSolvers", "linearSolvers", "executors"] as const;
  const ofPlugins = points.flatMap((point) =>
    registry.all(point).flatMap(({ options }) => Object.keys(options?.properties ?? {})),
  );
  return [
    COMMON_FLAGS.split(" "),
    advises || simulates || isShared ? ["output"] : [],
    simulates ? ["separator"] : [],
    ranges ? ["vary"] : [],
    figures ? ["plot"] : [],
    isShared ? ["shard", "checkpoint", "checkpoint-every"] : [],
    simulates || isShared ? ["condition", "fold", "with-sums", "threads", "executor", ...FLAGGED, ...ofPlugins] : [],
  ].flatMap((names) => names.map(flagName));
}

function optionFlags(workbench: Workbench, analysis: AnalysisContribution, { options = {} }: Step): string[] {
  const taken = takenFlags(workbench, analysis);
  return Object.entries(options).flatMap(([key, value]) => {
    if (value === analysis.options?.properties[key]?.default) return [];
    const name = flagName(key);
    return flag(taken.includes(name) || name.startsWith("no-") ? `analysis-${name}` : name, value);
  });
}

/** A file's name, which no command takes for a flag or for its input. */
function path(name: string): string {
  return name.startsWith("-") ? `./${name}` : name;
}

/**
 * The command that does a step of `stepOf` or `analysisStepOf` on a model's file, quoted for a POSIX shell. Throws a
 * UsageError for a name that a command line cannot hold.
 */
export function commandLineOf(workbench: Workbench, step: Step, modelFile: string): string {
  const { do: command, model = modelFile, methods = [], data = [], folding = "unfolded", stats } = step;
  const analysis = isExperiment(step) ? undefined : workbench.registry.get("analyses", command);
  const hasSettings = !analysis || analysis.simulates || analysis.loadWork !== undefined;
  const settings = Object.entries(step).filter(([name]) => hasSettings && FLAGGED.includes(name));
  const each = <T>(
    name: string,
    entries: Readonly<Record<string, T>> = {},
    text: (value: T) => string = String,
  ): string[] => Object.entries(entries).flatMap(([key, value]) => [`--${name}`, pair(key, text(value))]);
  const words = [
    ["hypetri", analysis && COMMANDS.includes(command) ? `analyse-${command}` : command],
    [path(model), ...methods, ...data.map(path)],
    each("vary", step.vary, variation),
    step.conditions?.flatMap((one) => ["--condition", condition(one)]) ?? [],
    each("set", step.set),
    each("value-set", step.valueSets),
    analysis ? optionFlags(workbench, analysis, step) : [],
    settings.flatMap(([name, value]) => flag(flagName(name), value as Json)),
    FOLDING[folding],
    stats ? flag("stats", stats) : [],
  ];
  return words.flat().map(quoted).join(" ");
}

/** The command that runs a study's file, quoted like that of `commandLineOf`. */
export function studyCommandOf(file: string, seed?: number): string {
  return ["hypetri", "run", path(file), ...(seed === undefined ? [] : flag("seed", seed))].map(quoted).join(" ");
}
