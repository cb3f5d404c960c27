import { fault, ModelError, transitionName } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import type { FastTransition } from "./plain-net.ts";

/** What elimination leaves of an entry that should be 0, relative to the weights. */
const VANISHED = 1e-11;
const DWARFED = 1e-4;

/** A marking or a rate, with a factor. */
export type Share = readonly [index: number, factor: number];

/** One way in which fast transitions can move the marking: the pivot by 1, and some other places with it. */
export interface Direction {
  readonly pivot: number;
  readonly followers: readonly Share[];
  /** The fast transitions that change the pivot. */
  readonly inflows: readonly Share[];
}

/**
 * Fast transitions that share places. Each of those places is either a pivot, which the equilibrium decides, or forms a
 * pool with the pivots, which only slow transitions change.
 */
export class Pools {
  readonly places: readonly number[];
  directions: readonly Direction[] = [];
  /** For each of its transitions, what it does to each place. */
  changes: readonly (readonly Share[])[] = [];
  readonly transitions: readonly number[];
  private readonly program: Program;
  private readonly members: readonly FastTransition[];

  constructor(program: Program, members: readonly FastTransition[]) {
    this.program = program;
    this.members = members;
    this.transitions = members.map(({ transition }) => transition);
    this.places = [...new Set(members.flatMap(({ arcs }) => arcs.map(({ place }) => place)))];
    const varying = members.find(({ transition }) => program.shapeOf(transition).effectsVary);
    if (!varying) return;
    const name = transitionName(program.net, varying.transition);
    throw new ModelError(
      fault(`the fast transition "${name}" has a weight that changes between events`, {
        code: "run/unsupported",
        hint: "Its equilibrium would depend on the way there. Make it an ordinary transition with large constants.",
      }),
    );
  }

  /** Whether a marking has become a small difference of a pool and its pivot, which costs it digits. */
  get needsOtherPivots(): boolean {
    const { values } = this.program;
    return this.directions.some(({ pivot, followers }) =>
      followers.some(([place]) => Math.abs(values[place]) < DWARFED * Math.abs(values[pivot])),
    );
  }

  /** Takes the weights at the program's values. The smallest markings become pivots, so that none is a difference. */
  choosePivots(): void {
    const { rate, values } = this.program;
    const order = this.places.toSorted((a, b) => Math.abs(values[a]) - Math.abs(values[b]));
    const columnOf = new Map(order.map((place, column) => [place, column]));
    const weights = this.members.map(({ arcs }) => {
      const row = new Float64Array(order.length);
      for (const { place, sign, weight } of arcs)
        row[columnOf.get(place) as number] += sign * (typeof weight === "number" ? weight : rate(weight.transition));
      return row;
    });
    const sharesOf = (row: Float64Array, skipped = -1): Share[] =>
      order.flatMap((place, column) =>
        row[column] === 0 || column === skipped ? [] : [[place, row[column]] as const],
      );
    this.changes = weights.map((row) => sharesOf(row));
    const rows = weights.map((row) => row.slice());
    const pivots = eliminate(rows, order.length);
    this.directions = pivots.map((column, i) => ({
      pivot: order[column],
      followers: sharesOf(rows[i], column),
      inflows: this.transitions.flatMap((transition, t) =>
        weights[t][column] === 0 ? [] : [[transition, weights[t][column]] as const],
      ),
    }));
  }
}

/** Brings rows into the reduced echelon form, and gives the column of each leading 1. */
function eliminate(rows: Float64Array[], columns: number): number[] {
  const pivots: number[] = [];
  for (let column = 0; column < columns && pivots.length < rows.length; column++) {
    const next = pivots.length;
    let best = next;
    for (let i = next; i < rows.length; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) best = i;
    const divisor = rows[best][column];
    if (divisor === 0) continue;
    const lead = rows[best].map((entry) => entry / divisor);
    [rows[best], rows[next]] = [rows[next], lead];
    for (const row of rows) {
      const factor = row[column];
      for (let j = column; row !== lead && factor !== 0 && j < columns; j++) {
        const rest = row[j] - factor * lead[j];
        row[j] = Math.abs(rest) <= VANISHED * Math.abs(row[j]) ? 0 : rest;
      }
    }
    pivots.push(column);
  }
  return pivots;
}
