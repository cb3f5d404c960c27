import type { RatePattern } from "../contracts/rate-pattern.ts";
import { parseExpression } from "../expression/parse.ts";
import { chosenSet } from "../meaning/value-sets.ts";
import type { Alternative, Net, TimingCase } from "../net/net.ts";
import type { Formula } from "./checked-net.ts";
import { Findings, refuse } from "./findings.ts";
import { FAULTY, Names } from "./names.ts";
import { Resolver, type Context, type Resolved } from "./resolve.ts";
import { declareTables, scheduleCall } from "./tables.ts";
import { variantsOf } from "./variants.ts";

/** What checking a net depends on, beside the net. */
export interface ValidationOptions {
  /** The patterns that rates may name. */
  readonly ratePatterns: readonly RatePattern[];
  /** For each group, the set to use in place of the net's own choice. */
  readonly valueSets?: ReadonlyMap<string, string>;
  /** The constants whose values come from outside, and may be missing in the net. */
  readonly supplied?: ReadonlySet<string>;
  /** Leaves out the value sets that are not chosen. */
  readonly chosenOnly?: boolean;
}

export const STATE: Context = { role: "state" };

const UNRESOLVED: Resolved = { formula: FAULTY, uses: new Map() };

/** What the checks of one net share. */
export class Checker {
  readonly net: Net;
  readonly findings = new Findings();
  readonly names: Names;
  readonly resolver: Resolver;
  /** Each place's index, by its id. */
  readonly placeIndex = new Map<string, number>();
  private readonly valueSets: ValidationOptions["valueSets"];
  private readonly chosenOnly: boolean;

  constructor(net: Net, { ratePatterns, valueSets, chosenOnly = false }: ValidationOptions) {
    this.net = net;
    this.chosenOnly = chosenOnly;
    this.names = new Names(net, this.findings);
    this.valueSets = valueSets;
    declareTables(net, this.names, this.findings, valueSets);
    const colourNames = net.colours ? [...net.colours.variables, ...net.colours.functions].map(({ name }) => name) : [];
    this.resolver = new Resolver(this.names, ratePatterns, colourNames);
    net.places.forEach(({ id }, index) => this.placeIndex.set(id, index));
  }

  formula(id: string, field: string, text: string, context: Context): Resolved {
    return (
      this.resolver.known(text, context) ??
      this.findings.within(id, field, () => this.resolver.resolve(text, context)) ??
      UNRESOLVED
    );
  }

  /** The three formulas of a schedule that is a table's name, or nothing for any other. */
  tableSchedule(
    id: string,
    field: string,
    { value, every = "0" }: TimingCase,
    context: Context,
  ): Formula[] | undefined {
    if (!this.names.tables.has(/\w+/.exec(value)?.[0] ?? "")) return undefined;
    const found = this.findings.within(id, `${field}.value`, () => {
      const call = scheduleCall(this.names, parseExpression(value));
      if (!call) return [];
      if (Number(every) !== 0)
        refuse("a table's keys are all the times of a schedule", call.span, "Remove the period.");
      const { formula } = this.resolver.resolveParsed(call, value, context);
      if (formula.op !== "table" || formula.args[0].op === "table")
        refuse("only colours can choose a schedule's rows", call.span, "Use a table that has one key.");
      return [formula.args[0], { ...formula, args: [] }, { op: "end" } as const];
    });
    return found?.length === 0 ? undefined : (found ?? [FAULTY, FAULTY, FAULTY]);
  }

  optional(id: string, field: string, text: string | undefined, context: Context): Formula | undefined {
    return text === undefined ? undefined : this.formula(id, field, text, context).formula;
  }

  /** Checks a value in every set of its group, and gives the result for the chosen one. */
  chosen<T extends { readonly length: number }, Result>(
    group: string,
    field: string,
    value: T,
    alternatives: readonly Alternative<T>[] | undefined,
    check: (value: T, field: string) => Result,
  ): Result {
    if (!alternatives) return check(value, field);
    const list = field === "guard" ? "alternativeGuards" : "alternatives";
    const variants = variantsOf(chosenSet(this.net, group, this.valueSets), { value, field }, alternatives, list);
    return this.findings.each(this.chosenOnly ? variants.slice(0, 1) : variants, (variant) =>
      check(variant.value, variant.field),
    );
  }
}
