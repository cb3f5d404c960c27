import type { Json } from "@hypetri/core";

/** What is not defined is an empty cell in a table, and null in JSON. */
export const cellOf = (value: number): number | string => (Number.isFinite(value) ? value + 0 : "");
export const jsonOf = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

export function byName(names: readonly string[], valueOf: (index: number) => Json): Json {
  return Object.fromEntries(names.map((name, index) => [name, valueOf(index)]));
}
