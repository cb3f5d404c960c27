import { columnName, placeName, type PreparedModel, ProbeCode, TransitionCode, transitionName } from "@hypetri/core";
import type { WrittenModel } from "./sbml.ts";

/** A column of a report: the sum of some targets, perhaps over another. Without any it is the time. */
export interface Column {
  readonly label: string;
  readonly sum: readonly string[];
  readonly over?: string;
}

/** The names that a column adds up; undefined for one that counts firings, which SBML does not. */
function namesIn({ task: { net, probes } }: PreparedModel, column: number, label: string): string[] | undefined {
  const [kind, first, count] = [probes.kind[column], probes.first[column], probes.count[column]];
  if (kind === ProbeCode.formula) return [label];
  const nodes = Array.from({ length: count }, (_, i) => (first < 0 ? (probes.members?.[~first + i] ?? 0) : first + i));
  if (kind === ProbeCode.places) return nodes.map((place) => placeName(net, place));
  const flows = nodes.every((transition) => net.transitions.kind[transition] === TransitionCode.continuous);
  return flows ? nodes.map((transition) => transitionName(net, transition)) : undefined;
}

/** The columns of a prepared model as targets in its SBML, and the names of those that have none. */
export function columnsOf(prepared: PreparedModel, model: WrittenModel): { columns: Column[]; lost: string[] } {
  const [columns, lost]: [Column[], string[]] = [[], []];
  for (const group of prepared.columns) {
    for (let column = group.first; column < group.first + group.count; column++) {
      const label = columnName(group, column);
      const species = model.targetOf(label) === undefined ? /^\[(\w+)\]$/.exec(label)?.[1] : undefined;
      const targets = (species ? [species] : namesIn(prepared, column, label))?.map((name) => model.targetOf(name));
      const over = species && model.targetOf(model.compartmentOf(species) ?? "");
      if (targets?.length && targets.every((target) => target !== undefined))
        columns.push({ label, sum: targets, over });
      else lost.push(label);
    }
  }
  return { columns, lost };
}
