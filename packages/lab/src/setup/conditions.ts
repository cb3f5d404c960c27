import { type Condition, UsageError } from "@hypetri/core";
import type { Setup } from "./setup.ts";

/** The conditions, and a new one that changes nothing yet. */
export function withAnotherCondition(conditions: readonly Condition[]): Condition[] {
  let number = conditions.length + 1;
  while (conditions.some(({ name }) => name === `Condition ${number}`)) number++;
  return [...conditions, { name: `Condition ${number}` }];
}

/** The conditions that the experiment goes through, if any. */
export function conditionsOf({ experiment, conditions, scansConditions }: Setup): readonly Condition[] | undefined {
  const wanted = experiment === "conditions" || (experiment === "scan" && scansConditions);
  return wanted && conditions.length > 0 ? conditions : undefined;
}

export function requireConditions({ conditions }: Setup): void {
  if (conditions.length === 0) throw new UsageError("there is no condition to simulate", "Add one.");
}
