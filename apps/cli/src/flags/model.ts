import { changeKinds, MAX_FILE_BYTES, ModelError, type Net, UsageError } from "@hypetri/core";
import { folderOf, type Overrides, readBytes, type Workbench } from "@hypetri/standard/node";
import { InvalidArgumentError, type Option } from "commander";
import type { Session } from "../session.ts";
import { withOtherFiles } from "./tables.ts";
import { group, number, type Pair, pairs, positive, split } from "./values.ts";

export interface ModelFlags {
  readonly set?: readonly Pair[];
  readonly valueSet?: readonly Pair[];
  readonly table?: readonly Pair[];
  /** What a scan varies, among which may be a table's file. */
  readonly scanned?: readonly Pair[];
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

function nodesOf(text: string): RegExp | string[] {
  const [, pattern, flags] = /^\/(.*)\/(i?)$/s.exec(text) ?? [];
  try {
    return pattern === undefined ? split(text) : new RegExp(pattern, flags);
  } catch (error) {
    throw new UsageError(`${text} is not a regular expression: ${(error as Error).message.split(": ").at(-1)}`);
  }
}

/** Reads a model, shows what its reader noticed, and changes the kinds. Unless `lenient`, a fault ends the command. */
export async function openModel(
  workbench: Workbench,
  session: Session,
  file: string,
  flags: ModelFlags,
  lenient = false,
): Promise<Net> {
  session.fileName = file;
  const { maxBytes } = limitsOf(flags);
  const options = { maxBytes, folder: folderOf(file), allowOutside: flags.allowOutside };
  const model = (session.model = await workbench.read(file, readBytes(file, maxBytes), options));
  const { net: read, diagnostics } = await withOtherFiles(workbench, model, flags, maxBytes);
  if (!lenient && diagnostics.some(({ severity }) => severity === "fault")) throw new ModelError(diagnostics);
  session.tell(diagnostics);
  return (flags.make ?? []).reduce((net, [kind, nodes]) => {
    const changed = changeKinds(net, nodesOf(nodes), kind as (typeof KINDS)[number]);
    session.tell(changed.changes);
    return changed.net;
  }, read);
}
