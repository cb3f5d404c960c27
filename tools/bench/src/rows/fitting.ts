import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { type Analyse, definePlugin, type Experiment, type InputFile, type Net } from "@hypetri/core";
import type { FitData } from "@hypetri/fitting";
import { type Parameter, petabObjective, unpackPetab } from "@hypetri/fitting/petab";
import { createWorkbench, loadPlugin } from "@hypetri/standard/node";
import { gradientCvodes } from "../baselines.ts";
import { inProject } from "../paths.ts";
import { type Context, type Row, Skipped, type Workload } from "../row.ts";
import { readNet, timed } from "../simulating.ts";

/** In PEtab's collection of benchmark problems. */
const BOEHM = "../petab/published/Boehm_JProteomeRes2014/Boehm_JProteomeRes2014.yaml";
const REPEATS = 200;

async function boehm({ published }: Context): Promise<{ net: Net; files: InputFile[] }> {
  const read = (name: string): InputFile => ({ name, bytes: readFileSync(name) });
  const problem = read(published(BOEHM));
  const { model = "", files = [] } = (await unpackPetab(problem)) ?? {};
  const beside = (path: string): string => join(dirname(problem.name), path);
  return { net: await readNet(beside(model)), files: [problem, ...files.map(beside).map(read)] };
}

type Points = (parameters: readonly Parameter[]) => Float64Array[];

const publishedValues: Points = (parameters) =>
  Array.from({ length: REPEATS }, () => Float64Array.from(parameters, ({ nominal }) => nominal));

/** 100 points, spread evenly over the logarithms of the ranges by multiples of irrational numbers. */
const spreadValues: Points = (parameters) =>
  Array.from({ length: 100 }, (_, point) =>
    Float64Array.from(parameters, ({ lower, upper }, i) => {
      const share = ((point + 1) * Math.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23][i])) % 1;
      return lower * (upper / lower) ** share;
    }),
  );

const gradients =
  (pointsOf: Points): Analyse =>
  async (net, context) => {
    const objective = await petabObjective(net, context);
    const points = pointsOf(objective.parameters);
    const { llh } = await objective.slope(publishedValues(objective.parameters)[0]);
    const { seconds } = await timed(async () => {
      for (const values of points) await objective.slope(values);
    });
    return { summary: `llh ${llh.toFixed(3)}`, findings: [], data: { seconds, work: points.length } };
  };

const accurate = (name: string, atMost: number, points: Points, tolerances: Experiment = {}): Row => ({
  name,
  unit: "gradient",
  baselines: [gradientCvodes],
  target: { atMost },
  async prepare(context) {
    const { net, files } = await boehm(context);
    const analysis = {
      name: "gradients",
      title: "Gradients",
      description: "Times them",
      simulates: true,
      files: "PEtab",
    };
    const plugin = definePlugin({
      name: "gradients",
      analyses: [{ ...analysis, load: async () => gradients(points) }],
    });
    const workbench = createWorkbench({ plugins: [plugin] });
    return async () => {
      const { summary, data } = await workbench.analyse("gradients", net, { files, ...tolerances });
      return { ...(data as { seconds: number; work: number }), note: summary };
    };
  },
});

/** A whole fit, from reading the tables on. Most of its gradients are rough ones. */
function starts(name: string, threads: number, per: "gradient" | "start", count = 100): Workload {
  return {
    name,
    unit: per,
    trials: 1,
    async prepare(context) {
      if (availableParallelism() < threads) throw new Skipped(`needs ${threads} cores`);
      const { net, files } = await boehm(context);
      const workbench = createWorkbench({
        plugins: [await loadPlugin("@hypetri/fitting/plugin", inProject("tools/bench"))],
      });
      const options = { starts: context.quick ? count / 10 : count };
      return async () => {
        const { value, seconds, share } = await timed(() =>
          workbench.analyse("fit", net, { files, options, threads, seed: 1 }),
        );
        const { evaluations, llh } = value.data as FitData;
        const note = `llh ${llh.toFixed(3)}`;
        return per === "gradient"
          ? { seconds, work: evaluations, note }
          : { seconds: seconds / share, work: options.starts, note };
      };
    },
  };
}

export default [
  accurate("Boehm 2014 at its published values, the likelihood with its gradient", 0.5, publishedValues),
  accurate("the same at the baseline's absolute tolerance of 1e-8", 0.5, publishedValues, { atol: 1e-8 }),
  accurate("the same as accurately, on average over 100 points across the ranges", 1, spreadValues),
  {
    ...starts("the gradient of Boehm 2014, on average over 100 starts", 1, "gradient"),
    baselines: [gradientCvodes],
    target: { atMost: 1 },
  },
  {
    ...starts("100 starts of Boehm 2014 on two threads", 2, "start"),
    baselines: [starts("one thread", 1, "start")],
    target: { timesFaster: 1.8 },
  },
  {
    ...starts("1,000 starts on two threads", 2, "start", 1000),
    baselines: [starts("one thread, 1,000 starts", 1, "start", 1000)],
    target: { timesFaster: 1.8 },
  },
] satisfies Row[];
