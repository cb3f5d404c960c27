import { fault, ModelError, splitReversible, warning, type Family, type Net, type Regime } from "@hypetri/core";
import { analyseNet, type CheckedNet, type Definition, type Formula, type Uniform } from "@hypetri/core/languages";
import { snapToWhole } from "@hypetri/core/meaning";
import { Evaluator, type Supplied } from "./formula/evaluate.ts";
import { Expander } from "./formula/expand.ts";
import { FormulaTable } from "./formula/formula-table.ts";
import { Depends, type Node } from "./formula/nodes.ts";
import { locateInstance } from "./instances.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";
import type { UnfoldOptions } from "./options.ts";
import { SharedSums } from "./output/shared-sums.ts";
import { checkConstantOverride, checkValueSets } from "./overrides.ts";
import { Problems } from "./problems.ts";
import { DrawnConstants } from "./random/drawn-constants.ts";
import { checkDrawn } from "./random/amounts.ts";
import { RATE_PATTERNS } from "./rate-patterns.ts";
import { catalystWarning, kindUnder } from "./regime.ts";

const DEFAULT_END = 100;

/** A checked net with its constants computed: what every step of an unfolding works on. */
export class Model {
  readonly net: Net;
  readonly checked: CheckedNet;
  /** The number of each constant, by its name. */
  readonly constantIndex: ReadonlyMap<string, number>;
  readonly regime: Regime;
  readonly limits: Limits;
  readonly set: ReadonlyMap<string, number>;
  readonly problems: Problems;
  readonly expander: Expander;
  readonly formulas: FormulaTable;
  readonly evaluator: Evaluator;
  /** One for each drawn node, in the net's order. */
  readonly placeFamilies: Family[] = [];
  readonly transitionFamilies: Family[] = [];
  /** Absent unless sums are to be shared. */
  readonly sums: SharedSums | undefined;
  /** The values that went into the net's structure. When one changes, the net has to be unfolded again. */
  readonly consumed = new Map<Node, number>();
  readonly drawn = new DrawnConstants();
  /** After that, looking for more faults would only reach the limit again. */
  reachedLimit = false;
  private readonly searched = new Set<Node>();

  constructor(drawn: Net, options: UnfoldOptions, chosenOnly = true) {
    const { ratePatterns = RATE_PATTERNS, regime = "as-drawn", set = new Map(), valueSets } = options;
    checkValueSets(drawn, valueSets);
    const validation = { ratePatterns, valueSets, chosenOnly, supplied: new Set(set.keys()) };
    this.net = drawn;
    this.checked = analyseNet(drawn, validation);
    this.problems = new Problems(this.checked.diagnostics);
    // A colour type that is at fault leaves nothing to compute with.
    if (drawn.colours) this.problems.throwFaults();
    if (!this.problems.hasFault) {
      const split = splitReversible(drawn, (transition) => kindUnder(regime, transition) === "stochastic");
      for (const note of split.warnings) this.problems.add(note);
      const threshold = regime === "continuous" && catalystWarning(drawn);
      if (threshold) this.problems.add(threshold);
      if (split.net !== drawn) [this.net, this.checked] = [split.net, analyseNet(split.net, validation)];
      for (const found of this.checked.diagnostics) {
        if (found.severity === "fault") this.problems.add(found);
      }
    }
    this.sums = options.shareSums && drawn.colours ? new SharedSums(this.placeFamilies) : undefined;
    this.constantIndex = new Map(this.net.constants.map(({ name }, index) => [name, index]));
    this.regime = regime;
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.set = set;
    this.expander = new Expander(options.end ?? drawn.settings.end ?? DEFAULT_END, (node) => this.locate(node));
    this.formulas = new FormulaTable(this.expander.pool);
    this.define("constant", (constant) => this.expandConstant(constant));
    this.evaluator = this.evaluateConstants(set, this.problems);
  }

  get placeCount(): number {
    const last = this.placeFamilies.at(-1);
    return last ? last.first + last.count : 0;
  }

  /** Expands all definitions of one kind. */
  define(kind: Definition["kind"], expand: (definition: Definition) => Node): void {
    for (const definition of this.checked.definitions) {
      if (definition.kind !== kind) continue;
      const node = this.problems.attempt({ id: definition.element.id, field: definition.field }, () =>
        expand(definition),
      );
      if (node) this.expander.defined.set(definition, node);
    }
  }

  /** The value of a formula that reads no marking, for use in the net's structure. */
  consume(node: Node, supplied?: Supplied): number {
    if (node.op !== "number" && !this.searched.has(node)) {
      this.drawn.refuseInStructure(node);
      this.searched.add(node);
      if (node.depends === 0) this.consumed.set(node, this.evaluator.valueOf(node));
      else for (const arg of node.args) this.consume(arg, supplied);
    }
    return this.evaluator.valueOf(node, node.depends === 0 ? undefined : supplied);
  }

  evaluateConstants(set: ReadonlyMap<string, number>, problems: Problems, uniform?: Uniform): Evaluator {
    const evaluator = new Evaluator(this.net.constants.length, this.sums);
    evaluator.uniform = uniform;
    for (const definition of this.checked.definitions) {
      if (definition.kind !== "constant") continue;
      const { id, name, type } = definition.element;
      const [given, node] = [set.get(name), this.expander.defined.get(definition)];
      if (given !== undefined) checkConstantOverride(definition.element, given);
      const value = given ?? (node ? evaluator.valueOf(node) : NaN);
      if (evaluator.failedDraw)
        problems.attempt({ id, field: definition.field }, () => checkDrawn(value, evaluator, `constant "${name}"`));
      const whole = type === "bool" ? Number(value !== 0) : Math.trunc(snapToWhole(value)) + 0;
      evaluator.constants[definition.index] = type === "double" ? value : whole;
      if (type !== "int" || whole === snapToWhole(value) || Number.isNaN(value)) continue;
      const details = {
        code: "unfold/cut-constant",
        subject: { id, field: definition.field },
        hint: "Declare it as double to keep the fraction.",
      };
      problems.add(warning(`int constant "${name}" is cut from ${value} to ${whole}`, details));
    }
    return evaluator;
  }

  private expandConstant(definition: Definition): Node {
    const whole = definition.kind === "constant" && definition.element.type === "int";
    const node = this.expander.expand(definition.formula, { whole });
    if (this.checked.draws && !this.set.has(definition.element.name)) this.drawn.add(definition, node);
    if (!(node.depends & Depends.STATE)) return node;
    const message = `constant "${definition.element.name}" calls a function that reads a place or the time`;
    throw new ModelError(fault(message, { hint: "Use numbers and other constants." }));
  }

  /** The unfolded instances that a formula's node stands for. */
  locate({ of, index, instance }: Formula & { op: "node" }): { first: number; count: number } {
    const families = of === "places" ? this.placeFamilies : this.transitionFamilies;
    // Constants are expanded before any place is laid out, and only need to see that they read one.
    if (instance === undefined) return families[index] ?? { first: 0, count: 1 };
    const found = locateInstance(families, instance);
    if (found) return { first: found.index, count: 1 };
    const hint = `An instance of "${families[index].name}" is named by its colours, as in ${families[index].name}_1_2.`;
    throw new ModelError(fault(`unknown name "${instance}"`, { code: "check/unknown-name", hint }));
  }
}
