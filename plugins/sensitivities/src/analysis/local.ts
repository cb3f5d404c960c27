import {
  type AnalysisContext,
  counted,
  type Net,
  type PreparedModel,
  TransitionCode,
  UsageError,
  warning,
} from "@hypetri/core";
import { columnNames, setsTokens, valueOf } from "../names.ts";
import { complete } from "../work.ts";
import { checkCorners, checkSwitches } from "./corners.ts";
import { type Asked, distributed, hasDerivative, modelFor, type Order, WORK } from "./orders.ts";
import { rounded } from "../rounded.ts";

/** Derivatives at one set of values. The arrays hold one row after the other; a steady state has one and no times. */
export interface Derivatives {
  readonly method: "forward" | "coupled" | "steady";
  /** How they were found, as a sentence. */
  readonly how: string;
  readonly names: readonly string[];
  readonly at: readonly number[];
  readonly columns: readonly string[];
  readonly times?: Float64Array;
  readonly values: Float64Array;
  readonly derivatives: readonly Float64Array[];
  readonly errors?: readonly Float64Array[];
}

type Found = Omit<Derivatives, "names" | "at" | "columns">;

/** A net that draws only to settle conflicts and ties is taken for deterministic when so many runs agree. */
const PILOT_RUNS = 32;
const RUNS = 1000;

async function isRandom(model: PreparedModel, context: AnalysisContext): Promise<boolean> {
  const { net, times, probes, rtol } = model.task;
  if (net.transitions.kind.includes(TransitionCode.stochastic)) return true;
  if (!model.random) return false;
  if ((context.experiment.runs ?? 1) > 1) return true;
  const [first, other] = [0, 1].map(() => new Float64Array(times.length * probes.kind.length));
  await complete(model.start(0, first), context);
  for (let run = 1; run < PILOT_RUNS; run++) {
    await complete(model.start(run, other), context);
    if (other.some((value, cell) => Math.abs(value - first[cell]) > rtol * Math.abs(value))) return true;
  }
  return false;
}

/** Those of the real constants that have derivatives. */
function usualNames(model: PreparedModel, real: readonly string[], { warn }: AnalysisContext): string[] {
  const names = real.filter((name) => hasDerivative(model, name) && !setsTokens(model, name));
  if (names.length === 0)
    throw new UsageError("the net has no real constant to differentiate by", "Name initial markings with --by.");
  const left = real.filter((name) => !names.includes(name)).map((name) => `"${name}"`);
  if (left.length > 0)
    warn(
      warning(`constants that shape the net or count tokens are left out: ${left.join(", ")}`, {
        code: "analysis/left-out",
      }),
    );
  return names;
}

async function coupled(
  model: PreparedModel,
  net: Net,
  names: readonly string[],
  context: AnalysisContext,
): Promise<Found> {
  const stored = net.settings.runs ?? 1;
  const order: Order = {
    kind: "coupled",
    names,
    runs: context.experiment.runs ?? (stored > 1 ? stored : RUNS),
    asOdes: false,
  };
  const { between, ...solution } = await distributed(WORK.coupled(model, net, order, context), order, context);
  const zero = between.findIndex(([low], index) => low === 0 && valueOf(model, names[index]) === 0);
  if (zero >= 0) {
    const message = `"${names[zero]}" is 0, so the difference is taken from there to ${rounded(between[zero][1])}`;
    context.warn(warning(message, { code: "analysis/one-sided", hint: "--step sets that value." }));
  }
  const how = `Derivatives of the means, from ${counted(order.runs, "coupled pair")} of runs for each name, with standard errors.`;
  return { method: "coupled", how, ...solution };
}

async function atSteadyState(
  model: PreparedModel,
  names: readonly string[],
  { pause }: AnalysisContext,
): Promise<Found> {
  const { steadyState } = await import("@hypetri/steady-states");
  const state = await steadyState(model, { pause });
  const [values, { columns, exact }, stability] = [
    state.columns(),
    await state.derivatives(names),
    await state.stability(),
  ];
  const derivatives = names.map((_, index) => columns.subarray(index * values.length, (index + 1) * values.length));
  const how = `${exact ? "Exact derivatives" : "Differences, good to about five digits,"} of the steady state, which is ${stability}.`;
  return { method: "steady", how, values, derivatives };
}

async function overTime(
  model: PreparedModel,
  names: readonly string[],
  { pause, progress }: AnalysisContext,
): Promise<Found> {
  const { ForwardSensitivities } = await import("../forward.ts");
  const breathe = (fraction: number): Promise<void> => (progress(fraction), pause());
  const { times, values, derivatives } = await new ForwardSensitivities(model).solveInSlices(
    names,
    { maxSteps: Infinity },
    breathe,
  );
  return {
    method: "forward",
    how: "Forward sensitivities, under the solver's error control.",
    times,
    values,
    derivatives,
  };
}

export async function findDerivatives(
  net: Net,
  context: AnalysisContext,
  { by, steady, step }: Asked,
): Promise<Derivatives> {
  const real = net.constants.filter(({ type }) => type === "double").map(({ name }) => name);
  const model = await modelFor(net, by ?? real, steady, context);
  const names = by ?? usualNames(model, real, context);
  if (names.length === 0) throw new UsageError("--by names nothing");
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new UsageError(`--by names "${twice}" twice`);
  const about = { names, at: names.map((name) => valueOf(model, name)), columns: columnNames(model) };
  // It refuses what is whole or shapes the net.
  model.valuationDerivatives(names);
  if (!steady && (await isRandom(model, context))) return { ...about, ...(await coupled(model, net, names, context)) };

  if (step !== undefined) throw new UsageError("--step is for coupled runs, and these derivatives need none");
  for (const name of names) {
    if (setsTokens(model, name))
      throw new UsageError(
        `there is no derivative by "${name}", which counts whole tokens`,
        "Make the place continuous, or scan it.",
      );
    checkCorners(model, name);
    checkSwitches(model, name);
    await context.pause();
  }
  return { ...about, ...(await (steady ? atSteadyState : overTime)(model, names, context)) };
}
