import {
  type AnalysisContext,
  isModelError,
  locateDiagnostics,
  ModelError,
  type Net,
  originsOf,
  UsageError,
} from "@hypetri/core";
import { coreSbml, readSbml, sbmlSymbols } from "@hypetri/io-formats/sbml";
import type { PetabOptions } from "../options.ts";
import type { PetabProblem, ProblemFile } from "../study.ts";
import { LAYOUTS, type TableKind } from "./layouts.ts";
import { decode } from "./manifest.ts";
import { Parameters } from "./parameters.ts";
import { ProblemFiles } from "./problem-files.ts";
import { readStudy, type StudySource } from "./study.ts";
import type { Row, Table, Warn } from "./table.ts";

/** The net and the ids of a model. The first one's net is read already, with any files that it names. */
async function modelIn(
  file: ProblemFile,
  read: Net | undefined,
  warn: Warn,
): Promise<Pick<StudySource, "net" | "symbols">> {
  // Faults are located in the text that is being read.
  let source = file;
  try {
    const text = await coreSbml(file, read && originsOf(read).sbml?.linked);
    if (text !== file.text) source = { name: `${file.name} (as core SBML)`, text };
    const symbols = sbmlSymbols(text);
    if (read) return { net: read, symbols };
    const { net, diagnostics, locate } = readSbml(source);
    const located = locateDiagnostics(diagnostics, source, locate);
    if (located.some(({ severity }) => severity === "fault")) throw new ModelError(located);
    for (const diagnostic of located) warn(diagnostic);
    return { net, symbols };
  } catch (error) {
    throw isModelError(error) ? new ModelError(locateDiagnostics(error.diagnostics, source)) : error;
  }
}

/** `net` is that of the problem's first model. */
export async function readProblem(net: Net, context: AnalysisContext): Promise<PetabProblem> {
  const options: PetabOptions & { evaluate?: boolean; logScale?: unknown } = context.options;
  const warn: Warn = (warning) => context.warn(warning);
  const decoded = await Promise.all(context.files.map(decode));
  const files = await ProblemFiles.of(decoded);
  const { version, parts, warnings } = files.manifest;
  if (context.ranges.length > 0)
    throw new UsageError(
      "a PEtab problem says itself what is varied",
      "Leave --vary out, and edit its parameter table.",
    );
  if (options.logScale !== undefined)
    throw new UsageError("a PEtab problem says itself how its errors scale", "Leave --log-scale out.");
  if ((options.petabVersion ?? version) !== version)
    throw new UsageError(`a problem in PEtab ${version} is written in that version`, "Leave --petab-version out.");
  warnings.forEach(warn);

  const tables = (kind: TableKind, paths: readonly string[]): Table[] =>
    paths.map((path) => files.table(path).check(LAYOUTS[version][kind], warn));
  const rows = (kind: TableKind, paths: readonly string[]): Row[] => tables(kind, paths).flatMap((table) => table.rows);
  const set = new Map(Object.entries(context.experiment.set ?? {}).map(([name, value]) => [name, Number(value)]));
  const parameters = new Parameters(
    tables("parameter", files.manifest.parameters),
    set,
    options.evaluate ? undefined : warn,
  );
  const numbers = new Map(
    files
      .measurementTables()
      .flatMap((table) => table.rows)
      .map((row, index) => [row, index]),
  );
  const modelIds = new Map(parts.flatMap(({ modelId }) => (modelId ? [[modelId, modelId]] : [])));

  const models = await Promise.all(
    parts.map(({ model }, index) => modelIn(files.file(model), index === 0 ? net : undefined, warn)),
  );
  const studies = parts.map((part, index) => {
    const isOwn = (row: Row): boolean =>
      !part.modelId ||
      (modelIds.size === 1 && row.isEmpty("modelId")) ||
      row.lookUp("modelId", "model", modelIds) === part.modelId;
    return readStudy({
      version,
      ...models[index],
      isOnlyModel: parts.length === 1,
      parameters,
      set: [...set.keys()],
      conditions: tables("condition", part.condition),
      experiments: rows("experiment", part.experiment),
      observables: rows("observable", part.observable),
      mappings: rows("mapping", part.mapping),
      measurements: new Map(
        rows("measurement", part.measurement)
          .filter(isOwn)
          .map((row) => [row, numbers.get(row) ?? 0]),
      ),
    });
  });
  if (numbers.size === 0) files.table(parts[0].measurement[0]).header.fail("measurement", "the problem has none");
  for (const [id, { row, term }] of parameters.entries) {
    if (term.op === "number") continue;
    if (options.evaluate && !set.has(id) && row.isEmpty("nominalValue"))
      row.fail("nominalValue", `"${id}" has no value to evaluate at`, `Enter one, or give --set ${id}=VALUE.`);
    if (!parameters.used.has(id))
      warn(row.warning("parameterId", "unused", `nothing that is measured uses "${id}"`, "Check its spelling."));
  }
  const unwritten = [...set.keys()].find((name) => !parameters.entries.has(name));
  if (options.writePetab !== undefined && unwritten !== undefined)
    throw new UsageError(`the value of "${unwritten}" cannot be written`, "List it in the parameter table.");
  if (options.writePetab !== undefined && originsOf(net).sbml?.linked)
    throw new UsageError("a model with submodels in other files cannot be written", "Put them into the model's file.");
  const writes = options.writePetab !== undefined || options.simulations !== undefined;
  return {
    parameters: parameters.estimated,
    studies: studies.filter(({ experiments }) => experiments.length > 0),
    ...(writes && { files: decoded }),
  };
}
