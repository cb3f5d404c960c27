import { type Analyse, type AnalysisContext, fault, ModelError, UsageError } from "@hypetri/core";
import { kindOf, problemKind } from "../problem/kinds.ts";
import { Landscape } from "../problem/landscape.ts";
import type { Objective } from "../problem/objective.ts";
import { listed } from "../words.ts";
import { showingAdvances } from "./best-so-far.ts";
import { doubtsAbout, estimatesTable, findingsOf, searchData, summaryOf } from "./report.ts";
import type { FitData } from "./result.ts";
import { search } from "./search.ts";
import { withEstimates } from "./value-set.ts";

function givenValues({ parameters }: Objective, { options }: AnalysisContext): Float64Array {
  if (options.intervals || options.starts !== undefined || options.timeLimit !== undefined) {
    throw new UsageError("--evaluate makes no search", "Leave out --starts, --time-limit and --intervals.");
  }
  const missing = parameters.filter(({ nominal }) => Number.isNaN(nominal)).map(({ name }) => name);
  if (missing.length > 0) throw new UsageError(`there is no value to evaluate at for ${listed(missing)}`);
  return Float64Array.from(parameters, ({ nominal }) => nominal);
}

export const analyseFit: Analyse = async (net, context) => {
  const began = performance.now();
  const { options, experiment } = context;
  if (!/^[A-Za-z]\w*$/.test(String(options.saveAs))) {
    throw new UsageError(`"${options.saveAs}" cannot name a value set`, "Use letters, digits and _.");
  }
  const kind = await kindOf(context.files);
  const reader = await problemKind(kind);
  const problem = await reader.read(net, context);
  const objective = await reader.open(net, problem, context);
  const { parameters } = objective;
  if (!options.evaluate && parameters.length === 0) {
    throw new UsageError("the problem has nothing to estimate", "Use --evaluate for its likelihood.");
  }
  const landscape = new Landscape(objective, context);
  const { space } = landscape;
  const onNews = showingAdvances(context, parameters, () => reader.open(net, problem, context));
  const found = options.evaluate ? undefined : await search({ kind, problem }, landscape, context, onNews);
  const values = found ? space.valuesOf(found.best.x) : givenValues(objective, context);
  const { llh, chi2 } = await objective.score(values);
  if (!Number.isFinite(llh)) {
    const hint = "On a logarithmic scale, the model has to stay above 0.";
    throw new ModelError(fault("the likelihood is 0 or not a number at these values", { hint }));
  }
  const estimates = Object.fromEntries(parameters.map(({ name }, i) => [name, values[i]]));
  const unsearched = {
    parameters: Object.fromEntries(parameters.map(({ name }, i) => [name, { value: values[i] }])),
    ...{ confounded: [], undetermined: [], starts: 0, startsAtBest: 0, startsFailed: 0, evaluations: 1 },
  };
  const data: FitData = {
    ...{ llh, chi2, ...(found ? searchData(found, space) : unsearched) },
    errors: (await objective.errors?.(values)) ?? {},
    seconds: (performance.now() - began) / 1000,
  };
  if (found) for (const doubt of doubtsAbout(found, space, data)) context.warn(doubt);
  const saved = withEstimates(net, estimates, experiment, String(options.saveAs));
  const unsaved =
    kind === "tables" && saved.unsaved.length > 0
      ? [{ group: "No value set can hold", text: listed(saved.unsaved), nodes: [] }]
      : [];
  return {
    summary: summaryOf(data),
    findings: [...findingsOf(net, data), ...unsaved],
    data,
    tables: [estimatesTable(data)],
    advised: saved.net,
    values: Object.fromEntries(
      Object.entries(estimates).filter(([name]) => kind === "tables" || !saved.unsaved.includes(name)),
    ),
    figures: ["data", "residuals", ...(found ? ["starts"] : []), ...(found?.branches ? ["profiles"] : [])],
    outputs: await objective.outputs?.(values),
    async draw(name, canvas) {
      const { drawFit } = await import("../plots/fit.ts");
      return drawFit(name, canvas, { space, search: found, series: () => objective.series(values) });
    },
  };
};
