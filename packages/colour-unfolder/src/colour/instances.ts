import { ArcCode, isModelError, ModelError, warning } from "@hypetri/core";
import type { CheckedArc, CheckedTransition, Formula, Multiset, MultisetTerm, TypedSet } from "@hypetri/core/languages";
import { Site } from "../formula/site.ts";
import type { Model } from "../model.ts";
import { ArcBuffer, groupOf } from "../output/arc-buffer.ts";
import { kindUnder, lostResetWarning } from "../regime.ts";
import { compile, type Compiled } from "../solver/compile.ts";
import type { Unknown } from "../solver/scalar.ts";
import { Search } from "../solver/search.ts";
import { simpleParts, type SimpleDomain } from "./domain.ts";
import type { Environment, Lowering } from "./lowering.ts";
import { Multisets, type Emit, type Target } from "./multisets.ts";

const ZERO: Formula = { op: "number", value: 0 };
/** A schedule that ends before it begins. */
const NEVER: readonly Formula[] = [{ op: "number", value: 1 }, ZERO, ZERO];

export function outsideWarning(what: string, { subject }: MultisetTerm, set: TypedSet): ReturnType<typeof warning> {
  return warning(`${what} a colour outside "${set.name}", and that term is dropped`, {
    code: "unfold/outside-set",
    subject,
    hint: `If this is meant, say so with a predicate: [c elemOf ${set.name}]c. Arithmetic does not wrap around; +x and -x do.`,
  });
}

/** The instances of one coloured transition. Everything here speaks of the binding that `search` last found. */
export class Instances {
  readonly search: Search;
  readonly environment: Environment;
  /** The variables' simple components, from left to right, and the set of each. */
  readonly unknowns: readonly Unknown[];
  readonly axes: readonly SimpleDomain[];
  readonly arcs: ArcBuffer;
  /** Whether every binding is known to have an arc. */
  readonly alwaysConnected: boolean;
  /** How many instances there are, when that is known without a search. */
  readonly knownCount: number | undefined;
  private readonly model: Model;
  private readonly transition: CheckedTransition;
  private readonly emits: readonly Emit[];
  private readonly cases: readonly { readonly holds: Compiled | undefined; readonly sites: readonly Site[] }[];
  private readonly fallback: readonly Site[];
  /** The places that the current instance's weights read. */
  private readonly read: number[] = [];
  private readonly warned = new Set<unknown>();

  constructor(model: Model, lowering: Lowering, transition: CheckedTransition) {
    const { variables = [], guard, arcs, timing, element } = transition;
    const { pool, domains } = lowering;
    const { environment, unknowns, valid } = lowering.bind(variables);
    const multisets = new Multisets(model, lowering);
    [this.model, this.transition, this.environment, this.unknowns] = [model, transition, environment, unknowns];
    this.axes = variables.flatMap(({ set }) => simpleParts(domains.domainOf(set as TypedSet)));
    this.arcs = new ArcBuffer(model.formulas);
    const setOf = ({ place }: CheckedArc): TypedSet => model.checked.places[place].set as TypedSet;
    const condition = lowering.solvable(() => {
      const present = arcs.map((arc) => multisets.presence(arc.colours as Multiset, setOf(arc), environment));
      return pool.junction("and", [
        valid,
        lowering.all(guard ? [guard] : [], environment),
        pool.junction("or", present),
      ]);
    });
    this.search = new Search(unknowns, condition);
    const isCertain = (arc: CheckedArc): boolean => {
      const term = arc.colours as Multiset;
      if (term.op !== "term" || term.binders.length + term.conditions.length > 0) return false;
      const inside = lowering.solvable(() => lowering.contains(setOf(arc), lowering.colour(term.colour, environment)));
      return term.count.op === "number" && term.count.value > 0 && inside.low === 1;
    };
    this.alwaysConnected = arcs.some(isCertain);
    this.knownCount =
      condition.low === 1 && this.alwaysConnected ? this.axes.reduce((all, { size }) => all * size, 1) : undefined;
    this.emits = arcs.map((arc, i) => this.compileArc(multisets, arc, i));
    const sitesOf = (formulas: readonly Formula[]): Site[] =>
      formulas.map((formula) => new Site(model, formula, multisets.supply(environment)));
    this.cases = timing.map(({ when, formulas }) => ({
      holds: when && compile(lowering.all([when], environment)),
      sites: sitesOf(formulas),
    }));
    this.fallback = sitesOf(element.kind === "scheduled" ? NEVER : [ZERO]);
  }

  /** Evaluates the arcs into `arcs`, and says whether there is any. A binding without one is no instance. */
  fillArcs(): boolean {
    const { arcs, emits, read } = this;
    arcs.clear();
    for (let i = 0; i < emits.length; i++) emits[i]();
    const any = arcs.length > 0;
    while (read.length > 0) arcs.addReader(read.pop() as number);
    return any;
  }

  /** The index of the first case that holds, or -1. */
  caseIndex(): number {
    const { cases } = this;
    for (let i = 0; i < cases.length; i++) {
      const { holds } = cases[i];
      if (!holds || holds() === 1) return i;
    }
    return -1;
  }

  timing(): readonly Site[] {
    const index = this.caseIndex();
    if (index >= 0) return this.cases[index].sites;
    const { id, name, kind } = this.transition.element;
    if (kind === "deterministic" && this.isFirst(kind)) {
      const message = `no delay of transition "${name}" holds${this.describe()}, so it fires at once`;
      this.model.problems.add(
        warning(message, { code: "unfold/no-delay", subject: { id }, hint: "Add a last case without a predicate." }),
      );
    }
    return this.fallback;
  }

  /** Each variable's value, as it would be written. */
  values(): Map<string, string> {
    let next = 0;
    const write = (type: TypedSet["type"]): string => {
      if (type.kind === "tuple") return `(${type.components.map(write).join(",")})`;
      const label = this.axes[next].label(this.unknowns[next++].value);
      return type.kind === "string" ? `"${label}"` : type.kind === "index" ? `${type.prefix}[${label}]` : label;
    };
    return new Map(this.transition.variables?.map(({ name, type }) => [name, write(type)]));
  }

  name(): string {
    return [this.transition.element.name, ...this.unknowns.map(({ value }, i) => this.axes[i].label(value))].join("_");
  }

  /** The same error, saying under which binding it happened. */
  withBinding(error: unknown): unknown {
    if (!isModelError(error)) return error;
    return new ModelError(error.diagnostics.map((found) => ({ ...found, message: found.message + this.describe() })));
  }

  private describe(): string {
    const values = Array.from(this.values(), ([name, value]) => `${name}=${value}`);
    return values.length > 0 ? ` (at ${values.join(", ")})` : "";
  }

  private isFirst(occasion: unknown): boolean {
    return !this.warned.has(occasion) && this.warned.add(occasion).size > 0;
  }

  private compileArc(multisets: Multisets, arc: CheckedArc, index: number): Emit {
    const { model, arcs, read } = this;
    const { element } = this.transition;
    const place = model.checked.places[arc.place];
    const { first } = model.placeFamilies[arc.place];
    const lost = arc.element.kind === "reset" && kindUnder(model.regime, element) === "continuous";
    if (lost) model.problems.add(lostResetWarning(element, arc.element));
    const code = lost ? ArcCode.modifier : ArcCode[arc.element.kind];
    const group = groupOf(code, index);
    const target: Target = {
      place,
      role: "weight",
      flows: kindUnder(model.regime, element) === "continuous",
      outside: (term) => {
        if (!this.isFirst(arc)) return;
        model.problems.add(
          outsideWarning(`transition "${element.name}"${this.describe()} names`, term, place.set as TypedSet),
        );
      },
      reads: (site) => site.selection().forEach((selected) => read.push(selected)),
    };
    const tests = code === ArcCode.equal || code === ArcCode.inhibitor;
    return multisets.compile(arc.colours as Multiset, target, this.environment, (position, count) => {
      if (count !== 0) arcs.add(code, group, first + position, count);
      else if (tests && this.isFirst(arc.element)) {
        const message = `a term of count 0 makes no arc, so transition "${element.name}"${this.describe()} does not test "${place.element.name}"`;
        const details = {
          code: "unfold/zero-test",
          subject: { id: arc.element.id, field: arc.field },
          hint: "To test for an empty place, use an inhibitor arc of count 1.",
        };
        model.problems.add(warning(message, details));
      }
    });
  }
}
