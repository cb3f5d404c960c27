import { type AnalysisContribution, MAX_FILE_BYTES, type Net, type Step } from "@hypetri/core";
import { folderOf, type Overrides, readBytes, type Workbench } from "@hypetri/standard/node";
import { changeModel, type Opened, readModel, type StepReader } from "@hypetri/studies/steps";
import { InvalidArgumentError, type Option } from "commander";
import type { Session } from "../session.ts";
import { group, number, type Pair, pairs, positive } from "./values.ts";

export interface ModelFlags {
  readonly set?: readonly Pair[];
  readonly valueSet?: readonly Pair[];
  readonly table?: readonly Pair[];
  readonly make?: readonly Pair[];
  readonly limit?: readonly Pair[];
  readonly allowOutside?: boolean;
}

const KINDS = ["continuous", "discrete", "stochastic", "immediate", "deterministic", "scheduled"] as const;
const LIMITS = ["places", "transitions", "arcs", "fileBytes", "resultBytes"];

function numberOrTruth(text: string): number {
  return text === "true" || text === "false" ? Number(text === "true") : number(text);
}

/** `NAME=VALUE` pairs, each of which has to pass `check`. */
function checkedPairs(check: (pair: Pair) => unknown): typeof pairs {
  return (text, earlier) => {
    check(pairs(text)[0]);
    return pairs(text, earlier);
  };
}

function oneOf(choices: readonly string[], name: string): void {
  if (!choices.includes(name)) throw new InvalidArgumentError(`"${name}" is none of ${choices.join(", ")}.`);
}

const LIMIT_FLAG: Parameters<typeof group>[1][number] = [
  "--limit <name=n>",
  `raise or lower a limit: ${LIMITS.join(", ")}; repeatable`,
  checkedPairs(([name, value]) => [oneOf(LIMITS, name), positive(value)]),
];

export function limitOption(): Option {
  return group("Options", [LIMIT_FLAG])[0];
}

export function modelOptions(): Option[] {
  return group("Model", [
    [
      "--set <name=value>",
      "override a constant or a place's initial marking; repeatable",
      checkedPairs(([, value]) => numberOrTruth(value)),
    ],
    [
      "--value-set <group=set>",
      "choose the value set of a constant group, or of markings, rates, weights, delays or schedules; repeatable",
      pairs,
    ],
    ["--table <name=file>", "take another file for a table, or for a colour set from a column; repeatable", pairs],
    [
      "--make <kind=nodes>",
      "change the kind of nodes, by names or /regex/, as in continuous=R5,R6,struct; repeatable",
      checkedPairs(([kind]) => oneOf(KINDS, kind)),
    ],
    LIMIT_FLAG,
    ["--allow-outside", "let the model name files outside its folder"],
  ]);
}

function numbersOf(given: readonly Pair[] = []): Record<string, number> {
  return Object.fromEntries(given.map(([name, value]) => [name, numberOrTruth(value)]));
}

export function limitsOf({ limit }: ModelFlags): { maxBytes: number; limits: Overrides["limits"] } {
  const { fileBytes: maxBytes = MAX_FILE_BYTES, ...limits } = numbersOf(limit);
  return { maxBytes, limits };
}

export function overridesOf(flags: ModelFlags): Overrides {
  const { set, valueSet = [] } = flags;
  return { set: numbersOf(set), valueSets: Object.fromEntries(valueSet), limits: limitsOf(flags).limits };
}

/** What the flags change of the net itself. */
export function changesOf({ table = [], make = [] }: ModelFlags): Pick<Step, "tables" | "make"> {
  return { tables: Object.fromEntries(table), make: make.map(([kind, nodes]) => ({ kind, nodes })) };
}

function readerOf(workbench: Workbench, session: Session, flags: ModelFlags): StepReader {
  const { maxBytes } = limitsOf(flags);
  return {
    workbench,
    read: (name) => ({ name, bytes: readBytes(name, maxBytes) }),
    beside: (file) => ({ maxBytes, folder: folderOf(file), allowOutside: flags.allowOutside }),
    onModel: (name, model) => void ([session.fileName, session.model] = [name, model]),
    tell: (diagnostics) => session.tell(diagnostics),
  };
}

/** Reads all that a step works on, and shows what the model's reader noticed. A fault ends the command. */
export async function openStep(
  workbench: Workbench,
  session: Session,
  step: Pick<Step, "model" | "tables" | "make" | "vary" | "data">,
  flags: ModelFlags,
  analysis?: AnalysisContribution,
  lenient = false,
): Promise<Opened> {
  const [reader, file] = [readerOf(workbench, session, flags), step.model ?? ""];
  session.fileName = file;
  const opened = await changeModel(reader, await readModel(reader, file, analysis), step, { lenient });
  // What an analysis finds is about the problem file, if that stands in the model's place.
  session.fileName = file;
  return opened;
}

/** The net of a command that is no step. With `lenient`, its faults are only shown. */
export async function openModel(
  workbench: Workbench,
  session: Session,
  model: string,
  flags: ModelFlags,
  lenient = false,
): Promise<Net> {
  return (await openStep(workbench, session, { model, ...changesOf(flags) }, flags, undefined, lenient)).net;
}
