import { fault, ModelError, type Place } from "@hypetri/core";
import { snapToWhole } from "@hypetri/core/meaning";
import type { Evaluator } from "../formula/evaluate.ts";

/** Throws when a draw without a value has spoilt this one. One in a branch that is not taken does no harm. */
export function checkDrawn(value: number, evaluator: Evaluator, owner: string): void {
  const { failedDraw } = evaluator;
  evaluator.failedDraw = undefined;
  if (!failedDraw || !Number.isNaN(value)) return;
  const message = `${owner} draws from ${failedDraw.call}, which has no value`;
  throw new ModelError(fault(message, { code: "unfold/draw", hint: failedDraw.hint }));
}

/** A random marking. On a discrete place it is rounded down. */
export function drawnMarking(value: number, evaluator: Evaluator, { name, kind, signed }: Place): number {
  checkDrawn(value, evaluator, `the marking of place "${name}"`);
  if (signed) return value;
  if (!(value < 0)) return kind === "discrete" ? Math.floor(snapToWhole(value)) : value;
  const hint = "Give the law bounds, as in normal(10, 3, 0, 1/0), or take max(0, ...).";
  throw new ModelError(fault(`the random marking of place "${name}" is ${value}`, { code: "unfold/amount", hint }));
}
