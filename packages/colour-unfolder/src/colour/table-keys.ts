import { KeyTree, missingKey, type IndexedTable, type TypedColour } from "@hypetri/core/languages";
import { FAR } from "../solver/range.ts";
import { Runs } from "../solver/runs.ts";
import type { Scalar, ScalarPool, Table } from "../solver/scalar.ts";
import type { Domains } from "./domain.ts";

type Call = TypedColour & { op: "table" };

/** Between the number that stands for a colour, and the one that stands for the key of that name. NaN is neither. */
interface Codec {
  keyOf(colour: number): number;
  colourOf(key: number): number;
  label(colour: number): string;
}

const same = (number: number): number => number;

function codecOf({ table, args }: Call, level: number, domains: Domains): Codec {
  const [{ kind }, names] = [args[level].type, table.names[level]];
  const isName = kind === "enum" || kind === "string";
  const label = isName ? (code: number) => domains.labelOf(code) : String;
  if (!isName && !names) return { keyOf: same, colourOf: same, label };
  const numberOf = (name: string): number =>
    kind === "bool" && /^(true|false)$/i.test(name) ? Number(/^t/i.test(name)) : Number(name);
  const keys = new Map<number, number>();
  const colours = new Map<number, number>();
  for (const key of names?.keys() ?? new Set(table.columns[level])) {
    const name = names?.[key] ?? String(key);
    const colour = isName ? domains.codeOf(name) : numberOf(name);
    keys.set(colour, key);
    colours.set(key, colour);
  }
  return { keyOf: (colour) => keys.get(colour) ?? NaN, colourOf: (key) => colours.get(key) ?? NaN, label };
}

/** Lists the colours that one key has in the rows which agree with the known ones. */
function candidates(table: IndexedTable, codecs: readonly Codec[], known: readonly number[], target: number) {
  const order = [...known, target];
  const tree = order.every((level, i) => level === i) ? table.tree : new KeyTree(order.map((i) => table.columns[i]));
  const { start, keys } = tree.levels[known.length];
  const [{ colourOf }, out] = [codecs[target], new Runs()];
  return (values: readonly number[]): Runs => {
    let group = 0;
    for (let i = 0; i < known.length && group >= 0; i++) group = tree.find(i, group, codecs[known[i]].keyOf(values[i]));
    out.clear();
    if (group < 0) return out;
    const colours =
      colourOf === same
        ? keys
        : keys
            .slice(start[group], start[group + 1])
            .map(colourOf)
            .sort();
    const [from, to] = colourOf === same ? [start[group], start[group + 1]] : [0, colours.length];
    for (let i = from; i < to; i++) if (Number.isInteger(colours[i])) out.add(colours[i], colours[i]);
    return out;
  };
}

/** A call of a table as the solver sees it: its value, or with fewer than all keys the head of a curve. */
export function solverTable(call: Call, domains: Domains): Table {
  const { table } = call;
  const { tree, element, keyCount } = table;
  const codecs = call.args.map((_, level) => codecOf(call, level, domains));
  const entryOf = (colours: readonly number[]): number => {
    let entry = 0;
    for (let i = 0; i < codecs.length && entry >= 0; i++) entry = tree.find(i, entry, codecs[i].keyOf(colours[i]));
    return entry;
  };
  const { otherwise } = element;
  const isWhole = codecs.length === keyCount;
  const [{ rows }, { values }] = [tree.levels[keyCount - 1], table.rows];
  const lookUp = (colours: readonly number[]): number => {
    const entry = entryOf(colours);
    if (entry < 0 && (otherwise === undefined || colours.some(Number.isNaN))) return NaN;
    if (!isWhole) return table.headOf(codecs.length, entry);
    return entry < 0 ? (otherwise as number) : values[rows[entry]];
  };
  const common = { low: -FAR, high: FAR, whole: false, lookUp, isData: true };
  if (otherwise === undefined) {
    const labelsOf = (colours: readonly number[]): string[] => codecs.map(({ label }, i) => label(colours[i]));
    return { ...common, missing: (colours) => missingKey(element, labelsOf(colours)) };
  }
  const has: Table = {
    ...{ low: 0, high: 1, whole: true, isData: true },
    lookUp: (colours) => Number(entryOf(colours) >= 0),
    candidates: (known, target) => candidates(table, codecs, known, target),
  };
  return isWhole ? { ...common, sparse: { otherwise, has } } : common;
}

const ARITHMETIC = ["add", "sub", "mul", "div", "pow", "square", "abs", "trunc", "eq", "lt", "le"] as const;

/**
 * A comparison that the `else` value of a table decides, with that spelt out: it needs the table to have the row, or
 * holds unless it has. So the solver walks the rows.
 */
export function overRows(pool: ScalarPool, comparison: Scalar): Scalar {
  const calls = new Set<Scalar>();
  const withoutRows = (scalar: Scalar): Scalar => {
    if (scalar.table?.sparse) return (calls.add(scalar), pool.number(scalar.table.sparse.otherwise));
    const op = ARITHMETIC.find((one) => one === scalar.op);
    const [a, b] = op ? scalar.args.map(withoutRows) : [];
    return op ? pool.apply(op, a, b) : scalar;
  };
  const decided = withoutRows(comparison);
  if (calls.size === 0 || decided.op !== "number") return comparison;
  const rows = [...calls].map(({ table, args }) => pool.lookUp(table?.sparse?.has as Table, args));
  const hasRow = pool.junction("or", rows);
  if (decided.low === 0) return pool.junction("and", [hasRow, comparison]);
  // A key that is no colour compares with nothing.
  const isPartial = [...calls].some(({ args }) => args.some(({ partial }) => partial));
  return isPartial ? comparison : pool.junction("or", [pool.not(hasRow), comparison]);
}
