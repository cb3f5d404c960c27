import { warning, type Diagnostic, type Net } from "@hypetri/core";
import { setsOf, VALUED_LISTS, valuedFields, valueInUse } from "../declarations/value-sets.ts";
import { ALL_LISTS, DECLARATION_LISTS, listed } from "../net/elements.ts";
import { mapNames } from "../net/formulas.ts";
import { NOUNS, quoted } from "../net/names.ts";
import { Scope } from "../net/scope.ts";
import { sameData } from "../net/update.ts";
import type { Counterparts } from "./counterparts.ts";

/** What a paste did about the names that the net had already. */
export function remarksOnNames(fragment: Net, { twins, names }: Counterparts): Diagnostic[] {
  return listed(fragment, DECLARATION_LISTS).flatMap(({ list, element }) => {
    const [twin, name] = [twins.get(element.id), names.get(element.id)];
    if (list === "places" || list === "transitions") {
      const message = `${NOUNS[list]} "${name}" is logical, so it is drawn once more and gains the pasted arcs`;
      return twin ? [warning(message, { code: "edit/logical-twin" })] : [];
    }
    if (name === element.name) return [];
    const message = twin
      ? `what was copied with ${NOUNS[list]} "${element.name}" uses its new name, "${name}"`
      : `this net has another "${element.name}", so the pasted ${NOUNS[list]} is "${name}"`;
    return [warning(message, { code: "edit/renamed" })];
  });
}

/** Where formulas from another net mean something else in this one. `added` has the names that they have in `result`. */
export function remarksOnMeaning(added: Net, result: Net, { names }: Counterparts): Diagnostic[] {
  const [scope, brought] = [new Scope(result), new Set(names.values())];
  const borrowed = new Set<string>();
  for (const entry of listed(added, ALL_LISTS)) {
    mapNames(entry.element, (name, use) => {
      if (!brought.has(name) && scope.meaningOf(name, use, entry).length > 0) borrowed.add(name);
      return name;
    });
  }
  const differing = listed(added, VALUED_LISTS)
    .flatMap(valuedFields)
    .filter((field) => !sameData(valueInUse(added, field), valueInUse(result, field)));
  const remarks = [...new Set(differing.map(({ group }) => group))].map((group) => {
    const [here, there] = [result, added].map((net) => setsOf(net, group).chosen);
    const message = `what was pasted takes its values in "${group}" from the set "${here}", not from "${there}"`;
    return warning(message, { code: "edit/other-set" });
  });
  if (borrowed.size === 0) return remarks;
  return [
    ...remarks,
    warning(`the pasted formulas use this net's ${quoted([...borrowed])}`, { code: "edit/borrowed" }),
  ];
}
