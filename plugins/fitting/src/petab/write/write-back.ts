import type { PetabOptions } from "../options.ts";
import { TABLE_KINDS } from "../read/manifest.ts";
import { ProblemFiles } from "../read/problem-files.ts";
import type { Table } from "../read/table.ts";
import type { ProblemFile } from "../study.ts";
import {
  type Cells,
  inFolder,
  manifestText,
  type Outputs,
  PROBLEM_FILE,
  SIMULATIONS_FILE,
  simulationsText,
  tableText,
} from "./files.ts";

interface Outcome {
  /** By the parameters' ids. */
  readonly nominal: ReadonlyMap<string, number>;
  readonly simulations: readonly number[];
}

/** The rows of some tables under one header. */
function joined(tables: readonly Table[], more: readonly string[] = []): Cells[] {
  const header = [...new Set([...tables.flatMap(({ columns }) => [...columns.keys()]), ...more])];
  const rows = tables.flatMap(({ rows, columns }) =>
    rows.map(({ cells }) => header.map((column) => cells[columns.get(column) ?? -1] ?? "")),
  );
  return [header, ...rows];
}

function withNominal(table: Table, nominal: Outcome["nominal"]): string {
  const [header, ...rows] = joined([table], ["nominalValue"]);
  const [id, value] = [header.indexOf("parameterId"), header.indexOf("nominalValue")];
  const changed = rows.map((cells) =>
    cells.map((cell, i) => (i === value ? (nominal.get(String(cells[id])) ?? cell) : cell)),
  );
  return tableText([header, ...changed]);
}

/** A name for each path, so that all files lie in the one folder, wherever they came from. */
function namesOf(paths: readonly string[]): Map<string, string> {
  const taken = new Set([PROBLEM_FILE, SIMULATIONS_FILE]);
  return new Map(
    paths.map((path) => {
      const base = path.replace(/^.*[\\/:]/s, "").replace(/\.gz$/, "");
      let name = base;
      for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${copy}-${base}`;
      taken.add(name.toLowerCase());
      return [path, name];
    }),
  );
}

/** A problem as it was read, but for its nominal values, and its simulations table. */
export async function writeBack(
  all: readonly ProblemFile[],
  outcome: Outcome,
  options: PetabOptions,
): Promise<Outputs> {
  const files = await ProblemFiles.of(all);
  const simulations = simulationsText(joined(files.measurementTables()), outcome.simulations);
  const alone = options.simulations === undefined ? [] : [{ path: options.simulations, content: simulations }];
  if (options.writePetab === undefined) return alone;

  const { version, parameters, parts, paths } = files.manifest;
  const names = namesOf(paths);
  const rename = (path: string): string => names.get(path) ?? path;
  const renamed = parts.map((part) => ({
    ...part,
    model: rename(part.model),
    ...Object.fromEntries(TABLE_KINDS.map((kind) => [kind, part[kind].map(rename)])),
  }));
  const textOf = (path: string): string =>
    parameters.includes(path)
      ? withNominal(files.table(path), outcome.nominal)
      : files.file(path).text.replace(/^(<\?xml[^>]*encoding=["'])[^"']*/, "$1UTF-8");
  return [
    ...alone,
    ...inFolder(options.writePetab, [
      ...paths.map((path) => [rename(path), textOf(path)] as const),
      [SIMULATIONS_FILE, simulations],
      [PROBLEM_FILE, manifestText({ version, parameters: parameters.map(rename), parts: renamed })],
    ]),
  ];
}
