import { warning, type ColourAxis, type Diagnostic, type Family } from "@hypetri/core";
import { instanceName } from "./instances.ts";

/** Two instances of one node can share a name only where colours do, or where a `_` may belong to either of two. */
function isAmbiguous({ axes }: Family): boolean {
  const lists = axes.flatMap(({ labels }) => (labels ? [labels] : []));
  const uneven = lists.filter((labels) => new Set(labels.map((label) => label.split("_").length)).size > 1);
  return uneven.length > 1 || lists.some((labels) => new Set(labels).size < labels.length);
}

/** Whether the names of instances can go on so, after the node's own name and its `_`. */
function mayContinue([{ labels }]: readonly ColourAxis[], rest: string): boolean {
  if (!labels) return /^-?\d+_/.test(rest);
  return labels.some((label) => rest.startsWith(`${label}_`) || `${label}_`.startsWith(rest));
}

/** A warning for the first name that two instances have. Names are only made for the nodes that may have one. */
export function namesakes(families: readonly Family[]): Diagnostic | undefined {
  const coloured = new Map(families.filter(({ axes }) => axes.length > 0).map((family) => [family.name, family]));
  const suspects = new Set(families.filter(isAmbiguous));
  for (const family of families) {
    for (const { index } of family.name.matchAll(/_/g)) {
      const stem = coloured.get(family.name.slice(0, index));
      if (stem && mayContinue(stem.axes, `${family.name.slice(index + 1)}_`)) suspects.add(stem).add(family);
    }
  }
  const owners = new Map<string, Family>();
  for (const family of suspects) {
    for (let instance = 0; instance < family.count; instance++) {
      const name = instanceName(family, instance);
      const other = owners.get(name);
      owners.set(name, family);
      if (!other) continue;
      const [shorter, longer] = [other, family].sort((a, b) => a.name.length - b.name.length);
      const both =
        other === family
          ? `two instances of "${family.name}"`
          : `both "${longer.name}" and an instance of "${shorter.name}"`;
      const hint = `Rename ${other === family ? "a colour" : "one of the two"}, so that their columns can be told apart.`;
      return warning(`"${name}" stands for ${both}`, { code: "unfold/namesakes", subject: { id: longer.id }, hint });
    }
  }
  return undefined;
}
