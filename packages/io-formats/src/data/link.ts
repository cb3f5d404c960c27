import {
  didYouMean,
  isModelError,
  MAX_FILE_BYTES,
  UsageError,
  type ColourSet,
  type Diagnostic,
  type Element,
  type Neighbours,
  type Net,
  type Table,
} from "@hypetri/core";
import { readDataFile, type DataFile } from "./data-file.ts";
import { columnColours, tableRows, type Setting } from "./table-rows.ts";

/** A data file that stands in for the one that a net names. */
export interface DataSource {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** A net with data from files, and what their reader noticed. */
export interface Linked {
  readonly net: Net;
  readonly diagnostics: readonly Diagnostic[];
}

function settingOf(sets: readonly ColourSet[], diagnostics: Diagnostic[], { id }: Element): Setting {
  let names: Set<string> | undefined;
  const namesOf = ({ definition }: ColourSet): string[] =>
    "items" in definition ? (definition.items ?? []).map(({ from }) => from.replace(/^"(.*)"$/s, "$1")) : [];
  return {
    isColour: (name) => (names ??= new Set(sets.flatMap(namesOf))).has(name),
    warn: (found) => void diagnostics.push({ ...found, subject: { id } }),
  };
}

function withParts(net: Net, sets: readonly ColourSet[], tables: readonly Table[]): Net {
  return { ...net, ...(net.tables && { tables }), ...(net.colours && { colours: { ...net.colours, sets } }) };
}

/** Reads the files that a net's tables and colour sets name. Where one is at fault, its element stays without data. */
export async function linkData(net: Net, neighbours: Pick<Neighbours, "bytes">): Promise<Linked> {
  const diagnostics: Diagnostic[] = [];
  const files = new Map<string, DataFile[]>();
  const open = async (path: string, columns: readonly string[]): Promise<DataFile> => {
    const known = files.get(path) ?? [];
    const fitting = columns.length > 0 && known.find((file) => columns.every((column) => file.find(column) >= 0));
    if (fitting) return fitting;
    const bytes = await neighbours.bytes(path);
    const file = await readDataFile(path, bytes, { columns, maxBytes: Math.max(bytes.length, MAX_FILE_BYTES) });
    files.set(path, [...known, file]);
    return file;
  };
  const attempt = async <T extends Element>(element: T, read: () => Promise<Partial<T>>): Promise<T> => {
    try {
      return { ...element, ...(await read()) };
    } catch (error) {
      if (!isModelError(error)) throw error;
      diagnostics.push(...error.diagnostics.map((found) => ({ ...found, subject: { id: element.id, field: "file" } })));
      return element;
    }
  };
  const [sets, tables]: [ColourSet[], Table[]] = [[], []];
  for (const set of net.colours?.sets ?? []) {
    const { source } = set;
    const read = async ({ file, column }: NonNullable<typeof source>): Promise<Partial<ColourSet>> => ({
      definition: columnColours(await open(file, [column]), set, settingOf([], diagnostics, set)),
    });
    sets.push(source ? await attempt(set, () => read(source)) : set);
  }
  for (const table of net.tables ?? []) {
    const { file, columns } = table;
    const read = async (path: string): Promise<Partial<Table>> => ({
      rows: tableRows(await open(path, columns), table, settingOf(sets, diagnostics, table)),
    });
    tables.push(file === undefined ? table : await attempt(table, () => read(file)));
  }
  return { net: withParts(net, sets, tables), diagnostics };
}

function unknownTable({ tables = [], colours }: Net, name: string): UsageError {
  const names = [...tables, ...(colours?.sets.filter(({ source }) => source) ?? [])].map((one) => one.name);
  const hint = didYouMean(name, names) ?? (names.length > 0 ? `It has ${names.join(", ")}.` : "It has no tables.");
  return new UsageError(`the net has no table "${name}"`, hint);
}

/** The rows that a table of this net takes from a file. Throws a ModelError that names the row and the column. @internal */
export function rowsIn(net: Net, table: Table, file: DataFile, diagnostics: Diagnostic[]): NonNullable<Table["rows"]> {
  return tableRows(file, table, settingOf(net.colours?.sets ?? [], diagnostics, table));
}

async function rowsFrom(
  net: Net,
  table: Table,
  source: DataSource,
  diagnostics: Diagnostic[],
): Promise<NonNullable<Table["rows"]>> {
  return rowsIn(net, table, await readDataFile(source.name, source.content, { columns: table.columns }), diagnostics);
}

/** The net with another file for one table, or for one colour set from a column. Rejects when that cannot be read. */
export async function withTableFile(net: Net, name: string, source: DataSource): Promise<Linked> {
  const [sets, tables, diagnostics] = [net.colours?.sets ?? [], net.tables ?? [], [] as Diagnostic[]];
  const file = source.name.replace(/^.*[\\/]/, "");
  const table = tables.find((one) => one.name === name);
  if (table) {
    const { alternatives: _alternatives, ...rest } = table;
    const fresh = { ...rest, file, rows: await rowsFrom(net, table, source, diagnostics) };
    return { net: withParts(net, sets, tables.with(tables.indexOf(table), fresh)), diagnostics };
  }
  const set = sets.find((one) => one.name === name);
  if (!set?.source) throw unknownTable(net, name);
  const { column } = set.source;
  const data = await readDataFile(source.name, source.content, { columns: [column] });
  const fresh = {
    ...set,
    source: { file, column },
    definition: columnColours(data, set, settingOf([], diagnostics, set)),
  };
  return { net: withParts(net, sets.with(sets.indexOf(set), fresh), tables), diagnostics };
}

/** The net with a group of value sets under a table's name, and a set under each file's, so that a scan can vary it. */
export async function withTableSets(net: Net, name: string, sources: readonly DataSource[]): Promise<Linked> {
  const [tables, diagnostics] = [net.tables ?? [], [] as Diagnostic[]];
  const table = tables.find((one) => one.name === name);
  if (!table) throw unknownTable({ ...net, colours: undefined }, name);
  const alternatives = [];
  for (const source of sources)
    alternatives.push({ set: source.name, value: await rowsFrom(net, table, source, diagnostics) });
  const others = net.valueSets.filter(({ group }) => group !== name);
  const valueSets = [...others, { group: name, sets: alternatives.map(({ set }) => set) }];
  return {
    net: { ...net, valueSets, tables: tables.with(tables.indexOf(table), { ...table, alternatives }) },
    diagnostics,
  };
}
