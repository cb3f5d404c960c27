import type { ChangeList, ColourDeclarations, ColourItem, ColourSet, ColourVariable, Net } from "@hypetri/core";
import { listColours } from "../colour-lists.ts";
import { declaredNames } from "../dialect/declared-names.ts";
import { mapFormulas } from "../dialect/map-formulas.ts";
import { quoted } from "./write-tables.ts";
import { entry, formula, identifier } from "./write-text.ts";

/** `Gate[e]` becomes `(e)`, and `@e` becomes `e`. */
function withoutIndices(text: string, prefixes: ReadonlySet<string>): string {
  const open: boolean[] = [];
  return text.replace(/(?:\b([A-Za-z_]\w*)\s*)?\[|\]|@/g, (token, name: string | undefined) => {
    if (token === "@") return "";
    if (token === "]") return open.pop() ? ")" : token;
    open.push(name !== undefined && prefixes.has(name));
    return open.at(-1) ? "(" : token;
  });
}

function listed(items: readonly ColourItem[]): readonly ColourItem[] {
  const isQuoted = items.some(({ from }) => from.startsWith('"'));
  const bare = items.map(({ from, to }) => ({ from: from.replaceAll('"', ""), to: to?.replaceAll('"', "") }));
  if (items.every(({ to }) => to === undefined)) return items;
  return listColours(bare)?.map((name) => ({ from: isQuoted ? `"${name}"` : name })) ?? items;
}

/** CANDL has no index sets, aliases or listed subsets, and spells out the ranges of names. */
export function withCandlColours(net: Net, colours: ColourDeclarations, losses: ChangeList): Net {
  const fresh = declaredNames(net);
  const definitions = new Map(colours.sets.map(({ name, definition }) => [name, definition]));
  const follow = (name: string, types: readonly string[]): string => {
    for (let steps = 0; steps < definitions.size; steps++) {
      const definition = definitions.get(name);
      if (!definition || !("parent" in definition) || !types.includes(definition.type)) break;
      name = definition.parent;
    }
    return name;
  };
  const resolve = (name: string): string => follow(name, ["alias"]);
  const prefixes = new Set<string>();
  const added: ColourVariable[] = [];
  const sets = colours.sets.flatMap((set): ColourSet | ColourSet[] => {
    const { definition } = set;
    if (definition.type === "alias") {
      losses.add("aliases are replaced by their colour sets", set);
      return [];
    }
    if (definition.type === "index") {
      losses.add("index sets become sets of integers", set);
      prefixes.add(definition.prefix);
      return { ...set, definition: { type: "int", items: definition.items } };
    }
    if (definition.type === "union") losses.add("only Snoopy and Hypetri read the unions", set);
    if ("components" in definition)
      return { ...set, definition: { ...definition, components: definition.components.map(resolve) } };
    if (definition.type === "enum" || definition.type === "string")
      return { ...set, definition: { ...definition, items: listed(definition.items) } };
    if (definition.type !== "subset") return set;
    const parent = resolve(definition.parent);
    if (!definition.items) return { ...set, definition: { ...definition, parent } };
    losses.add("listed subsets get a predicate and a variable for it", set);
    const name = fresh.claim(`in_${set.name}`);
    added.push({ id: `variable:${name}`, name, colourSet: parent });
    const base = definitions.get(follow(parent, ["alias", "subset"]))?.type;
    const items = base === "enum" || base === "string" ? listed(definition.items) : definition.items;
    const tests = items.map(({ from, to }) =>
      to === undefined ? `${name}=${from}` : `(${name}>=${from}&${name}<=${to})`,
    );
    return { ...set, definition: { type: "subset", parent, predicate: tests.join("|") || "false" } };
  });
  const plain: Net = {
    ...net,
    places: net.places.map((place) => ({ ...place, colourSet: resolve(place.colourSet ?? "Dot") })),
    colours: {
      sets,
      variables: [...colours.variables.map((one) => ({ ...one, colourSet: resolve(one.colourSet) })), ...added],
      functions: colours.functions.map((one) => ({
        ...one,
        returns: resolve(one.returns),
        parameters: one.parameters.map(({ name, type }) => ({ name, type: resolve(type) })),
      })),
    },
  };
  return mapFormulas(plain, (text) =>
    (prefixes.size > 0 ? withoutIndices(text, prefixes) : text)
      .replace(/\b(all|auto)\s*\(\s*\)/g, "$1")
      .replace(/(?<=\belemOf\s+)\w+/g, resolve)
      .replaceAll("<>", "!="),
  );
}

function definitionText(set: ColourSet): string {
  const { definition } = set;
  const names = (all: readonly string[]): string[] => all.map((name) => identifier(name, set));
  const bound = (text: string): string => formula(text, set, ",", "..");
  switch (definition.type) {
    case "dot":
      return "{dot}";
    case "product":
      return `PROD(${names(definition.components).join(",")})`;
    case "union":
      return names(definition.components).join("+");
    case "alias":
    case "subset": {
      const predicate = ("predicate" in definition && definition.predicate) || "true";
      return `${identifier(definition.parent, set)}[${formula(predicate, set)}]`;
    }
    default:
      return `{${definition.items.map(({ from, to }) => (to === undefined ? bound(from) : `${bound(from)}..${bound(to)}`)).join(",")}}`;
  }
}

export function writeColourSets({ sets }: ColourDeclarations): string[] {
  const write = (set: ColourSet): string =>
    entry(
      set,
      `${set.definition.type === "enum" ? "enum " : ""}${identifier(set.name, set)} = ${set.source ? `column(${quoted(set.source.file, set)}, ${quoted(set.source.column, set)})` : definitionText(set)};`,
    );
  return [...(sets.some(({ name }) => name === "Dot") ? [] : ["  Dot = {dot};"]), ...sets.map(write)];
}

export function writeVariables({ variables }: ColourDeclarations): string[] {
  return variables.map((one) => entry(one, `${identifier(one.colourSet, one)} : ${identifier(one.name, one)};`));
}

export function writeColourFunctions({ functions }: ColourDeclarations): string[] {
  return functions.map((one) => {
    const typed = (type: string, name: string): string => `${identifier(type, one)} ${identifier(name, one)}`;
    const parameters = one.parameters.map(({ type, name }) => typed(type, name)).join(",");
    return entry(one, `${typed(one.returns, one.name)}(${parameters}) { ${formula(one.body, one)} };`);
  });
}
