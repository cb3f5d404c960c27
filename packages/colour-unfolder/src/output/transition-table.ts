import {
  ArcCode,
  ByteList,
  IntList,
  RealList,
  TransitionCode,
  type FlatArcs,
  type FlatTransitions,
  type NumberArray,
  type NumberList,
} from "@hypetri/core";
import type { FormulaTable } from "../formula/formula-table.ts";
import type { Site } from "../formula/site.ts";
import type { ArcBuffer } from "./arc-buffer.ts";

/** The unfolded transitions and their arcs, as they are written one after another. */
export class TransitionTable {
  private readonly formulas: FormulaTable;
  private readonly kind = new ByteList();
  private readonly timing = new IntList();
  private readonly arcStart = new IntList();
  private readonly arcPlace = new IntList();
  private readonly arcKind = new ByteList();
  private readonly arcWeight = new RealList();

  constructor(formulas: FormulaTable) {
    this.formulas = formulas;
    this.arcStart.push(0);
  }

  get count(): number {
    return this.kind.length;
  }

  get arcCount(): number {
    return this.arcPlace.length;
  }

  /** The first has an entry for each transition. */
  get lists(): NumberList<NumberArray>[] {
    return [this.kind, this.timing, this.arcStart, this.arcPlace, this.arcKind, this.arcWeight, ...this.formulas.lists];
  }

  /** `code` is a `TransitionCode`, and `timing` one formula, or a schedule's three. */
  add(code: number, timing: readonly Site[], arcs: ArcBuffer): void {
    const { formulas } = this;
    for (let i = 0; i < timing.length; i++) {
      const formula = timing[i].write(arcs, code === TransitionCode.continuous ? "continuous" : "stochastic");
      if (i === 0) this.timing.push(formula);
    }
    for (let arc = 0; arc < arcs.length; arc++) {
      const weight = arcs.kind[arc] >= ArcCode.reset ? 1 : arcs.weight[arc];
      this.arcPlace.push(arcs.place[arc]);
      this.arcKind.push(arcs.kind[arc]);
      this.arcWeight.push(typeof weight === "number" ? weight : ~formulas.writeDraft(weight));
    }
    this.arcStart.push(this.arcPlace.length);
    this.kind.push(code);
  }

  finish(): { transitions: FlatTransitions; arcs: FlatArcs } {
    return {
      transitions: { count: this.count, kind: this.kind.toArray(), timing: this.timing.toArray() },
      arcs: {
        start: this.arcStart.toArray(),
        place: this.arcPlace.toArray(),
        kind: this.arcKind.toArray(),
        weight: this.arcWeight.toArray(),
      },
    };
  }
}
