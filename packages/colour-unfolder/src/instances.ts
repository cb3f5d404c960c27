import { colourLabel, findInstance, positionsOf, type Family } from "@hypetri/core";

/** The index in the unfolded net of the instance with a name such as `P_1_2`, and its family's. */
export function locateInstance(
  families: readonly Family[],
  name: string,
): { family: number; index: number } | undefined {
  for (const [number, family] of families.entries()) {
    const instance = findInstance(family, name);
    if (instance !== undefined) return { family: number, index: family.first + instance };
  }
  return undefined;
}

/** The name of a family's instance, counted from the family's first. */
export function instanceName(family: Family, instance: number): string {
  const labels = positionsOf(family, instance).map((position, i) => colourLabel(family.axes[i], position));
  return [family.name, ...labels].join("_");
}
