import type { Row, Table } from "./table.ts";

/** One cell of a condition table. */
export interface Change {
  readonly target: string;
  readonly row: Row;
  readonly targetColumn: string;
  readonly valueColumn: string;
}

export interface Step {
  readonly start: number;
  readonly changes: readonly Change[];
}

/** An experiment as the tables give it. Its steps are in order, and the last has a finite time. */
export interface Protocol {
  readonly id: string;
  readonly steps: readonly Step[];
}

function wideConditions(tables: readonly Table[]): Map<string, Change[]> {
  const conditions = new Map<string, Change[]>();
  for (const { rows, columns } of tables) {
    const targets = [...columns.keys()].filter((column) => column !== "conditionId" && column !== "conditionName");
    for (const row of rows) {
      const id = row.required("conditionId");
      if (conditions.has(id)) row.fail("conditionId", `"${id}" is listed twice`, "Keep one of the two.");
      const given = targets.filter((target) => !row.isEmpty(target));
      conditions.set(
        id,
        given.map((target) => ({ target, row, targetColumn: target, valueColumn: target })),
      );
    }
  }
  return conditions;
}

function longConditions(tables: readonly Table[]): Map<string, Change[]> {
  const conditions = new Map<string, Change[]>();
  for (const row of tables.flatMap(({ rows }) => rows)) {
    const id = row.id("conditionId");
    const changes = conditions.get(id) ?? [];
    conditions.set(id, changes);
    if (row.isEmpty("targetId") && row.isEmpty("targetValue")) continue;
    changes.push({ target: row.id("targetId"), row, targetColumn: "targetId", valueColumn: "targetValue" });
  }
  return conditions;
}

/** The conditions and experiments of either version, in the terms of the second. */
export class Design {
  readonly conditions: ReadonlyMap<string, readonly Change[]>;
  readonly #protocols = new Map<string, Protocol>();
  readonly #version: 1 | 2;

  constructor(conditions: readonly Table[], experiments: readonly Row[], version: 1 | 2) {
    this.#version = version;
    this.conditions = version === 1 ? wideConditions(conditions) : longConditions(conditions);
    const changesAt = new Map<string, Map<number, Change[]>>();
    for (const row of experiments) {
      const [id, time] = [row.id("experimentId"), row.number("time")];
      if (time === Infinity) row.fail("time", "no period can start at inf", "Write -inf for a pre-equilibration.");
      const times = changesAt.get(id) ?? new Map<number, Change[]>();
      const changes = row.isEmpty("conditionId") ? [] : this.#changesIn(row, "conditionId");
      changesAt.set(id, times.set(time, [...(times.get(time) ?? []), ...changes]));
    }
    changesAt.set("", new Map());
    for (const [id, times] of changesAt) {
      if (![...times.keys()].some(Number.isFinite)) times.set(0, []);
      const steps = [...times].map(([start, changes]) => ({ start, changes })).sort((a, b) => a.start - b.start);
      this.#protocols.set(id, { id, steps });
    }
  }

  /** The experiment in which a row of the measurement table was measured. */
  protocolOf(row: Row): Protocol {
    if (this.#version === 2)
      return (
        (row.isEmpty("experimentId") && this.#protocols.get("")) ||
        row.lookUp("experimentId", "experiment", this.#protocols)
      );
    const [before, during] = [row.text("preequilibrationConditionId"), row.required("simulationConditionId")];
    const id = before ? `${during} after ${before}` : during;
    const protocol = this.#protocols.get(id) ?? {
      id,
      steps: [
        ...(before ? [{ start: -Infinity, changes: this.#changesIn(row, "preequilibrationConditionId") }] : []),
        { start: 0, changes: this.#changesIn(row, "simulationConditionId") },
      ],
    };
    this.#protocols.set(id, protocol);
    return protocol;
  }

  #changesIn(row: Row, column: string): readonly Change[] {
    return row.lookUp(column, "condition", this.conditions);
  }
}
