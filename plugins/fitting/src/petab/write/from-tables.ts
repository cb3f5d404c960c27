import type { Net, WorkContext } from "@hypetri/core";
import type { PetabOptions } from "../options.ts";
import type { Measurements } from "../../problem/measurements.ts";
import type { Parameter, Series } from "../../problem/objective.ts";
import {
  type Cells,
  inFolder,
  manifestText,
  type Outputs,
  PROBLEM_FILE,
  SIMULATIONS_FILE,
  simulationsText,
  tableText,
} from "./files.ts";
import { writeModel } from "./model.ts";

/** An estimated error may lie this factor from its estimate. */
const ERROR_RANGE = 1e3;

type Problem = Measurements & { readonly parameters: readonly Parameter[] };

/** The model with all values in it, and the ids that the tables use. It throws for a net that PEtab cannot hold. */
export function modelOf(
  net: Net,
  problem: Problem,
  values: ArrayLike<number>,
  context: WorkContext,
): ReturnType<typeof writeModel> {
  const { parameters, conditions, observables } = problem;
  const given = new Map([
    ...Object.entries(context.experiment.set ?? {}).map(([name, value]) => [name, Number(value)] as const),
    ...Object.entries(conditions[0].set).filter(([name]) => conditions.every(({ set }) => name in set)),
    ...parameters.map(({ name }, index) => [name, values[index]] as const),
  ]);
  return writeModel(
    net,
    observables.map(({ name }) => name),
    given,
    context,
  );
}

/** The problem of a net and its data tables in PEtab, at these values, for which `series` holds the model's curves. */
export function fromTables(
  net: Net,
  problem: Problem,
  values: Float64Array,
  series: readonly Series[],
  context: WorkContext,
): Outputs {
  const { writePetab, simulations: simulationsPath, petabVersion: version = 1 }: PetabOptions = context.options;
  const { text, ids, claim } = modelOf(net, problem, values, context);
  const isFirst = version === 1;
  const parameterRow = (
    id: string,
    { log, lower, upper }: Omit<Parameter, "name" | "nominal">,
    value: number,
  ): Cells => [id, log ? "log10" : "lin", lower, upper, value, isFirst ? 1 : "true"];

  // Only a condition can set a place.
  const starts = problem.parameters
    .filter(({ name }) => net.places.some((place) => place.name === name))
    .map(({ name }) => [name, claim(`initial_${name}`)] as const);
  const parameters = problem.parameters.map((parameter, index) =>
    parameterRow(new Map(starts).get(parameter.name) ?? parameter.name, parameter, values[index]),
  );
  const conditions = problem.conditions.map(({ set }, index) => ({
    id: claim(`condition_${index + 1}`),
    experiment: claim(`experiment_${index + 1}`),
    changes: new Map<string, string | number>([...Object.entries(set), ...starts]),
  }));
  const targets = [...new Set(conditions.flatMap(({ changes }) => [...changes.keys()]))];

  const [observables, measurements, simulations]: [Cells[], Cells[], number[]] = [[], [], []];
  problem.observables.forEach(({ name, log }, index) => {
    const [id, sigma] = [claim(`observed_${name}`), claim(`sd_${name}`)];
    const [formula, placeholder] = [ids.get(name) ?? name, `noiseParameter1_${id}`];
    const law = isFirst ? [log ? "log" : "lin", "normal"] : [placeholder, log ? "log-normal" : "normal"];
    observables.push([id, formula, placeholder, ...law]);
    const own = series.filter(({ observable }) => observable === name);
    const [simulated, errors] = [own.flatMap((one) => one.simulated), own.flatMap((one) => one.sd)];
    const taken = problem.conditions.flatMap((condition, which) =>
      condition.measurements
        .filter(({ observable }) => observable === index)
        .map((one) => ({ ...one, ...conditions[which] })),
    );
    taken.forEach(({ id: condition, experiment, value, time, sd }, i) => {
      measurements.push([id, isFirst ? condition : experiment, value, time, Number.isNaN(sd) ? sigma : errors[i]]);
      simulations.push(simulated[i]);
    });
    const error = errors[taken.findIndex(({ sd }) => Number.isNaN(sd))];
    if (error !== undefined)
      parameters.push(
        parameterRow(sigma, { log: true, lower: error / ERROR_RANGE, upper: error * ERROR_RANGE }, error),
      );
  });

  const tables: Record<string, Cells[]> = {
    parameter: [
      ["parameterId", "parameterScale", "lowerBound", "upperBound", "nominalValue", "estimate"],
      ...parameters,
    ],
    observable: [
      [
        "observableId",
        "observableFormula",
        "noiseFormula",
        isFirst ? "observableTransformation" : "noisePlaceholders",
        "noiseDistribution",
      ],
      ...observables,
    ],
    measurement: [
      ["observableId", isFirst ? "simulationConditionId" : "experimentId", "measurement", "time", "noiseParameters"],
      ...measurements,
    ],
  };
  if (isFirst) {
    const rows = conditions.map(({ id, changes }) => [id, ...targets.map((target) => changes.get(target) ?? "NaN")]);
    tables.condition = [["conditionId", ...targets], ...rows];
  } else {
    const rows = conditions.flatMap(({ id, changes }) => [...changes].map((change) => [id, ...change]));
    const periods = conditions.map(({ id, experiment, changes }) => [experiment, 0, changes.size > 0 ? id : ""]);
    if (rows.length > 0) tables.condition = [["conditionId", "targetId", "targetValue"], ...rows];
    tables.experiment = [["experimentId", "time", "conditionId"], ...periods];
  }

  const simulated = simulationsText(tables.measurement, simulations);
  const alone = simulationsPath === undefined ? [] : [{ path: simulationsPath, content: simulated }];
  if (writePetab === undefined) return alone;
  const paths = (kind: string): string[] => (kind in tables ? [`${kind}s.tsv`] : []);
  const part = {
    model: "model.xml",
    ...{ condition: paths("condition"), experiment: paths("experiment"), observable: paths("observable") },
    ...{ measurement: paths("measurement"), mapping: [] },
  };
  return [
    ...alone,
    ...inFolder(writePetab, [
      [part.model, text],
      ...Object.entries(tables).map(([kind, rows]) => [paths(kind)[0], tableText(rows)] as const),
      [SIMULATIONS_FILE, simulated],
      [PROBLEM_FILE, manifestText({ version, parameters: paths("parameter"), parts: [part] })],
    ]),
  ];
}
