import { fault, ModelError, type PreparedModel, UsageError, type Valuation, warning } from "@hypetri/core";
import { rounded } from "@hypetri/kernel";
import { valueOf } from "../names.ts";

const STEP = 1e-6;
/** A quotient that is off by less than this part of the value over the name's own is only rounded. */
const ROUNDING = 1e-6;

function numbersOf({ parameters, marking }: Pick<Valuation, "parameters" | "marking">): number[] {
  return [...parameters, ...marking];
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
    try {
      model.setValues({ set: { [name]: value + step } });
    } catch (error) {
      // A value that the net refuses is no side.
      if (error instanceof ModelError || error instanceof UsageError) return [];
      throw error;
    }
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
