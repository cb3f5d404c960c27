import { type AnalysisContribution, EXPERIMENT_SCHEMA, type Step, type StepPlot } from "@hypetri/core";

type Key = keyof Step;

const SETTINGS = Object.keys(EXPERIMENT_SCHEMA.properties) as Key[];
const ALWAYS: readonly Key[] = ["name", "do", "model", "tables", "make", "from", "output", "report"];
const OF_SIMULATIONS: readonly Key[] = [
  ...(["startFrom", "vary", "separator", "stats", "long", "plots", "histogram", "at"] as const),
  ...(["stopTimes", "eachRun", "firingLog", "repartitionLog"] as const),
];

/** The keys that a step which does this has a use for. */
export function keysFor(command: string, analysis: AnalysisContribution | undefined): readonly Key[] {
  if (command === "compare") {
    const settings = SETTINGS.filter((key) => key !== "method" && key !== "conditions");
    return [...ALWAYS, ...settings, "methods", "significance", "json"];
  }
  if (!analysis) return [...ALWAYS, ...SETTINGS, ...OF_SIMULATIONS];
  const { simulates, loadWork, ranges, files, advises, figures } = analysis;
  const when = (holds: unknown, ...keys: readonly Key[]): readonly Key[] => (holds ? keys : []);
  return [
    ...[...ALWAYS, ...when(true, "options", "json", "separator", "set", "valueSets", "limits", "seed")],
    ...[...when(simulates || loadWork, ...SETTINGS), ...when(ranges, "vary"), ...when(files, "data")],
    ...[...when(advises, "save"), ...when(figures, "plots")],
  ];
}

/** The keys that a plot of such a step has no use for. */
export function strayPlotKeys(analysis: AnalysisContribution | undefined): readonly (keyof StepPlot)[] {
  return analysis ? ["view", "columns", "select", "viewer", "options", "at"] : ["figure"];
}
