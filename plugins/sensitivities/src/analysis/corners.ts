import {
  ArcCode,
  fault,
  ModelError,
  type PreparedModel,
  transitionName,
  UsageError,
  type Valuation,
  warning,
} from "@hypetri/core";
import { valueOf } from "../names.ts";
import { rounded } from "../rounded.ts";

const STEP = 1e-6;
/** A quotient that is off by less than this part of the value over the name's own is only rounded. */
const ROUNDING = 1e-6;

function numbersOf({ parameters, marking }: Pick<Valuation, "parameters" | "marking">): number[] {
  return [...parameters, ...marking];
}

/** Gives the model a value, unless the net refuses it. */
function moves(model: PreparedModel, name: string, value: number): boolean {
  try {
    model.setValues({ set: { [name]: value } });
    return true;
  } catch (error) {
    if (error instanceof ModelError || error instanceof UsageError) return false;
    throw error;
  }
}

/**
 * Tells when a formula of constants alone has a pole, a jump or a corner right at a name's value, as `sqrt(k)`,
 * `floor(k)` and `abs(k)` have at 0. A smooth one's difference quotient comes nearer to its derivative as the step shrinks.
 */
export function checkCorners(model: PreparedModel, name: string): void {
  const [value, here] = [valueOf(model, name), numbersOf(model.task.net.valuation)];
  const exact = numbersOf(model.valuationDerivatives([name])[0]);
  const details = { hint: "Try a value nearby." };
  const where = `there is no derivative by "${name}" at ${rounded(value)}, where a formula of constants`;
  if (exact.some((derivative, i) => !Number.isFinite(derivative) && Number.isFinite(here[i])))
    throw new ModelError(fault(`${where} is infinitely steep`, { code: "analysis/no-derivative", ...details }));
  if (!model.task.net.named.some((one) => one.name === name)) return;
  const scale = Math.abs(value) || 1;
  const misses = (step: number): number[] => {
    if (!moves(model, name, value + step)) return [];
    const there = numbersOf(model.task.net.valuation);
    return there.length === here.length ? there.map((own, i) => Math.abs((own - here[i]) / step - exact[i])) : [];
  };
  const bends = [-STEP * scale, STEP * scale].some((step) => {
    const [far, near] = [misses(step), misses(step / 8)];
    return near.some(
      (miss, i) => miss > 0.9 * far[i] && miss > ROUNDING * (Math.abs(exact[i]) + Math.abs(here[i]) / scale),
    );
  });
  model.setValues({});
  const hint = `The figures hold for a change to one side at most. ${details.hint}`;
  if (bends) model.task.warn(warning(`${where} bends or jumps`, { code: "analysis/one-sided", hint }));
}

/** Tells when a transition is switched on or off by the least change, since a marking starts right at an arc's weight. */
export function checkSwitches(model: PreparedModel, name: string): void {
  const { arcs, transitions, placeFamilies } = model.task.net;
  const hasTests = arcs.kind.some(
    (kind) => kind === ArcCode.read || kind === ArcCode.inhibitor || kind === ArcCode.equal,
  );
  if (!hasTests || placeFamilies.some((family) => family.name === name && family.count > 1)) return;
  const value = valueOf(model, name);
  const ratesAt = (step: number): Float64Array => {
    const rates = new Float64Array(transitions.count);
    if (!moves(model, name, value + step) || model.task.net.transitions.count !== rates.length) return rates.fill(NaN);
    const equations = model.equations();
    equations.rates(0, equations.initialState(), rates);
    return rates;
  };
  const here = ratesAt(0);
  const switched = [-STEP, STEP].map((step) => {
    const [far, near] = [1, 8].map((part) => ratesAt((step * (Math.abs(value) || 1)) / part));
    return near.findIndex((rate, t) => (rate === 0) !== (here[t] === 0) && Math.abs(rate) >= 0.9 * Math.abs(far[t]));
  });
  model.setValues({});
  if (Math.max(...switched) < 0) return;
  const transition = transitionName(model.task.net, Math.max(...switched));
  model.task.warn(
    warning(
      `there is no derivative by "${name}" at ${rounded(value)}, where the least change switches "${transition}"`,
      {
        code: "analysis/one-sided",
        hint: "The figures hold for a change to one side at most. Try a value nearby.",
      },
    ),
  );
}
