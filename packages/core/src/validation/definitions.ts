import { fault } from "../diagnostics/diagnostic.ts";
import type { Definition, Formula } from "./checked-net.ts";
import type { Checker } from "./checker.ts";
import { describeCycle, inDependencyOrder } from "./dependencies.ts";
import { FAULTY } from "./names.ts";
import type { Context } from "./resolve.ts";

const CONSTANT: Context = { role: "constant" };

/** What a formula names directly. */
function usesOf(formula: Formula, places: readonly Definition[], uses: Definition[]): Definition[] {
  if (formula.op === "defined") uses.push(formula.definition);
  else if (formula.op === "selection") uses.push(places[formula.place]);
  else if (formula.op === "node" && formula.of === "places") uses.push(places[formula.index]);
  else if (formula.op === "aggregate") usesOf(formula.term, places, uses);
  if ("args" in formula) formula.args.forEach((arg) => usesOf(arg, places, uses));
  return uses;
}

export interface DefinitionRules {
  readonly supplied: ReadonlySet<string> | undefined;
  /** The context of a formula that belongs to no transition. With parameters, it is a function's body. */
  contextFor(role: Context["role"], parameters?: readonly string[]): Context;
  /** In a coloured net, checks a place's marking and gives the counts in it. */
  readonly colouredMarking?: (place: Definition & { kind: "place" }) => readonly Formula[];
}

function checkDefinition(checker: Checker, definition: Definition, rules: DefinitionRules): readonly Formula[] {
  const { id, name } = definition.element;
  const formula = (text: string, field: string, context: Context): Pick<Definition, "formula" | "field"> => ({
    field,
    formula: checker.formula(id, field, text, context).formula,
  });
  const define = (result: Pick<Definition, "formula" | "field">): Formula[] => [
    Object.assign(definition, result).formula,
  ];
  switch (definition.kind) {
    case "constant": {
      const { group, value, alternatives } = definition.element;
      return define(
        checker.chosen(group, "value", value, alternatives, (text, field) => {
          if (text.trim() !== "") return formula(text, field, CONSTANT);
          if (rules.supplied?.has(name)) return { field, formula: { op: "number", value: NaN } };
          const hint = `Give it one in the model, or when you run it: --set ${name}=VALUE`;
          checker.findings.add(
            fault(`constant "${name}" has no value`, { code: "check/no-value", subject: { id }, hint }),
          );
          return { field, formula: FAULTY };
        }),
      );
    }
    case "function": {
      const { parameters, body } = definition.element;
      const repeated = parameters.find((parameter, i) => parameters.indexOf(parameter) < i);
      if (repeated !== undefined) {
        const message = `function "${name}" has two parameters named "${repeated}"`;
        checker.findings.add(fault(message, { subject: { id }, hint: "Rename one of the two." }));
      }
      return define(formula(body, "body", rules.contextFor("state", parameters)));
    }
    case "rule":
      return define(formula(definition.element.body, "body", rules.contextFor("state")));
    case "observer":
      return define(formula(definition.element.body, "body", rules.contextFor(definition.element.of)));
    case "place": {
      const { marking, alternatives, toleranceScale } = definition.element;
      const context = rules.contextFor("state");
      definition.toleranceScale = checker.optional(id, "toleranceScale", toleranceScale, context);
      definition.equation = checker.optional(id, "equation", definition.element.equation, context);
      if (rules.colouredMarking) return rules.colouredMarking(definition);
      return define(
        checker.chosen("markings", "marking", marking, alternatives, (text, field) => formula(text, field, context)),
      );
    }
  }
}

/** Checks constants, functions, markings, rules and observers, and gives them in an order in which to compute them. */
export function checkDefinitions(checker: Checker, rules: DefinitionRules): Definition[] {
  const { definitions, places } = checker.names;
  const uses = new Map<Definition, Definition[]>();
  for (const definition of definitions) {
    uses.set(
      definition,
      checkDefinition(checker, definition, rules).flatMap((formula) => usesOf(formula, places, [])),
    );
  }
  return inDependencyOrder(
    definitions,
    (definition) => uses.get(definition) ?? [],
    (cycle) => {
      const [{ kind, element, field }] = cycle;
      const what = kind === "place" ? "the marking of place" : kind;
      const path = describeCycle(cycle.map((member) => member.element.name));
      checker.findings.add(
        fault(`${what} "${element.name}" is defined in terms of itself: ${path}`, {
          code: "check/cycle",
          subject: { id: element.id, field },
          hint: "Give one of them a value that does not depend on the others.",
        }),
      );
      for (const member of cycle) member.formula = FAULTY;
    },
  );
}
