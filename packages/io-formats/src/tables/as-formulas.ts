import { expr, fault, ModelError, warning } from "@hypetri/core";
import type { Arc, Diagnostic, Expr, Net, Table, Transition, UserFunction, WriteContext } from "@hypetri/core";
import { higherCoefficients, IndexedTable, isCurve, printExpression } from "@hypetri/core/languages";
import { chosenSet, chosenValue } from "@hypetri/core/meaning";
import { declaredNames } from "../dialect/declared-names.ts";

/** A formula with more cases is of no use to any other tool. */
const MOST_CASES = 200_000;

/** The net with each table's rows of the chosen value set, and no others. */
export function withChosenRows(net: Net): Net {
  if (!net.tables?.some(({ alternatives }) => alternatives)) return net;
  const tables = net.tables.map(({ alternatives, ...table }): Table => {
    const chosen = alternatives?.find(({ set }) => set === chosenSet(net, table.name));
    return chosen ? { ...table, file: chosen.set, rows: chosen.value } : table;
  });
  return { ...net, tables, valueSets: net.valueSets.filter(({ group }) => !tables.some(({ name }) => name === group)) };
}

/** Chooses among `cases`, of which case i holds from `keys[i - 1]` on, by halving. */
function choice(x: Expr, keys: Float64Array, cases: readonly Expr[], from = 0, to: number = cases.length): Expr {
  if (to - from === 1) return cases[from];
  const middle = (from + to) >> 1;
  return expr`if(${x} < ${keys[middle - 1]}, ${choice(x, keys, cases, from, middle)}, ${choice(x, keys, cases, middle, to)})`;
}

function formulaOf(table: IndexedTable, level: number, group: number): Expr {
  const { start, keys: all, rows } = table.tree.levels[level];
  const { kind, otherwise = NaN } = table.element;
  const [first, keys] = [start[group], all.subarray(start[group], start[group + 1])];
  const [x, isLast] = [{ op: "name", name: `key${level + 1}` } as const, level === table.keyCount - 1];
  const values = keys.map((_, i) => table.rows.values[rows[first + i]]);
  if (keys.length === 0) return expr`${otherwise}`;
  if (!isLast || !isCurve(table.element)) {
    const below = (i: number): Expr | number => (isLast ? values[i] : formulaOf(table, level + 1, first + i));
    return choice(
      x,
      keys.subarray(1),
      Array.from(keys, (key, i) => expr`if(${x} == ${key}, ${below(i)}, ${otherwise})`),
    );
  }
  const powers = higherCoefficients(kind, keys, values);
  const pieces = Array.from(keys, (key, i) => {
    const coefficients = [values[i], ...(i + 1 < keys.length ? powers.map((power) => power[i]) : [])];
    return coefficients.map((one) => expr`${one}`).reduceRight((rest, one) => expr`${one} + (${x} - ${key}) * ${rest}`);
  });
  return kind === "steps" ? choice(x, keys.subarray(1), pieces) : choice(x, keys, [expr`${values[0]}`, ...pieces]);
}

function functionOf(table: Table): UserFunction[] {
  const { id, name, comment, rows } = table;
  if (!rows || rows.values.length > MOST_CASES) {
    const reason = rows ? `it has more than ${MOST_CASES.toLocaleString("en")} rows` : "its file has not been read";
    const hint = "The native format and (C)ANDL hold tables as they are.";
    throw new ModelError(fault(`table "${name}" cannot become a formula: ${reason}`, { subject: { id }, hint }));
  }
  // Without colours, no formula can name such a key.
  if (rows.keys.some(([key]) => typeof key === "string")) return [];
  const body = printExpression(formulaOf(new IndexedTable(table, rows), 0, 0));
  return [{ id, name, parameters: rows.keys.map((_, i) => `key${i + 1}`), body, ...(comment && { comment }) }];
}

function scheduleOf(net: Net, { kind, timing, alternatives }: Transition): Table | undefined {
  const cases = kind === "scheduled" ? chosenValue(net, "schedules", timing, alternatives) : [];
  return net.tables?.find(({ name }) =>
    cases.some(({ value }) => /^\s*(\w+)\s*(\(\s*\))?\s*$/.exec(value)?.[1] === name),
  );
}

/** A transition for each time of a table's schedule. */
function withPlainSchedules(net: Net, changes: Diagnostic[]): Net {
  const [fresh, arcs] = [declaredNames(net), [...net.arcs]];
  const transitions = net.transitions.flatMap((transition): Transition[] => {
    const keys = scheduleOf(net, transition)?.rows?.keys[0] as readonly number[] | undefined;
    if (!keys) return [transition];
    const times = keys.filter((key) => key >= 0).sort((a, b) => a - b);
    const { alternatives: _alternatives, graphics, ...bare } = transition;
    const own = net.arcs.filter((arc) => arc.transition === transition.id);
    changes.push(warning(`transition "${transition.name}" becomes one for each of its ${times.length} times`));
    // A first time after the last is never.
    if (times.length === 0) return [{ ...bare, graphics, timing: [{ value: "1", every: "1", until: "0" }] }];
    return times.map((time, i) => {
      const timing = [{ value: String(time), every: "0", until: String(time) }];
      if (i === 0) return { ...bare, ...(graphics && { graphics }), timing };
      const id = `${transition.id}/${i}`;
      arcs.push(
        ...own.map(({ graphics: _graphics, ...arc }): Arc => ({ ...arc, id: `${arc.id}/${i}`, transition: id })),
      );
      return { ...bare, id, name: fresh.claim(`${transition.name}_${i + 1}`), timing };
    });
  });
  return { ...net, transitions, arcs };
}

function needsUnfolding(net: Net): boolean {
  const isPlain = (table: Table): boolean => isCurve(table) && table.rows?.keys.length === 1;
  const hasOddNames = net.colours?.sets.some(
    ({ source, definition }) =>
      source && definition.type === "enum" && definition.items.some(({ from }) => from[0] === '"'),
  );
  if (hasOddNames === undefined) return false;
  return hasOddNames || !(net.tables ?? []).every(isPlain) || net.transitions.some((one) => scheduleOf(net, one));
}

/**
 * The same net with piecewise functions for its tables, but for those that `keeps` accepts. Where colours are keys, it
 * is unfolded first. @internal
 */
export function withoutTables(
  given: Net,
  { unfold }: Pick<WriteContext, "unfold">,
  keeps: (table: Table) => boolean = () => false,
): { net: Net; changes: Diagnostic[] } {
  const changes: Diagnostic[] = [];
  let whole = withChosenRows(given);
  if (needsUnfolding(whole)) {
    changes.push(warning("the format cannot look up or name colours from files, so the net is unfolded"));
    whole = unfold(whole);
  }
  const { tables = [], ...net } = withPlainSchedules(whole, changes);
  const [kept, lowered] = [tables.filter(keeps), tables.filter((table) => !keeps(table))];
  const names = lowered.slice(0, 5).map(({ name }) => `"${name}"`);
  const more = lowered.length > names.length ? ` and ${lowered.length - names.length} more` : "";
  if (lowered.length > 0) changes.push(warning(`tables become piecewise formulas: ${names.join(", ")}${more}`));
  const functions = [...lowered.flatMap(functionOf), ...net.functions];
  return { net: { ...net, functions, ...(kept.length > 0 && { tables: kept }) }, changes };
}
