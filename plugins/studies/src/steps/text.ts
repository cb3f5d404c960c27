import type { Json, OptionSchema } from "@hypetri/core";

/** Splits at commas outside brackets, so that `max(a,b)` stays whole. */
export function split(text: string): string[] {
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

/** A file's worth of JSON. */
export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** A model's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Rows of text in aligned columns. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string {
  const widths = rows[0]?.map((_, i) => rows.reduce((width, row) => Math.max(width, row[i].length), 0)) ?? [];
  const line = (row: readonly string[]): string => row.map((cell, i) => printable(cell).padEnd(widths[i])).join("  ");
  return rows.map((row) => `${indent}${line(row).trimEnd()}\n`).join("");
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Whether text is a number in decimal notation. */
export function isNumber(text: string): boolean {
  return NUMBER.test(text.trim());
}

/** A value as its schema wants it. What does not convert stays text, for the schema's check to refuse. */
export function valueFor(schema: Omit<OptionSchema, "description"> | undefined, text: string | boolean): Json {
  if (typeof text === "boolean" || !schema || schema.type === "string") return text;
  if (schema.type === "array") return split(text).map((item) => valueFor(schema.items, item));
  if (schema.type === "boolean") return text === "true" || text === "false" ? text === "true" : text;
  return isNumber(text) ? Number(text) : text;
}
