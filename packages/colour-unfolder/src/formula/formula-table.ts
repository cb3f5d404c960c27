import {
  IntList,
  type FlatTable,
  type Formulas,
  type NumberArray,
  type NumberList,
  type Operator,
  type Term,
} from "@hypetri/core";
import { DrawTable } from "./draw-table.ts";
import { Depends, type Node, type NodePool } from "./nodes.ts";
import { Parameters, type ParameterFamily } from "./parameters.ts";

/** Whole numbers up to this stay in a template, where a compiler can make use of them. */
const LARGEST_LITERAL = 16;

/** Where a slot's place or parameter comes from: it is `slot` itself, unless `local`, `family` or `draw` is set. */
interface Source {
  readonly slot: number;
  readonly local: number;
  readonly family: ParameterFamily | undefined;
  readonly draw?: Node;
}

/** How to write a formula for any instance of a transition. */
export interface Plan {
  readonly node: Node;
  readonly template: number;
  readonly sources: readonly Source[];
}

/** A formula that has its slots but is not in the table yet. */
export interface Draft {
  readonly template: number;
  readonly slots: readonly number[];
}

/** An arc's weight: a number, or a formula when it depends on the marking or the time. */
export type Weight = number | Draft;

const NOTHING: readonly number[] = [];

/** Splits formulas into shared templates and their slots. */
export class FormulaTable {
  readonly parameters = new Parameters();
  readonly draws = new DrawTable();
  private readonly pool: NodePool;
  /** A template is a node whose only leaves are `local` ones, small numbers, the time and observers' sums. */
  private readonly templates = new Map<Node, number>();
  private readonly templateNodes: Node[] = [];
  private readonly used = new Set<FlatTable>();
  private readonly plans = new Map<Node, Plan>();
  private readonly combinations = new Map<string, Plan>();
  private readonly template = new IntList();
  private readonly slotStart = new IntList();
  private readonly slots = new IntList();

  constructor(pool: NodePool) {
    this.pool = pool;
    this.slotStart.push(0);
  }

  /** The tables that the templates read. */
  get tables(): FlatTable[] {
    return [...this.used];
  }

  get slotCount(): number {
    return this.slots.length;
  }

  get lists(): NumberList<NumberArray>[] {
    return [this.template, this.slotStart, this.slots, ...this.draws.lists];
  }

  planOf(node: Node): Plan {
    let plan = this.plans.get(node);
    if (!plan) this.plans.set(node, (plan = this.newPlan(node)));
    return plan;
  }

  /** Adds a formula and gives its number. */
  write(plan: Plan, locals = NOTHING, bound = NOTHING): number {
    const { node, template, sources } = plan;
    if (node.depends & Depends.DRAW) return this.writeDraft(this.draft(plan, locals, bound));
    for (let i = 0; i < sources.length; i++) this.slots.push(this.slotFrom(sources[i], locals, bound));
    return this.close(template);
  }

  /** Each draft has draws of its own, whose arguments are written at once. */
  draft({ template, sources }: Plan, locals = NOTHING, bound = NOTHING, drawn?: Map<Node, number>): Draft {
    const slotOf = (source: Source): number =>
      source.draw
        ? this.slotOfDraw(source.draw, locals, bound, (drawn ??= new Map<Node, number>()))
        : this.slotFrom(source, locals, bound);
    return { template, slots: sources.map(slotOf) };
  }

  writeDraft({ template, slots }: Draft): number {
    for (const slot of slots) this.slots.push(slot);
    return this.close(template);
  }

  /** A weight as part of a larger formula, among whose locals its slots begin at `offset`. */
  embed(weight: Weight, offset: number): Node {
    if (typeof weight === "number") return this.pool.number(weight);
    return this.rebuild(this.templateNodes[weight.template], (node) =>
      node.op === "local" ? this.pool.leaf("local", node.value + offset) : undefined,
    );
  }

  combine(op: "add" | "max", one: Weight, other: Weight): Weight {
    if (typeof one === "number" && typeof other === "number") return op === "add" ? one + other : Math.max(one, other);
    const [first, second] = [one, other].map((weight) => (typeof weight === "number" ? NOTHING : weight.slots));
    const key = op + [one, other].map((weight) => (typeof weight === "number" ? weight : `t${weight.template}`)).join();
    let plan = this.combinations.get(key);
    if (!plan) {
      plan = this.planOf(this.pool.apply(op, [this.embed(one, 0), this.embed(other, first.length)]));
      this.combinations.set(key, plan);
    }
    return this.draft(plan, [...first, ...second]);
  }

  finish(): Formulas {
    const offsets = new Map<FlatTable, number>();
    this.tables.reduce((offset, table) => (offsets.set(table, offset), offset + table.data.length), 0);
    const terms = new Map<Node, Term>();
    const termOf = (node: Node): Term => {
      let term = terms.get(node);
      if (!term) terms.set(node, (term = newTerm(node)));
      return term;
    };
    const newTerm = ({ op, args, value, count, table }: Node): Term => {
      if (table) return { op: "number", value: offsets.get(table) as number, table };
      if (op === "number") return { op, value };
      if (op === "time") return { op };
      if (op === "local") return { op: "slot", index: value };
      if (op === "places" || op === "transitions") return { op: "total", of: op, first: value, count };
      return { op: op as Operator, args: args.map(termOf) };
    };
    return {
      templates: this.templateNodes.map(termOf),
      template: this.template.toArray(),
      slotStart: this.slotStart.toArray(),
      slots: this.slots.toArray(),
    };
  }

  private close(template: number): number {
    this.slotStart.push(this.slots.length);
    this.template.push(template);
    return this.template.length - 1;
  }

  private slotFrom({ slot, local, family }: Source, locals: readonly number[], bound: readonly number[]): number {
    if (local >= 0) return locals[local];
    return family ? ~this.parameters.indexIn(family, bound) : slot;
  }

  private slotOfDraw(
    draw: Node,
    locals: readonly number[],
    bound: readonly number[],
    drawn: Map<Node, number>,
  ): number {
    let parameter = drawn.get(draw);
    if (parameter === undefined) {
      const drafts = draw.args.map((arg) => this.draft(this.planOf(arg), locals, bound, drawn));
      drawn.set(draw, (parameter = this.parameters.reserve()));
      const args = drafts.map((draft) => this.writeDraft(draft));
      this.draws.add(parameter, draw.value, args);
    }
    return ~parameter;
  }

  /** Rebuilds a formula from the top, down to the parts that `replace` answers for. */
  private rebuild(root: Node, replace: (node: Node, parent?: Node) => Node | undefined): Node {
    const rebuilt = new Map<Node, Node>();
    const visit = (node: Node, parent?: Node): Node => {
      let result = rebuilt.get(node) ?? replace(node, parent);
      if (!result && node.args.length > 0) {
        const args = node.args.map((arg) => visit(arg, node));
        rebuilt.set(node, (result = this.pool.apply(node.op as Operator, args)));
      }
      return result ?? node;
    };
    return visit(root);
  }

  private newPlan(node: Node): Plan {
    const slots = new Map<Node, Node>();
    const template = this.rebuild(node, (part, parent) => {
      if (part.table) return (this.used.add(part.table), part);
      const isSlot = part.op === "place" || part.op === "local" || part.op === "draw";
      if (part.depends & (Depends.STATE | Depends.DRAW) && !isSlot) return undefined;
      const isSmall = part.op === "number" && Number.isInteger(part.value) && Math.abs(part.value) <= LARGEST_LITERAL;
      // A product's coefficient is a parameter even so: MassAction(1) and MassAction(k) are one template.
      if (isSmall && parent?.op !== "mul") return part;
      if (!slots.has(part)) slots.set(part, this.pool.leaf("local", slots.size));
      return slots.get(part);
    });
    if (!this.templates.has(template)) this.templates.set(template, this.templateNodes.push(template) - 1);
    const sources = Array.from(slots.keys(), (part) => this.sourceOf(part));
    return { node, template: this.templates.get(template) as number, sources };
  }

  private sourceOf(node: Node): Source {
    if (node.op === "draw") return { slot: 0, local: -1, family: undefined, draw: node };
    if (node.op === "local") return { slot: 0, local: node.value, family: undefined };
    if (node.depends & Depends.BINDING) return { slot: 0, local: -1, family: this.parameters.familyOf(node) };
    return { slot: node.op === "place" ? node.value : ~this.parameters.indexOf(node), local: -1, family: undefined };
  }
}
