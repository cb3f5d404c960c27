import type { AnalysisResult, WorkContext } from "@hypetri/core";
import type { Objective, Parameter, Score, Series, Slope, Solved } from "../problem/objective.ts";
import { Course, type Wanted } from "./course.ts";
import { Likelihood } from "./likelihood.ts";
import { TruncatedPrior } from "./priors.ts";
import { type Predict, type Prediction, seriesOf } from "./series.ts";
import type { Experiment, Measurement, PetabProblem, Study } from "./study.ts";
import { type Point, SparseVector, Tape } from "./tape.ts";

interface OpenStudy extends Study {
  readonly course: Course;
  readonly tapes: readonly { readonly formula: Tape; readonly noise: Tape }[];
}

/** A measurement, with the model at its time. */
interface Sighting {
  readonly study: OpenStudy;
  readonly measurement: Measurement;
  readonly point: Point;
}

const NO_PARAMETERS: readonly number[] = [];

async function predict(
  { course, tapes }: OpenStudy,
  experiments: readonly Experiment[],
  values: Float64Array,
): ReturnType<Predict> {
  const predictions = new Map<Measurement, Prediction>();
  await course.run(experiments, values, {}, (measurement, point) => {
    const { formula, noise } = tapes[measurement.observable];
    const { overrides } = measurement;
    predictions.set(measurement, [formula.evaluate(point, overrides), noise.evaluate(point, overrides)]);
  });
  return predictions;
}

export class PetabObjective implements Objective {
  readonly parameters: readonly Parameter[];
  readonly observational: readonly number[];
  readonly #gradients: readonly SparseVector[];
  readonly #problem: PetabProblem;
  readonly #studies: readonly OpenStudy[];
  readonly #context: WorkContext;
  readonly #priors: readonly (TruncatedPrior | undefined)[];

  private constructor(problem: PetabProblem, studies: readonly OpenStudy[], context: WorkContext) {
    [this.#problem, this.#studies, this.#context] = [problem, studies, context];
    this.parameters = problem.parameters.map(({ prior: _prior, startPrior: _start, ...parameter }) => parameter);
    const periods = studies.flatMap(({ experiments }) => experiments).flatMap(({ periods }) => periods);
    const dynamic = new Set(periods.flatMap(({ depends }) => depends));
    this.observational = [...this.parameters.keys()].filter((index) => !dynamic.has(index));
    this.#gradients = [0, 1].map(() => new SparseVector(this.parameters.length));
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
    const { llh, chi2, cost } = this.#sum(await this.#sightings(values, {}), values, false);
    return { llh, chi2, cost };
  }

  async slope(values: Float64Array, rough = false): Promise<Slope> {
    return (await this.solve(values, rough)).slope(values);
  }

  async solve(values: Float64Array, rough = false): Promise<Solved> {
    const sightings = await this.#sightings(values, { derivatives: true, rough });
    let fixed: Sighting[] | undefined;
    return {
      slope: (others) => this.#sum(sightings, others, true),
      observationalSlope: (others) => {
        fixed ??= sightings.map(({ study, measurement, point: { parameters, time, columns, derivatives } }) => ({
          study,
          measurement,
          point: { parameters, time, columns, depends: NO_PARAMETERS, derivatives },
        }));
        return this.#sum(fixed, others, true);
      },
    };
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

  async #sightings(values: Float64Array, wanted: Wanted): Promise<Sighting[]> {
    const sightings: Sighting[] = [];
    for (const study of this.#studies) {
      const { course, experiments } = study;
      await course.run(experiments, values, wanted, (measurement, point) =>
        sightings.push({ study, measurement, point }),
      );
    }
    return sightings;
  }

  #sum(sightings: readonly Sighting[], values: Float64Array, differentiates: boolean): Likelihood {
    const sum = new Likelihood(differentiates ? values.length : 0);
    const [byFormula, byNoise] = differentiates ? this.#gradients : [];
    for (const { study, measurement, point } of sightings) {
      const { observable, overrides, value } = measurement;
      const simulated = study.tapes[observable].formula.evaluate(point, overrides, byFormula, values);
      const noise = study.tapes[observable].noise.evaluate(point, overrides, byNoise, values);
      sum.addMeasurement(study.observables[observable], value, simulated, noise, byFormula, byNoise);
    }
    this.#priors.forEach((prior, index) => prior && sum.addPrior(index, prior, values[index]));
    return sum;
  }
}
