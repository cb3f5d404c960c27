import { fault, ModelError, type ColourAxis } from "@hypetri/core";
import type { ColourType, TypedSet } from "@hypetri/core/languages";
import { formatCount, SHRINK_HINT } from "../limits.ts";
import { Runs } from "../solver/runs.ts";
import type { Table } from "../solver/scalar.ts";

/** A position on an axis is kept in 32 bits, and a name for each colour only up to this many. */
const LONGEST_AXIS = 2 ** 31 - 1;
const MOST_LABELS = 20_000_000;

/** The index of the last entry that is no larger than `value`, or -1. */
export function lastAtMost(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A colour set whose colours are one number each: an integer, or the code of a name. */
export class SimpleDomain {
  readonly kind = "simple";
  readonly size: number;
  readonly members = new Runs();
  /** Whether the colours are consecutive numbers in ascending order. */
  readonly isRange: boolean;
  /** Absent when the colours are the integers themselves. */
  readonly labelOf: ((colour: number) => string) | undefined;
  readonly positions: Table;
  readonly colours: Table;
  private readonly name: string;
  /** For each range in the set's order, its first colour and that colour's position. */
  private readonly firsts: number[] = [];
  private readonly starts: number[] = [];
  /** The ranges' numbers and first colours, in ascending order of these. */
  private readonly ascending: number[];
  private readonly ascendingFirsts: number[];
  private cachedAxis: ColourAxis | undefined;

  /** `ranges` are disjoint, and in the set's order. */
  constructor(name: string, ranges: Iterable<readonly [number, number]>, labelOf?: (colour: number) => string) {
    let [size, next] = [0, NaN];
    for (const [low, high] of ranges) {
      if (low !== next) this.starts[this.firsts.push(low) - 1] = size;
      size += high - low + 1;
      next = high + 1;
    }
    this.starts.push(size);
    [this.name, this.size, this.labelOf, this.isRange] = [name, size, labelOf, this.firsts.length === 1];
    this.ascending = [...this.firsts.keys()].sort((one, other) => this.firsts[one] - this.firsts[other]);
    this.ascendingFirsts = this.ascending.map((run) => this.firsts[run]);
    for (const run of this.ascending)
      this.members.add(this.firsts[run], this.firsts[run] + this.starts[run + 1] - this.starts[run] - 1);
    const [low = 0, high = 0] = [this.members.ends[0], this.members.ends[this.members.length - 1]];
    this.positions = {
      low: 0,
      high: Math.max(size - 1, 0),
      whole: true,
      lookUp: ([colour]) => this.positionOf(colour),
    };
    this.colours = { low, high, whole: true, lookUp: ([position]) => this.colourAt(position) };
  }

  /** NaN for what is no colour of the set. */
  positionOf(colour: number): number {
    const run = this.ascending[lastAtMost(this.ascendingFirsts, colour)];
    const position = this.starts[run] + colour - this.firsts[run];
    return position >= 0 && position < this.starts[run + 1] && Number.isInteger(colour) ? position : NaN;
  }

  colourAt(position: number): number {
    const run = lastAtMost(this.starts, position);
    return this.firsts[run] + position - this.starts[run];
  }

  label(colour: number): string {
    return this.labelOf?.(colour) ?? String(colour);
  }

  axis(): ColourAxis {
    const { size } = this;
    const numbered = this.isRange && !this.labelOf;
    if (size > (numbered ? LONGEST_AXIS : MOST_LABELS)) {
      const message = `colour set "${this.name}" is too large to name instances by: it has ${formatCount(size)} colours`;
      throw new ModelError(fault(message, { hint: SHRINK_HINT }));
    }
    return (this.cachedAxis ??= numbered
      ? { size, first: this.firsts[0] }
      : { size, labels: Array.from({ length: size }, (_, position) => this.label(this.colourAt(position))) });
  }
}

/** A colour set, once the constants are known. A subset of simple colours is itself simple. */
export type Domain =
  | SimpleDomain
  | { readonly kind: "product"; readonly components: readonly Domain[] }
  | { readonly kind: "subset"; readonly set: TypedSet & { form: "subset" }; readonly parent: Domain };

export type SubsetDomain = Domain & { kind: "subset" };

/** The colours of a subset of tuples, by their positions in its parent. */
export interface SubsetTable {
  readonly inParent: Float64Array;
  /** From a position in the parent to that in the subset, and back. */
  readonly positions: Table;
  readonly parentPositions: Table;
}

/** A union's colours are numbered in their order. Each is a colour of some `shape`, given by its numbers. */
export interface UnionTable {
  readonly entries: readonly { readonly shape: string; readonly numbers: readonly number[] }[];
  codeOf(shape: string, numbers: readonly number[]): number;
}

/** What the colour sets of a net are. */
export interface Domains {
  domainOf(set: TypedSet): Domain;
  sizeOf(domain: Domain): number;
  tableOf(subset: SubsetDomain): SubsetTable;
  unionOf(type: ColourType & { kind: "union" }): UnionTable;
  /** The number that stands for an enum colour or a string, and back. */
  codeOf(label: string): number;
  labelOf(code: number): string;
}

/** The simple components, from left to right. */
export function simpleParts(domain: Domain): SimpleDomain[] {
  if (domain.kind === "simple") return [domain];
  return domain.kind === "subset" ? simpleParts(domain.parent) : domain.components.flatMap(simpleParts);
}

/** How many numbers a colour of this type takes. */
export function widthOf(type: ColourType): number {
  return type.kind === "tuple" ? type.components.reduce((sum, component) => sum + widthOf(component), 0) : 1;
}

/** The same for two types whose colours are written with the same numbers. */
export function shapeOf(type: ColourType): string {
  if (type.kind === "tuple") return `(${type.components.map(shapeOf).join()})`;
  if (type.kind === "index") return `index ${type.prefix}`;
  return type.kind === "union" ? `union ${type.name}` : type.kind === "real" ? "int" : type.kind;
}

/** Writes the positions of a colour's simple components into `out` from `at` on, and gives the index after them. */
export function writeParts(domains: Domains, domain: Domain, position: number, out: Int32Array, at: number): number {
  if (domain.kind === "subset")
    return writeParts(domains, domain.parent, domains.tableOf(domain).inParent[position], out, at);
  if (domain.kind === "simple") {
    out[at] = position;
    return at + 1;
  }
  let [stride, next] = [domains.sizeOf(domain), at];
  for (const component of domain.components) {
    const size = domains.sizeOf(component);
    stride /= size;
    next = writeParts(domains, component, Math.floor(position / stride) % size, out, next);
  }
  return next;
}
