import type { Term } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { WAKES_IF_STOPPED } from "../stochastic-loop.ts";

/** The condition that a loop has to test, with indices of `Program.values` for slots; undefined when it has none. */
export function stopConditionIn({ lowered, formulas, terms }: Program, wakes: Uint8Array): Term | undefined {
  const { stopCondition: formula } = lowered;
  if (formula === undefined || !wakes.includes(WAKES_IF_STOPPED)) return undefined;
  return terms.bind(
    formulas.templates[formulas.template[formula]],
    formulas.bindings.subarray(formulas.start[formula]),
  );
}
