// The block `onStep`, checked before anything runs.
import { didYouMean, type Net } from "@hypetri/core";
import { chosen, entriesOf } from "../script/branches.ts";
import type { Setting } from "../script/settings.ts";
import { type Block, type Entry, type Expression, type Reference, refuse, type Statement } from "../script/syntax.ts";

/** What names begin with that are columns of the run. */
export const COLUMN_KINDS = ["place", "transition", "observer"];
export const CLOCK = ["simulation.step", "simulation.time"];

export interface Steps {
  /** The block itself, whose statements run once, and around which other names are looked up. */
  readonly setting: Setting;
  readonly each: Block;
  readonly variables: ReadonlySet<string>;
  readonly observed: readonly string[];
  /** The columns that it reads. */
  readonly read: readonly string[];
}

/** What a declaration gives its variable in this branch. */
export function declared({ branch }: Setting, entry: Entry): Expression {
  const value = chosen(entry.value, branch.choice);
  if (value.kind !== "block" && value.kind !== "list" && value.kind !== "interval") return value;
  refuse("step", `the variable "${entry.key}" takes one value`, entry, didYouMean(entry.key, ["do"]));
}

function* referencesIn(expression: Expression): Generator<Reference> {
  if (expression.kind === "reference") yield expression;
  else if (expression.kind === "prefix") yield* referencesIn(expression.operand);
  else if (expression.kind === "chain") {
    yield* referencesIn(expression.first);
    for (const { operand } of expression.rest) yield* referencesIn(operand);
  }
}

function checkNetName(reference: Reference, net: Net): void {
  const [kind, name] = reference.path;
  const { constants, places, transitions, observers, rules } = net;
  const nodes = { constant: constants, place: places, transition: transitions }[kind] ?? [...observers, ...rules];
  const hasInstances = net.colours && (kind === "place" || kind === "transition");
  if (nodes.some((node) => node.name === name || (hasInstances && name.startsWith(`${node.name}_`)))) return;
  const names = nodes.map((node) => node.name);
  refuse("unknown-name", `the net has no ${kind} "${name}"`, reference, didYouMean(name, names));
}

export function stepsOf(setting: Setting | undefined, net: Net): Steps | undefined {
  if (!setting || (setting.block.label && !setting.oneOf({ enabled: true, disabled: false }))) return undefined;
  const loop = entriesOf(setting.block).get("do");
  const each = loop ? chosen(loop.value, setting.branch.choice) : { ...setting.block, statements: [] };
  if (each.kind !== "block") refuse("step", '"do" has to be a block', each, "Write do: { ... }.");
  const [variables, observed, read] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const uses: Expression[] = [];

  function assigns(target: Reference): void {
    const { path } = target;
    if (path.length === 1) variables.add(path[0]);
    else if (path.length === 2 && (path[0] === "constant" || path[0] === "place")) checkNetName(target, net);
    else refuse("step", `"${path.join(".")}" cannot be set`, target, "Set a variable, constant.NAME or place.NAME.");
  }

  const visit = (statement: Statement): void => {
    if (statement.kind === "if") {
      for (const { when, then } of statement.arms) {
        if (when) uses.push(when);
        then.statements.forEach(visit);
      }
    } else if (statement.kind === "assignment") {
      assigns(statement.target);
      uses.push(statement.value);
    } else if (statement.key !== "do") {
      if (
        statement.value.kind === "branches" &&
        ![setting.block, each].some((block) => block.statements.includes(statement))
      )
        refuse("step", "a script cannot branch inside an if", statement.value, "Declare the variable before it.");
      assigns({ kind: "reference", path: statement.key.split("."), span: statement.span });
      if (statement.observed) observed.add(statement.key);
      uses.push(declared(setting, statement));
    } else if (statement !== loop) refuse("step", 'onStep takes one "do", outside every other block', statement);
  };
  for (const block of [setting.block, each]) block.statements.forEach(visit);

  for (const reference of uses.flatMap((expression) => [...referencesIn(expression)])) {
    const { path } = reference;
    const name = path.join(".");
    if (path.length === 2 && [...COLUMN_KINDS, "constant"].includes(path[0])) {
      checkNetName(reference, net);
      if (path[0] !== "constant") read.add(path[1]);
    } else if (!variables.has(name) && !CLOCK.includes(name) && setting.find(reference) === undefined) {
      const hint = didYouMean(name, [...variables, ...CLOCK]) ?? "The net's names are place.NAME and constant.NAME.";
      refuse("unknown-name", `the script has no "${name}"`, reference, hint);
    }
  }
  return { setting, each, variables, observed: [...observed], read: [...read] };
}
