import type { TimingCase, Transition, TransitionKind } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { splitOutsideBrackets } from "../../formula-text.ts";
import { TIMING_TABLES } from "../vocabulary.ts";
import { defaultCell } from "./formulas.ts";
import { cellAt, type Cell, type Item, type Table } from "./item.ts";
import { setOfLabel } from "./markings.ts";
import type { Reading } from "./reading.ts";
import { rowSets, setNames, type Choices } from "./value-sets.ts";

/** A case as the file has it. A schedule has three values, and the other kinds one. */
interface Case {
  readonly when?: Cell;
  readonly values: readonly Cell[];
}

const DEFAULTS: Readonly<Record<TransitionKind, readonly string[]>> = {
  stochastic: ["MassAction(1)"],
  continuous: ["MassAction(1)"],
  immediate: ["1"],
  deterministic: ["1"],
  scheduled: ["_SimStart", "1", "_SimEnd"],
};

/** Before the timed kinds had classes of their own, a rate said which was meant. */
const KINDS_BY_RATE: ReadonlyMap<string, TransitionKind> = new Map([
  ["ImmediateFiring", "immediate"],
  ["TimedFiring", "deterministic"],
  ["FixedTimedFiring_Single", "scheduled"],
  ["FixedTimedFiring_Periodic", "scheduled"],
]);

function legacyCall({ text, site }: Cell): { kind: TransitionKind; values: Cell[] } | undefined {
  const [, name, list] = /^(\w+Firing\w*)\s*\((.*)\)$/s.exec(text) ?? [];
  const kind = KINDS_BY_RATE.get(name);
  if (!kind) return undefined;
  const [first, every = "0", until = first] = splitOutsideBrackets(list, ",");
  return { kind, values: (kind === "scheduled" ? [first, every, until] : [first]).map((text) => ({ text, site })) };
}

/** The oldest continuous nets have `...#kind;a;b;c`. */
function legacyEquation({ text, site }: Cell): Cell {
  if (!text.includes("#")) return { text, site };
  const [kind, a, , c] = text.slice(text.lastIndexOf("#") + 1).split(";");
  return { text: kind === "1" ? `MichaelisMenten(${a},${c})` : kind === "2" ? `MassAction(${a})` : (a ?? ""), site };
}

function valuesAt(row: readonly Cell[], first: number, width: number, fallback: readonly Cell[]): Cell[] | undefined {
  const cells = Array.from({ length: width }, (_, i) => cellAt(row, first + i));
  return cells.some(({ text }) => text !== "") ? cells.map((cell, i) => (cell.text ? cell : fallback[i])) : undefined;
}

function uncolouredCases(item: Item, table: Table | undefined, defaults: readonly Cell[]): Choices<Case[]> {
  const equation = item.cell("Equation");
  const written = table?.rows.at(0);
  // A rate that was wiped is a fault to mend, not mass action.
  const unset = written && defaults.length === 1 ? [cellAt(written, 1)] : defaults;
  const main =
    (written && valuesAt(written, 1, defaults.length, defaults)) ?? (equation ? [legacyEquation(equation)] : unset);
  return rowSets(table, [{ values: main }], (row) => {
    const values = valuesAt(row, 1, defaults.length, main);
    return values && [{ values }];
  });
}

function colouredCases(item: Item, table: Table | undefined, defaults: readonly Cell[]): Choices<Case[]> {
  if (!table?.rows.length) return { main: [{ values: defaults }], others: [] };
  const width = defaults.length;
  const casesAt = (column: number): Case[] | undefined => {
    const cases = table.rows.flatMap((row) => {
      const [when, values] = [cellAt(row, 0), valuesAt(row, column, width, defaults)];
      return when.text === "" || !values ? [] : [when.text === "true" ? { values } : { when, values }];
    });
    return cases.length > 0 ? cases : undefined;
  };
  const count = Math.max(0, Math.floor((table.labels.length - 1) / width) - 1);
  const columns = Array.from({ length: count }, (_, set) => 1 + (set + 1) * width);
  const names = setNames(columns.map((column) => setOfLabel(table.labels[column])));
  const none = { when: defaultCell(item, "false"), values: defaults.map(() => defaultCell(item, "0")) };
  return {
    main: casesAt(1) ?? [none],
    others: columns.map((column, i) => ({ set: names[i], value: casesAt(column) })),
  };
}

function withKind(kind: TransitionKind, choices: Choices<Case[]>): [TransitionKind, Choices<Case[]>] {
  const meant = kind === "stochastic" ? legacyCall(choices.main[0].values[0])?.kind : undefined;
  if (!meant) return [kind, choices];
  const unwrap = (cases: Case[]): Case[] =>
    cases.map((one) => {
      const call = legacyCall(one.values[0]);
      return call?.kind === meant ? { ...one, values: call.values } : one;
    });
  const others = choices.others.map(({ set, value }) => ({ set, value: value && unwrap(value) }));
  return [meant, { ...choices, main: unwrap(choices.main), others }];
}

export function readTiming(
  reading: Reading,
  item: Item,
  { id, kind: written }: Pick<Transition, "id" | "kind">,
): Pick<Transition, "kind" | "timing" | "alternatives"> {
  const table = item.table(TIMING_TABLES[written].attribute);
  const defaults = DEFAULTS[written].map((text) => defaultCell(item, text));
  const cases = (reading.snoopyClass.coloured ? colouredCases : uncolouredCases)(item, table, defaults);
  const [kind, choices] = withKind(written, cases);
  const timingOf = (path: string, all: Case[]): TimingCase[] =>
    all.map(({ when, values: [value, every, until] }, i) => {
      const field = (name: string, cell: Cell): string => reading.field(id, `${path}.${i}.${name}`, cell);
      return {
        ...(when && { when: field("when", when) }),
        value: field("value", value).replace(/\bBio(?=(MassAction|LevelInterpretation)\s*\()/g, ""),
        ...(every && { every: field("every", every), until: field("until", until) }),
      };
    });
  const alternatives = reading.sets
    .add(TIMING_GROUPS[kind], choices)
    .map(({ set, value }, i) => ({ set, value: timingOf(`alternatives.${i}.value`, value) }));
  return { kind, timing: timingOf("timing", choices.main), ...(alternatives.length > 0 && { alternatives }) };
}
