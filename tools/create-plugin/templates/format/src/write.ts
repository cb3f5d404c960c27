import { type Diagnostic, type Expr, type Net, type Place, warning, type WriteNet } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { meaningOf, type TransitionMeaning } from "@hypetri/core/meaning";

const TESTS = { ge: "read", lt: "inhibitor", eq: "equal" };

/** Whatever changes a net's behaviour and has no place in the format has to be told, never dropped in silence. */
function lossesOf({ observers, rules, events, valueSets, places, transitions }: Net): Diagnostic[] {
  const unwritten = {
    observers,
    rules,
    events,
    "value sets other than the chosen one": valueSets.flatMap(({ sets }) => sets),
    "the marks of fixed and signed places": places.filter(({ fixed, signed }) => fixed || signed),
    "the marks of reversible transitions and rate rules": transitions.filter((t) => t.reversible || t.alwaysContinuous),
  };
  return Object.entries(unwritten).flatMap(([what, all]) => (all.length > 0 ? [warning(`${what} are left out`)] : []));
}

function linesOf({ element: { kind, name }, timing, every, until, conditions, effects }: TransitionMeaning): string[] {
  const arc = (arcKind: string, place: Place, weight: Expr | undefined): string[] =>
    weight ? [`arc ${arcKind} ${place.name} ${name} = ${printExpression(weight)}`] : [];
  const times = [timing, every, until].flatMap((formula) => (formula ? printExpression(formula) : []));
  return [
    `transition ${kind} ${name} = ${times.join(";")}`,
    ...conditions.flatMap(({ test, place, weight }) => arc(TESTS[test], place, weight)),
    ...effects.flatMap(({ place, taken, resets, given }) => [
      ...arc("input", place, taken),
      ...arc("reset", place, resets ? { op: "number", value: 1 } : undefined),
      ...arc("output", place, given),
    ]),
  ];
}

/** A net's meaning has no colours, value sets, functions or rate patterns left to interpret. */
export const write: WriteNet = (drawn, context) => {
  const { net, constants, places, transitions } = meaningOf(drawn, context);
  const lines = [
    "# my-plugin",
    ...constants.map(
      ({ element, formula }) => `constant double ${element.name} = ${formula ? printExpression(formula) : ""}`,
    ),
    ...places.map(({ element, formula }) => `place ${element.kind} ${element.name} = ${printExpression(formula)}`),
    ...transitions.flatMap(linesOf),
  ];
  const losses = [...(drawn.colours ? [warning("the colours are unfolded")] : []), ...lossesOf(net)];
  return { content: lines.map((line) => `${line}\n`).join(""), losses };
};
