import { type Diagnostic, type Net, type Table, type TableRows, UsageError } from "@hypetri/core";
import { tableNameFor } from "@hypetri/editor";
import { type DataFile, rowsIn, withTableFile } from "@hypetri/io-formats/data";
import { type Survey, timeColumn } from "./survey.ts";

/** A table before it has its rows. */
export type TablePlan = Omit<Table, "id" | "rows" | "alternatives">;

function guessedColumns(survey: Survey): { kind: Table["kind"]; chosen: number[] } {
  const { columns, firstRows } = survey;
  const holding = (...kinds: string[]): number[] => columns.flatMap(({ holds }, i) => (kinds.includes(holds) ? i : []));
  const [numeric, names] = [holding("numbers", "dates"), holding("names")];
  const isSquare = columns.slice(1, 3).every(({ heading }, i) => heading === firstRows[i]?.[0]);
  if (columns.length > 2 && isSquare) return { kind: "matrix", chosen: [] };
  // Programs write the numbers of the rows under no heading.
  const headed = numeric.filter((i) => columns[i].heading !== "");
  const key = timeColumn(survey) >= 0 ? timeColumn(survey) : headed[0];
  const others = headed.filter((i) => i !== key && columns[i].holds === "numbers");
  const value = others.find((i) => i > key) ?? others.at(0);
  if (value !== undefined) return { kind: "linear", chosen: [...names.filter((i) => i < value), key, value] };
  const last = headed.at(-1) ?? columns.length - 1;
  const before = names.filter((i) => i < last);
  return { kind: "lookup", chosen: [...(before.length > 0 ? before : [names.at(0) ?? 0]), last] };
}

/** The plan with a day 0 just if one of its keys holds dates. */
export function withDayZero(plan: TablePlan, { columns }: Survey): TablePlan {
  const keys = plan.kind === "matrix" ? [columns[0]?.heading] : plan.columns.slice(0, -1);
  const since = columns.find(({ heading, since }) => since && keys.includes(heading))?.since;
  const { from = since, ...rest } = plan;
  return since === undefined ? rest : { ...rest, from };
}

/** The likeliest table in a file. One that takes the place of `former` is like it, as far as the file allows. */
export function planTable(net: Net, survey: Survey, former?: TablePlan): TablePlan {
  const headings = survey.columns.map(({ heading }) => heading);
  const { kind, chosen } = guessedColumns(survey);
  const [file, guessed] = [survey.name, chosen.map((i) => headings[i])];
  if (!former) {
    const name = tableNameFor(net, (!survey.headless && guessed.at(-1)) || file.replace(/\..*/, ""));
    return withDayZero({ name, kind, file, columns: guessed }, survey);
  }
  const { name, from, otherwise } = former;
  const kept = former.columns.map((own) => headings.find((one) => one.toLowerCase() === own.toLowerCase()));
  const columns = kept.includes(undefined) && guessed.length > 0 ? guessed : kept.map((one) => one ?? headings[0]);
  return withDayZero({ name, kind: former.kind, file, columns, from, otherwise }, survey);
}

export function plannedRows(net: Net, file: DataFile, plan: TablePlan, warnings: Diagnostic[]): TableRows {
  const twice = plan.columns.find((column, i) => plan.columns.indexOf(column) < i);
  if (twice !== undefined)
    throw new UsageError(`the column "${twice}" is chosen twice`, "A table needs a column of keys and one of values.");
  return rowsIn(net, { ...plan, id: "" }, file, warnings);
}

/** The names of the tables and colour sets that are read from a file of this name, in whatever folder. */
export function usersOf({ tables = [], colours }: Net, fileName: string): string[] {
  const users = [...tables, ...(colours?.sets ?? []).map(({ name, source }) => ({ name, file: source?.file }))];
  return users.filter(({ file }) => file?.replace(/^.*[\\/]/, "") === fileName).map(({ name }) => name);
}

/** The net in which all that is read from a file of this name has the data of this one. */
export async function withFileRenewed(
  net: Net,
  name: string,
  content: Uint8Array,
): Promise<{ net: Net; remarks: Diagnostic[] }> {
  const result = { net, remarks: [] as Diagnostic[] };
  // Colour sets come first, since their colours tell how keys are read.
  for (const user of usersOf(net, name).reverse()) {
    const linked = await withTableFile(result.net, user, { name, content });
    result.net = linked.net;
    result.remarks.push(...linked.diagnostics);
  }
  return result;
}
