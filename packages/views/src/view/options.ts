import type { Json, Options, OptionSchema, ViewerContribution, ViewerNeeds } from "@hypetri/core";

function fits(schema: Omit<OptionSchema, "description">, value: Json | undefined): boolean {
  const { type, items, minimum = -Infinity, exclusiveMinimum = -Infinity, maximum = Infinity } = schema;
  if (schema.enum) return schema.enum.some((choice) => choice === value);
  if (type === "array") return Array.isArray(value) && value.every((item) => !items || fits(items, item));
  if (type === "string" || type === "boolean") return typeof value === type;
  if (typeof value !== "number" || (type === "integer" && !Number.isInteger(value))) return false;
  return value >= minimum && value > exclusiveMinimum && value <= maximum;
}

/** A view keeps its options when it changes its viewer, so those that do not fit this one give way to defaults. */
export function optionsFor({ options: schema }: ViewerContribution, given: Options): Options {
  return Object.fromEntries(
    Object.entries(schema?.properties ?? {}).flatMap(([name, option]) => {
      const value = fits(option, given[name]) ? given[name] : option.default;
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

export function needsOf(viewer: ViewerContribution, given: Options = {}): ViewerNeeds {
  return viewer.needs?.(optionsFor(viewer, given)) ?? {};
}
