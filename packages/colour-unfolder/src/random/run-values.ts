// The values that are drawn once for each run.
import type { Valuation } from "@hypetri/core";
import { lawIn, termsOf } from "@hypetri/core/languages";
import type { Model } from "../model.ts";
import { Problems } from "../problems.ts";

/** So many trials find nearly every parameter that is often negative. */
const TRIALS = 32;

/** Whether a constant or an initial marking is random, and not overridden. */
export function drawsAtStart({ checked, drawn, set }: Model): boolean {
  if (!checked.draws) return false;
  return (
    drawn.any ||
    checked.places.some(({ element, formula, colours }) => {
      const counts = colours ? termsOf(colours).map(({ count }) => count) : [formula];
      return !set.has(element.name) && counts.some((count) => lawIn(count));
    })
  );
}

/**
 * The parameters that random constants make negative in some runs and not in others. Code that is compiled for either
 * sign serves all those runs. One that the trials miss only costs a compilation now and then.
 */
export function eitherSign(model: Model, { parameters }: Valuation): Int32Array | undefined {
  if (!model.drawn.any) return undefined;
  let state = 1;
  const uniform = (): number => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) + 0.5) / 2 ** 32;
  const found = new Set<number>();
  for (let trial = 0; trial < TRIALS; trial++) {
    const values = model.formulas.parameters.evaluate(model.evaluateConstants(model.set, new Problems(), uniform));
    values.forEach((value, index) => value < 0 !== parameters[index] < 0 && found.add(index));
  }
  return found.size > 0 ? Int32Array.from(found).sort() : undefined;
}
