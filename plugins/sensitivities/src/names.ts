import { columnName, PlaceFlag, type PreparedModel } from "@hypetri/core";

export function columnNames({ columns }: PreparedModel): string[] {
  return columns.flatMap((group) => Array.from({ length: group.count }, (_, i) => columnName(group, group.first + i)));
}

/** The value of what `set` takes. For a coloured place, which gives each instance its marking, that is their mean. */
export function valueOf(model: PreparedModel, name: string): number {
  const { placeFamilies, valuation } = model.task.net;
  const family = placeFamilies.find((one) => one.name === name);
  if (!family) return model.value(name);
  const { first, count } = family;
  return valuation.marking.subarray(first, first + count).reduce((sum, marking) => sum + marking, 0) / count;
}

/** Whether a name sets the marking of a discrete place, which can change by whole tokens only. */
export function setsTokens(model: PreparedModel, name: string): boolean {
  const [{ marking }] = model.valuationDerivatives([name]);
  const { flags } = model.task.net.places;
  return marking.some((change, place) => change !== 0 && !(flags[place] & (PlaceFlag.CONTINUOUS | PlaceFlag.SUM)));
}
