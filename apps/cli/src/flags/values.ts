import { optionFromText } from "@hypetri/registry";
import { InvalidArgumentError, Option } from "commander";

export const isNumber = (text: string): boolean => typeof optionFromText({ type: "number" }, text) === "number";
export const split = (text: string): string[] => optionFromText({ type: "array" }, text) as string[];

export function number(text: string): number {
  if (isNumber(text)) return Number(text);
  throw new InvalidArgumentError(
    /^\d+,\d+$/.test(text) ? "Write a number with a point, as in 0.5." : "It is not a number.",
  );
}

export function positive(text: string): number {
  if (number(text) > 0) return number(text);
  throw new InvalidArgumentError("It has to be above 0.");
}

/** A list that may be given in one flag or several. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  if (split(text).length === 0) throw new InvalidArgumentError("The list is empty.");
  return [...earlier, ...split(text)];
}

export type Pair = readonly [name: string, value: string];

export function pairs(text: string, earlier: readonly Pair[] = []): Pair[] {
  const at = text.indexOf("=");
  const pair = [text.slice(0, at).trim(), text.slice(at + 1).trim()] as const;
  if (at < 0 || pair.includes("")) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return [...earlier, pair];
}

/** Makes flags that stand under one heading of the help. */
export function group(
  heading: string,
  flags: readonly (readonly [flags: string, description: string, parse?: (text: string, earlier: never) => unknown])[],
): Option[] {
  return flags.map(([names, description, parse]) => {
    const option = new Option(names, description).helpGroup(`${heading}:`);
    return parse ? option.argParser(parse as (text: string, earlier: unknown) => unknown) : option;
  });
}
