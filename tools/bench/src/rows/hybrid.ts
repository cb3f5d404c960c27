import type { Net } from "@hypetri/core";
import type { SimulateOptions } from "@hypetri/standard";
import { hybridCvode } from "../baselines.ts";
import { inProject } from "../paths.ts";
import type { Context, Row } from "../row.ts";
import { readNet, simulated, workbench } from "../simulating.ts";

interface Moments {
  readonly mean: number;
  readonly sd: number;
}

interface Experiment {
  readonly name: string;
  readonly end: number;
  readonly runs: number;
  /** The column whose moments at the end show the accuracy. */
  readonly column: string;
  path(context: Context): string;
  truth(net: Net): Moments | Promise<Moments>;
}

async function momentsOf(
  net: Net,
  { column, end }: Experiment,
  options: SimulateOptions,
): Promise<Moments & { seconds: number; algorithm: string }> {
  const { result, report, seconds } = await simulated(net, { start: 0, end, points: 1, columns: [column], ...options });
  return { mean: result.column(column).mean[1], sd: result.column(column).sd[1], seconds, algorithm: report.algorithm };
}

const T7: Experiment = {
  name: "hybrid T7",
  end: 200,
  runs: 1000,
  column: "gen",
  path: () => inProject("examples/t7-phage.andl"),
  // From 200,000 runs of an exact thinning method.
  truth: () => ({ mean: 141.46, sd: 88.006 }),
};

const TELEGRAPH: Experiment = {
  name: "the telegraph gene",
  end: 20,
  runs: 20_000,
  column: "X",
  path: () => inProject("tools/bench/models/telegraph.andl"),
  // A tenth of X tends to Beta(1/2, 1).
  truth: () => ({ mean: 10 / 3, sd: 10 * Math.sqrt(4 / 45) }),
};

const SPINE: Experiment = {
  name: "fig8_caSpine",
  end: 20,
  runs: 1000,
  column: "Ca1",
  path: ({ published }) => published("fig8_caSpine.hpn"),
  truth: (net) => momentsOf(net, SPINE, { method: "exact", runs: 10_000, rtol: 1e-7, seed: 2 }),
};

function percent(part: number): string {
  return `${(100 * part).toFixed(1)} %`;
}

function ensemble(experiment: Experiment, method: string): Row {
  return {
    name: `${experiment.name}, ${method}`,
    unit: "run",
    async prepare(context) {
      const net = await readNet(experiment.path(context));
      const truth = await experiment.truth(net);
      const runs = experiment.runs * context.scale;
      // The truths are those of the nets as drawn.
      const { options } = workbench.registry.get("strategies", method);
      const methodOptions = options?.properties.keepContinuous && { keepContinuous: true };
      return async () => {
        const { mean, sd, seconds, algorithm } = await momentsOf(net, experiment, { method, methodOptions, runs });
        const chance = percent(truth.sd / Math.sqrt(runs) / truth.mean);
        const errors = `mean off by ${percent(mean / truth.mean - 1)} (chance ${chance}), sd by ${percent(sd / truth.sd - 1)}`;
        return { seconds, work: runs, note: `${algorithm}; ${errors}` };
      };
    },
  };
}

const hybridMethods = workbench.registry
  .all("strategies")
  .filter(({ regime, automatic, claims }) => regime === "as-drawn" && !automatic && !claims);

export default [
  {
    ...ensemble(T7, "auto"),
    name: "hybrid T7 against C, auto",
    baselines: [hybridCvode],
    target: { timesFaster: 60 },
    scales: "length",
  },
  {
    ...ensemble(T7, "exact"),
    name: "hybrid T7 against C, exact",
    baselines: [hybridCvode],
    target: { timesFaster: 30 },
  },
  ...[T7, TELEGRAPH, SPINE].flatMap((experiment) => [
    ...hybridMethods.map(({ name }) => ensemble(experiment, name)),
    {
      ...ensemble(experiment, "auto"),
      baselines: hybridMethods.filter(({ exact }) => exact).map(({ name }) => ensemble(experiment, name)),
      target: { atMost: 1.5 },
    },
  ]),
] satisfies Row[];
