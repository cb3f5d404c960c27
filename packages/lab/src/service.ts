import type { Net } from "@hypetri/core";
import { lastResult, type SimulateOptions, type Workbench } from "@hypetri/standard";
import { type Conclusion, Experiments, type ExperimentNews, type Request } from "./conduct/experiments.ts";
import { methodsOf, type ResultMethods, Results } from "./results/results.ts";

/** Conducts experiments and keeps their result, which a front end only ever asks about. All of it can cross to a worker. */
export type LabService = ResultMethods & {
  conduct(request: Request): Promise<Conclusion>;
  stop(): void;
  /** Stops, and lets go of the result. */
  clear(): void;
  /** What a constant's formula comes to. */
  constantValue(net: Net, options: SimulateOptions, name: string): Promise<number>;
};

/** A lab, which tells its news as they come. */
export function createLabService(workbench: Workbench, tell: (news: ExperimentNews) => void): LabService {
  const results = new Results(workbench.registry);
  const experiments = new Experiments(workbench, results, tell);
  return {
    conduct: (request) => experiments.conduct(request),
    stop: () => experiments.stop(),
    clear() {
      experiments.stop();
      results.clear();
    },
    // The shortest of runs evaluates it by the simulator's rules.
    async constantValue(net, options, name) {
      const briefly = { start: 0, end: 1e-12, points: 1, runs: 1, columns: [name] };
      return (await lastResult(workbench.simulate(net, { ...options, ...briefly }))).data.mean[0];
    },
    ...methodsOf(results),
  };
}
