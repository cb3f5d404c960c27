import { type Net, type ScanAxis, UsageError } from "@hypetri/core";
import { axisOver } from "@hypetri/standard/node";
import { isNumber, type Pair, split } from "./values.ts";

/** `FROM:TO:COUNT[:log]` or `A,B,C`. */
export function axisOf([name, text]: Pair): ScanAxis {
  if (!text.includes(":"))
    return { name, values: split(text).map((value) => (isNumber(value) ? Number(value) : value)) };
  const parts = text.split(":");
  const log = parts.length === 4 && parts[3] === "log";
  if ((parts.length !== 3 && !log) || !parts.slice(0, 3).every(isNumber)) {
    throw new UsageError(
      `cannot read the range "${text}" of "${name}"`,
      "Write FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C.",
    );
  }
  const [from, to, count] = parts.map(Number);
  return axisOver(name, from, to, count, log);
}

/** A range over a discrete marking or an `int` constant has only whole numbers, each once. */
export function inWholeSteps(axis: ScanAxis, { places, constants }: Net): ScanAxis {
  const isWhole =
    places.some(({ name, kind }) => name === axis.name && kind === "discrete") ||
    constants.some(({ name, type }) => name === axis.name && type === "int");
  return isWhole ? { ...axis, values: [...new Set(axis.values.map((value) => Math.round(Number(value))))] } : axis;
}
