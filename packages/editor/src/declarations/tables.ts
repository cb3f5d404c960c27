import type { Net, RatePattern, Table } from "@hypetri/core";
import { BUILT_IN_FUNCTIONS, isCurve, LAWS } from "@hypetri/core/languages";
import { ALL_LISTS, DECLARATION_LISTS, freshIds, listed, listOf, refuse, withList } from "../net/elements.ts";
import { mapNames, type Replace } from "../net/formulas.ts";
import { freshNames, NOUNS, PREDEFINED, spellingFault } from "../net/names.ts";
import { Scope } from "../net/scope.ts";
import { compact, patch, revise } from "../net/update.ts";

const RESERVED = [...PREDEFINED, ...BUILT_IN_FUNCTIONS, ...Object.keys(LAWS)];

/** Why a new table cannot take this name, as a sentence. */
export function tableNameFault(net: Net, name: string, patterns: readonly RatePattern[] = []): string | undefined {
  if (net.tables?.some((table) => table.name === name)) return `The table "${name}" has this name already.`;
  const other = listed(net, DECLARATION_LISTS).find(({ element }) => element.name === name);
  if (other) return `The ${NOUNS[other.list]} "${name}" has this name already.`;
  const isTaken = RESERVED.includes(name) || patterns.some((pattern) => pattern.name === name);
  return isTaken ? `In formulas, "${name}" has a meaning already.` : spellingFault(name);
}

function identifierFor(heading: string): string {
  const plain = heading.normalize("NFKD").replace(/\p{M}|[([].*/gu, "");
  return plain.replace(/\W+/g, "_").replace(/^[\d_]+|_+$/g, "");
}

/** A name that a new table can take, after a column's heading such as `Temp. (°C)`. */
export function tableNameFor(net: Net, heading: string): string {
  return freshNames(net, RESERVED)(identifierFor(heading) || "table");
}

/** The names of a table's keys, in the order in which a call takes them. */
export function keyNames({ kind, columns }: Pick<Table, "kind" | "columns">): readonly string[] {
  return kind === "matrix" ? ["row", "column"] : columns.slice(0, -1);
}

/** The arguments of a typical call of a table. Most curves run over the time. */
export function callKeys(net: Net, table: Pick<Table, "kind" | "columns">): string[] {
  const keys = keyNames(table).map((key) => identifierFor(key) || "key");
  const isHidden = [net.places, net.constants, net.rules].some((list) => list.some(({ name }) => name === "time"));
  return isCurve(table) ? [...keys.slice(0, -1), isHidden ? "_SimTime" : "time"] : keys;
}

/** Adds a table after the others. */
export function addTable(net: Net, table: Omit<Table, "id">): Net {
  const fault = tableNameFault(net, table.name);
  if (fault) refuse(`"${table.name}" cannot be the name`, fault);
  return { ...net, tables: [...(net.tables ?? []), compact({ ...table, id: freshIds(net)() })] };
}

function withCallsRenamed(net: Net, from: string, to: string): Net {
  const scope = new Scope(net);
  return ALL_LISTS.reduce((next, list) => {
    const follow = <T extends object>(element: T): T => {
      // A schedule names its table without calling it.
      const isScheduled = "kind" in element && element.kind === "scheduled";
      const replace: Replace = (name, use) => {
        const mayBeTable = name === from && (use.called || (isScheduled && !use.amongColours));
        return mayBeTable && scope.meaningOf(name, use).length === 0 ? to : name;
      };
      return mapNames(element, replace);
    };
    return withList(next, list, revise(listOf(next, list), follow));
  }, net);
}

/** Changes fields of a table; `undefined` removes a field. A new name goes into every formula that uses the table. */
export function updateTable(net: Net, id: string, fields: Partial<Omit<Table, "id">>): Net {
  const table = net.tables?.find((one) => one.id === id);
  if (!net.tables || !table) return net;
  const { name = table.name } = fields;
  const changed = patch(net, { tables: revise(net.tables, (one) => (one === table ? patch(one, fields) : one)) });
  if (name === table.name) return changed;
  const fault = tableNameFault(net, name);
  if (fault) refuse(`"${name}" cannot be the name`, fault);
  const follow = (sets: Net["valueSets"][number]): typeof sets =>
    table.alternatives && sets.group === table.name ? { ...sets, group: name } : sets;
  return patch(withCallsRenamed(changed, table.name, name), { valueSets: revise(net.valueSets, follow) });
}

/** Deletes a table. Formulas that use it stay, for the checker to point at. */
export function removeTable(net: Net, id: string): Net {
  const table = net.tables?.find((one) => one.id === id);
  if (!net.tables || !table) return net;
  const tables = net.tables.filter((one) => one !== table);
  return patch(net, {
    tables: tables.length > 0 ? tables : undefined,
    valueSets: revise(net.valueSets, (sets) => (table.alternatives && sets.group === table.name ? undefined : sets)),
  });
}
