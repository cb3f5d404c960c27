import { ARC_KINDS, ArcCode, type PatternContext } from "@hypetri/core";
import type { Formula } from "@hypetri/core/languages";
import { entersPatterns } from "@hypetri/core/meaning";
import type { ArcBuffer } from "../output/arc-buffer.ts";
import { ColouredParts, Operands, type PartsContext } from "./coloured-parts.ts";
import type { FormulaTable, Plan, Weight } from "./formula-table.ts";
import type { Node } from "./nodes.ts";
import { visitParts, type ColourSupply } from "./supply.ts";

const IN_PATTERNS = ARC_KINDS.map(entersPatterns);

export interface SiteContext extends PartsContext {
  readonly formulas: FormulaTable;
}

/**
 * One formula of a net, for all the transitions and instances that use it. It is expanded once for each *shape*: the
 * sizes of its selections and sums and, when it holds a rate pattern, the weights of the pre-places.
 */
export class Site {
  private readonly operands = new Operands();
  /** The slots and numbers of the instance that was last prepared. */
  readonly locals = this.operands.locals;
  readonly bound = this.operands.bound;
  /** The drawn places that it names. */
  readonly named: number[] = [];
  private readonly context: SiteContext;
  private readonly parts: ColouredParts;
  private hasPattern = false;
  private readonly nodes = new Map<string, Node>();
  private readonly weights: Weight[] = [];
  private selected = 0;
  private node: Node | undefined;
  private plan: Plan | undefined;

  constructor(context: SiteContext, formula: Formula, colours?: ColourSupply) {
    this.context = context;
    this.parts = new ColouredParts(formula, colours, context);
    visitParts(formula, (part) => {
      if (part.op === "pattern") this.hasPattern = true;
      else if (part.op === "node" && part.of === "places") this.named.push(part.index);
    });
  }

  /** Fills `locals` and `bound` for the current instance. `arcs` and `kind` serve rate patterns. */
  prepare(arcs?: ArcBuffer, kind: PatternContext["kind"] = "stochastic"): Node {
    const { operands } = this;
    const lengthBefore = operands.shapeLength;
    operands.rewind();
    operands.sameShape = true;
    if (operands.sharedReads.length > 0) operands.sharedReads.length = 0;
    this.parts.fill(operands);
    this.selected = operands.localCount;
    const prePlaces = this.hasPattern && arcs ? this.gatherPrePlaces(arcs, kind) : 0;
    const { shapeLength } = operands;
    if (this.node && operands.sameShape && shapeLength === lengthBefore) return this.node;
    const key = operands.shape.slice(0, shapeLength).join();
    this.node = undefined;
    this.node = this.nodes.get(key) ?? this.expand(prePlaces, kind);
    this.nodes.set(key, this.node);
    operands.shapeLength = shapeLength;
    return this.node;
  }

  /** Writes the current instance's formula into the table and gives its number. What it selects become pre-places. */
  write(arcs: ArcBuffer, kind: PatternContext["kind"]): number {
    const { formulas } = this.context;
    const { sharedReads } = this.operands;
    const node = this.prepare(arcs, kind);
    if (this.plan?.node !== node) this.plan = formulas.planOf(node);
    for (let i = 0; i < this.selected; i++) arcs.addReader(this.locals[i]);
    for (let i = 0; i < sharedReads.length; i++) arcs.addReader(sharedReads[i]);
    return formulas.write(this.plan, this.locals, this.bound);
  }

  /** The places that the instance which was last prepared selects. */
  selection(): number[] {
    return this.locals.slice(0, this.selected).concat(this.operands.sharedReads);
  }

  /** Appends the pre-places to the locals, and then the slots of their weights. Gives their number. */
  private gatherPrePlaces(arcs: ArcBuffer, kind: PatternContext["kind"]): number {
    const { locals, weights, selected } = this;
    let count = 0;
    let seen: Map<number, number> | undefined;
    for (let arc = 0; arc < arcs.length; arc++) {
      if (!IN_PATTERNS[arcs.kind[arc]]) continue;
      if (arcs.kind[arc] === ArcCode.read)
        seen ??= new Map(locals.slice(selected, selected + count).map((p, i) => [p, i]));
      const earlier = seen?.get(arcs.place[arc]);
      if (earlier === undefined) {
        seen?.set(arcs.place[arc], count);
        locals[selected + count] = arcs.place[arc];
        weights[count++] = arcs.weight[arc];
      } else weights[earlier] = this.context.formulas.combine("max", weights[earlier], arcs.weight[arc]);
    }
    this.operands.note(kind === "continuous" ? 1 : 0);
    for (let i = 0, next = selected + count; i < count; i++) {
      const weight = weights[i];
      this.operands.note(typeof weight === "number" ? weight : ~weight.template);
      if (typeof weight !== "number") for (const slot of weight.slots) locals[next++] = slot;
    }
    return count;
  }

  private expand(prePlaceCount: number, kind: PatternContext["kind"]): Node {
    const { expander, formulas } = this.context;
    const { pool } = expander;
    const localsIn = (from: number, to: number): Node[] =>
      Array.from({ length: to - from }, (_, i) => pool.leaf("local", from + i));
    let offset = this.selected + prePlaceCount;
    const places = localsIn(this.selected, offset);
    const weights = this.weights.slice(0, prePlaceCount).map((weight) => {
      const node = formulas.embed(weight, offset);
      if (typeof weight !== "number") offset += weight.slots.length;
      return node;
    });
    this.operands.rewind();
    return this.parts.expand(this.operands, { kind, places, weights });
  }
}
