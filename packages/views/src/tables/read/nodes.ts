import { type ColourAxis, colourLabel, type ColumnGroup } from "@hypetri/core";
import type { DescribedNode } from "../description.ts";

/** What a column stands for. */
export interface Instance {
  readonly node: string;
  readonly colours: readonly string[];
}

/** Numbers with more gaps than this between them are names, not places on a line. */
const SPARSEST = 8;

function isWhole(colour: string): boolean {
  return /^(0|-?[1-9]\d{0,8})$/.test(colour);
}

/** Tells where a colour lies on an axis, or -1. */
function finderOf({ size, labels, first = 0 }: ColourAxis): (colour: string) => number {
  const named = labels && new Map(labels.map((label, position) => [label, position]));
  if (named) return (colour) => named.get(colour) ?? -1;
  return (colour) => {
    const position = isWhole(colour) ? Number(colour) - first : -1;
    return position >= 0 && position < size ? position : -1;
  };
}

/** Reads pieces that stood between underscores as one colour of each axis. A colour may hold underscores itself. */
function coloursIn(pieces: readonly string[], finders: readonly ReturnType<typeof finderOf>[]): string[] | undefined {
  if (finders.length === 0) return pieces.length === 0 ? [] : undefined;
  for (let count = 1; count <= pieces.length; count++) {
    const colour = pieces.slice(0, count).join("_");
    const rest = finders[0](colour) >= 0 && coloursIn(pieces.slice(count), finders.slice(1));
    if (rest) return [colour, ...rest];
  }
  return undefined;
}

/** The instances that a wide table's names stand for: by the file's description, or else by numbers at their ends. */
export function instancesNamed(names: readonly string[], described?: readonly DescribedNode[]): Instance[] {
  const finders = new Map<string, ReturnType<typeof finderOf>[][]>();
  for (const { name, colours } of described ?? [])
    finders.set(name, [...(finders.get(name) ?? []), colours.map(finderOf)]);
  return names.map((name) => {
    const pieces = name.split("_");
    if (!described) {
      const count = Math.max(1, pieces.findLastIndex((piece) => !isWhole(piece)) + 1);
      return { node: pieces.slice(0, count).join("_"), colours: pieces.slice(count) };
    }
    for (let count = pieces.length; count > 0; count--) {
      const node = pieces.slice(0, count).join("_");
      for (const axes of finders.get(node) ?? []) {
        const colours = coloursIn(pieces.slice(count), axes);
        if (colours) return { node, colours };
      }
    }
    return { node: name, colours: [] };
  });
}

function axisOver(colours: ReadonlySet<string>): ColourAxis {
  const labels = [...colours];
  if (!labels.every(isWhole)) return { size: labels.length, labels };
  const numbers = Float64Array.from(labels, Number).sort();
  const [first, size] = [numbers[0], numbers[numbers.length - 1] - numbers[0] + 1];
  return size <= SPARSEST * labels.length
    ? { size, first }
    : { size: labels.length, labels: Array.from(numbers, String) };
}

/** Named colours keep the order that the file describes. Numbers span what is there, so a cut-out fills its figure. */
function axesOf(members: readonly Instance[], described?: DescribedNode): ColourAxis[] {
  return members[0].colours.map((_, i) => {
    const [present, axis] = [new Set(members.map(({ colours }) => colours[i])), described?.colours[i]];
    const ordered = axis?.labels?.map((_label, at) => colourLabel(axis, at)).filter((label) => present.has(label));
    return ordered?.length === present.size ? { size: present.size, labels: ordered } : axisOver(present);
  });
}

function familyOver(members: readonly Instance[], described?: DescribedNode): ColumnGroup["family"] {
  const [{ node: name }, axes, count] = [members[0], axesOf(members, described), members.length];
  const [finders, positions] = [axes.map(finderOf), new Int32Array(count * axes.length)];
  let isProduct = axes.reduce((product, { size }) => product * size, 1) === count;
  members.forEach(({ colours }, member) => {
    let instance = 0;
    colours.forEach((colour, i) => {
      positions[member * axes.length + i] = finders[i](colour);
      instance = instance * axes[i].size + positions[member * axes.length + i];
    });
    isProduct &&= instance === member;
  });
  return { id: name, name, first: 0, count, axes, ...(!isProduct && { positions }) };
}

/** The groups of these instances, and which instance each of their columns is. A node's instances come together. */
export function groupsOf(
  instances: readonly Instance[],
  described: readonly DescribedNode[] = [],
): { groups: ColumnGroup[]; order: number[] } {
  const known = new Map(described.map((node) => [`${node.colours.length} ${node.name}`, node]));
  const byNode = new Map<string, number[]>();
  instances.forEach(({ node, colours }, i) => {
    const key = `${colours.length} ${node}`;
    if (!byNode.get(key)?.push(i)) byNode.set(key, [i]);
  });
  let first = 0;
  const groups = Array.from(byNode, ([key, indices]): ColumnGroup => {
    const members = indices.map((i) => instances[i]);
    const [{ node: name, colours }, count, node] = [members[0], members.length, known.get(key)];
    const family = colours.length > 0 ? familyOver(members, node) : undefined;
    return { kind: node?.kind ?? "place", name, first: (first += count) - count, count, family, folded: node?.folded };
  });
  return { groups, order: [...byNode.values()].flat() };
}
