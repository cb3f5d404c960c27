import { warning, type Diagnostic, type Net } from "@hypetri/core";
import { titleOf } from "../commands/search.ts";
import { ownSets, setsOf, valuedFields, type Valued } from "../declarations/value-sets.ts";
import { listed } from "../net/elements.ts";
import { indexOf } from "../net/lookup.ts";
import { NOUNS, quoted } from "../net/names.ts";
import { sameData } from "../net/update.ts";

/** The fields whose values in further sets a text does not show. */
function hiddenFields(net: Net): Valued[] {
  return listed(net, ["places", "transitions", "arcs"])
    .flatMap(valuedFields)
    .filter((field) => ownSets(field).length > 0);
}

/** What an edit of the text did to the values that it does not show. `guessed` has the ids of presumed renamings. */
export function remarksOnHiddenValues(before: Net, after: Net, guessed: ReadonlySet<string>): Diagnostic[] {
  const keyOf = ({ entry, field }: Valued): string => `${field} ${entry.element.id}`;
  const now = new Map(hiddenFields(after).map((field) => [keyOf(field), field]));
  return hiddenFields(before).flatMap((was) => {
    const { entry, field, group } = was;
    const [is, sets] = [now.get(keyOf(was)), ownSets(was)];
    const values = `its ${field} in the value ${sets.length > 1 ? "sets" : "set"} ${quoted(sets)}`;
    const name = `${NOUNS[entry.list]} "${titleOf(before, entry)}"`;
    if (!is) {
      const { nodes, arcs } = indexOf(after);
      const lives = nodes.has(entry.element.id) || arcs.has(entry.element.id);
      return [
        warning(lives ? `${name} loses ${values}` : `${name} is deleted with ${values}`, { code: "edit/values-lost" }),
      ];
    }
    if (guessed.has(entry.element.id)) {
      const message = `${name} is taken for the one that it replaces, and keeps ${values}`;
      return [warning(message, { code: "edit/presumed-rename" })];
    }
    const { chosen } = setsOf(after, group);
    const [main, editedMain] = [was, is].map((one): unknown => one.entry.element[field as never]);
    if (!sets.includes(chosen) || sameData(main, editedMain)) return [];
    const message = `the text shows Main, but ${name} runs with its ${field} in the value set "${chosen}"`;
    return [warning(message, { code: "edit/other-set", hint: "Change that value, or the set in use, in the tables." })];
  });
}
