import type { AnalysisResult, WorkContext } from "@hypetri/core";
import type { Objective, Parameter, Score, Series, Slope } from "../problem/objective.ts";
import { Course } from "./course.ts";
import { Likelihood } from "./likelihood.ts";
import { TruncatedPrior } from "./priors.ts";
import { type Predict, type Prediction, seriesOf } from "./series.ts";
import type { Experiment, Measurement, PetabProblem, Study } from "./study.ts";
import { SparseVector, Tape } from "./tape.ts";

interface OpenStudy extends Study {
  readonly course: Course;
  readonly tapes: readonly { readonly formula: Tape; readonly noise: Tape }[];
}

async function predict(
  { course, tapes }: OpenStudy,
  experiments: readonly Experiment[],
  values: Float64Array,
): ReturnType<Predict> {
  const predictions = new Map<Measurement, Prediction>();
  await course.run(experiments, values, false, (measurement, point) => {
    const { formula, noise } = tapes[measurement.observable];
    const { overrides } = measurement;
    predictions.set(measurement, [formula.evaluate(point, overrides), noise.evaluate(point, overrides)]);
  });
  return predictions;
}

export class PetabObjective implements Objective {
  readonly parameters: readonly Parameter[];
  readonly #problem: PetabProblem;
  readonly #studies: readonly OpenStudy[];
  readonly #context: WorkContext;
  readonly #priors: readonly (TruncatedPrior | undefined)[];

  private constructor(problem: PetabProblem, studies: readonly OpenStudy[], context: WorkContext) {
    [this.#problem, this.#studies, this.#context] = [problem, studies, context];
    this.parameters = problem.parameters.map(({ prior: _prior, startPrior: _start, ...parameter }) => parameter);
    this.#priors = problem.parameters.map(({ prior }) => prior && new TruncatedPrior(prior));
  }

  static async of(problem: PetabProblem, context: WorkContext): Promise<PetabObjective> {
    const studies: OpenStudy[] = [];
    for (const study of problem.studies) {
      const tapes = study.observables.map(({ formula, noise }) => ({
        formula: new Tape(formula),
        noise: new Tape(noise),
      }));
      studies.push({ ...study, tapes, course: await Course.of(study, context) });
    }
    return new PetabObjective(problem, studies, context);
  }

  async score(values: Float64Array): Promise<Score> {
    const { llh, chi2, cost } = await this.#sum(values, false);
    return { llh, chi2, cost };
  }

  slope(values: Float64Array): Promise<Slope> {
    return this.#sum(values, true);
  }

  async series(values: Float64Array): Promise<Series[]> {
    const series: Series[][] = [];
    for (const study of this.#studies) {
      for (const experiment of study.experiments)
        series.push(await seriesOf(experiment, study.observables, (one) => predict(study, [one], values)));
    }
    return series.flat();
  }

  drawStart(values: Float64Array, uniform: () => number): void {
    this.#problem.parameters.forEach(({ startPrior, lower, upper }, index) => {
      if (startPrior) values[index] = new TruncatedPrior({ ...startPrior, lower, upper }).quantile(uniform());
    });
  }

  async outputs(values: Float64Array): Promise<NonNullable<AnalysisResult["outputs"]>> {
    const { files } = this.#problem;
    if (!files) return [];
    const simulations: number[] = [];
    for (const study of this.#studies) {
      for (const [{ row }, [simulated]] of await predict(study, study.experiments, values))
        simulations[row] = simulated;
    }
    const nominal = new Map(
      Object.entries(this.#context.experiment.set ?? {}).map(([name, value]) => [name, Number(value)]),
    );
    this.parameters.forEach(({ name }, index) => nominal.set(name, values[index]));
    const { writeBack } = await import("./write/write-back.ts");
    return writeBack(files, { nominal, simulations }, this.#context.options);
  }

  async #sum(values: Float64Array, differentiates: boolean): Promise<Likelihood> {
    const sum = new Likelihood(differentiates ? values.length : 0);
    const [byFormula, byNoise] = differentiates
      ? [new SparseVector(values.length), new SparseVector(values.length)]
      : [];
    for (const { course, experiments, observables, tapes } of this.#studies) {
      await course.run(experiments, values, differentiates, ({ observable, overrides, value }, point) => {
        const simulated = tapes[observable].formula.evaluate(point, overrides, byFormula);
        const noise = tapes[observable].noise.evaluate(point, overrides, byNoise);
        sum.addMeasurement(observables[observable], value, simulated, noise, byFormula, byNoise);
      });
    }
    this.#priors.forEach((prior, index) => prior && sum.addPrior(index, prior, values[index]));
    return sum;
  }
}
