import {
  type Condition,
  type Experiment,
  EXPERIMENT_SCHEMA,
  type Net,
  PlaceFlag,
  type PreparedModel,
  type ScanAxis,
  type Step,
  TransitionCode,
  UsageError,
} from "@hypetri/core";
import { axisOver, type Overrides, type Workbench } from "@hypetri/standard";
import { KISAO, OPTION_TERMS, termFor } from "../tasks/kisao.ts";
import { columnsOf } from "./columns.ts";
import type { Table } from "./document.ts";
import { WrittenModel } from "./sbml.ts";

/** Each has an SBML file of its own. */
const MOST_SCENARIOS = 64;

/** Says why a step is left out. */
function cannot(reason: string): never {
  throw new UsageError(reason);
}

function checkStep({ do: command, vary = {}, options = {}, stopWhen, startFrom }: Step): void {
  if (!["simulate", "scan", "steady"].includes(command)) cannot(`SED-ML has no task for the command ${command}`);
  if (stopWhen) cannot("SED-ML has no condition that stops a run");
  if (startFrom) cannot(`SED-ML cannot leave the rows of ${startFrom} out of a run that starts from it`);
  if (command === "steady" && (Object.keys(vary).length > 0 || options.all || options.nearest || options.frozen)) {
    cannot("SED-ML only finds the one steady state in which a model comes to rest");
  }
}

function courseOf(times: Float64Array): Table["course"] {
  const [start, end, steps] = [times[0], times[times.length - 1], times.length - 1];
  const isEven = times.every(
    (time, row) => Math.abs((time - start) * steps - row * (end - start)) <= 1e-12 * end * steps,
  );
  return isEven && steps > 0
    ? { start, end, steps }
    : cannot("SED-ML's time courses have two or more rows, evenly spaced");
}

function algorithmOf(
  workbench: Workbench,
  prepared: PreparedModel,
  settings: Experiment,
): Pick<Table, "algorithm" | "parameters"> {
  const { method = "auto", solver = "auto", solverOptions, methodOptions } = settings;
  const { net, rtol, atol, automaticAtol } = prepared.task;
  const { regime } = workbench.registry.get("strategies", method);
  const [jumps, flows] = [TransitionCode.stochastic, TransitionCode.continuous].map((kind) =>
    net.transitions.kind.includes(kind),
  );
  const isHybrid = flows || method === "dynamic" || net.places.flags.some((flags) => flags === PlaceFlag.CONTINUOUS);
  if (regime === "as-drawn" && jumps && isHybrid) {
    cannot("SBML and SED-ML cannot say which parts of a net are stochastic and which continuous");
  }
  const term = jumps ? (termFor(method, solver) ?? KISAO.gillespie) : (termFor("continuous", solver) ?? KISAO.cvode);
  const given = { ...solverOptions, ...methodOptions };
  const options = Object.entries(OPTION_TERMS).flatMap(([name, term]) =>
    given[name] ? [[term, Number(given[name])] as const] : [],
  );
  return {
    algorithm: term,
    parameters: [
      ...(jumps && !flows
        ? []
        : [[KISAO.rtol, rtol] as const, ...(automaticAtol ? [] : [[KISAO.atol, atol] as const])]),
      ...options,
      ...(prepared.random ? [[KISAO.seed, prepared.seed] as const] : []),
    ],
  };
}

/** The conditions that each need a model of their own: the step's, and the values of axes that no change can give. */
function scenariosOf({ conditions }: Step, separate: readonly ScanAxis[]): Condition[] {
  return separate.reduce<Condition[]>(
    (scenarios, { name, values }) => {
      if (scenarios.length * values.length > MOST_SCENARIOS)
        cannot(`each value of "${name}" needs its own SBML file, and there are too many`);
      return scenarios.flatMap((one) =>
        values.map((value) => ({
          name: `${one.name} ${typeof value === "number" ? `${name} ` : ""}${value}`.trim(),
          set: { ...one.set, ...(typeof value === "number" && { [name]: value }) },
          valueSets: { ...one.valueSets, ...(typeof value === "string" && { [name]: value }) },
        })),
      );
    },
    [...(conditions ?? [{ name: "" }])],
  );
}

/** The tables of a step. Throws a UsageError with the reason if it has none; `lose` hears of the parts that are left out. */
export async function tablesOf(
  workbench: Workbench,
  drawn: Net,
  step: Step,
  lose: (reason: string) => void,
): Promise<Table[]> {
  checkStep(step);
  const isSteady = step.do === "steady";
  const given = Object.entries(step).filter(
    ([name, value]) => name in EXPERIMENT_SCHEMA.properties && name !== "conditions" && value !== undefined,
  );
  const experiment: Experiment = { ...Object.fromEntries(given), ...(isSteady && { method: "continuous" }) };
  const net = { ...drawn, settings: { ...drawn.settings, ...(step.semantics && { semantics: step.semantics }) } };
  const settings = { ...net.settings, ...experiment };
  const axes = Object.entries(step.vary ?? {}).map(([name, values]): ScanAxis =>
    "from" in values ? axisOver(name, values.from, values.to, values.count ?? 2, values.log) : { name, values },
  );
  const overridesOf = ({ set, valueSets }: Partial<Condition>, more: Experiment["set"]): Overrides => ({
    ...{ set: { ...step.set, ...set, ...more }, valueSets: { ...step.valueSets, ...valueSets }, limits: step.limits },
  });
  const numeric = axes.flatMap(({ name, values }) =>
    values.every((value) => typeof value === "number") ? { name, values } : [],
  );
  const first = Object.fromEntries(numeric.map(({ name, values }) => [name, values[0]]));
  // A value can be set from outside if nothing else in the SBML changes with it, as it does when it shapes a coloured net.
  const base = numeric.length > 0 ? await WrittenModel.of(workbench, net, overridesOf({}, first)) : undefined;
  const settable: typeof numeric = [];
  for (const axis of numeric) {
    const [{ name, values }, rest] = [axis, base?.without(axis.name)];
    let isSame = rest !== undefined;
    for (const value of new Set([1, values.length >> 1, values.length - 1].flatMap((i) => values[i] ?? []))) {
      isSame &&=
        (await WrittenModel.of(workbench, net, overridesOf({}, { ...first, [name]: value }))).without(name) === rest;
    }
    if (isSame) settable.push(axis);
  }
  const starts = Object.fromEntries(settable.map(({ name, values }) => [name, values[0]]));
  const tables: Table[] = [];
  for (const scenario of scenariosOf(
    step,
    axes.filter(({ name }) => !Object.hasOwn(starts, name)),
  )) {
    const overrides = overridesOf(scenario, starts);
    const prepared = await workbench.prepare(net, { ...experiment, ...overrides, warn: () => undefined });
    const how = algorithmOf(workbench, prepared, settings);
    const course = isSteady ? undefined : courseOf(prepared.task.times);
    const model = await WrittenModel.of(workbench, net, overrides);
    const { columns, lost } = columnsOf(prepared, model);
    if (lost.length > 0)
      lose(`SBML has nothing for the columns ${lost.slice(0, 5).join(", ")}${lost.length > 5 ? " and more" : ""}`);
    if (columns.length === 0) return [];
    for (const { message, hint } of model.losses) {
      if (hint?.includes("other tools") && !message.includes("from continuous"))
        lose(`other tools may differ: ${message}`);
    }
    const scanned = settable.map(({ name, values }) => {
      // A report can only show what the model holds, and a place does not keep its initial marking.
      const isConstant = net.constants.some((constant) => constant.name === name);
      const names = isConstant ? [name] : [model.addParameter(`initial_${name}`, values[0]), name];
      return { name, values, targets: names.flatMap((one) => model.targetOf(one) ?? []) };
    });
    const name = `${step.name} ${scenario.name}`.trim();
    const runs = prepared.random && !isSteady ? (settings.runs ?? 1) : 1;
    const algorithm = isSteady ? KISAO.steadyState : how.algorithm;
    tables.push({ name, model: model.finish(), course, ...how, algorithm, runs, axes: scanned, columns });
  }
  if (step.stats?.some((statistic) => statistic !== "mean")) lose("of the statistics, its report has only the means");
  return tables;
}
