import { type AnalysisResult, counted, UsageError } from "@hypetri/core";
import type { MorrisSolution } from "../global/morris.ts";
import type { SobolSolution } from "../global/sobol.ts";
import { byName, cellOf, jsonOf } from "./cells.ts";
import { drawRanking, findingsOf, type NamesByNode, ranked, type Ranking, shadingsOf } from "./ranking.ts";
import { rounded } from "../rounded.ts";

interface About {
  readonly names: readonly string[];
  readonly columns: readonly string[];
  readonly end: number;
  readonly namesByNode: NamesByNode;
}

/** Beyond this standard error, an index has hardly one digit. */
const ROUGH = 0.05;

function reportOf<Field extends string>(
  summary: string,
  ranking: Ranking & Pick<About, "namesByNode">,
  fields: readonly Field[],
  figures: readonly (readonly Readonly<Record<Field, number>>[])[],
): AnalysisResult {
  const { columns, names } = ranking;
  const rows = columns.flatMap((own, column) =>
    ranked(ranking, column).map((name) => [
      own,
      names[name],
      ...fields.map((field) => cellOf(figures[column][name][field])),
    ]),
  );
  return {
    summary,
    findings: findingsOf(ranking),
    shadings: shadingsOf(ranking, ranking.namesByNode),
    figures: ["ranking"],
    data: byName(columns, (column) =>
      byName(names, (name) => byName(fields, (field) => jsonOf(figures[column][name][fields[field]]))),
    ),
    table: [["Column", "Name", ...fields], ...rows],
    draw(name, canvas) {
      if (name === "curves")
        throw new UsageError("only the last row is explored, so there are no curves", "Ask for the figure ranking.");
      return drawRanking(ranking, canvas);
    },
  };
}

export function sobolReport({ end, ...about }: About, { samples, indices }: SobolSolution): AnalysisResult {
  const measures = (["total", "first"] as const).map((order) => ({
    name: order === "total" ? "total" : "first order",
    value: (column: number, name: number) => indices[column][name][order],
    error: (column: number, name: number) => indices[column][name][`${order}Error`],
  }));
  const isRough = indices.flat().some(({ firstError, totalError }) => Math.max(firstError, totalError) > ROUGH);
  const cost = `${counted(samples, "sample")} and ${samples * (about.names.length + 2)} points`;
  return reportOf(
    `Sobol indices from ${cost}, with standard errors.${isRough ? ` Some exceed ${ROUGH}: take more samples.` : ""}`,
    { title: `Sobol indices at time ${rounded(end)}`, axis: "part of the variance", measures, ...about },
    ["first", "firstError", "total", "totalError"],
    indices,
  );
}

export function morrisReport({ end, ...about }: About, { samples, effects }: MorrisSolution): AnalysisResult {
  const measures: Ranking["measures"] = [
    {
      name: "mean size, μ*",
      value: (column, name) => effects[column][name].muStar,
      error: (column, name) => effects[column][name].muStarError,
    },
    { name: "spread, σ", value: (column, name) => effects[column][name].sigma },
  ];
  return reportOf(
    `Morris screening from ${counted(samples, "sample")} and ${samples * (about.names.length + 1)} points.`,
    { title: `Elementary effects at time ${rounded(end)}`, axis: "change across the range", measures, ...about },
    ["muStar", "muStarError", "mu", "sigma"],
    effects,
  );
}
