import { type Diagnostic, type Net, type Table, warning } from "@hypetri/core";
import { chosenSet } from "@hypetri/core/meaning";
import { mergeValueSets } from "../declarations/merge.ts";
import { tableNameFault, updateTable } from "../declarations/tables.ts";
import { chooseValueSet } from "../declarations/value-sets.ts";
import { DECLARATION_LISTS, freshIds, listed } from "../net/elements.ts";
import { freshNames } from "../net/names.ts";
import { sameData } from "../net/update.ts";

function definitionOf(net: Net, { name, kind, otherwise, rows, alternatives }: Table): unknown {
  return [kind, otherwise, rows, alternatives, chosenSet(net, name)];
}

/**
 * The net with the tables that a fragment calls, and the fragment with the names that they have there. A table is the
 * net's own if it was copied from there, or if the net has the same data under the same name.
 */
export function withTablesOf(
  net: Net,
  fragment: Net,
  origin?: Net,
): { net: Net; fragment: Net; remarks: Diagnostic[] } {
  const result = { net, fragment, remarks: [] as Diagnostic[] };
  const brought = [...(fragment.tables ?? []), ...listed(fragment, DECLARATION_LISTS).map(({ element }) => element)];
  for (const table of fragment.tables ?? []) {
    const isAlike = (one: Table): boolean =>
      one.name === table.name && sameData(definitionOf(net, one), definitionOf(fragment, table));
    const twin = net.tables?.find(({ id }) => origin && id === table.id) ?? net.tables?.find(isAlike);
    const freeName = (): string =>
      freshNames(
        result.net,
        brought.map(({ name }) => name),
      )(table.name);
    const name = twin?.name ?? (tableNameFault(result.net, table.name) ? freeName() : table.name);
    result.fragment = updateTable(result.fragment, table.id, { name });
    if (name !== table.name) {
      const message = twin
        ? `what was copied with table "${table.name}" uses its new name, "${name}"`
        : `this net has another "${table.name}", so the pasted table is "${name}"`;
      result.remarks.push(warning(message, { code: "edit/renamed" }));
    }
    if (twin) continue;
    // What was cut comes back under the ids that it had in the origin.
    const id = freshIds(result.net, ...(origin ? [origin] : []))();
    result.net = { ...result.net, tables: [...(result.net.tables ?? []), { ...table, id, name }] };
    if (!table.alternatives) continue;
    const sets = result.fragment.valueSets.filter(({ group }) => group === name);
    const valueSets = mergeValueSets(result.net.valueSets, sets);
    result.net = chooseValueSet({ ...result.net, valueSets }, name, chosenSet(result.fragment, name));
  }
  return result;
}
