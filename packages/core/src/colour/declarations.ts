import { fault, type Span } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { ColourDeclarations, ColourFunction, ColourItem, ColourSet } from "../net/colour-declarations.ts";
import { describeCycle } from "../validation/dependencies.ts";
import { abandon, refuse, type Findings } from "../validation/findings.ts";
import type { Names } from "../validation/names.ts";
import { ColourChecker, logical } from "./check-colour.ts";
import { bindComponents, doubtfulBinding } from "./components.ts";
import { labelsOf } from "./labels.ts";
import { parseColourExpression } from "./parse.ts";
import type { Lookup, Scope } from "./scope.ts";
import type { ColourExpr } from "./syntax.ts";
import type { ColourType, TypedColour, TypedFunction, TypedRange, TypedSet, Variable } from "./typed.ts";
import { BOOL, DOT, INT, REAL, STRING, valueOf, wantedIn, type Wanted } from "./types.ts";

/** How long a chain of declarations that use each other may be, and how many simple components a colour may have. */
const LONGEST_CHAIN = 100;
const WIDEST_COLOUR = 100;

const DOT_ITEMS: readonly TypedRange[] = [{ from: { op: "number", value: 0, type: DOT } }];
const DOT_SET: TypedSet = { id: "Dot", name: "Dot", type: DOT, form: "list", items: DOT_ITEMS };
const PLAIN_TYPES: ReadonlyMap<string, ColourType> = new Map(Object.entries({ int: INT, bool: BOOL, double: REAL }));

type Declared = { readonly id: string; readonly name: string };
type Callee = TypedFunction & { readonly returns: Wanted };

/** The scope of an expression that belongs to no transition. */
export function closedScope(where: string, hint: string, bound?: Scope["bound"]): Scope {
  return { bound, use: ({ name }, span) => refuse(`variable "${name}" cannot be used in ${where}`, span, hint) };
}

function widthOf(type: ColourType): number {
  return type.kind === "tuple" ? type.components.reduce((sum, component) => sum + widthOf(component), 0) : 1;
}

/** Types a net's colour sets, variables and functions. Each is typed when it is first used, so any order will do. */
export class Declarations implements Lookup {
  readonly names: Names;
  readonly findings: Findings;
  private readonly sets: ReadonlyMap<string, ColourSet>;
  private readonly variables: ReadonlyMap<string, ColourDeclarations["variables"][number]>;
  private readonly functions: ReadonlyMap<string, ColourFunction>;
  private readonly labels = new Map<string, string[]>();
  private readonly done = new Map<Declared, unknown>();
  private readonly underWay: Declared[] = [];

  constructor({ sets, variables, functions }: ColourDeclarations, names: Names, findings: Findings) {
    this.names = names;
    this.findings = findings;
    this.sets = this.byName("colour set", sets);
    this.variables = this.byName("variable", variables);
    this.functions = this.byName("colour function", functions);
    for (const { name, definition } of this.sets.values()) {
      if (definition.type !== "enum") continue;
      // A broken range is reported with its set.
      for (const label of findings.quietly(() => definition.items.flatMap(labelsOf)) ?? []) {
        this.labels.set(label, [...new Set(this.labels.get(label)).add(name)]);
      }
    }
    for (const { id, name } of this.variables.values()) {
      const other = this.labels.has(name) ? "colour" : names.values.get(name)?.kind;
      const details = { code: "check/name", subject: { id, field: "name" }, hint: "Rename one of the two." };
      if (other) findings.add(fault(`variable "${name}" has the name of a ${other}`, details));
    }
    for (const name of this.sets.keys()) findings.quietly(() => this.set(name));
    for (const name of this.variables.keys()) findings.quietly(() => this.variable(name));
    for (const name of this.functions.keys()) findings.quietly(() => this.function(name));
  }

  parse(text: string, offset?: number): ColourExpr {
    return parseColourExpression(text, offset, (name) =>
      this.functions.has(name) ? "colour" : name === "abs" || name === "val" ? "either" : "formula",
    );
  }

  set(name: string): TypedSet | undefined {
    const declared = this.sets.get(name);
    if (!declared) return name === "Dot" ? DOT_SET : undefined;
    return this.once(declared, () => this.typeSet(declared));
  }

  variable(name: string): Variable | undefined {
    const declared = this.variables.get(name);
    if (!declared) return undefined;
    return this.once(declared, () => ({ name, ...wantedIn(this.setIn(declared.id, "colourSet", declared.colourSet)) }));
  }

  function(name: string): Callee | undefined {
    const declared = this.functions.get(name);
    return declared && this.once(declared, () => this.typeFunction(declared));
  }

  setsWithLabel(label: string): readonly TypedSet[] {
    return (this.labels.get(label) ?? []).flatMap((name) => this.set(name) ?? []);
  }

  hasIndexPrefix(prefix: string): boolean {
    return [...this.sets.values()].some(
      ({ definition }) => definition.type === "index" && definition.prefix === prefix,
    );
  }

  setOfPlace(index: number): TypedSet {
    const { element } = this.names.places[index];
    return this.once(element, () => this.setIn(element.id, "colourSet", element.colourSet ?? "Dot"));
  }

  setNameOf(variable: string): string | undefined {
    return this.variables.get(variable)?.colourSet;
  }

  namesOf(kind: "set" | "variable" | "function" | "colour"): Iterable<string> {
    if (kind !== "colour") return { set: this.sets, variable: this.variables, function: this.functions }[kind].keys();
    return [...this.variables.keys(), ...this.labels.keys(), ...this.names.values.keys()];
  }

  private byName<T extends Declared>(noun: string, list: readonly T[]): Map<string, T> {
    const map = new Map<string, T>();
    for (const declared of list) {
      const details = {
        code: "check/name",
        subject: { id: declared.id, field: "name" },
        hint: "Rename one of the two.",
      };
      if (map.has(declared.name)) this.findings.add(fault(`there are two ${noun}s named "${declared.name}"`, details));
      else map.set(declared.name, declared);
    }
    return map;
  }

  private once<T>(declared: Declared, type: () => T): T {
    const { done, underWay } = this;
    if (underWay.includes(declared)) {
      const cycle = describeCycle(underWay.slice(underWay.indexOf(declared)).map(({ name }) => name));
      refuse(
        `"${declared.name}" is defined in terms of itself: ${cycle}`,
        undefined,
        "Colours have no recursion.",
        "check/cycle",
      );
    }
    if (!done.has(declared)) {
      if (underWay.length >= LONGEST_CHAIN)
        refuse(`declarations are nested more than ${LONGEST_CHAIN} deep`, undefined);
      underWay.push(declared);
      done.set(declared, this.findings.within(declared.id, "name", type));
      underWay.pop();
    }
    return (done.get(declared) as T | undefined) ?? abandon();
  }

  private in<T>(id: string, field: string, check: () => T): T {
    return this.findings.within(id, field, check) ?? abandon();
  }

  private setIn(id: string, field: string, name: string): TypedSet {
    const hint = (): string => didYouMean(name, [...this.sets.keys(), "Dot"]) ?? "Declare it first.";
    return this.in(
      id,
      field,
      () => this.set(name) ?? refuse(`unknown colour set "${name}"`, undefined, hint(), "check/unknown-name"),
    );
  }

  private typeItems(id: string, items: readonly ColourItem[], type: ColourType): TypedRange[] {
    const checker = new ColourChecker(this, {
      ...closedScope("a list of colours", "Use numbers and constants."),
      negates: true,
    });
    return items.flatMap((item, i): TypedRange[] => {
      const field = `definition.items.${i}`;
      if (type.kind === "enum" || type.kind === "string") {
        const labels = this.in(id, `${field}.from`, () => labelsOf(item));
        const stranger =
          type.kind === "enum" && type.labels.size > 0 && labels.find((label) => !type.labels.has(label));
        if (stranger)
          this.in(id, `${field}.from`, () => refuse(`"${stranger}" is no colour of the parent set`, undefined));
        return labels.map((label) => ({ from: { op: "label", label, type } }));
      }
      const bound = (end: string, text: string): TypedColour =>
        this.in(id, `${field}.${end}`, () =>
          checker.check(this.parse(text), { type: type.kind === "index" ? INT : type }),
        );
      return [{ from: bound("from", item.from), to: item.to === undefined ? undefined : bound("to", item.to) }];
    });
  }

  private typeSet({ id, name, definition }: ColourSet): TypedSet {
    switch (definition.type) {
      case "dot":
        return { ...DOT_SET, id, name };
      case "alias":
        return this.setIn(id, "definition.parent", definition.parent);
      case "subset": {
        const parent = this.setIn(id, "definition.parent", definition.parent);
        return { id, name, type: parent.type, form: "subset", parent, ...this.typeSubset(id, parent, definition) };
      }
      case "product":
      case "union": {
        const components = definition.components.map((part, i) => this.setIn(id, `definition.components.${i}`, part));
        if (components.length === 0)
          refuse(`colour set "${name}" has no components`, undefined, "Name two or more sets.");
        if (components.length === 1) return components[0];
        const members = components.flatMap((set) => (set.type.kind === "union" ? set.type.members : set));
        const type: ColourType =
          definition.type === "union"
            ? { kind: "union", name, members: [...new Set(members)] }
            : { kind: "tuple", components: components.map((set) => set.type) };
        if (widthOf(type) > WIDEST_COLOUR) refuse(`"${name}" has more than ${WIDEST_COLOUR} components`, undefined);
        return { id, name, type, form: definition.type, components };
      }
      default: {
        if (definition.items.length === 0)
          refuse(`colour set "${name}" has no colours`, undefined, "List one or more.");
        const labels = new Set<string>();
        const prefix = definition.type === "index" ? definition.prefix : "";
        const listed = {
          int: INT,
          bool: BOOL,
          string: STRING,
          enum: { kind: "enum", labels },
          index: { kind: "index", prefix },
        } as const;
        const items = this.typeItems(id, definition.items, listed[definition.type]);
        for (const { from } of items) if (from.op === "label") labels.add(from.label);
        return { id, name, type: listed[definition.type], form: "list", items };
      }
    }
  }

  private typeSubset(
    id: string,
    parent: TypedSet,
    { predicate = "", items }: { readonly predicate?: string; readonly items?: readonly ColourItem[] },
  ): { member: Variable; predicate: TypedColour } {
    const typed = this.in(id, "definition.predicate", () => {
      const expr = this.parse(predicate.trim() === "" ? "true" : predicate);
      const { member, bound, doubtful } = bindComponents(this, parent, [expr]);
      const use = ({ name }: Variable, span?: Span): never =>
        refuse(`variable "${name}" stands for no component of "${parent.name}"`, span, "Use one variable a component.");
      const truth = new ColourChecker(this, { bound, use }).truth(expr);
      if (doubtful) this.findings.note(doubtfulBinding(doubtful, parent));
      return { member, predicate: truth };
    });
    if (!items) return typed;
    const colour = valueOf(typed.member);
    const within = (low: TypedColour, high: TypedColour): TypedColour =>
      logical("and", logical("le", low, colour), logical("le", colour, high));
    const args = this.typeItems(id, items, parent.type).flatMap(({ from, to }) =>
      to ? [within(from, to), within(to, from)] : logical("eq", colour, from),
    );
    return { member: typed.member, predicate: logical("and", { op: "or", args, type: BOOL }, typed.predicate) };
  }

  private typeFunction({ id, name, returns, parameters, body }: ColourFunction): Callee {
    const typeIn = (field: string, text: string): Wanted => {
      const plain = this.sets.has(text) ? undefined : PLAIN_TYPES.get(text);
      return plain ? { type: plain } : wantedIn(this.setIn(id, field, text));
    };
    const variables = parameters.map((parameter, i) => ({
      name: parameter.name,
      ...typeIn(`parameters.${i}.type`, parameter.type),
    }));
    const bound = new Map(variables.map((variable) => [variable.name, valueOf(variable)]));
    if (bound.size < variables.length) refuse(`function "${name}" has two parameters with one name`, undefined);
    const result = typeIn("returns", returns);
    const real = result.type === REAL;
    const scope = closedScope(`function "${name}"`, "Pass it as a parameter.", bound);
    const checker = new ColourChecker(this, { ...scope, negates: real, owner: { name, real } });
    const typed = this.in(id, "body", () => checker.check(this.parse(body), result));
    return { parameters: variables, body: typed, returns: result };
  }
}
