import { counted, type Diagnostic, type Net, UsageError, warning } from "@hypetri/core";
import { csvOf, type DataFile } from "@hypetri/io-formats/data";
import { type Survey, timeColumn, withoutUnit } from "./survey.ts";

/** What a column is to measurements. A `condition` sets a constant or an initial marking for its rows. */
export interface ColumnRole {
  readonly as: "nothing" | "time" | "values" | "errors" | "condition";
  /** The name in the net that it is about. */
  readonly name?: string;
}

/** How a file becomes measurements. */
export interface MeasurementPlan {
  /** One for each column. */
  readonly roles: readonly ColumnRole[];
  /** The ISO date from which dates count as days. */
  readonly from?: string;
}

/** A column that is used, with its numbers. */
export interface MeasuredColumn extends ColumnRole {
  readonly numbers: Float64Array;
}

const STATISTIC = /^(.+?)[. _](mean|sd|min|max)$/i;

/** The names of what a run of the net can record. */
export function measurableNames({ observers, places, rules, transitions }: Net): string[] {
  return [...new Set([...observers, ...places, ...rules, ...transitions].map(({ name }) => name))];
}

/** The net's spelling of a name that may be in another letter case, or be that of a coloured node's instance. */
function spelling(net: Net, names: readonly string[], text: string): string | undefined {
  const alike = names.includes(text) ? [text] : names.filter((name) => name.toLowerCase() === text.toLowerCase());
  if (alike.length === 1) return alike[0];
  const nodes = net.colours ? [...net.places, ...net.transitions] : [];
  return nodes.some(({ name }) => text.startsWith(`${name}_`)) && !STATISTIC.test(text) ? text : undefined;
}

/** The likeliest roles of a file's columns. A file that `fit` takes as it is gets those that it has there. */
export function planMeasurements(net: Net, survey: Survey): MeasurementPlan {
  const constants = net.constants.map(({ name }) => name);
  const names = [...measurableNames(net), ...constants];
  const find = (text: string): string | undefined =>
    spelling(net, names, text) ?? spelling(net, names, withoutUnit(text));
  const named = timeColumn(survey);
  const time = named >= 0 ? named : survey.columns.findIndex(({ holds }) => holds === "numbers");
  const roles = survey.columns.map(({ heading }, column): ColumnRole => {
    if (column === time) return { as: "time" };
    const [, stem = heading, suffix = ""] = (find(heading) ? null : STATISTIC.exec(withoutUnit(heading))) ?? [];
    const [name, statistic] = [find(stem), suffix.toLowerCase()];
    if (name === undefined || statistic === "min" || statistic === "max") return { as: "nothing" };
    if (statistic === "sd") return { as: "errors", name };
    const isPlace = net.places.some(
      (place) => name === place.name || (net.colours && name.startsWith(`${place.name}_`)),
    );
    return { as: constants.includes(name) || (column < time && !suffix && isPlace) ? "condition" : "values", name };
  });
  return { roles, from: survey.columns[time]?.since };
}

function requireSense(roles: readonly ColumnRole[]): void {
  const named = (as: ColumnRole["as"]): (string | undefined)[] =>
    roles.flatMap((role) => (role.as === as ? [role.name] : []));
  const [values, errors, conditions] = [named("values"), named("errors"), named("condition")];
  if (named("time").length !== 1) throw new UsageError("just one column has to be the time");
  if (values.length === 0)
    throw new UsageError("no column is a measurement yet", "Choose above a column what it measures.");
  for (const name of errors) {
    const [own, measuring] = [errors, values].map((all) => all.filter((one) => one === name).length);
    if (measuring === 0) throw new UsageError(`a column gives the errors of "${name}", but none measures that`);
    if (own > 1 && own !== measuring)
      throw new UsageError(`${own} columns give the errors of "${name}"`, "Take one, or one for each replicate.");
  }
  const twice = conditions.find((name, i) => conditions.indexOf(name) < i);
  if (twice !== undefined) throw new UsageError(`two columns set "${twice}"`);
}

/** The columns that a plan uses: the conditions, the time and then the rest. Throws at what is no measurement. */
export function plannedColumns(
  file: DataFile,
  { roles, from }: MeasurementPlan,
  warnings: Diagnostic[],
): MeasuredColumn[] {
  requireSense(roles);
  const columns = roles.flatMap((role, column) => {
    if (role.as === "nothing") return [];
    const numbers = file.numbers(column, role.as === "time" ? { from } : {});
    const row = role.as === "time" || role.as === "errors" ? numbers.findIndex((number) => number < 0) : -1;
    if (row < 0) return { ...role, numbers };
    const problem =
      role.as === "time" ? `a run never has the time ${numbers[row]}` : `${numbers[row]} cannot be an error`;
    throw file.faultAt(row, column, problem, role.as === "time" ? "Runs start at 0." : undefined);
  });
  const taking = (...kinds: string[]): MeasuredColumn[] => columns.filter(({ as }) => kinds.includes(as));
  if (taking("values").every(({ numbers }) => numbers.every(Number.isNaN))) throw new UsageError("no row has a value");
  const timeless = taking("time")[0].numbers.filter(Number.isNaN).length;
  if (timeless > 0) warnings.push(warning(`left out for want of a time: ${counted(timeless, "row")}`));
  const unused = file.header.filter((_, i) => roles[i].as === "nothing" && file.holds(i) !== "nothing");
  if (unused.length > 0) warnings.push(warning(`left out: ${unused.map((heading) => `"${heading}"`).join(", ")}`));
  return [...taking("condition"), ...taking("time"), ...taking("values", "errors")];
}

function headingOf({ as, name = "" }: ColumnRole): string {
  return as === "time" ? "Time" : as === "errors" ? `${name}.sd` : name;
}

/** The columns as the CSV that `fit` reads. It keeps the file's name only if `fit` would read the same in that file. */
export function measurementsOf(
  survey: Survey,
  { roles, from }: MeasurementPlan,
  columns: readonly MeasuredColumn[],
): { name: string; text: string } {
  const time = roles.findIndex(({ as }) => as === "time");
  const isAsItWas = roles.every(
    (role, i) =>
      headingOf(role).toLowerCase() === survey.columns[i].heading.replace(/\.mean$/i, "").toLowerCase() &&
      (i < time ? role.as === "condition" : true),
  );
  const stem = survey.name.replace(/(-measured)?\.\w+(\.gz)?$/i, "");
  const sheet = survey.sheets.length > 1 ? `-${survey.sheet?.replace(/[^\p{L}\p{N}]+/gu, "_")}` : "";
  const isText = survey.sheet === undefined && !survey.name.endsWith(".gz");
  const name = !isText ? `${stem}${sheet}.csv` : isAsItWas && from === undefined ? survey.name : `${stem}-measured.csv`;
  const cells = columns.map(({ numbers }) => Array.from(numbers, (number) => (Number.isNaN(number) ? "" : number)));
  return { name, text: csvOf(columns.map(headingOf), cells) };
}
