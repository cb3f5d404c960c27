import type { Net } from "@hypetri/core";
import { mapExpression, printExpression } from "@hypetri/core/languages";
import { namesIn, replaceNames } from "../formula-text.ts";
import { tryParse } from "./brackets.ts";
import { declaredNames } from "./declared-names.ts";

/**
 * The net with rules that mean the same inside a rate. There a place's name is only the instance that an arc selects,
 * and a sum does not range over the transition's variables.
 */
export function withMovableRules(net: Net): Net {
  if (!net.colours || net.rules.length === 0) return net;
  const places = new Set(net.places.map(({ name }) => name));
  const [fresh, used] = [declaredNames(net), new Set(net.rules.flatMap(({ body }) => namesIn(body)))];
  const copied = net.colours.variables.filter(({ name }) => used.has(name));
  const copies = copied.map((variable) => ({
    ...variable,
    id: `${variable.id}_sum`,
    name: fresh.claim(`${variable.name}_sum`),
  }));
  const renamed = new Map(copied.map(({ name }, i) => [name, copies[i].name]));
  const rules = net.rules.map((rule) => {
    const formula = tryParse(replaceNames(rule.body, (name, isCall) => (isCall ? undefined : renamed.get(name))));
    if (!formula) return rule;
    const whole = mapExpression(formula, (part) =>
      part.op === "name" && places.has(part.name)
        ? { op: "instance", place: part.name, colour: "all()", offset: 0 }
        : part,
    );
    return { ...rule, body: printExpression(whole) };
  });
  return { ...net, rules, colours: { ...net.colours, variables: [...net.colours.variables, ...copies] } };
}
