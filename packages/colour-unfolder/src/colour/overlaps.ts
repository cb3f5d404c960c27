import { isModelError, warning, type Diagnostic } from "@hypetri/core";
import type { TypedColour } from "@hypetri/core/languages";
import type { Scalar, ScalarPool } from "../solver/scalar.ts";
import { Search, Step } from "../solver/search.ts";
import type { Colour } from "./membership.ts";

/** One function gets so many searches and pauses, of a few milliseconds at most. Beyond that it is trusted. */
const MOST_EFFORT = 200;

/** A function's cases as they were written out for one call: conditions and values in turn, and their result. */
export interface Choice {
  readonly typed: TypedColour & { op: "choice" };
  readonly pool: ScalarPool;
  readonly args: readonly Colour[];
  readonly result: Colour;
}

/** That case i holds, and loses to an earlier one that gives something else. */
function overruled({ pool, args, result }: Choice, i: number): Scalar {
  const earlier = args.slice(0, 2 * i).flatMap(([condition], k) => (k % 2 === 0 ? [condition] : []));
  const same = args[2 * i + 1].map((part, k) => pool.apply("eq", part, result[k]));
  return pool.junction("and", [args[2 * i][0], pool.junction("or", earlier), pool.not(pool.junction("and", same))]);
}

/** The number, from 1, of a case that is overruled under some binding. A last case without a condition is meant to be. */
function overruledCase(choice: Choice, effort: { left: number }): number | undefined {
  const { args } = choice.typed;
  for (let i = 1; 2 * i < args.length && args[2 * i].op !== "number" && effort.left-- > 0; i++) {
    const condition = overruled(choice, i);
    if (condition.high === 0) continue;
    const search = new Search([...condition.reads], condition);
    search.start();
    let step = search.next();
    while (step === Step.PAUSE && effort.left-- > 0) step = search.next();
    if (step === Step.FOUND) return i + 1;
  }
  return undefined;
}

/** `[g]a ++ [h]b` reads like both colours where both hold. It moves the unknowns, so it comes after all searches. */
export function overlapWarnings(choices: readonly Choice[]): Diagnostic[] {
  const efforts = new Map<TypedColour, { left: number }>();
  return choices.flatMap((choice) => {
    const { owner } = choice.typed;
    const effort = efforts.get(choice.typed) ?? { left: MOST_EFFORT };
    efforts.set(choice.typed, effort);
    try {
      const overruled = owner && overruledCase(choice, effort);
      if (!owner || !overruled) return [];
      effort.left = 0;
      const message = `the cases of function "${owner.name}" overlap: where case ${overruled} and an earlier one hold, only the first counts`;
      const hint =
        "A function gives one colour. For several, write the terms on the arc; otherwise make the cases exclude each other.";
      return warning(message, { code: "unfold/overlapping-cases", subject: owner.subject, hint });
    } catch (error) {
      // A binding that no guard lets through may divide by zero.
      if (isModelError(error)) return [];
      throw error;
    }
  });
}
