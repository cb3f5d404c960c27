import type { ColourItem, ColourSet, ColourSetDefinition } from "@hypetri/core";
import type { Draft } from "./draft.ts";
import { readBody, readParameters, readTypedName } from "./read-declarations.ts";
import { readColumn } from "./read-tables.ts";
import type { Piece, Scanner } from "./scanner.ts";

const NAME = /^[A-Za-z_]\w*$/;
const MAX_PRODUCT_NESTING = 50;

/** Notes where a colour set is named, and gives its name: `dot` stands for the predefined `Dot`. */
export function setName(draft: Draft, id: string, field: string, piece: Piece): string {
  const name = draft.field(id, field, piece);
  return name === "dot" ? "Dot" : name;
}

function readItems(scanner: Scanner, draft: Draft, id: string): ColourItem[] {
  const items: ColourItem[] = [];
  const bound = (end: string): string => {
    const piece = scanner.formula(",", "..");
    if (piece.text === "") scanner.expected("a colour");
    return draft.field(id, `definition.items.${items.length}.${end}`, piece);
  };
  do {
    const from = bound("from");
    items.push(scanner.take("..") ? { from, to: bound("to") } : { from });
  } while (scanner.take(","));
  scanner.expect("}");
  return items;
}

function textsOf(items: readonly ColourItem[]): string[] {
  return items.flatMap(({ from, to }) => (to === undefined ? [from] : [from, to]));
}

/** A list of names is an enum for now; `resolveListedConstants` looks again once all constants are known. */
function listedSet(items: ColourItem[], typeWord: string | undefined): ColourSetDefinition {
  const texts = textsOf(items);
  if (texts.length === 1 && texts[0] === "dot") return { type: "dot" };
  if (texts.every((text) => text.startsWith('"'))) return { type: "string", items };
  if (texts.every((text) => text === "true" || text === "false")) return { type: "bool", items };
  if (typeWord === "int" || !texts.every((text) => NAME.test(text))) return { type: "int", items };
  return { type: "enum", items };
}

/** A product inside another has no name in the file, and gets one from the outer set's. */
function readProduct(scanner: Scanner, draft: Draft, id: string, name: string, depth = 0): ColourSetDefinition {
  if (depth > MAX_PRODUCT_NESTING) scanner.fail(`products are nested more than ${MAX_PRODUCT_NESTING} deep`);
  const components: string[] = [];
  do {
    const component = scanner.name("a colour set");
    if (component.text === "PROD" && scanner.take("(")) {
      let inner = `${name}_part${components.length + 1}`;
      while (scanner.code.includes(inner)) inner += "_";
      const innerId = draft.declare(`colourSet:${inner}`, component);
      const definition = readProduct(scanner, draft, innerId, inner, depth + 1);
      draft.colourSets.push({ id: innerId, name: inner, definition });
      components.push(inner);
    } else components.push(setName(draft, id, `definition.components.${components.length}`, component));
  } while (scanner.take(","));
  scanner.expect(")");
  return { type: "product", components };
}

function readDerivedSet(scanner: Scanner, draft: Draft, id: string, name: string): ColourSetDefinition {
  const first = scanner.name('"{", PROD or a colour set');
  if (first.text === "PROD" && scanner.take("(")) return readProduct(scanner, draft, id, name);
  if (scanner.sees("+")) {
    const parts = [first];
    while (scanner.take("+")) parts.push(scanner.name("a colour set"));
    return {
      type: "union",
      components: parts.map((part, i) => setName(draft, id, `definition.components.${i}`, part)),
    };
  }
  const parent = setName(draft, id, "definition.parent", first);
  if (!scanner.take("[")) return parent === "Dot" && name === "Dot" ? { type: "dot" } : { type: "alias", parent };
  const predicate = draft.field(id, "definition.predicate", scanner.formula());
  scanner.expect("]");
  return { type: "subset", parent, predicate };
}

export function readColourSet(scanner: Scanner, draft: Draft): string {
  const { type, name: piece } = readTypedName(scanner, "a colour set");
  const name = piece.text === "dot" ? "Dot" : piece.text;
  const id = draft.declare(`colourSet:${name}`, piece);
  scanner.expect("=");
  const parts = readColumn(scanner, draft, id, type?.text === "enum") ?? {
    definition: scanner.take("{")
      ? listedSet(readItems(scanner, draft, id), type?.text)
      : readDerivedSet(scanner, draft, id, name),
  };
  draft.colourSets.push({ id, name, ...parts });
  if (type?.text === "enum") draft.declaredEnums.add(id);
  if (type?.text === "acyclic")
    scanner.warn(`colour set "${name}" is read as cyclic: its successor wraps around`, type);
  scanner.endEntry();
  return id;
}

/** `{low..high}` is a set of integers if these are constants. */
export function resolveListedConstants(draft: Draft): ColourSet[] {
  const constants = new Set(draft.constants.map(({ name }) => name));
  return draft.colourSets.map((set) => {
    const { definition } = set;
    if (definition.type !== "enum" || draft.declaredEnums.has(set.id)) return set;
    if (!textsOf(definition.items).some((text) => constants.has(text))) return set;
    return { ...set, definition: { type: "int", items: definition.items } };
  });
}

export function readVariables(scanner: Scanner, draft: Draft): string {
  const set = scanner.name("a colour set");
  scanner.expect(":", "A variable is declared as Set : name;");
  let id: string;
  do {
    const name = scanner.name("the variable's name");
    id = draft.declare(`variable:${name.text}`, name);
    draft.variables.push({ id, name: name.text, colourSet: setName(draft, id, "colourSet", set) });
  } while (scanner.take(","));
  scanner.endEntry();
  return id;
}

export function readColourFunction(scanner: Scanner, draft: Draft): string {
  const typeOf = ({ type, name }: { type?: Piece; name: Piece }): Piece =>
    type ?? scanner.fail(`"${name.text}" has no type`, "Put a colour set, int or bool before it.", name);
  const head = readTypedName(scanner, "a function");
  const id = draft.declare(`colourFunction:${head.name.text}`, head.name);
  const returns = setName(draft, id, "returns", typeOf(head));
  const parameters = readParameters(scanner).map((parameter, i) => ({
    name: draft.field(id, `parameters.${i}.name`, parameter.name),
    type: setName(draft, id, `parameters.${i}.type`, typeOf(parameter)),
  }));
  const body = draft.field(id, "body", readBody(scanner));
  draft.colourFunctions.push({ id, name: head.name.text, returns, parameters, body });
  return id;
}
