import {
  type AnalysisContribution,
  changeKinds,
  type Diagnostic,
  type InputFile,
  isUsageError,
  MAX_FILE_BYTES,
  ModelError,
  type Net,
  type Step,
  UsageError,
} from "@hypetri/core";
import { optionFromText } from "@hypetri/registry";
import type { Model, ReadOptions } from "@hypetri/standard";
import type { StepReader } from "./host.ts";
import { bytesOf, folderOf, isAbsolute, leadsOutside, plainPath } from "./files.ts";

/** A file that went into a step. */
export interface Source {
  /** `model` is the file in the model's place, `beside` one that this names, and `varied` one of a scan's tables. */
  readonly role: "model" | "beside" | "table" | "varied" | "data";
  /** As the step has it; for `beside`, from the model's folder. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** What a step works on. */
export interface Opened {
  readonly model: Model;
  /** With the step's changes. */
  readonly net: Net;
  /** What an analysis is given beside the net. */
  readonly files: readonly InputFile[];
  readonly sources: readonly Source[];
  /** What reading took. */
  readonly seconds: number;
}

type Folder = NonNullable<ReadOptions["folder"]>;

/** The model and the other files that a problem file names. */
async function readProblem(
  problem: InputFile,
  paths: readonly string[],
  { folder, allowOutside = false, maxBytes = MAX_FILE_BYTES }: ReadOptions,
): Promise<InputFile[]> {
  const beside = async (path: string): Promise<InputFile> => {
    const refuse = (reason: string, hint?: string): never => {
      throw new UsageError(`"${problem.name}" names "${path}": ${reason}`, hint);
    };
    if (!allowOutside && leadsOutside(path))
      refuse("it lies outside its folder", "Put the file beside it, or give --allow-outside.");
    let content;
    try {
      content = await folder?.(plainPath(path), { maxBytes, allowOutside });
    } catch (error) {
      if (isUsageError(error)) refuse(error.message, error.hint);
      throw error;
    }
    const name = isAbsolute(path) ? path : plainPath(folderOf(problem.name) + path);
    return { name, bytes: content === undefined ? refuse("there is no such file") : bytesOf(content) };
  };
  return Promise.all(paths.map(beside));
}

/** Reads the file in a step's model's place, which for an analysis may be a problem file that names the model. */
export async function readModel(reader: StepReader, path: string, analysis?: AnalysisContribution): Promise<Opened> {
  const [{ workbench }, began] = [reader, performance.now()];
  const first = await reader.read(path);
  const sources: Source[] = [{ role: "model", path, bytes: first.bytes }];
  const options = reader.beside(path);
  const from =
    (base: string): Folder =>
    async (written, how) => {
      const beside = isAbsolute(written) ? written : plainPath(base + written);
      const content = await options.folder?.(beside, how);
      if (content !== undefined && !sources.some((known) => known.role === "beside" && known.path === beside))
        sources.push({ role: "beside", path: beside, bytes: bytesOf(content) });
      return content;
    };
  const named =
    analysis?.unpack && (await workbench.registry.blaming("analyses", analysis.name, () => analysis.unpack?.(first)));
  const [file, ...others] = named
    ? await readProblem(first, [named.model, ...named.files], { ...options, folder: from("") })
    : [first];
  reader.onModel?.(file.name);
  const model = await workbench.read(file.name, file.bytes, { ...options, folder: from(folderOf(named?.model ?? "")) });
  reader.onModel?.(file.name, model);
  const files = named ? [first, ...others] : [];
  return { model, net: model.net, files, sources, seconds: (performance.now() - began) / 1000 };
}

/** The tables that a scan varies by files, and not by value sets that the net has, with those files. */
function variedFiles(net: Net, { vary = {} }: Pick<Step, "vary">): [table: string, paths: string[]][] {
  return Object.entries(vary).flatMap(([name, values]): [string, string[]][] => {
    if (!Array.isArray(values) || !net.tables?.some((table) => table.name === name)) return [];
    const sets = net.valueSets.find(({ group }) => group === name)?.sets ?? [];
    const paths = values.map(String).filter((set) => set !== "Main");
    return paths.every((set) => sets.includes(set)) ? [] : [[name, paths]];
  });
}

function nodesOf(text: string): RegExp | string[] {
  const [, pattern, flags] = /^\/(.*)\/(i?)$/s.exec(text) ?? [];
  try {
    return pattern === undefined ? (optionFromText({ type: "array" }, text) as string[]) : new RegExp(pattern, flags);
  } catch (error) {
    throw new UsageError(`${text} is not a regular expression: ${(error as Error).message.split(": ").at(-1)}`);
  }
}

/**
 * Gives a model a step's other tables, kinds and data, and tells what its reader noticed. Unless `lenient`, it rejects
 * with a fault among that.
 */
export async function changeModel(
  reader: StepReader,
  opened: Opened,
  step: Pick<Step, "tables" | "make" | "vary" | "data">,
  { lenient = false } = {},
): Promise<Opened> {
  const [{ workbench }, { model }, began] = [reader, opened, performance.now()];
  const [sources, files] = [[...opened.sources], [...opened.files]];
  let { net } = opened;
  let diagnostics: readonly Diagnostic[] = model.diagnostics;
  const read = async (role: Source["role"], path: string): Promise<InputFile> => {
    const file = await reader.read(path);
    sources.push({ role, path, bytes: file.bytes });
    return file;
  };
  const take = (name: string, linked: Pick<Model, "net" | "diagnostics">): void => {
    const { id } = [...(net.tables ?? []), ...(net.colours?.sets ?? [])].find((one) => one.name === name) ?? {};
    // What is wrong with the model's own file does not matter any more.
    diagnostics = [...diagnostics.filter(({ subject }) => subject?.id !== id), ...model.locate(linked.diagnostics)];
    net = linked.net;
  };
  // Colour sets go first, since a table's keys may name their colours.
  const given = Object.entries(step.tables ?? {});
  const isTable = ([name]: [string, string]): boolean => net.tables?.some((table) => table.name === name) ?? false;
  for (const [table, path] of [...given.filter((pair) => !isTable(pair)), ...given.filter(isTable)]) {
    const { name, bytes } = await read("table", path);
    take(table, await workbench.withTableFile(net, table, { name, content: bytes }));
  }
  const both = given.find((pair) => isTable(pair) && Object.hasOwn(step.vary ?? {}, pair[0]));
  if (both) throw new UsageError(`"${both[0]}" is both set and varied`);
  for (const [table, paths] of variedFiles(net, step)) {
    const sets = [];
    for (const path of paths) sets.push({ name: path, content: (await read("varied", path)).bytes });
    take(table, await workbench.withTableSets(net, table, sets));
  }
  if (!lenient && diagnostics.some(({ severity }) => severity === "fault")) throw new ModelError(diagnostics);
  reader.tell(diagnostics);
  for (const { kind, nodes } of step.make ?? []) {
    const changed = changeKinds(net, nodesOf(nodes), kind as Parameters<typeof changeKinds>[2]);
    reader.tell(changed.changes);
    net = changed.net;
  }
  for (const path of step.data ?? []) files.push(await read("data", path));
  const seconds = opened.seconds + (performance.now() - began) / 1000;
  return { model: { ...model, diagnostics: [] }, net, files, sources, seconds };
}
