import { counted } from "@hypetri/core";
import { type Block, type Branches, type Entry, refuse, type Value } from "./syntax.ts";

const MAX_BRANCHES = 10_000;

/** Which item each `[[...]]` takes in one branch of a script. */
export type Choice = ReadonlyMap<Branches, Value>;

const entriesByBlock = new WeakMap<Block, ReadonlyMap<string, Entry>>();

/** A block's entries by their keys. A repeated key replaces the earlier one. */
export function entriesOf(block: Block): ReadonlyMap<string, Entry> {
  let entries = entriesByBlock.get(block);
  if (!entries) {
    const all = block.statements.filter((statement) => statement.kind === "entry");
    entriesByBlock.set(block, (entries = new Map(all.map((entry) => [entry.key, entry]))));
  }
  return entries;
}

/** The outermost `[[...]]` in a value. */
function forksIn(value: Value): Branches[] {
  if (value.kind === "branches") return [value];
  return value.kind === "block" ? [...entriesOf(value).values()].flatMap((entry) => forksIn(entry.value)) : [];
}

/** Every combination, with the last `[[...]]` running fastest. Too many are refused before they are made. */
export function choicesOf(value: Value): Choice[] {
  let choices: Choice[] = [new Map()];
  for (const fork of forksIn(value)) {
    const own: (readonly [Branches, Value])[][] = [];
    for (const item of fork.items) {
      // A fork takes its first item unless it is listed.
      const taken = item === fork.items[0] ? [] : [[fork, item] as const];
      for (const inner of choicesOf(item)) own.push([...taken, ...inner]);
      if (choices.length * own.length > MAX_BRANCHES) {
        const message = `with these branches the script has more than the limit of ${counted(MAX_BRANCHES, "simulation")}`;
        refuse("limit", message, fork, "The branches of all [[...]] multiply. Split the script, or use hypetri scan.");
      }
    }
    if (own.length > 1) choices = choices.flatMap((earlier) => own.map((later) => new Map([...earlier, ...later])));
  }
  return choices;
}

/** What a value is in one branch. */
export function chosen(value: Value, choice: Choice): Exclude<Value, Branches> {
  return value.kind === "branches" ? chosen(choice.get(value) ?? value.items[0], choice) : value;
}
