import {
  type Diagnostic,
  type FlatNet,
  type Probes,
  refuseExtensions,
  type Semantics,
  type Term,
  TransitionCode,
  type Valuation,
} from "@hypetri/core";
import { compileEvaluators } from "./emit/evaluators.ts";
import { placeTables, tableBytes } from "./emit/table-functions.ts";
import { FormulaTable } from "./lowering/formula-table.ts";
import { type LoweredFormulas, lowerFormulas, type WatchedLevel } from "./lowering/lower-formulas.ts";
import { lowerTransitions } from "./lowering/lower-transitions.ts";
import type { BoundTable, Shape } from "./lowering/shape.ts";
import { type Switch, SwitchTable } from "./lowering/switch-table.ts";
import { ValueLayout } from "./lowering/value-layout.ts";
import { ProgramMemory } from "./memory.ts";
import { negativeRate, unusableRate } from "./rate-faults.ts";
import { TermPool } from "./terms/pool.ts";

/** What a program is compiled for, beside the net. */
export interface CompileOptions {
  readonly semantics: Semantics;
  /** Receives the one warning about a negative rate. */
  readonly warn?: (warning: Diagnostic) => void;
  /** The result columns, whose formulas are compiled too. */
  readonly probes?: Probes;
  /**
   * Compiles no switches: every formula is taken literally at the current values, and an empty place stops no flow. This
   * is for evaluating a net at given markings; a run would step over its thresholds.
   */
  readonly literal?: boolean;
  /** Whether other threads can be given the memory. @internal */
  readonly shared?: boolean;
  /** Bytes of memory that the caller needs beyond the usual. @internal */
  readonly spare?: number;
  /** @internal */
  readonly watched?: readonly WatchedLevel[];
}

/** Room for the tables of the methods that run the program. */
const BASE_BYTES = 8 * 2 ** 20;
const BYTES_PER_ITEM = 256;

/** A compiled net together with one state of it. Everything that a formula can read lies in `values`. */
export class Program {
  readonly net: FlatNet;
  readonly semantics: Semantics;
  /** @internal */
  readonly terms = new TermPool();
  readonly layout: ValueLayout;
  readonly memory: ProgramMemory;
  /** The marking from index 0; `layout` tells where the rest lies. */
  readonly values: Float64Array;
  /** How often each transition has fired since the last row. Whoever fires counts. */
  readonly firings: Float64Array;
  readonly transitions: BoundTable<Shape>;
  /** @internal */
  readonly formulas: BoundTable<Term>;
  readonly switches: readonly Switch[];
  /** @internal */
  readonly lowered: LoweredFormulas;
  valuation: Valuation;

  /** The rate, weight or delay, and 0 while disabled. It may be negative or not finite: see `checkedRate`. */
  readonly rate: (transition: number) => number;
  /** Applies a discrete transition's effects, whether it is enabled or not. */
  readonly fire: (transition: number) => void;
  /** What a continuous transition adds to a place's slope. @internal */
  readonly inflow: (transition: number, place: number) => number;
  /** The value of one of `formulas`. */
  readonly formula: (formula: number) => number;
  private readonly enabled: (transition: number) => number;
  private warn: CompileOptions["warn"];

  constructor(
    net: FlatNet,
    { semantics, warn, probes, literal = false, shared = false, spare = 0, watched = [] }: CompileOptions,
  ) {
    this.net = net;
    this.semantics = semantics;
    this.warn = warn;
    this.valuation = net.valuation;
    const layout = (this.layout = new ValueLayout(net));
    const table = new FormulaTable();
    const switches = new SwitchTable(this.terms, layout, table);
    const lowering = { net, semantics, literal, pool: this.terms, layout, switches };
    const transitions = lowerTransitions(lowering);
    this.lowered = lowerFormulas(lowering, table, probes, watched);
    this.switches = switches.switches;
    const formulas = table.build();

    const items = layout.size + transitions.count + transitions.bindings.length + formulas.bindings.length;
    this.memory = new ProgramMemory(BASE_BYTES + BYTES_PER_ITEM * items + tableBytes(net) + spare, shared);
    placeTables(net, this.memory);
    this.values = this.memory.float64(layout.size);
    this.firings = this.memory.float64(transitions.count);
    this.transitions = this.inMemory(transitions);
    this.formulas = this.inMemory(formulas);
    for (const [number, index] of layout.numbers) this.values[index] = number;
    const evaluators = compileEvaluators(this);
    this.rate = evaluators.rate;
    this.fire = evaluators.fire;
    this.inflow = evaluators.inflow;
    this.formula = evaluators.formula;
    this.enabled = evaluators.enabled;
    this.setValuation(net.valuation);
    this.reset();
  }

  get time(): number {
    return this.values[this.layout.time];
  }

  set time(time: number) {
    this.values[this.layout.time] = time;
  }

  shapeOf(transition: number): Shape {
    return this.transitions.templates[this.transitions.template[transition]];
  }

  isEnabled(transition: number): boolean {
    return this.enabled(transition) !== 0;
  }

  /** The rate that counts. A negative one of a discrete transition is 0, with one warning; one that is not finite throws. */
  checkedRate(transition: number): number {
    const rate = this.rate(transition);
    if (rate > 0 && rate < Infinity) return rate;
    // Not -0, whose waiting time would be minus infinity.
    if (rate === 0) return 0;
    if (!Number.isFinite(rate)) throw unusableRate(this, transition, rate);
    if (this.net.transitions.kind[transition] === TransitionCode.continuous) return rate;
    this.warn?.(negativeRate(this, transition, rate));
    this.warn = undefined;
    return 0;
  }

  /** Takes other parameters at once, and another marking at the next `reset`. `layout.accepts` has to allow them. */
  setValuation(valuation: Valuation): void {
    this.valuation = valuation;
    this.values.set(valuation.parameters, this.layout.parameters);
  }

  /** Goes back to the initial marking at time 0. */
  reset(): void {
    this.values.set(this.valuation.marking);
    this.firings.fill(0);
    this.time = 0;
  }

  private inMemory<Template>(table: BoundTable<Template>): BoundTable<Template> {
    const [template, start, bindings] = [table.template, table.start, table.bindings].map((array) =>
      this.memory.copyOf(array),
    );
    return { ...table, template, start, bindings };
  }
}

/** Compiles an unfolded net. The code is made from the formulas' syntax trees and indices, never from their text. */
export function compile(net: FlatNet, options: CompileOptions): Program {
  refuseExtensions(net, "this way of running a net", "Simulate it, with the method auto.");
  return new Program(net, options);
}
