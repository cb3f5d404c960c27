import { didYouMean, type Alternative, type Constant, type Observer } from "@hypetri/core";
import type { Draft } from "./draft.ts";
import type { Piece, Scanner } from "./scanner.ts";

const CONSTANT_TYPES: readonly Constant["type"][] = ["int", "double", "bool"];

/** `valuesets[Main:Low]`. Old writers sort the names but not the values, of which the first is always Main's. */
export function readValueSets(scanner: Scanner, draft: Draft): void {
  scanner.expect("[");
  const names: string[] = [];
  do {
    const name = scanner.formula(":");
    if (name.text === "") scanner.expected("the name of a value set");
    if (names.includes(name.text)) scanner.report(`value set "${name.text}" is named twice`, name);
    names.push(name.text);
  } while (scanner.take(":"));
  scanner.expect("]");
  scanner.take(";");
  draft.valueSets = names.includes("Main") ? ["Main", ...names.filter((name) => name !== "Main")] : names;
}

function readValues(scanner: Scanner): Piece[] {
  if (!scanner.take("[")) return [scanner.formula()];
  const values = [scanner.formula(":")];
  while (scanner.take(":")) values.push(scanner.formula(":"));
  scanner.expect("]");
  return values;
}

export function readConstant(scanner: Scanner, draft: Draft, group: string): string {
  const word = scanner.name("a constant");
  const typeWord = word.text === "const" ? scanner.name("a type") : word;
  const type = CONSTANT_TYPES.find((known) => known === typeWord.text);
  const untyped = !type && scanner.sees("=");
  if (!type) {
    const hint = (!untyped && didYouMean(typeWord.text, CONSTANT_TYPES)) || "Start it with int, double or bool.";
    scanner.report(untyped ? `constant "${word.text}" has no type` : `unknown type "${typeWord.text}"`, typeWord, hint);
  }
  const name = untyped ? typeWord : scanner.name("the constant's name");
  const id = draft.declare(`constant:${name.text}`, name);
  const [main, ...others] = scanner.take("=") ? readValues(scanner) : [];
  const alternatives: Alternative<string>[] = [];
  for (const [i, piece] of others.entries()) {
    if (piece.text === "") continue;
    const set = draft.valueSets.at(i + 1);
    if (set === undefined) {
      const hint = "Name each set after constants:, as in valuesets[Main:Low].";
      scanner.report(`constant "${name.text}" has more values than there are value sets`, piece, hint);
      break;
    }
    alternatives.push({ set, value: draft.field(id, `alternatives.${alternatives.length}.value`, piece) });
  }
  draft.constants.push({
    id,
    name: name.text,
    type: type ?? "double",
    group,
    value: main?.text ? draft.field(id, "value", main) : "",
    ...(alternatives.length > 0 && { alternatives }),
  });
  scanner.endEntry();
  return id;
}

/** Names in a row, as in `double x`: the last one is the name and the one before it its type. */
export function readTypedName(scanner: Scanner, what: string): { type?: Piece; name: Piece } {
  let type: Piece | undefined;
  let name = scanner.name(what);
  for (let next = scanner.takeName(); next; next = scanner.takeName()) [type, name] = [name, next];
  return { type, name };
}

export function readParameters(scanner: Scanner): { type?: Piece; name: Piece }[] {
  scanner.expect("(");
  const parameters = [];
  if (!scanner.sees(")")) {
    do parameters.push(readTypedName(scanner, "a parameter"));
    while (scanner.take(","));
  }
  scanner.expect(")");
  return parameters;
}

/** `= body;`, or `{ body }` with or without a semicolon. */
export function readBody(scanner: Scanner): Piece {
  const assigned = scanner.take("=");
  if (!scanner.take("{")) {
    if (!assigned) scanner.expected('"=" or "{"');
    const body = scanner.formula();
    scanner.endEntry();
    return body;
  }
  scanner.takeMatch(/return\b/y);
  const body = scanner.formula();
  scanner.take(";");
  scanner.expect("}");
  scanner.take(";");
  return body;
}

export function readFunction(scanner: Scanner, draft: Draft): string {
  const { type, name } = readTypedName(scanner, "a function");
  const id = draft.declare(`function:${name.text}`, name);
  const typed = readParameters(scanner);
  const parameters = typed.map((parameter) => parameter.name.text);
  const ignored = [type?.text === "int" ? undefined : type, ...typed.map((parameter) => parameter.type)].find(
    (word) => word && word.text !== "double" && word.text !== "function",
  );
  if (ignored) scanner.warn(`the type "${ignored.text}" is ignored here: the value is a real number`, ignored);
  const body = draft.field(id, "body", readBody(scanner));
  const returns = type?.text === "int" || type?.text === "double" ? type.text : undefined;
  draft.functions.push({ id, name: name.text, parameters, body, ...(returns && { returns }) });
  return id;
}

export function readObserver(scanner: Scanner, draft: Draft, of: Observer["of"]): string {
  const { name } = readTypedName(scanner, "an observer");
  const id = draft.declare(`observer:${name.text}`, name);
  draft.observers.push({ id, name: name.text, of, body: draft.field(id, "body", readBody(scanner)) });
  return id;
}
