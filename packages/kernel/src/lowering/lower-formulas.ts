import { type FlatEvent, ProbeCode, type Probes, type Term, TransitionCode } from "@hypetri/core";
import type { FormulaTable } from "./formula-table.ts";
import { Latching, truthOf } from "./latching.ts";
import { lowerDraws, type LoweredDraws } from "./lower-draws.ts";
import type { Lowering } from "./lower-transitions.ts";

/** A sum of result columns that an observer reads. It has to be put into `values[index]` first. */
export interface Total extends Extract<Term, { op: "total" }> {
  readonly index: number;
}

/** A marking whose crossings are located although no transition depends on them. @internal */
export interface WatchedLevel {
  readonly place: number;
  /** A number, or the marking of another place. */
  readonly level: number | { readonly place: number };
}

/** What the net holds beside its transitions, with the numbers that `Program.formula` takes. */
export interface LoweredFormulas {
  readonly events: readonly FlatEvent[];
  readonly stopCondition: number | undefined;
  /** For each scheduled transition, the first of its three formulas. */
  readonly schedules: ReadonlyMap<number, number>;
  /** For each of the net's formulas that is a result column. */
  readonly columns: ReadonlyMap<number, number>;
  readonly totals: readonly Total[];
  /** @internal */
  readonly draws?: LoweredDraws;
}

export function lowerFormulas(
  { net, pool, layout, switches, literal: isLiteral }: Lowering,
  table: FormulaTable,
  probes: Probes | undefined,
  watched: readonly WatchedLevel[],
): LoweredFormulas {
  const totals: Total[] = [];

  const resolve = (formula: number): [Term, number[]] => {
    const { templates, template, slotStart, slots } = net.formulas;
    const bindings = Array.from(slots.subarray(slotStart[formula], slotStart[formula + 1]), (slot) =>
      layout.indexOf(slot),
    );
    const term = pool.substitute(templates[template[formula]], (leaf) => {
      if (leaf.op !== "total") return leaf.op === "slot" ? pool.slot(leaf.index) : leaf;
      const index = layout.reserve(1);
      totals.push({ ...leaf, index });
      return pool.slot(bindings.push(index) - 1);
    });
    return [term, bindings];
  };
  const literal = (formula: number): number => (formula < 0 ? formula : table.add(...resolve(formula)));

  /** A condition, whose changes between firings have to be located. */
  const latched = (term: Term, bindings: number[]): number => {
    const latching = new Latching(
      pool,
      bindings.map((index) => layout.flagsOf(index)),
      isLiteral,
    );
    const truth = latching.crisp(truthOf(pool, term));
    switches.binderFor(latching)(bindings);
    return table.add(truth, bindings);
  };

  const schedules = new Map<number, number>();
  const { kind, timing } = net.transitions;
  for (let t = kind.indexOf(TransitionCode.scheduled); t >= 0; t = kind.indexOf(TransitionCode.scheduled, t + 1)) {
    schedules.set(t, [0, 1, 2].map((part) => literal(timing[t] + part))[0]);
  }
  const columns = new Map<number, number>();
  probes?.first.forEach((formula, column) => {
    if (probes.kind[column] === ProbeCode.formula) columns.set(formula, literal(formula));
  });
  for (const { place, level } of watched) {
    if (typeof level === "number") latched(pool.of("lt", pool.slot(0), level), [place]);
    else latched(pool.of("lt", pool.slot(0), pool.slot(1)), [place, level.place]);
  }
  const events = net.events.map((event) => ({
    ...event,
    trigger: latched(...resolve(event.trigger)),
    delay: literal(event.delay),
    priority: literal(event.priority),
    assignments: event.assignments.map(({ place, value, scale }) => ({
      place,
      value: literal(value),
      scale: literal(scale),
    })),
  }));
  const stopCondition = net.stopCondition === undefined ? undefined : latched(...resolve(net.stopCondition));
  const draws = net.draws && lowerDraws(net, net.draws, literal);
  return { draws, events, stopCondition, schedules, columns, totals };
}
