import {
  type ColumnGroup,
  columnName,
  didYouMean,
  type Family,
  findInstance,
  type FlatNet,
  type NamedFormula,
  ProbeCode,
  type Probes,
  UsageError,
} from "@hypetri/core";
import type { Settings } from "../experiment/options.ts";

/** A result's columns: what the simulator records, and what they are called. */
export interface Columns {
  readonly probes: Probes;
  readonly groups: readonly ColumnGroup[];
}

type Selection = Pick<Settings, "columns" | "select" | "of" | "folding">;
type Nodes = "places" | "transitions";

/** A group before it has its place in the table. Without a family, its one column sums `span` things from `source`. */
interface Choice extends Omit<ColumnGroup, "first"> {
  readonly code: number;
  readonly source: number;
  readonly span: number;
}

const KIND = { places: "place", transitions: "transition" } as const;
const NAMES_PER_STEP = 4096;

function familiesOf(net: FlatNet, nodes: Nodes): readonly Family[] {
  return nodes === "places" ? net.placeFamilies : net.transitionFamilies;
}

function whole(nodes: Nodes, { name, first, count, axes }: Family): Choice {
  const folded = axes.length > 0;
  return {
    kind: KIND[nodes],
    name,
    count: 1,
    ...(folded && { folded }),
    code: ProbeCode[nodes],
    source: first,
    span: count,
  };
}

function instancesOf(nodes: Nodes, family: Family, instances?: Int32Array): Choice {
  const count = instances?.length ?? family.count;
  const { name, first } = family;
  return {
    kind: KIND[nodes],
    name,
    count,
    family,
    ...(instances && { instances }),
    code: ProbeCode[nodes],
    source: first,
    span: 1,
  };
}

function formula({ kind, name, formula: source }: NamedFormula): Choice {
  return { kind, name, count: 1, code: ProbeCode.formula, source, span: 1 };
}

function byName(net: FlatNet, names: readonly string[]): Choice[] {
  const wanted = new Set(names);
  // Later entries win: a place over a transition, and that over a formula.
  const drawn = new Map(net.named.map((named) => [named.name, formula(named)]));
  for (const nodes of ["transitions", "places"] as const) {
    for (const family of familiesOf(net, nodes))
      if (wanted.has(family.name)) drawn.set(family.name, whole(nodes, family));
  }
  return names.map((name) => {
    const found = drawn.get(name);
    if (found) return found;
    for (const nodes of ["places", "transitions"] as const) {
      for (const family of familiesOf(net, nodes)) {
        const instance = findInstance(family, name);
        if (instance !== undefined) return instancesOf(nodes, family, Int32Array.of(instance));
      }
    }
    throw new UsageError(
      `the net has no place, transition, observer or constant "${name}"`,
      didYouMean(
        name,
        [...net.named, ...net.transitionFamilies, ...net.placeFamilies].map((one) => one.name),
      ),
    );
  });
}

function* matching(nodes: Nodes, family: Family, pattern: RegExp): Generator<void, Choice> {
  const group = { ...instancesOf(nodes, family), first: 0 };
  const instances: number[] = [];
  for (let instance = 0; instance < family.count; instance++) {
    if (pattern.test(columnName(group, instance))) instances.push(instance);
    if (instance % NAMES_PER_STEP === 0) yield;
  }
  return instancesOf(nodes, family, instances.length < family.count ? Int32Array.from(instances) : undefined);
}

function* byKind(net: FlatNet, { select, of, folding }: Selection): Generator<void, Choice[]> {
  const pattern = select === undefined ? undefined : new RegExp(select);
  const matches = ({ name }: { readonly name: string }): boolean => pattern?.test(name) ?? true;
  const picks: Choice[] = [];
  for (const nodes of new Set(of)) {
    for (const family of nodes === "observers" ? [] : familiesOf(net, nodes as Nodes)) {
      const coloured = family.axes.length > 0;
      if ((!coloured || folding !== "unfolded") && matches(family)) picks.push(whole(nodes as Nodes, family));
      if (!coloured || folding === "folded") continue;
      picks.push(pattern ? yield* matching(nodes as Nodes, family, pattern) : instancesOf(nodes as Nodes, family));
    }
    for (const named of net.named) {
      const belongs = nodes === "places" ? named.shown : nodes === "observers" && named.kind === "observer";
      if (belongs && !(named.shown && nodes === "observers" && of.includes("places")) && matches(named))
        picks.push(formula(named));
    }
  }
  const found = picks.filter(({ count }) => count > 0);
  if (pattern && found.length === 0) {
    throw new UsageError(`none of the ${of.join(" and ")} matches "${select}"`, "Instances have names such as P_1_2.");
  }
  return found;
}

/** The named columns, then those that the pattern selects; with neither, everything of the chosen kinds. */
export function* chooseColumns(net: FlatNet, selection: Selection): Generator<void, Columns> {
  const { columns, select } = selection;
  const picks = (columns ? byName(net, columns) : []).concat(
    !columns || select !== undefined ? yield* byKind(net, selection) : [],
  );
  const size = picks.reduce((sum, { count }) => sum + count, 0);
  const probes = { kind: new Uint8Array(size), first: new Int32Array(size), count: new Int32Array(size) };
  let next = 0;
  const groups = picks.map(({ code, source, span, ...group }) => {
    const first = next;
    next += group.count;
    probes.kind.fill(code, first, next);
    probes.count.fill(span, first, next);
    for (let i = 0; i < group.count; i++) probes.first[first + i] = source + (group.instances?.[i] ?? i);
    return { ...group, first };
  });
  return { probes, groups };
}
