import { type AnalysisResult, counted, type Finding, type PreparedModel } from "@hypetri/core";
import type { Eigenvalue } from "../linear/dense-eigenvalues.ts";
import { MOST_IN_FULL, type Stability, stabilityOf } from "../spectrum.ts";
import type { SteadyState } from "../steady-state.ts";
import { byName, columnsOf, type Listing, placesOf, rounded, sumsByNode, transitionsOf } from "./names.ts";
import { byState } from "./tables.ts";

export interface Described {
  readonly state: SteadyState;
  readonly rates: Float64Array;
  readonly columns: Float64Array;
  readonly eigenvalues: readonly Eigenvalue[];
  readonly stability: Stability;
}

/** The values that a run from a marking of all unfolded places is given. */
export type StartFrom = (marking: Float64Array) => Promise<Record<string, number>>;

/** Under each heading. The JSON has them all. */
const MOST_LISTED = 200;
const MOST_EIGENVALUES = 10;

function listed(group: string, { count, name, nodes }: Listing, values: Float64Array): Finding[] {
  const names = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, i) => name(i));
  const width = Math.max(...names.map(({ length }) => length));
  const findings = names.map((own, i) => ({
    group,
    text: `${own.padEnd(width)}  ${rounded(values[i])}`,
    nodes: nodes(i),
  }));
  if (count > MOST_LISTED)
    findings.push({ group, text: `and ${count - MOST_LISTED} more, which the JSON has`, nodes: [] });
  return findings;
}

function eigenvalueLines(eigenvalues: readonly Eigenvalue[]): string[] {
  const lines = eigenvalues
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => rounded(re) + (im > 0 ? ` ± ${rounded(im)} i` : ""));
  return lines.length > MOST_EIGENVALUES
    ? [...lines.slice(0, MOST_EIGENVALUES), "and more, which the JSON has"]
    : lines;
}

function verdict({ stability, eigenvalues: [first] }: Described): string {
  if (!first) return "stable";
  const [time, period] = [1 / Math.abs(first.re), (2 * Math.PI) / first.im].map((value) => rounded(value, 3));
  const swings = first.im > 0 ? `, and swings with a period of ${period}` : "";
  if (stability === "neutral") return `neutral: to first order, a disturbance neither fades nor grows${swings}`;
  return `${stability}: a disturbance ${stability === "stable" ? "fades" : "grows"} by a factor of e in a time of ${time}${swings}`;
}

function summaryOf(all: readonly Described[], isSearch: boolean, places: number): string {
  const stable = all.filter(({ stability }) => stability === "stable").length;
  const unreached = all.find(({ state }) => state.unreached)?.state.unreached;
  const held = all.flatMap(({ state }, i) => (state.held ? [isSearch ? `State ${i + 1}` : "It"] : []));
  const lacking = places > MOST_IN_FULL ? " In a net of this size it has no eigenvalues." : "";
  return [
    isSearch
      ? `Found ${counted(all.length, "steady state")}, ${stable} of them stable.`
      : `The steady state is ${verdict(all[0])}.`,
    ...(unreached ? [`A run from the initial marking was not seen to come to rest: ${unreached}.`] : []),
    ...held.map(
      (which) => `${which} is known from a run alone, as when a threshold or an empty place holds it.${lacking}`,
    ),
  ].join("\n");
}

/** `isSearch` when all states were asked for; `hasColumns` when the user chose what to list. */
export async function reportStates(
  model: PreparedModel,
  states: readonly SteadyState[],
  {
    isSearch,
    hasColumns,
    startFrom,
  }: { readonly isSearch: boolean; readonly hasColumns: boolean; readonly startFrom: StartFrom },
): Promise<AnalysisResult> {
  const all: Described[] = [];
  for (const state of states) {
    const eigenvalues = await state.eigenvalues();
    all.push({
      state,
      eigenvalues,
      stability: stabilityOf(eigenvalues),
      rates: state.rates(),
      columns: state.columns(),
    });
  }
  const [places, transitions, columns] = [placesOf(model.task.net), transitionsOf(model.task.net), columnsOf(model)];
  const findings = all.flatMap((one, i) => {
    const group = (heading: string): string => (isSearch ? `${heading} of state ${i + 1} (${one.stability})` : heading);
    return [
      ...listed(group(hasColumns ? "Values" : "Markings"), columns, one.columns),
      ...(hasColumns ? [] : listed(group("Rates"), transitions, one.rates)),
      ...eigenvalueLines(one.eigenvalues).map((text) => ({ group: group("Eigenvalues"), text, nodes: [] })),
    ];
  });
  const headings = all.map(({ stability }, i) => `State ${i + 1}, ${stability}`);
  return {
    summary: summaryOf(all, isSearch, model.equations().size),
    findings,
    // Naming every node of a large net takes longer than finding its state.
    get data() {
      return {
        states: all.map((one) => ({
          markings: byName(places, one.state.marking),
          rates: byName(transitions, one.rates),
          ...(hasColumns && { columns: byName(columns, one.columns) }),
          stable: one.stability === "stable",
          stability: one.stability,
          held: one.state.held,
          ...(one.state.unreached && { unreached: one.state.unreached }),
          eigenvalues: one.eigenvalues.map(({ re, im }) => ({ re, im })),
        })),
      };
    },
    figures: ["state", ...(all.some(({ eigenvalues }) => eigenvalues.length > 0) ? ["eigenvalues"] : [])],
    tables: [
      byState(
        hasColumns ? "Values" : "Markings",
        columns,
        headings,
        all.map((one) => one.columns),
      ),
      byState(
        "Rates",
        transitions,
        headings,
        all.map(({ rates }) => rates),
      ),
    ],
    shadings: all.map(({ rates }, i) => ({
      title: headings[i],
      measure: "Rate",
      nodes: () => sumsByNode(transitions, rates),
    })),
    draw: async (name, canvas) => (await import("./figures.ts")).drawStates(name, canvas, all, columns, startFrom),
  };
}
