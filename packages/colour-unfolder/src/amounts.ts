import { fault, ModelError, type Place } from "@hypetri/core";
import { snapToWhole } from "@hypetri/core/meaning";

/** What keeps a number from being a marking of this place or a weight at it, as the end of a sentence. */
export function amountProblem(value: number, place: Place): { reason: string; hint: string } | undefined {
  if (!Number.isFinite(value)) return { reason: "is not a finite number", hint: "Look for a division by zero." };
  if (value < 0) return { reason: "is negative", hint: "Markings and weights start at 0." };
  if (place.kind === "continuous" || place.signed) return undefined;
  if (value > 2 ** 53) return { reason: "is too large to count exactly", hint: "Make the place continuous." };
  if (Number.isInteger(value)) return undefined;
  return { reason: "is not a whole number", hint: "Round it with floor() or ceil(), or make the place continuous." };
}

/** A marking or weight, made whole on a discrete place when only rounding keeps it from being so. */
export function checkedAmount(value: number, place: Place, what: "marking" | "weight"): number {
  if (place.signed && what === "marking") return value;
  const amount = place.kind === "discrete" ? snapToWhole(value) : value;
  const problem = amountProblem(amount, place);
  if (!problem) return amount + 0;
  const subject = what === "marking" ? "the marking of" : "the weight of an arc at";
  const message = `${subject} ${place.kind} place "${place.name}" is ${value}, which ${problem.reason}`;
  throw new ModelError(fault(message, { code: "unfold/amount", hint: problem.hint }));
}
