import {
  fault,
  ModelError,
  warning,
  type ColourSet,
  type Diagnostic,
  type Element,
  type Net,
  type Table,
} from "@hypetri/core";
import { entry, identifier } from "./write-text.ts";

export function quoted(text: string, { id }: Element): string {
  if (!/["\p{Cc}]/u.test(text)) return `"${text}"`;
  const hint = "Rename the file or the column, or save the net in the native format.";
  throw new ModelError(
    fault(`the name ${JSON.stringify(text)} cannot be written as (C)ANDL`, { subject: { id }, hint }),
  );
}

export function writeTables({ tables = [] }: Net): string[] {
  return tables.map((table) => {
    const { name, kind, file = `${name}.csv`, columns, from, otherwise } = table;
    const call = `${kind}(${[file, ...columns].map((text) => quoted(text, table)).join(", ")})`;
    const extras = `${from === undefined ? "" : ` from ${quoted(from, table)}`}${otherwise === undefined ? "" : ` else ${otherwise}`}`;
    return entry(table, `${identifier(name, table)} = ${call}${extras};`);
  });
}

/** The net as its text alone gives it. */
export function withoutData(net: Net): Net {
  const tables = net.tables?.map(({ rows: _rows, alternatives: _alternatives, ...table }): Table => table);
  const bare = (set: ColourSet): ColourSet =>
    set.source ? { ...set, definition: { type: set.definition.type === "enum" ? "enum" : "int", items: [] } } : set;
  return {
    ...net,
    ...(tables && { tables }),
    ...(net.colours && { colours: { ...net.colours, sets: net.colours.sets.map(bare) } }),
  };
}

/** For a text that is written without files beside it. */
export function dataLeftOut({ tables = [], colours }: Net): Diagnostic[] {
  const files = [
    ...tables.map(({ name, file }) => file ?? `${name}.csv`),
    ...(colours?.sets.flatMap(({ source }) => source?.file ?? []) ?? []),
  ];
  const hint = "Keep those files beside it, or use the native format, which holds the data.";
  return [warning(`the text holds no data, and only names ${[...new Set(files)].join(", ")}`, { hint })];
}
