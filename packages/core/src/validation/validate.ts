import { fault, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Net, NetEvent } from "../net/net.ts";
import type { CheckedEvent, CheckedNet } from "./checked-net.ts";
import { Checker, STATE, type ValidationOptions } from "./checker.ts";
import { ColouredChecker } from "./coloured.ts";
import { checkDefinitions } from "./definitions.ts";
import { checkDraws } from "./draws.ts";
import { checkEquations } from "./equations.ts";
import type { Context } from "./resolve.ts";
import { checkTransitions } from "./transitions.ts";

function checkEvent(checker: Checker, element: NetEvent, context: Context): CheckedEvent {
  const { id, name } = element;
  return {
    element,
    trigger: checker.formula(id, "trigger", element.trigger, context).formula,
    delay: checker.optional(id, "delay", element.delay, context),
    priority: checker.optional(id, "priority", element.priority, context),
    assignments: element.assignments.flatMap((assignment, i) => {
      const place = checker.placeIndex.get(assignment.place);
      const value = checker.formula(id, `assignments.${i}.value`, assignment.value, context).formula;
      const scale = checker.optional(id, `assignments.${i}.scale`, assignment.scale, context);
      if (place !== undefined) return { place, value, scale };
      const message = `event "${name}" sets place "${assignment.place}", which does not exist`;
      checker.findings.add(fault(message, { subject: { id }, hint: "Remove the assignment." }));
      return [];
    }),
  };
}

/**
 * Parses, looks up and types all of a net. It needs no constant's value, and never throws because of the net.
 * @internal
 */
export function analyseNet(net: Net, options: ValidationOptions): CheckedNet {
  const checker = new Checker(net, options);
  const coloured = net.colours && new ColouredChecker(checker, net.colours);
  const contextFor = (role: Context["role"], parameters?: readonly string[]): Context =>
    coloured?.contextFor(role, parameters) ?? (role === "state" && !parameters ? STATE : { role, parameters });
  const definitions = checkDefinitions(checker, {
    supplied: options.supplied,
    contextFor,
    colouredMarking: coloured && ((place) => coloured.marking(place)),
  });
  const transitions = coloured?.transitions() ?? checkTransitions(checker);
  const events = net.events.map((event) => checkEvent(checker, event, contextFor("state")));
  const { draws } = checker.resolver;
  if (draws) checkDraws({ definitions, transitions, events }, checker.findings);
  checkEquations(checker);
  return {
    definitions,
    places: checker.names.places,
    tables: checker.names.tables,
    transitions,
    events,
    draws,
    diagnostics: checker.findings.diagnostics,
    condition: (text) => checker.resolver.resolve(text, contextFor("places")).formula,
  };
}

/**
 * Every fault and warning that shows without computing anything: syntax, names, colour types, cycles and the connection
 * rules. A fault in a value set that is not chosen is a warning.
 */
export function validateNet(net: Net, options: ValidationOptions): Diagnostic[] {
  return [...analyseNet(net, options).diagnostics];
}
