import { BUILT_IN_FUNCTIONS, type Net, type RatePattern } from "@hypetri/core";
import { LAWS } from "@hypetri/core/languages";
import { callKeys, keyNames } from "../declarations/tables.ts";
import { findElement } from "../net/elements.ts";

/** A name that a formula field offers. */
export interface Completion {
  readonly name: string;
  readonly kind: "place" | "transition" | "constant" | "variable" | "colour" | "function" | "pattern" | "keyword";
  /** A few words beside the name: a constant's value, a variable's colour set. */
  readonly detail?: string;
  /** Present for what is called. */
  readonly parameters?: readonly string[];
}

/** What a field holds. A `predicate` is a guard or the condition of a rate. */
export type FormulaRole = "marking" | "rate" | "time" | "weight" | "predicate" | "value" | "body";

function ofPlaces(places: Net["places"], detail?: string): Completion[] {
  return places.map(({ name, colourSet }) => ({ name, kind: "place", detail: detail ?? colourSet }));
}

function prePlaces(net: Net, transition: string): Completion[] {
  const ids = new Set(
    net.arcs.filter((arc) => arc.transition === transition && arc.kind !== "output").map((arc) => arc.place),
  );
  return ofPlaces(
    net.places.filter(({ id }) => ids.has(id)),
    "pre-place",
  );
}

function ofConstants({ constants }: Net): Completion[] {
  return constants.map(({ name, value }) => ({ name, kind: "constant", detail: value && `= ${value}` }));
}

function ofTables(net: Net): Completion[] {
  return (net.tables ?? []).map((table) => {
    const detail = `table by ${keyNames(table).join(", ")}`;
    return { name: table.name, kind: "function", detail, parameters: callKeys(net, table) };
  });
}

function ofFunctions(net: Net): Completion[] {
  return [
    ...ofTables(net),
    ...net.functions.map(({ name, parameters }): Completion => ({ name, kind: "function", parameters })),
    ...BUILT_IN_FUNCTIONS.map((name): Completion => ({ name, kind: "function", detail: "built in", parameters: [""] })),
    ...Object.entries(LAWS).map(([name, { parameters }]): Completion => ({
      name,
      kind: "function",
      detail: "random",
      parameters,
    })),
  ];
}

function ofTime(net: Net): Completion[] {
  return [
    ...net.rules.map(({ name }): Completion => ({ name, kind: "constant", detail: "rule" })),
    { name: "_SimTime", kind: "keyword", detail: "the time" },
    { name: "_SimStart", kind: "keyword", detail: "0" },
    { name: "_SimEnd", kind: "keyword", detail: "the end of the run" },
  ];
}

function ofVariables({ colours }: Net): Completion[] {
  return colours?.variables.map(({ name, colourSet }) => ({ name, kind: "variable", detail: colourSet })) ?? [];
}

function ofColours(net: Net, keywords: readonly string[]): Completion[] {
  const { sets = [], functions = [] } = net.colours ?? {};
  return [
    ...ofVariables(net),
    ...sets.flatMap(({ name: detail, definition }) =>
      definition.type === "enum"
        ? definition.items
            .flatMap(({ from, to }) => (to ? [from, to] : from))
            .map((name): Completion => ({ name, kind: "colour", detail }))
        : [],
    ),
    ...functions.map(({ name, returns, parameters }): Completion => {
      return { name, kind: "function", detail: returns, parameters: parameters.map((parameter) => parameter.name) };
    }),
    ...ofConstants(net),
    ...ofTables(net),
    ...keywords.map((name): Completion => ({ name, kind: "keyword" })),
  ];
}

function ofBody(net: Net, id: string): Completion[] {
  const found = findElement(net, id);
  const parameter = (name: string): Completion => ({ name, kind: "variable", detail: "parameter" });
  if (found?.list === "colourFunctions") {
    const others = ofColours(net, ["true", "false"]).filter(({ kind }) => kind !== "variable");
    return [...found.element.parameters.map(({ name }) => parameter(name)), ...others];
  }
  const common = [...ofConstants(net), ...ofFunctions(net), ...ofTime(net)];
  if (found?.list === "functions") return [...found.element.parameters.map(parameter), ...common];
  if (found?.list !== "observers" || found.element.of === "places") return [...ofPlaces(net.places), ...common];
  return [...net.transitions.map(({ name }): Completion => ({ name, kind: "transition" })), ...common];
}

/** The names that make sense in a field of the element with this id, the likeliest first. */
export function completionsFor(
  net: Net,
  id: string,
  role: FormulaRole,
  patterns: readonly RatePattern[] = [],
): Completion[] {
  const numeric = [...ofConstants(net), ...ofFunctions(net)];
  const multiset = (): Completion[] => ofColours(net, ["all", "dot"]);
  switch (role) {
    case "marking":
      return net.colours ? multiset() : numeric;
    case "weight": {
      const places = prePlaces(net, net.arcs.find((arc) => arc.id === id)?.transition ?? "");
      return net.colours ? [...multiset(), ...places] : [...places, ...numeric];
    }
    case "rate":
    case "time": {
      const laws = patterns.map(({ name, description, parameters }): Completion => ({
        name,
        kind: "pattern",
        detail: description,
        parameters,
      }));
      return [
        ...prePlaces(net, id),
        ...ofConstants(net),
        ...(role === "rate" ? laws : []),
        ...ofFunctions(net),
        ...ofVariables(net),
        ...ofTime(net),
      ];
    }
    case "predicate":
      return ofColours(net, ["true", "false"]);
    case "value":
      return numeric.filter(({ name }) => name !== net.constants.find((constant) => constant.id === id)?.name);
    case "body":
      return ofBody(net, id);
  }
}

/** Every name of the net, for its whole text. */
export function completionsForText(net: Net, patterns: readonly RatePattern[] = []): Completion[] {
  const all = [...ofPlaces(net.places), ...completionsFor(net, "", "rate", patterns), ...ofColours(net, [])];
  return [...new Map(all.map((completion) => [completion.name, completion])).values()];
}
