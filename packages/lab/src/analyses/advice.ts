import type { Net } from "@hypetri/core";

type Fields = Record<string, unknown>;

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function hasIds(value: unknown): value is readonly { readonly id: string }[] {
  return Array.isArray(value) && value.every((item) => isObject(item) && typeof item.id === "string");
}

function merged(present: unknown, analysed: unknown, advised: unknown): unknown {
  if (advised === analysed) return present;
  if (isObject(present) && isObject(analysed) && isObject(advised)) {
    const keys = [...new Set([...Object.keys(present), ...Object.keys(advised)])];
    const entries = keys.map((key) => [key, merged(present[key], analysed[key], advised[key])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (hasIds(present) && hasIds(analysed) && hasIds(advised)) {
    const [now, then, next] = [present, analysed, advised].map((list) => new Map(list.map((item) => [item.id, item])));
    const ids = [...new Set([...now.keys(), ...next.keys()])];
    return ids.flatMap((id) => merged(now.get(id), then.get(id), next.get(id)) ?? []);
  }
  return JSON.stringify(advised) === JSON.stringify(analysed) ? present : advised;
}

/** The present net with what an analysis's advice changed. What was moved, restyled or viewed since then stays. */
export function withAdvice(present: Net, analysed: Net, advised: Net): Net {
  return merged(present, analysed, advised) as Net;
}
