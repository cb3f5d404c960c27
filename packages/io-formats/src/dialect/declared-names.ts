import type { Net } from "@hypetri/core";
import { UniqueNames } from "../unique-names.ts";

/** Every name that a formula of the net could mean, as a source of new ones. */
export function declaredNames(net: Net): UniqueNames {
  const { sets = [], variables = [], functions = [] } = net.colours ?? {};
  const named = [
    net.places,
    net.transitions,
    net.constants,
    net.functions,
    net.observers,
    net.rules,
    net.tables ?? [],
    sets,
    variables,
    functions,
  ];
  const colours = sets.flatMap(({ definition }) => (definition.type === "enum" ? definition.items : []));
  return new UniqueNames([...named.flat().map(({ name }) => name), ...colours.map(({ from }) => from)]);
}

/** Each character that a name cannot have becomes `_`, as in Snoopy's own export. */
export function toIdentifier(text: string): string {
  return text.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
}
