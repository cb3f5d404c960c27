import type { Net } from "@hypetri/core";
import { listOf, withList, type ListName } from "./elements.ts";
import { revise } from "./update.ts";

/** Strings and numbers come first, so that neither `"a"` nor the `e5` of `1e5` passes for a name. */
const TOKEN = /"[^"]*"|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|([A-Za-z_]\w*)/g;

/** The fields that hold no names, at any depth of an element. A colour function's parameter has its `type` renamed. */
// prettier-ignore
const PLAIN_FIELDS: ReadonlySet<string> = new Set([
  "id", "name", "kind", "type", "group", "set", "of", "prefix", "valuesAt", "place", "transition",
  "comment", "text", "foreign", "graphics", "parameters",
]);

function mapTexts<T>(value: T, change: (text: string) => string, spared: readonly string[]): T {
  if (typeof value === "string") return change(value) as T;
  if (Array.isArray(value)) return revise(value, (item) => mapTexts(item, change, spared)) as T;
  if (typeof value !== "object" || value === null) return value;
  let result = value;
  for (const [key, field] of Object.entries(value)) {
    const next = PLAIN_FIELDS.has(key) || spared.includes(key) ? field : mapTexts(field, change, spared);
    if (next !== field) result = { ...result, [key]: next };
  }
  return result;
}

/** Replaces the names in all of an element's formulas, except where a parameter of its own hides them. */
function mapNames<T extends object>(element: T, replace: (name: string) => string, spared: readonly string[] = []): T {
  const { parameters = [] } = element as { parameters?: readonly (string | { name: string; type: string })[] };
  const hidden = new Set(parameters.map((parameter) => (typeof parameter === "string" ? parameter : parameter.name)));
  const result = mapTexts(
    element,
    (text) =>
      text.replace(TOKEN, (token, name?: string) => (name === undefined || hidden.has(name) ? token : replace(name))),
    spared,
  );
  const typed = revise(parameters, (parameter) =>
    typeof parameter === "string" || replace(parameter.type) === parameter.type
      ? parameter
      : { ...parameter, type: replace(parameter.type) },
  );
  return typed === parameters ? result : { ...result, parameters: typed };
}

/** The names that an element's formulas use. */
export function namesUsedBy(element: object): Set<string> {
  const names = new Set<string>();
  mapNames(element, (name) => (names.add(name), name));
  return names;
}

function holdsText(value: unknown, text: string): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "string" && value.includes(text);
  for (const key in value) {
    if ((key === "parameters" || key === "type" || !PLAIN_FIELDS.has(key)) && holdsText(value[key as never], text))
      return true;
  }
  return false;
}

/** `namesUsedBy(element).has(name)`, which is quick for the many elements that do not even spell it. */
export function usesName(element: object, name: string): boolean {
  return holdsText(element, name) && namesUsedBy(element).has(name);
}

/** Gives names their new spelling in every formula of these lists, but for the `spared` fields. */
export function replaceNames(
  net: Net,
  names: ReadonlyMap<string, string>,
  lists: readonly ListName[],
  spared: readonly string[] = [],
): Net {
  const replace = (name: string): string => names.get(name) ?? name;
  return lists.reduce((next, list) => {
    const elements = revise(listOf(next, list), (element) => mapNames(element, replace, spared));
    return withList(next, list, elements);
  }, net);
}

/** A coloured transition's fields where a name can be a colour but never a place. */
const COLOUR_FIELDS = ["guard", "alternativeGuards", "when"];

/** `replaceNames` for the names of places. A colour may be spelt like a place, and keeps its spelling. */
export function replacePlaceNames(net: Net, names: ReadonlyMap<string, string>): Net {
  const numeric: ListName[] = ["transitions", "functions", "observers", "rules", "events"];
  if (!net.colours) return replaceNames(net, names, [...numeric, "places", "arcs", "constants"]);
  const colours = new Set(net.colours.sets.flatMap((set) => [...namesUsedBy(set)]));
  const unambiguous = new Map([...names].filter(([name]) => !colours.has(name)));
  return replaceNames(replaceNames(net, names, numeric, COLOUR_FIELDS), unambiguous, ["arcs"]);
}
