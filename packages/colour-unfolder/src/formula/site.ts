import { ARC_KINDS, ArcCode, type PatternContext } from "@hypetri/core";
import type { Formula } from "@hypetri/core/languages";
import { entersPatterns } from "@hypetri/core/meaning";
import type { ArcBuffer } from "../output/arc-buffer.ts";
import type { Expander } from "./expand.ts";
import type { FormulaTable, Plan, Weight } from "./formula-table.ts";
import type { Node } from "./nodes.ts";

const IN_PATTERNS = ARC_KINDS.map(entersPatterns);

/** Computes the coloured parts of formulas under the current binding. */
export interface ColourSupply {
  value(part: Formula & { op: "colour" }): () => number;
  /** The function writes the selected places into a list from `at` on, and gives the position after the last. */
  selection(part: Formula & { op: "selection" }): (list: number[], at: number) => number;
}

export interface SiteContext {
  readonly expander: Expander;
  readonly formulas: FormulaTable;
}

/**
 * One formula of a net, for all the transitions and instances that use it. It is expanded once for each *shape*: the
 * sizes of its selections and, when it holds a rate pattern, the weights of the pre-places.
 */
export class Site {
  /** The slots and numbers of the instance that was last prepared. */
  readonly locals: number[] = [];
  readonly bound: number[] = [];
  /** The drawn places that it names. */
  readonly named: number[] = [];
  private readonly context: SiteContext;
  private readonly formula: Formula;
  private readonly values: { readonly part: Formula; readonly compute: () => number }[] = [];
  private readonly selections: { readonly part: Formula; readonly select: ReturnType<ColourSupply["selection"]> }[] =
    [];
  private hasPattern = false;
  private readonly nodes = new Map<string, Node>();
  private readonly weights: Weight[] = [];
  private readonly shape: number[] = [];
  private shapeLength = 0;
  private selected = 0;
  private sameShape = false;
  private node: Node | undefined;
  private plan: Plan | undefined;

  constructor(context: SiteContext, formula: Formula, colours?: ColourSupply) {
    this.context = context;
    this.formula = formula;
    const visit = (part: Formula): void => {
      if (part.op === "pattern") this.hasPattern = true;
      else if (part.op === "node" && part.of === "places") this.named.push(part.index);
      else if (part.op === "colour" && colours) this.values.push({ part, compute: colours.value(part) });
      else if (part.op === "selection" && colours) this.selections.push({ part, select: colours.selection(part) });
      if ("args" in part) part.args.forEach(visit);
    };
    visit(formula);
  }

  /** Fills `locals` and `bound` for the current instance. `arcs` and `kind` serve rate patterns. */
  prepare(arcs?: ArcBuffer, kind: PatternContext["kind"] = "stochastic"): Node {
    const { values, selections } = this;
    const lengthBefore = this.shapeLength;
    this.shapeLength = this.selected = 0;
    this.sameShape = true;
    for (let i = 0; i < values.length; i++) this.bound[i] = values[i].compute();
    for (let i = 0; i < selections.length; i++)
      this.note((this.selected = selections[i].select(this.locals, this.selected)));
    const prePlaces = this.hasPattern && arcs ? this.gatherPrePlaces(arcs, kind) : 0;
    if (this.node && this.sameShape && this.shapeLength === lengthBefore) return this.node;
    const key = this.shape.slice(0, this.shapeLength).join();
    this.node = undefined;
    this.node = this.nodes.get(key) ?? this.expand(prePlaces, kind);
    this.nodes.set(key, this.node);
    return this.node;
  }

  /** Writes the current instance's formula into the table and gives its number. What it selects become pre-places. */
  write(arcs: ArcBuffer, kind: PatternContext["kind"]): number {
    const { formulas } = this.context;
    const node = this.prepare(arcs, kind);
    if (this.plan?.node !== node) this.plan = formulas.planOf(node);
    for (let i = 0; i < this.selected; i++) arcs.addReader(this.locals[i]);
    return formulas.write(this.plan, this.locals, this.bound);
  }

  /** The places that the instance which was last prepared selects. */
  selection(): number[] {
    return this.locals.slice(0, this.selected);
  }

  private note(item: number): void {
    if (this.shape[this.shapeLength] !== item) {
      this.shape[this.shapeLength] = item;
      this.sameShape = false;
    }
    this.shapeLength++;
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
    this.note(kind === "continuous" ? 1 : 0);
    for (let i = 0, next = selected + count; i < count; i++) {
      const weight = weights[i];
      this.note(typeof weight === "number" ? weight : ~weight.template);
      if (typeof weight !== "number") for (const slot of weight.slots) locals[next++] = slot;
    }
    return count;
  }

  private expand(prePlaceCount: number, kind: PatternContext["kind"]): Node {
    const { expander, formulas } = this.context;
    const { pool } = expander;
    const localsIn = (from: number, to: number): Node[] =>
      Array.from({ length: to - from }, (_, i) => pool.leaf("local", from + i));
    const supplied = new Map(this.values.map(({ part }, i) => [part, pool.leaf("bound", i)]));
    this.selections.forEach(({ part }, i) => {
      supplied.set(part, pool.apply("add", localsIn(i === 0 ? 0 : this.shape[i - 1], this.shape[i])));
    });
    let offset = this.selected + prePlaceCount;
    const places = localsIn(this.selected, offset);
    const weights = this.weights.slice(0, prePlaceCount).map((weight) => {
      const node = formulas.embed(weight, offset);
      if (typeof weight !== "number") offset += weight.slots.length;
      return node;
    });
    return expander.expand(this.formula, { supplied, prePlaces: { kind, places, weights } });
  }
}
