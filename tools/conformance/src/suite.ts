/** Finds and reads the cases of the SBML Test Suite. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

const MODEL = /^\d+-sbml-l[123]v\d\.xml$/;

export interface Case {
  /** The folder's path within the suite, such as `cases/semantic/00001`. */
  readonly name: string;
  readonly folder: string;
  /** The model's file for each level and version, oldest first. */
  readonly models: readonly string[];
}

export interface Settings {
  readonly start: number;
  readonly end: number;
  readonly points: number;
  readonly variables: readonly string[];
  /** Our name for each variable's column. */
  readonly columns: readonly string[];
  readonly absolute: number;
  readonly relative: number;
  /** Present exactly in a stochastic case: the bounds on the statistics Z and Y. */
  readonly ranges?: { readonly mean: number; readonly sd: number };
}

/** The columns of a results file, by name. */
export type Expected = ReadonlyMap<string, readonly number[]>;

/** Every folder under `root`, at any depth, that holds a model and its results. */
export function findCases(root: string, folder: string = root): Case[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const models = entries.map(({ name }) => name).filter((name) => MODEL.test(name));
  if (models.length > 0 && entries.some(({ name }) => name.endsWith("-results.csv"))) {
    return [{ name: relative(root, folder).replaceAll("\\", "/") || ".", folder, models }];
  }
  return entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .flatMap(({ name }) => findCases(root, join(folder, name)));
}

function linesOf({ folder, models }: Case, ending: string): string[] {
  const path = join(folder, models[0].replace(/-sbml-.*/, ending));
  return readFileSync(path, "utf8")
    .split(/[\r\n]+/)
    .filter((line) => line.trim());
}

function listIn(text = ""): string[] {
  return text
    .split(",")
    .map((entry) => entry.trim().replaceAll('"', ""))
    .filter(Boolean);
}

export function settingsOf(testCase: Case): Settings {
  const given = new Map(
    linesOf(testCase, "-settings.txt").map((line) => line.split(":").map((part) => part.trim()) as [string, string]),
  );
  const number = (name: string): number => Number(given.get(name));
  const bound = (name: string): number => parseFloat(listIn(given.get(name))[1]);
  const [variables, concentrations] = [listIn(given.get("variables")), listIn(given.get("concentration"))];
  return {
    start: number("start"),
    end: number("start") + number("duration"),
    points: number("steps"),
    variables,
    columns: variables.map((name) => (concentrations.includes(name) ? `[${name}]` : name)),
    absolute: number("absolute"),
    relative: number("relative"),
    ...(given.get("meanRange") && { ranges: { mean: bound("meanRange"), sd: bound("sdRange") } }),
  };
}

/** The first column, the time, is left out: a model may have a variable of that name too. */
export function expectedOf(testCase: Case): Expected {
  const [header = [], ...rows] = linesOf(testCase, "-results.csv").map(listIn);
  const column = (index: number): number[] => rows.map((row) => Number(row[index]?.replace(/inf/i, "Infinity")));
  return new Map(header.slice(1).map((name, i) => [name, column(i + 1)]));
}
