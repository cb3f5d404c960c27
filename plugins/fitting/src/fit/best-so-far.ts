import type { AnalysisContext, WorkContext } from "@hypetri/core";
import type { Objective } from "../problem/objective.ts";
import { rounded } from "../words.ts";
import { SAME_COST } from "./starts.ts";

/** Values that a worker has tried, and that beat all its earlier ones. */
type Advance = { readonly values: Float64Array; readonly cost: number; readonly llh: number };

/** The objective of a worker that tells of its advances. */
export function tellingAdvances(objective: Objective, { tell }: WorkContext): Objective {
  let least = Infinity;
  return {
    parameters: objective.parameters,
    score: (values) => objective.score(values),
    series: (values) => objective.series(values),
    async slope(values) {
      const slope = await objective.slope(values);
      const { cost, llh } = slope;
      if (cost < least - SAME_COST) tell?.({ values, cost: (least = cost), llh } satisfies Advance);
      return slope;
    },
  };
}

/** What shows the workers' advances to somebody who watches. It draws on an objective of its own, beside the search. */
export function showingAdvances(
  { interim }: AnalysisContext,
  parameters: Objective["parameters"],
  open: () => Promise<Objective>,
): ((news: unknown) => void) | undefined {
  if (!interim) return undefined;
  let least = Infinity;
  let idle: Promise<Objective> | undefined;
  return (news) => {
    const { values, cost, llh } = news as Advance;
    if (!(cost < least)) return;
    least = cost;
    interim({
      summary: `Log-likelihood ${rounded(llh, 7)} so far.`,
      tables: [{ title: "Best so far", rows: [["", "value"], ...parameters.map(({ name }, i) => [name, values[i]])] }],
      figures: ["data"],
      async draw(_name, canvas) {
        const objective = (idle ??= open());
        const series = objective.then((own) => own.series(values));
        // An objective holds one set of values, so drawings take turns.
        idle = Promise.allSettled([series]).then(() => objective);
        const { drawData } = await import("../plots/fit.ts");
        return drawData(canvas, await series);
      },
    });
  };
}
