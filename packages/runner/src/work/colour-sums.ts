// Columns that sum a coloured node over some of its colours.
import {
  type ColourAxis,
  colourLabel,
  colourPosition,
  counted,
  didYouMean,
  type Family,
  type Net,
  UsageError,
} from "@hypetri/core";

/** Sums of a family's instances, counted from its first. Sum s has the `members` from `start[s]` to `start[s + 1]`. */
export interface Sums {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

const LISTED_COLOURS = 12;

/** Gives an instance's position on one axis, without an array for each of a million. */
function positionOn({ axes, positions }: Family, axis: number): (instance: number) => number {
  if (positions) return (instance) => positions[instance * axes.length + axis];
  const stride = axes.slice(axis + 1).reduce((product, { size }) => product * size, 1);
  return (instance) => Math.floor(instance / stride) % axes[axis].size;
}

function positionIn(axis: ColourAxis, text: string, column: string): number {
  const position = Math.max(colourPosition(axis, text), colourPosition(axis, text.replace(/^"(.*)"$/, "$1")));
  if (position >= 0) return position;
  const labels = axis.labels ?? [];
  const range = `Its colours go from ${colourLabel(axis, 0)} to ${colourLabel(axis, axis.size - 1)}.`;
  const listed = labels.length > 0 && labels.length <= LISTED_COLOURS ? `Its colours are ${labels.join(", ")}.` : range;
  throw new UsageError(`in "${column}", a component has no colour "${text}"`, didYouMean(text, labels) ?? listed);
}

/** The node's name and the components of a column such as `I[(North,all)]`. */
export function readSelection(column: string): { name: string; components: string[] } | undefined {
  const [, name, inside] = /^([^[\]]+)\[(.+)\]$/s.exec(column) ?? [];
  if (inside === undefined) return undefined;
  const components = inside
    .replace(/\ball\s*\(\s*\)/g, "all")
    .replace(/[()]/g, "")
    .split(",");
  return { name: name.trim(), components: components.map((component) => component.trim()) };
}

/** The one sum over the instances whose every component is the colour named, lies in `FROM..TO`, or is left to `all`. */
export function selectedSum(family: Family, components: readonly string[], column: string): Sums {
  const { axes, name, count } = family;
  if (components.length !== axes.length && components.join() !== "all") {
    const example = `${name}[(${axes.map((axis, i) => (i === 0 ? colourLabel(axis, 0) : "all")).join()})]`;
    const hint = axes.length > 0 ? `Name each, as in ${example}.` : `Write ${name}.`;
    throw new UsageError(
      `"${column}" names ${counted(components.length, "component")}, and the colours of "${name}" have ${axes.length}`,
      hint,
    );
  }
  const tests = components.flatMap((component, axis) => {
    if (component === "all") return [];
    const [from, to = from] = component.split(/\.\.(.*)/s, 2).map((end) => positionIn(axes[axis], end.trim(), column));
    if (to < from) throw new UsageError(`in "${column}", the range ${component} is empty`);
    return { from, to, positionOf: positionOn(family, axis) };
  });
  const members = new Int32Array(count);
  let size = 0;
  for (let instance = 0; instance < count; instance++) {
    if (tests.every(({ from, to, positionOf }) => positionOf(instance) >= from && positionOf(instance) <= to))
      members[size++] = instance;
  }
  return { start: Int32Array.of(0, size), members: members.subarray(0, size) };
}

/** For each simple component of a colour set, the names of the sets that it is reached through. */
function componentNames(net: Net, name: string): string[][] {
  const definition = net.colours?.sets.find((set) => set.name === name)?.definition;
  let inner: string[][] = [[]];
  if (definition?.type === "product") inner = definition.components.flatMap((part) => componentNames(net, part));
  if (definition?.type === "subset" || definition?.type === "alias") inner = componentNames(net, definition.parent);
  return inner.map((names) => [name, ...names]);
}

/** The axes of a coloured node that a component means: the one of this number, from 1, or those of this colour set. */
export function axesNamed(net: Net, { id, name, axes }: Family, component: string): number[] {
  if (/^\d+$/.test(component))
    return Number(component) >= 1 && Number(component) <= axes.length ? [Number(component) - 1] : [];
  const set = net.places.find((place) => place.id === id)?.colourSet;
  const names = set === undefined ? [] : componentNames(net, set);
  const found = axes.flatMap((_, axis) => (names[axis]?.includes(component) ? [axis] : []));
  if (found.length <= componentNames(net, component).length) return found;
  const hint = `Give the number of the one that you mean: ${found.map((axis) => axis + 1).join(" or ")}.`;
  throw new UsageError(`colour set "${component}" is more than one component of "${name}"`, hint);
}

/** A sum for each combination of colours on some axes, and the family that names them. */
export function foldedSums(family: Family, kept: readonly number[]): Sums & { readonly family: Family } {
  const axes = kept.map((axis) => family.axes[axis]);
  const count = axes.reduce((product, { size }) => product * size, 1);
  const sumOf = new Int32Array(family.count);
  kept.forEach((axis, i) => {
    const positionOf = positionOn(family, axis);
    for (let instance = 0; instance < sumOf.length; instance++)
      sumOf[instance] = sumOf[instance] * axes[i].size + positionOf(instance);
  });
  const next = new Int32Array(count + 2);
  for (const sum of sumOf) next[sum + 2]++;
  for (let sum = 2; sum < next.length; sum++) next[sum] += next[sum - 1];
  const members = new Int32Array(family.count);
  sumOf.forEach((sum, instance) => (members[next[sum + 1]++] = instance));
  return {
    start: next.subarray(0, count + 1),
    members,
    family: { id: family.id, name: family.name, first: 0, count, axes },
  };
}
