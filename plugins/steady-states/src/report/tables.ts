// A large net's rows take long to make, so they wait until they are read.
import type { AnalysisResult } from "@hypetri/core";
import type { Diagram } from "../branches/diagram.ts";
import { KINDS, type Listing } from "./names.ts";

type Table = NonNullable<AnalysisResult["tables"]>[number];

function namesOf({ count, name }: Listing): string[] {
  return Array.from({ length: count }, (_, i) => name(i));
}

/** A row for each name, and a column for each state. */
export function byState(title: string, listing: Listing, headings: string[], states: readonly Float64Array[]): Table {
  return {
    title,
    get rows() {
      return [
        ["Name", ...headings],
        ...namesOf(listing).map((name, i) => [name, ...states.map((values) => values[i])]),
      ];
    },
  };
}

export function diagramTables(varied: string, { branches, bifurcations }: Diagram, columns: Listing): Table[] {
  const special = {
    title: "Bifurcations",
    get rows() {
      const rows = bifurcations.map((one) => [KINDS[one.kind], one.value, one.period ?? "", ...one.columns]);
      return [["Kind", varied, "Period", ...namesOf(columns)], ...rows];
    },
  };
  const points = {
    title: "Branches",
    get rows() {
      const rows = branches.flatMap((branch, i) =>
        branch.map((one) => [i + 1, one.value, one.stability, ...one.columns]),
      );
      return [["Branch", varied, "Stability", ...namesOf(columns)], ...rows];
    },
  };
  return bifurcations.length > 0 ? [special, points] : [points];
}
