import type { Net, Table } from "@hypetri/core";
import { sameData } from "../net/update.ts";

/** What decides which rows a file gives. */
function sourceOf({ kind, file, columns, from }: Table): unknown[] {
  return [kind === "matrix", file, columns, from];
}

/** A text has no data, so a table that is typed keeps the rows of the one that was read from the same columns. */
export function mergeTables(net: Net, shown: Net, edited: Net): Net["tables"] {
  if (sameData(shown.tables, edited.tables)) return net.tables;
  return edited.tables?.map((typed) => {
    const alike = shown.tables?.filter((one) => sameData(sourceOf(one), sourceOf(typed))) ?? [];
    const name = (alike.find((one) => one.name === typed.name) ?? alike.at(0))?.name;
    const { rows, alternatives } = net.tables?.find((own) => own.name === name) ?? {};
    return { ...typed, ...(rows && { rows }), ...(alternatives && name === typed.name && { alternatives }) };
  });
}
