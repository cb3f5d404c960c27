import type { ColourAxis, Family, FlatNet } from "./flat-net.ts";

/** The family that holds the instance with this index. */
export function familyOf(families: readonly Family[], index: number): Family {
  let [low, high] = [0, families.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (families[middle].first <= index) low = middle;
    else high = middle - 1;
  }
  return families[low];
}

/** The position of a family's instance (counted from the family's first) on each of its axes. */
export function positionsOf({ axes, positions }: Family, instance: number): number[] {
  if (positions) return Array.from(positions.subarray(instance * axes.length, (instance + 1) * axes.length));
  const result = axes.map(() => 0);
  for (let axis = axes.length - 1, rest = instance; axis >= 0; axis--) {
    result[axis] = rest % axes[axis].size;
    rest = Math.floor(rest / axes[axis].size);
  }
  return result;
}

/** The text of the colour at a position on an axis. */
export function colourLabel({ labels, first = 0 }: ColourAxis, position: number): string {
  return labels?.[position] ?? String(first + position);
}

function instanceName(families: readonly Family[], index: number): string {
  const family = familyOf(families, index);
  const labels = positionsOf(family, index - family.first).map((position, i) => colourLabel(family.axes[i], position));
  return [family.name, ...labels].join("_");
}

/** An unfolded place's name, which is made on each call. */
export function placeName(net: FlatNet, place: number): string {
  const { sums } = net;
  return sums && place >= sums.first ? sums.names[place - sums.first] : instanceName(net.placeFamilies, place);
}

/** An unfolded transition's name, which is made on each call. */
export function transitionName(net: FlatNet, transition: number): string {
  return instanceName(net.transitionFamilies, transition);
}
