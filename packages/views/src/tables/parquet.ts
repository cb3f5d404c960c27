import { colourLabel, headingOf, type Statistic } from "@hypetri/core";
import type { SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { OWN_COLUMNS } from "../csv/table.ts";
import { describe, type Description, DESCRIPTION_KEY } from "./description.ts";
import { longHeader, positionsAt, stretchesOf } from "./long.ts";
import type { Parts } from "./parts.ts";
import { cellsOf, suffixesOf, timeAt } from "./statistics.ts";

type Cell = string | number | null;

interface Field {
  readonly name: string;
  readonly type: "DOUBLE" | "INT32" | "STRING";
}

/** A row group has this many rows, or fewer if it would have more cells. Only one is in memory at a time. */
const GROUP = { rows: 100_000, cells: 20e6 };

/** pandas and R refuse a file in which two columns have one name. */
function schemaOf(fields: readonly Field[]): SchemaElement[] {
  const taken = new Set<string>();
  const elements = fields.map(({ name: wanted, type }): SchemaElement => {
    let name = wanted;
    for (let repeat = 2; taken.has(name); repeat++) name = `${wanted} (${repeat})`;
    taken.add(name);
    const typed = type === "STRING" ? ({ type: "BYTE_ARRAY", converted_type: "UTF8" } as const) : { type };
    return { name, ...typed, repetition_type: "OPTIONAL" };
  });
  return [{ name: "root", num_children: fields.length }, ...elements];
}

/** The rows are read one at a time, so they may all be the same array. */
function* parquetOf(
  fields: readonly Field[],
  rows: Iterable<readonly Cell[]>,
  description?: Description,
): Generator<Uint8Array> {
  const [writer, schema] = [new ByteWriter(), schemaOf(fields)];
  const kvMetadata = description && [{ key: DESCRIPTION_KEY, value: JSON.stringify(description) }];
  const file = new ParquetWriter({ writer, schema, kvMetadata, statistics: description?.layout === "long" });
  const most = Math.min(GROUP.rows, Math.ceil(GROUP.cells / fields.length));
  const columnData = fields.map((_, i) => ({ name: schema[i + 1].name, data: [] as Cell[], offsetIndex: false }));
  const texts = fields.map(({ type }) => type === "STRING");
  function drain(isLast: boolean): Uint8Array {
    void file.write({ columnData, rowGroupSize: most });
    if (isLast) void file.finish();
    for (const column of columnData) column.data = [];
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  }
  for (const row of rows) {
    for (let i = 0; i < columnData.length; i++) {
      const cell = row[i] ?? null;
      columnData[i].data.push(texts[i] && cell !== null ? String(cell) : cell);
    }
    if (columnData[0].data.length === most) yield drain(false);
  }
  yield drain(true);
}

function axisTypes({ axes }: Parts): Field["type"][] {
  return axes.map(({ values }) => (values.every((value) => typeof value === "number") ? "DOUBLE" : "STRING"));
}

function* wideRows({ parts }: Parts, stats?: readonly Statistic[]): Generator<Cell[]> {
  for (const { lead, table, columns } of parts) {
    const [statistics, chosen] = [cellsOf(table, stats), columns() ?? [...Array(table.columnCount).keys()]];
    for (let row = 0; row < table.times.length; row++) {
      const line: Cell[] = [...lead, timeAt(table, row)];
      for (const column of chosen) {
        for (const cells of statistics) line.push(column < 0 ? null : (cells?.[row * table.columnCount + column] ?? 0));
      }
      yield line;
    }
  }
}

export function wideParquet(all: Parts, stats?: readonly Statistic[], title?: string): Iterable<Uint8Array> {
  const [types, suffixes] = [axisTypes(all), suffixesOf(stats)];
  const names = [...all.names()].flatMap((name) => suffixes.map((suffix) => headingOf(name + suffix, OWN_COLUMNS)));
  const headings = [...all.axes.map(({ name }) => headingOf(name, OWN_COLUMNS)), ...OWN_COLUMNS, ...names];
  const fields = headings.map((name, i) => ({ name, type: types.at(i) ?? "DOUBLE" }));
  return parquetOf(fields, wideRows(all, stats), describe(all, "wide", title));
}

function* longRows({ parts }: Parts, components: number, stats?: readonly Statistic[]): Generator<Cell[]> {
  for (const part of parts) {
    const { lead, table } = part;
    const [statistics, stretches] = [cellsOf(table, stats), stretchesOf(part)];
    const [line, colours]: [Cell[], number] = [[...lead], lead.length + 2];
    for (let row = 0; row < table.times.length; row++) {
      line[lead.length] = timeAt(table, row);
      for (const { group, start, end } of stretches) {
        const axes = group.family?.axes ?? [];
        line[lead.length + 1] = group.name;
        for (let i = 0; i < components; i++) line[colours + i] = null;
        for (let column = start; column < end; column++) {
          positionsAt(group, column).forEach((at, i) => {
            line[colours + i] = axes[i].labels ? colourLabel(axes[i], at) : (axes[i].first ?? 0) + at;
          });
          statistics.forEach((cells, i) => {
            line[colours + components + i] = cells?.[row * table.columnCount + column] ?? 0;
          });
          yield line;
        }
      }
    }
  }
}

export function longParquet(all: Parts, stats?: readonly Statistic[], title?: string): Iterable<Uint8Array> {
  const { headings, numeric } = longHeader(all, stats);
  const colours = numeric.map((isNumber) => (isNumber ? "INT32" : "STRING"));
  const types: Field["type"][] = [...axisTypes(all), "DOUBLE", "STRING", ...colours];
  const fields = headings.map((name, i) => ({ name, type: types.at(i) ?? "DOUBLE" }));
  return parquetOf(fields, longRows(all, numeric.length, stats), describe(all, "long", title));
}

/** A column of numbers and empty cells is one of numbers, with gaps. */
export function recordsParquet([header = [], ...rows]: readonly (readonly (
  string | number
)[])[]): Iterable<Uint8Array> {
  const fields = header.map((name, i): Field => {
    const isText = rows.some((row) => typeof row[i] === "string" && row[i] !== "");
    return { name: String(name), type: isText ? "STRING" : "DOUBLE" };
  });
  return parquetOf(
    fields,
    rows.map((row) => row.map((cell) => (cell === "" ? null : cell))),
  );
}
