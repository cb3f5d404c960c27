import type { Net } from "@hypetri/core";

/** Whether a net has tables, or colour sets from a column. */
export function hasData({ tables = [], colours }: Net): boolean {
  return tables.length > 0 || (colours?.sets.some(({ source }) => source) ?? false);
}
