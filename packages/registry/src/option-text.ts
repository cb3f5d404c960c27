import type { Json, OptionSchema } from "@hypetri/core";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Splits at commas outside brackets, so that `max(a,b)` stays whole. */
function split(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (character === "," && depth <= 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/**
 * What a user typed, as the value that its schema wants. A list has commas between its items. What does not convert
 * stays text, for `checkOptions` to refuse.
 */
export function optionFromText(schema: Omit<OptionSchema, "description"> | undefined, text: string): Json {
  if (!schema || schema.type === "string") return text;
  if (schema.type === "array") return split(text).map((item) => optionFromText(schema.items, item));
  if (schema.type === "boolean") return text === "true" || text === "false" ? text === "true" : text;
  return NUMBER.test(text.trim()) ? Number(text) : text;
}
