import { revise } from "./update.ts";

/** Strings and numbers come first, so that neither `"a"` nor the `e5` of `1e5` passes for a name. */
const TOKEN = /"[^"]*"|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|([A-Za-z_]\w*)(?=(\s*\()?)|[[\]]/g;

/** The fields that hold formulas or lead to them, at any depth of an element. Whatever else it carries is plain data. */
// prettier-ignore
const FORMULA_FIELDS: ReadonlySet<string> = new Set([
  "marking", "colourSet", "toleranceScale", "timing", "when", "value", "every", "until", "guard", "weight", "body",
  "alternatives", "alternativeGuards", "trigger", "delay", "priority", "assignments", "scale",
  "definition", "items", "from", "to", "components", "parent", "predicate", "returns", "equation",
]);

/** A coloured transition's fields that are about colours alone. */
const COLOUR_FIELDS: ReadonlySet<string> = new Set(["guard", "alternativeGuards", "when"]);

/** How a name stands in a formula. */
export interface Use {
  readonly called: boolean;
  /** In a guard, a predicate or square brackets. */
  readonly amongColours: boolean;
}

export type Replace = (name: string, use: Use) => string;

type Parameter = string | { readonly name: string; readonly type: string };

/** Replaces the names in one formula. */
export function mapFormula(text: string, replace: Replace, amongColours = false): string {
  let depth = 0;
  return text.replace(TOKEN, (token, name?: string, bracket?: string) => {
    if (token === "[") depth++;
    if (token === "]") depth--;
    if (name === undefined) return token;
    return replace(name, { called: bracket !== undefined, amongColours: amongColours || depth > 0 });
  });
}

function mapFields<T>(value: T, replace: Replace, amongColours = false): T {
  if (typeof value === "string") return mapFormula(value, replace, amongColours) as T;
  if (Array.isArray(value)) return revise(value, (item) => mapFields(item, replace, amongColours)) as T;
  if (typeof value !== "object" || value === null) return value;
  let result = value;
  for (const [key, field] of Object.entries(value)) {
    if (!FORMULA_FIELDS.has(key)) continue;
    const next = mapFields(field, replace, amongColours || COLOUR_FIELDS.has(key));
    if (next !== field) result = { ...result, [key]: next };
  }
  return result;
}

function nameOf(parameter: Parameter): string {
  return typeof parameter === "string" ? parameter : parameter.name;
}

/** A name for each parameter: its own, unless it would hide one of the names that the body is to use. */
function namesBeside(parameters: readonly Parameter[], used: ReadonlySet<string>): Map<string, string> {
  const taken = new Set([...used, ...parameters.map(nameOf)]);
  return new Map(
    parameters.map(nameOf).map((own) => {
      let name = own;
      if (used.has(own)) for (let number = 2; taken.has(name); number++) name = `${own}_${number}`;
      taken.add(name);
      return [own, name];
    }),
  );
}

/** Replaces the names in all of an element's formulas, but for its parameters. One that is in the way steps aside. */
export function mapNames<T extends object>(element: T, replace: Replace): T {
  const { parameters = [] } = element as { parameters?: readonly Parameter[] };
  if (parameters.length === 0) return mapFields(element, replace);
  const own = new Set(parameters.map(nameOf));
  const used = new Set<string>();
  mapFields(element, (name, use) => (use.called || own.has(name) || used.add(replace(name, use)), name));
  const names = namesBeside(parameters, used);
  const result = mapFields(element, (name, use) => (use.called ? undefined : names.get(name)) ?? replace(name, use));
  const renamed = revise(parameters, (parameter) => {
    const name = names.get(nameOf(parameter)) as string;
    if (typeof parameter === "string") return name;
    const type = replace(parameter.type, { called: false, amongColours: true });
    return name === parameter.name && type === parameter.type ? parameter : { name, type };
  });
  return renamed === parameters ? result : { ...result, parameters: renamed };
}

/** The names that an element's formulas use. */
export function namesUsedBy(element: object): Set<string> {
  const names = new Set<string>();
  mapNames(element, (name) => (names.add(name), name));
  return names;
}

/** Whether one of an element's formulas, taken as plain text, passes a test. */
export function someFormula(value: unknown, test: (text: string) => boolean): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "string" && test(value);
  if (Array.isArray(value)) return value.some((item) => someFormula(item, test));
  for (const key in value) if (FORMULA_FIELDS.has(key) && someFormula(value[key as never], test)) return true;
  return false;
}

/** `namesUsedBy(element).has(name)`, which is quick for the many elements that do not even spell it. */
export function usesName(element: object, name: string): boolean {
  const spelt = "parameters" in element || someFormula(element, (text) => text.includes(name));
  return spelt && namesUsedBy(element).has(name);
}
