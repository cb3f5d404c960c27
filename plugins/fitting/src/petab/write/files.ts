import type { AnalysisResult } from "@hypetri/core";
import { stringify } from "yaml";
import type { Manifest, Part } from "../read/manifest.ts";

export type Outputs = NonNullable<AnalysisResult["outputs"]>;
export type Cells = readonly (string | number)[];

export const PROBLEM_FILE = "problem.yaml";
export const SIMULATIONS_FILE = "simulations.tsv";

function cellText(cell: string | number): string {
  if (typeof cell === "string") return /["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return Number.isNaN(cell) ? "" : String(cell).replace("Infinity", "inf");
}

export function tableText(rows: readonly Cells[]): string {
  return rows.map((cells) => `${cells.map(cellText).join("\t")}\n`).join("");
}

/** The measurement table with simulated values in place of the measured ones. */
export function simulationsText([header, ...rows]: readonly Cells[], simulations: readonly number[]): string {
  const column = header.indexOf("measurement");
  const replaced = (cells: Cells, cell: string | number): Cells => cells.map((own, i) => (i === column ? cell : own));
  return tableText([replaced(header, "simulation"), ...rows.map((cells, row) => replaced(cells, simulations[row]))]);
}

export function manifestText({
  version,
  parameters,
  parts,
}: Pick<Manifest, "version" | "parameters" | "parts">): string {
  const tablesOf = ({ model: _model, modelId: _id, ...tables }: Part): object =>
    Object.fromEntries(
      Object.entries(tables).flatMap(([kind, paths]) => (paths.length > 0 ? [[`${kind}_files`, paths]] : [])),
    );
  const models = parts.map(({ modelId = "model", model }) => [modelId, { location: model, language: "sbml" }]);
  const content =
    version === 1
      ? {
          format_version: 1,
          parameter_file: parameters.length === 1 ? parameters[0] : parameters,
          problems: parts.map((part) => ({ sbml_files: [part.model], ...tablesOf(part) })),
        }
      : {
          format_version: "2.0.0",
          parameter_files: parameters,
          model_files: Object.fromEntries(models),
          ...tablesOf(parts[0]),
        };
  return stringify(content, { aliasDuplicateObjects: false });
}

export function inFolder(folder: string, files: Iterable<readonly [name: string, content: string]>): Outputs {
  return [...files].map(([name, content]) => ({ path: `${(folder || ".").replace(/[\\/]+$/, "")}/${name}`, content }));
}
