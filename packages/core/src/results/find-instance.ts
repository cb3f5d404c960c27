import type { ColourAxis, Family } from "../flat/flat-net.ts";

/** Where the colour with this text lies on an axis, or -1. @internal */
export function colourPosition({ labels, first = 0, size }: ColourAxis, label: string): number {
  if (labels) return labels.indexOf(label);
  const position = String(Number(label)) === label ? Number(label) - first : -1;
  return Number.isInteger(position) && position >= 0 && position < size ? position : -1;
}

/** Each way of reading `rest` as `_LABEL_LABEL...` along the axes. Labels may hold underscores themselves. */
function* readings(
  axes: readonly ColourAxis[],
  rest: string,
  positions: readonly number[],
): Generator<readonly number[]> {
  const axis = axes.at(positions.length);
  if (!axis) {
    if (rest === "") yield positions;
    return;
  }
  if (!rest.startsWith("_")) return;
  for (let end = 1; end <= rest.length; end++) {
    if (end < rest.length && rest[end] !== "_") continue;
    const label = rest.slice(1, end);
    const position = colourPosition(axis, label);
    if (position >= 0) yield* readings(axes, rest.slice(end), [...positions, position]);
  }
}

/** The instance of a coloured node with this name, counted from the family's first, without naming all the others. */
export function findInstance({ name: prefix, axes, positions, count }: Family, name: string): number | undefined {
  if (count === 0 || !name.startsWith(prefix)) return undefined;
  for (const wanted of readings(axes, name.slice(prefix.length), [])) {
    if (!positions) return wanted.reduce((instance, position, axis) => instance * axes[axis].size + position, 0);
    for (let instance = 0; instance < count; instance++) {
      if (wanted.every((position, axis) => positions[instance * axes.length + axis] === position)) return instance;
    }
  }
  return undefined;
}
