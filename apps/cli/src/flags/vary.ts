import { type Step, UsageError, type Variation } from "@hypetri/core";
import { isNumber, type Pair, split } from "./values.ts";

/** `FROM:TO:COUNT[:log]` or `A,B,C`. */
export function variationOf([name, text]: Pair): [string, Variation] {
  if (!text.includes(":")) return [name, split(text).map((value) => (isNumber(value) ? Number(value) : value))];
  const parts = text.split(":");
  const log = parts.length === 4 && parts[3] === "log";
  if ((parts.length !== 3 && !log) || !parts.slice(0, 3).every(isNumber)) {
    throw new UsageError(
      `cannot read the range "${text}" of "${name}"`,
      "Write FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C.",
    );
  }
  const [from, to, count] = parts.map(Number);
  return [name, { from, to, count, ...(log && { log }) }];
}

export function byName(varied: readonly (readonly [string, Variation])[]): Step["vary"] {
  const twice = varied.find(([name], i) => varied.findIndex(([other]) => other === name) < i);
  if (twice) throw new UsageError(`"${twice[0]}" is varied twice`);
  return Object.fromEntries(varied);
}
