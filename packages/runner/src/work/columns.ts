import {
  type ColumnGroup,
  columnName,
  didYouMean,
  type Family,
  findInstance,
  type FlatNet,
  isUsageError,
  type NamedFormula,
  type Net,
  ProbeCode,
  type Probes,
  type Term,
  TransitionCode,
  UsageError,
} from "@hypetri/core";
import type { Settings } from "../experiment/options.ts";
import { axesNamed, foldedSums, readSelection, selectedSum, type Sums } from "./colour-sums.ts";

/** A result's columns: what the simulator records, and what they are called. */
export interface Columns {
  readonly probes: Probes;
  readonly groups: readonly ColumnGroup[];
}

type Selection = Pick<Settings, "columns" | "select" | "of" | "folding" | "foldBy">;
type Nodes = "places" | "transitions";

/** A group before it has its place in the table. Without a family, its one column sums `span` things from `source`. */
interface Choice extends Omit<ColumnGroup, "first"> {
  readonly code: number;
  readonly source: number;
  readonly span: number;
  /** Each column is one of these, counted from `source`. */
  readonly sums?: Sums;
}

/** What columns are chosen from. */
export interface Offer {
  readonly drawn: Net;
  readonly net: FlatNet;
  /** Whether colours that this net lacks may be those of another point of a scan, and so are no mistake. */
  mayLack?(): boolean;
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

function keptAxes({ drawn }: Offer, family: Family, foldBy: Selection["foldBy"] = []): number[] {
  return [...new Set(foldBy.flatMap((component) => axesNamed(drawn, family, component)))];
}

/** A place's sum for each colour of the components that it is folded by, or else the node's whole sum. */
function folded(offer: Offer, nodes: Nodes, family: Family, { foldBy }: Selection): Choice {
  const kept = nodes === "places" && family.axes.length > 0 ? keptAxes(offer, family, foldBy) : [];
  if (kept.length === 0) return whole(nodes, family);
  const { family: regions, ...sums } = foldedSums(family, kept);
  return { ...whole(nodes, family), count: regions.count, family: regions, sums };
}

function checkFolding(offer: Offer, { foldBy = [] }: Selection): void {
  const coloured = offer.net.placeFamilies.filter(({ axes }) => axes.length > 0);
  const unknown = foldBy.find((component) =>
    coloured.every((family) => keptAxes(offer, family, [component]).length === 0),
  );
  if (unknown === undefined) return;
  const sets = offer.drawn.colours?.sets.map(({ name }) => name) ?? [];
  throw new UsageError(
    `no coloured place has a component "${unknown}" to fold by`,
    didYouMean(unknown, sets) ?? "Name a colour set, or count the components from 1.",
  );
}

/** The column of an instance, or of a sum over some colours. It is undefined when the name is of no coloured node. */
function byColours(offer: Offer, name: string): Choice[] | undefined {
  const selection = readSelection(name);
  let isStem = false;
  for (const nodes of ["places", "transitions"] as const) {
    for (const family of familiesOf(offer.net, nodes)) {
      const instance = findInstance(family, name);
      if (instance !== undefined) return [instancesOf(nodes, family, Int32Array.of(instance))];
      isStem ||= family.axes.length > 0 && name.startsWith(`${family.name}_`);
      if (family.name !== selection?.name) continue;
      try {
        return [{ ...whole(nodes, family), name, sums: selectedSum(family, selection.components, name) }];
      } catch (error) {
        if (isUsageError(error) && offer.mayLack?.()) return [];
        throw error;
      }
    }
  }
  return isStem && offer.mayLack?.() ? [] : undefined;
}

function byName(offer: Offer, names: readonly string[], selection: Selection): Choice[] {
  const { net } = offer;
  const wanted = new Set(names);
  // Later entries win: a place over a transition, and that over a formula.
  const drawn = new Map(net.named.map((named) => [named.name, formula(named)]));
  for (const nodes of ["transitions", "places"] as const) {
    for (const family of familiesOf(net, nodes))
      if (wanted.has(family.name)) drawn.set(family.name, folded(offer, nodes, family, selection));
  }
  return names.flatMap((name) => {
    const found = drawn.get(name) ?? byColours(offer, name);
    if (found) return found;
    const known = [...net.named, ...net.transitionFamilies, ...net.placeFamilies].map((one) => one.name);
    throw new UsageError(
      `the net has no place, transition, observer or constant "${name}"`,
      didYouMean(readSelection(name)?.name ?? name, known),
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

function* byKind(offer: Offer, selection: Selection): Generator<void, Choice[]> {
  const { net } = offer;
  const { select, of, foldBy } = selection;
  const folding = foldBy && selection.folding === "unfolded" ? "folded" : selection.folding;
  const pattern = select === undefined ? undefined : new RegExp(select);
  const matches = ({ name }: { readonly name: string }): boolean => pattern?.test(name) ?? true;
  const picks: Choice[] = [];
  for (const nodes of new Set(of)) {
    for (const family of nodes === "observers" ? [] : familiesOf(net, nodes as Nodes)) {
      const coloured = family.axes.length > 0;
      if ((!coloured || folding !== "unfolded") && matches(family))
        picks.push(folded(offer, nodes as Nodes, family, selection));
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
  if (pattern && found.length === 0 && !offer.mayLack?.()) {
    throw new UsageError(`none of the ${of.join(" and ")} matches "${select}"`, "Instances have names such as P_1_2.");
  }
  return found;
}

/** The first of each run of transitions whose activity a formula reads. */
function transitionsIn(term: Term, seen = new Set<Term>()): number[] {
  if (seen.has(term)) return [];
  seen.add(term);
  if (term.op === "total") return term.of === "transitions" ? [term.first] : [];
  return "args" in term ? term.args.flatMap((arg) => transitionsIn(arg, seen)) : [];
}

function activitiesOf({ formulas, transitions }: FlatNet, { kind, source, span }: Choice): ColumnGroup["activities"] {
  const read =
    kind === "observer"
      ? transitionsIn(formulas.templates[formulas.template[source]])
      : kind === "transition" && span > 0
        ? [source]
        : [];
  if (read.length === 0) return undefined;
  return read.map((transition) => (transitions.kind[transition] === TransitionCode.continuous ? "rate" : "firings"));
}

function probesOf(picks: readonly Choice[]): Probes {
  const size = picks.reduce((sum, { count }) => sum + count, 0);
  const [kind, first, count] = [new Uint8Array(size), new Int32Array(size), new Int32Array(size)];
  const members = new Int32Array(picks.reduce((sum, { sums }) => sum + (sums?.members.length ?? 0), 0));
  let [column, listed] = [0, 0];
  for (const { code, source, span, sums, instances, count: columns } of picks) {
    kind.fill(code, column, column + columns);
    for (let i = 0; i < columns; i++, column++) {
      count[column] = sums ? sums.start[i + 1] - sums.start[i] : span;
      const own = sums?.members.subarray(sums.start[i], sums.start[i + 1]);
      if (!own) first[column] = source + (instances?.[i] ?? i);
      else if (own.length === 0 || own[own.length - 1] - own[0] < own.length) first[column] = source + (own[0] ?? 0);
      else {
        first[column] = ~listed;
        for (const member of own) members[listed++] = source + member;
      }
    }
  }
  return { kind, first, count, ...(listed > 0 && { members: members.subarray(0, listed) }) };
}

/** The named columns, then those that the pattern selects; with neither, everything of the chosen kinds. */
export function* chooseColumns(offer: Offer, selection: Selection): Generator<void, Columns> {
  const { columns, select } = selection;
  checkFolding(offer, selection);
  const picks = (columns ? byName(offer, columns, selection) : []).concat(
    !columns || select !== undefined ? yield* byKind(offer, selection) : [],
  );
  let next = 0;
  const groups = picks.map((pick) => {
    const { code, source, span, sums, ...group } = pick;
    const activities = activitiesOf(offer.net, pick);
    next += group.count;
    return { ...group, ...(activities && { activities }), first: next - group.count };
  });
  return { probes: probesOf(picks), groups };
}
