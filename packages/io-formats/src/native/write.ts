import type { Net, WriteResult } from "@hypetri/core";
import { hasData } from "../tables/has-data.ts";

/** An element a line, so that a change to the net is a small change to the file. */
function print(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((element) => JSON.stringify(element ?? null))
    : Object.entries(value)
        .filter(([, part]) => part !== undefined)
        .map(([key, part]) => `${JSON.stringify(key)}: ${print(part, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** The earliest format version that holds a net, so that as many releases as possible can open it. */
function versionFor(net: Net): number {
  if (net.setup) return 3;
  const hasEquations =
    net.places.some(({ equation }) => equation !== undefined) || net.transitions.some(({ fast }) => fast !== undefined);
  return hasData(net) || hasEquations ? 2 : 1;
}

/** Writes a `*.hypetri.json` file. Nothing is lost. */
export function writeNative(net: Net): WriteResult & { readonly content: string } {
  const parts = Object.entries(net).filter(([, part]) => !Array.isArray(part) || part.length > 0);
  const file = { format: "hypetri", version: versionFor(net), ...Object.fromEntries(parts) };
  return { content: `${print(file, "")}\n`, losses: [] };
}
