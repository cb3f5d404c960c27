import { ArcCode, TransitionCode, warning } from "@hypetri/core";
import type { CheckedArc, CheckedCase, CheckedTransition, Formula } from "@hypetri/core/languages";
import { needsCutting } from "@hypetri/core/meaning";
import { checkedAmount } from "./amounts.ts";
import type { Evaluator } from "./formula/evaluate.ts";
import type { Weight } from "./formula/formula-table.ts";
import { Depends, type Node } from "./formula/nodes.ts";
import { Site } from "./formula/site.ts";
import type { Model } from "./model.ts";
import { ArcBuffer, groupOf } from "./output/arc-buffer.ts";
import type { TransitionTable } from "./output/transition-table.ts";
import type { Problems } from "./problems.ts";
import { drawnMarking } from "./random/amounts.ts";
import { meanWeight } from "./random/mean-weight.ts";
import { kindUnder, lostResetWarning } from "./regime.ts";
import { single, type PlaceDefinition, type Unfolder } from "./unfolder.ts";

/** An uncoloured net: each node has one instance. */
export class UncolouredUnfolder implements Unfolder {
  private readonly model: Model;
  private readonly arcs: ArcBuffer;
  /** The markings are computed anew for each set of values. */
  private readonly expanded = new Map<Formula, Node>();
  private readonly weights = new Map<Formula, Site>();
  private readonly timings = new Map<readonly CheckedCase[], Site[]>();
  private readonly randomPlaces = new Set<number>();
  /** The places that the current transition's formulas name. */
  private readonly read: number[] = [];

  constructor(model: Model) {
    this.model = model;
    this.arcs = new ArcBuffer(model.formulas);
  }

  layOutPlaces(): undefined {
    this.model.net.places.forEach((place, index) => this.model.placeFamilies.push(single(place, index)));
  }

  expand(formula: Formula): Node {
    const node = this.expanded.get(formula) ?? this.model.expander.expand(formula);
    if (!(node.depends & (Depends.DRAW | Depends.FAULT)) && node.args.length > 0) this.expanded.set(formula, node);
    return node;
  }

  marker(evaluator: Evaluator, problems: Problems): (place: PlaceDefinition) => undefined {
    return ({ element, index, formula, field }) => {
      const node = this.expand(formula);
      // It stays so if the marking is at fault, and then those computed from it are not reported as well.
      evaluator.marking[index] = 1;
      if (node.depends & Depends.FAULT) return;
      const real = evaluator.valueOf(node);
      if (this.isRandom(node)) {
        this.randomPlaces.add(index);
        return void (evaluator.marking[index] = checkedAmount(
          drawnMarking(real, evaluator, element),
          element,
          "marking",
        ));
      }
      const isCut = element.kind === "discrete" && !element.signed && real > 0 && needsCutting(real);
      const cut = isCut ? evaluator.valueOf(this.model.expander.expand(formula, { whole: true })) : NaN;
      const helps = Number.isFinite(cut) && cut >= 0 && !needsCutting(cut);
      evaluator.marking[index] = checkedAmount(helps ? cut : real, element, "marking");
      if (!helps) return;
      const message = `the marking of discrete place "${element.name}" is ${real}, so its divisions are cut, which gives ${cut}`;
      const hint = "Say how to round it with floor() or ceil(), or make the place continuous.";
      problems.add(warning(message, { code: "unfold/cut-marking", subject: { id: element.id, field }, hint }));
    };
  }

  addTransition({ element, arcs: drawn, timing }: CheckedTransition, table: TransitionTable): undefined {
    const { model, arcs, read } = this;
    const kind = kindUnder(model.regime, element);
    model.transitionFamilies.push(single(element, table.count));
    arcs.clear();
    for (let i = 0; i < drawn.length; i++) {
      const arc = drawn[i];
      const code = ArcCode[arc.element.kind];
      const weight =
        arc.weight.op === "number" && arc.weight.value === 1 ? 1 : this.weightOf(arc, kind === "continuous");
      if (code === ArcCode.reset && kind !== element.kind && kind === "continuous") {
        model.problems.add(lostResetWarning(element, arc.element));
        read.push(arc.place);
      } else if (weight !== 0 || code > ArcCode.output) arcs.add(code, groupOf(code, i), arc.place, weight);
    }
    const sites = this.timings.get(timing) ?? this.newSites(timing);
    while (read.length > 0) arcs.addReader(read.pop() as number);
    for (let i = 0; i < sites.length; i++) {
      const { named } = sites[i];
      for (let k = 0; k < named.length; k++) arcs.addReader(named[k]);
    }
    table.add(TransitionCode[kind], sites, arcs);
  }

  /** Whether a marking differs from run to run. */
  private isRandom(node: Node): boolean {
    const { checked, drawn } = this.model;
    if (!checked.draws) return false;
    const parts = new Set([node]);
    for (const { op, args, value, depends } of parts) {
      if (depends & Depends.DRAW || (op === "place" && this.randomPlaces.has(value))) return true;
      for (const arg of args) parts.add(arg);
    }
    return drawn.readBy(node) !== undefined;
  }

  private newSites(timing: readonly CheckedCase[]): Site[] {
    const sites = timing[0]?.formulas.map((formula) => new Site(this.model, formula)) ?? [];
    this.timings.set(timing, sites);
    return sites;
  }

  private weightOf({ element, place, field, weight }: CheckedArc, flows: boolean): Weight {
    const { model } = this;
    let site = this.weights.get(weight);
    if (!site) this.weights.set(weight, (site = new Site(model, weight)));
    try {
      const node = flows ? meanWeight(model.expander.pool, site.prepare()) : site.prepare();
      if (node.depends === 0 && !model.drawn.readBy(node))
        return checkedAmount(model.consume(node), model.net.places[place], "weight");
      for (const named of site.named) this.read.push(named);
      return model.formulas.draft(model.formulas.planOf(node));
    } catch (error) {
      model.problems.record(error, { id: element.id, field });
      return 1;
    }
  }
}
