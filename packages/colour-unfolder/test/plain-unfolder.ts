// The unfolder's plain twin. It shares only the parser with it: it lists every set, tries every binding, and
// interprets expressions on ordinary values (numbers, names, arrays). `undefined` is "no colour".
import { parseColourExpression } from "@hypetri/core/languages";

const parsed = new Map();
const parse = (text) => parsed.get(text) ?? parsed.set(text, parseColourExpression(text)).get(text);
const nameOf = (colour) => (Array.isArray(colour) ? colour.map(nameOf).join("_") : String(colour));
const same = (a, b) => (Array.isArray(a) && b ? a.every((part, i) => same(part, b[i])) : a !== undefined && a === b);
const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b) + 0,
  "%": (a, b) => (a % b) + 0,
  "^": (a, b) => a ** b,
};
const ORDER = { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b };

function namesIn(expr) {
  return expr.op === "name" ? [expr.name] : (expr.args ?? []).flatMap(namesIn);
}

export function unfoldPlainly(net) {
  const { sets, variables, functions } = net.colours;
  const definitionOf = (name) => sets.find((set) => set.name === name).definition;
  const componentsOf = (name) => definitionOf(name).components ?? componentsOf(definitionOf(name).parent);
  const variablesIn = (exprs) => variables.filter(({ name }) => exprs.flatMap(namesIn).includes(name));
  const listed = new Map();
  const coloursOf = (name) => listed.get(name) ?? listed.set(name, list(name)).get(name);

  function list(name) {
    const { type, items, components, parent, predicate } = definitionOf(name);
    if (type === "enum") return items.map(({ from }) => from);
    if (type === "product") return product(components.map(coloursOf));
    if (type === "int") {
      const ranges = items.map(({ from, to = from }) => [from, to].map((text) => evaluate(parse(text), {})));
      const all = ranges.flatMap(([a, b]) => Array.from({ length: Math.abs(b - a) + 1 }, (_, i) => Math.min(a, b) + i));
      return [...new Set(all)].sort((a, b) => a - b);
    }
    const expr = parse(predicate);
    return coloursOf(parent).filter((colour) => {
      const free = Array.isArray(colour) ? componentsOf(parent).map((set, i) => [set, colour[i]]) : [[parent, colour]];
      const take = (set) =>
        free.splice(
          free.findIndex(([other]) => other === set),
          1,
        )[0][1];
      return evaluate(
        expr,
        Object.fromEntries(variablesIn([expr]).map(({ name, colourSet }) => [name, take(colourSet)])),
      );
    });
  }

  function setOf(expr) {
    return expr.op === "name" ? variables.find(({ name }) => name === expr.name).colourSet : setOf(expr.args[0]);
  }

  function evaluate(expr, binding) {
    const { op, name, value } = expr;
    if (op === "number") return value;
    if (op === "name") {
      const constant = net.constants.find((other) => other.name === name);
      return name in binding ? binding[name] : constant ? Number(constant.value) : name;
    }
    const args = expr.args.map((arg) => evaluate(arg, binding));
    const [a, b] = args;
    if (op in ARITHMETIC) return args.includes(undefined) ? undefined : ARITHMETIC[op](a, b);
    if (op === "elemOf") return coloursOf(b).some((colour) => same(colour, a));
    if (op in ORDER) return ORDER[op](a, b);
    if (op === "successor" || op === "predecessor") {
      const colours = coloursOf(setOf(expr));
      const at = colours.findIndex((colour) => same(colour, a));
      return at < 0 ? undefined : colours.at((at + (op === "successor" ? 1 : -1)) % colours.length);
    }
    if (op === "call" && name !== "abs") {
      const { parameters, body } = functions.find((other) => other.name === name);
      return evaluate(parse(body), Object.fromEntries(parameters.map((parameter, i) => [parameter.name, args[i]])));
    }
    return {
      call: () => (a === undefined ? a : Math.abs(a)),
      tuple: () => args,
      component: () => a?.[expr.index - 1],
      not: () => !a,
      "&": () => args.every(Boolean),
      "|": () => args.some(Boolean),
      "=": () => same(a, b),
      "<>": () => !same(a, b),
    }[op]();
  }

  function multiset(expr, set, binding) {
    const of = (part) => multiset(part, set, binding);
    const counts = new Map();
    const add = (entries, factor) =>
      entries.forEach((count, key) => counts.set(key, (counts.get(key) ?? 0) + factor * count));
    if (expr.op === "++") for (const part of expr.args) add(of(part), 1);
    else if (expr.op === "guarded" || expr.op === "`") add(of(expr.args[1]), Number(evaluate(expr.args[0], binding)));
    else if (expr.op === "--") expr.args.forEach((part, i) => add(of(part), i === 0 ? 1 : -1));
    else {
      const matches = (part, colour) => {
        if (part.op === "tuple") return part.args.every((arg, i) => matches(arg, colour[i]));
        return part.op === "all" || same(colour, evaluate(part, binding));
      };
      for (const colour of coloursOf(set)) if (matches(expr, colour)) counts.set(nameOf(colour), 1);
    }
    return new Map([...counts].filter(([, count]) => count > 0));
  }

  function bindingsOf(exprs) {
    const own = variablesIn(exprs);
    const rows = product(own.map(({ colourSet }) => coloursOf(colourSet)));
    return rows.map((row) => Object.fromEntries(own.map(({ name }, i) => [name, row[i]])));
  }

  const marking = {};
  for (const { name, colourSet, marking: text } of net.places) {
    for (const colour of coloursOf(colourSet)) marking[`${name}_${nameOf(colour)}`] = 0;
    const whole = parse(text);
    for (const term of whole.op === "++" ? whole.args : [whole]) {
      for (const binding of bindingsOf([term])) {
        for (const [colour, count] of multiset(term, colourSet, binding)) marking[`${name}_${colour}`] += count;
      }
    }
  }

  const [arcs, rates] = [{}, {}];
  for (const { id, name, guard = "1=1", timing } of net.transitions) {
    const own = net.arcs.filter(({ transition }) => transition === id);
    const exprs = [guard, ...own.map(({ weight }) => weight)].map((text) => parse(text));
    for (const binding of bindingsOf(exprs).filter((candidate) => evaluate(exprs[0], candidate))) {
      const lines = own.flatMap(({ kind, place: placeId }, i) => {
        const place = net.places.find((other) => other.id === placeId);
        return [...multiset(exprs[i + 1], place.colourSet, binding)].map(([colour, count]) => [
          kind,
          `${place.name}_${colour}`,
          count,
        ]);
      });
      if (lines.length === 0) continue;
      const instance = [name, ...Object.values(binding).map(nameOf)].join("_");
      arcs[instance] = lines.map((line) => line.join(" ")).sort();
      const chosen = timing.find(({ when }) => !when || evaluate(parse(when), binding));
      rates[instance] = chosen ? Number(chosen.value) : 0;
    }
  }
  return { marking, arcs, rates };
}
