import {
  type AnalysisResult,
  counted,
  type Finding,
  type Json,
  type PreparedModel,
  type ValueRange,
} from "@hypetri/core";
import type { Bifurcation, BranchPoint, Diagram } from "../branches/diagram.ts";
import type { Stability } from "../spectrum.ts";
import { byName, columnsOf, KINDS, placesOf, rounded } from "./names.ts";
import { diagramTables } from "./tables.ts";

const MOST_COLUMNS = 4;

/** The values that a run from a point of the diagram is given. */
export type StartAt = (point: BranchPoint) => Promise<Record<string, number>>;

export interface Stretch {
  readonly stability: Stability;
  readonly points: BranchPoint[];
}

/** The parts of a branch that have one stability. Neighbours share the point between them. */
export function stretchesOf(branch: readonly BranchPoint[]): Stretch[] {
  const stretches: Stretch[] = [];
  branch.forEach((point, i) => {
    const last = stretches.at(-1);
    if (last && (point.stability === last.stability || "kind" in point)) last.points.push(point);
    else stretches.push({ stability: point.stability, points: branch.slice(Math.max(0, i - 1), i + 1) });
  });
  return stretches;
}

export function reportDiagram(
  model: PreparedModel,
  range: ValueRange,
  diagram: Diagram,
  { hasColumns, startAt }: { readonly hasColumns: boolean; readonly startAt: StartAt },
): AnalysisResult {
  const { branches, bifurcations } = diagram;
  const [places, columns] = [placesOf(model.task.net), columnsOf(model)];
  const at = ({ value, columns: values }: BranchPoint): string => {
    const shown = Array.from(values.subarray(0, MOST_COLUMNS), (own, i) => `${columns.name(i)} = ${rounded(own, 4)}`);
    return `${range.name} = ${rounded(value)} (${[...shown, ...(values.length > MOST_COLUMNS ? ["..."] : [])].join(", ")})`;
  };
  const findings: Finding[] = [
    ...bifurcations.map((one) => ({
      group: "Bifurcations",
      text: `${KINDS[one.kind]} at ${at(one)}${one.period ? `, with a period of ${rounded(one.period, 4)}` : ""}`,
      nodes: [],
    })),
    ...branches.flatMap((branch, i) =>
      stretchesOf(branch).map(({ stability, points }) => ({
        group: `Branch ${i + 1}`,
        text: `${stability} from ${at(points[0])} to ${at(points[points.length - 1])}`,
        nodes: [],
      })),
    ),
  ];
  const counts = Object.entries(KINDS).flatMap(([kind, noun]) => {
    const { length } = bifurcations.filter((one) => one.kind === kind);
    return length > 0 ? [counted(length, noun)] : [];
  });
  const whereabouts = (point: BranchPoint): Record<string, Json> => ({
    value: point.value,
    ...(hasColumns ? { columns: byName(columns, point.columns) } : { markings: byName(places, point.marking) }),
  });
  const special = (kinds: readonly Bifurcation["kind"][]): Json =>
    bifurcations
      .filter(({ kind }) => kinds.includes(kind))
      .map((one) => ({ kind: one.kind, ...whereabouts(one), ...(one.period && { period: one.period }) }));
  const found = branches.length === 1 ? "is 1 branch" : `are ${branches.length} branches`;
  return {
    summary: `For ${range.name} from ${range.from} to ${range.to} there ${found}, with ${counts.join(" and ") || "no bifurcation"}.`,
    findings,
    get data() {
      return {
        varied: range.name,
        bifurcations: special(["fold", "hopf"]),
        otherBifurcations: special(["branch", "corner"]),
        branches: branches.map((branch) => ({
          points: branch.map((point) => ({
            ...whereabouts(point),
            stable: point.stability === "stable",
            stability: point.stability,
          })),
        })),
      };
    },
    figures: ["diagram"],
    tables: diagramTables(range.name, diagram, columns),
    draw: async (name, canvas) =>
      (await import("./figures.ts")).drawDiagram(name, canvas, range, diagram, columns, startAt),
  };
}
