import { colourLabel, positionsOf, type ColourAxis, type Family } from "@hypetri/core";

/** Each way to read `suffix` as `_colour_colour...` along the axes. A colour's name may itself hold a `_`. */
function readings(axes: readonly ColourAxis[], suffix: string): number[][] {
  if (axes.length === 0) return suffix === "" ? [[]] : [];
  const [axis, ...rest] = axes;
  const number = Number(/^_(-?\d+)/.exec(suffix)?.[1]) - (axis.first ?? 0);
  const candidates = axis.labels ? [...axis.labels.keys()] : number >= 0 && number < axis.size ? [number] : [];
  return candidates.flatMap((position) => {
    const label = `_${colourLabel(axis, position)}`;
    return suffix.startsWith(label)
      ? readings(rest, suffix.slice(label.length)).map((more) => [position, ...more])
      : [];
  });
}

function instanceAt({ axes, positions, count }: Family, wanted: readonly number[]): number | undefined {
  if (!positions) return wanted.reduce((instance, position, i) => instance * axes[i].size + position, 0);
  for (let instance = 0; instance < count; instance++) {
    if (wanted.every((position, i) => positions[instance * axes.length + i] === position)) return instance;
  }
  return undefined;
}

/** The index in the unfolded net of the instance with a name such as `P_1_2`, and its family's. */
export function findInstance(families: readonly Family[], name: string): { family: number; index: number } | undefined {
  for (const [number, family] of families.entries()) {
    if (family.count === 0 || !name.startsWith(family.name)) continue;
    for (const reading of readings(family.axes, name.slice(family.name.length))) {
      const instance = instanceAt(family, reading);
      if (instance !== undefined) return { family: number, index: family.first + instance };
    }
  }
  return undefined;
}

/** The name of a family's instance, counted from the family's first. */
export function instanceName(family: Family, instance: number): string {
  const labels = positionsOf(family, instance).map((position, i) => colourLabel(family.axes[i], position));
  return [family.name, ...labels].join("_");
}
