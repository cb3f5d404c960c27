import type { Diagnostic } from "@hypetri/core";
import {
  typesOverlap,
  type ColourType,
  type Formula,
  type TypedColour,
  type TypedFunction,
  type TypedSet,
  type Variable,
} from "@hypetri/core/languages";
import { FAR } from "../solver/range.ts";
import { ScalarPool, type Scalar, type Table, type Unknown } from "../solver/scalar.ts";
import { shapeOf, simpleParts, widthOf, type Domains, type SubsetDomain } from "./domain.ts";
import { Membership, type Colour } from "./membership.ts";
import type { Choice } from "./overlaps.ts";
import { overRows, solverTable } from "./table-keys.ts";

/** The colour that each variable stands for. */
export type Environment = ReadonlyMap<Variable, Colour>;

export const NO_VARIABLES: Environment = new Map();

/** Fresh unknowns for some variables, and what makes them colours of the variables' sets. */
export interface Binding {
  readonly environment: Environment;
  readonly unknowns: readonly Unknown[];
  readonly valid: Scalar;
}

/** What colour expressions read from the rest of the net. */
export interface Surroundings {
  constant(index: number): number;
  /** A formula of its arguments and the constants, as a function. */
  functionOf(formula: Formula, argumentCount: number): Table["lookUp"];
  /** Told of a function's cases at each call. */
  noteChoice(choice: Choice): void;
  warn(warning: Diagnostic): void;
  /** A place's set, and its initial marking by position in that set. */
  markingOf(place: number): { readonly set: TypedSet; readonly counts: Table };
}

/** Turns typed colour expressions into scalars, with constants put in and functions written out. */
export class Lowering {
  readonly pool = new ScalarPool();
  readonly membership: Membership;
  readonly domains: Domains;
  private readonly surroundings: Surroundings;
  private readonly calls = new Map<TypedFunction, Map<string, Colour>>();
  private readonly formulas = new Map<TypedColour, Table>();
  /** In a condition for the solver, a subset's predicate is written out. Elsewhere the subset is looked up. */
  private solving = false;
  private hasTables = false;

  constructor(domains: Domains, surroundings: Surroundings) {
    this.domains = domains;
    this.surroundings = surroundings;
    this.membership = new Membership(this.pool, domains);
  }

  bind(variables: readonly Variable[], outer: Environment = NO_VARIABLES): Binding {
    const environment = new Map(outer);
    const unknowns: Unknown[] = [];
    const conditions = variables.map((variable) => {
      const set = variable.set as TypedSet;
      const colour = simpleParts(this.domains.domainOf(set)).map(({ members }) => this.pool.unknown(members));
      environment.set(variable, colour);
      for (const { unknown } of colour) unknowns.push(unknown as Unknown);
      return this.solvable(() => this.contains(set, colour));
    });
    return { environment, unknowns, valid: this.pool.junction("and", conditions) };
  }

  /** Lowers whatever `lower` does in the form that the solver can see through. */
  solvable(lower: () => Scalar): Scalar {
    const before = this.solving;
    this.solving = true;
    try {
      return lower();
    } finally {
      this.solving = before;
    }
  }

  /** Whether all the conditions hold. */
  all(conditions: readonly TypedColour[], environment: Environment): Scalar {
    return this.pool.junction(
      "and",
      conditions.map((condition) => this.scalar(condition, environment)),
    );
  }

  contains(set: TypedSet, colour: Colour): Scalar {
    const satisfies = ({ set: { member, predicate } }: SubsetDomain, own: Colour): Scalar =>
      this.scalar(predicate, new Map([[member, own]]));
    return this.membership.contains(this.domains.domainOf(set), colour, this.solving ? satisfies : undefined);
  }

  positionIn(set: TypedSet, colour: Colour): Scalar {
    return this.membership.positionOf(this.domains.domainOf(set), colour);
  }

  scalar(typed: TypedColour, environment: Environment): Scalar {
    return this.colour(typed, environment)[0];
  }

  colour(typed: TypedColour, environment: Environment): Colour {
    const { pool, domains } = this;
    const of = "of" in typed ? this.colour(typed.of, environment) : [];
    const args = "args" in typed ? typed.args.map((arg) => this.colour(arg, environment)) : [];
    const [a, b] = args.map(([first]) => first);
    switch (typed.op) {
      case "number":
        return [pool.number(typed.value)];
      case "label":
        return [pool.number(domains.codeOf(typed.label))];
      case "constant":
        return [pool.number(this.surroundings.constant(typed.index))];
      case "variable":
        return environment.get(typed.variable) as Colour;
      case "tuple":
        return args.flat();
      case "component":
        return this.componentsOf(typed.of.type, of)[typed.index];
      case "convert":
        return this.convert(of, typed.of.type, typed.type);
      case "call":
        return this.call(typed.callee, args);
      case "choice": {
        const result = this.choice(args, typed.type);
        if (typed.owner) this.surroundings.noteChoice({ typed, pool, args, result });
        return result;
      }
      case "formula":
        return [this.formula(typed, args.flat())];
      case "table":
        if (!this.formulas.has(typed)) this.formulas.set(typed, solverTable(typed, domains));
        this.hasTables = true;
        return [pool.lookUp(this.formulas.get(typed) as Table, args.flat())];
      case "lt":
      case "le":
        return [this.comparison(typed.op, a, b)];
      case "successor":
      case "predecessor":
        return this.membership.step(domains.domainOf(typed.within), of, typed.op === "successor" ? 1 : -1);
      case "position":
        return [this.positionIn(typed.within, of)];
      case "elemOf":
        return [this.contains(typed.within, of)];
      case "numOf": {
        const { set, counts } = this.surroundings.markingOf(typed.place);
        return [pool.lookUp(counts, [this.positionIn(set, of)])];
      }
      case "eq":
        return [
          pool.junction(
            "and",
            args[0].map((part, i) => this.comparison("eq", part, args[1][i])),
          ),
        ];
      case "and":
      case "or":
        return [pool.junction(typed.op, args.flat())];
      case "quotient":
        return [pool.apply("trunc", pool.apply("div", a, b))];
      case "pow":
        return [typed.type.kind === "int" ? pool.apply("trunc", pool.apply("pow", a, b)) : pool.apply("pow", a, b)];
      case "join": {
        const lookUp = (codes: readonly number[]): number =>
          codes.some(Number.isNaN) ? NaN : domains.codeOf(codes.map((code) => domains.labelOf(code)).join(""));
        return [pool.lookUp({ low: 0, high: FAR, whole: true, lookUp }, [a, b])];
      }
      default:
        return [pool.apply(typed.op, a, b)];
    }
  }

  private comparison(op: "eq" | "lt" | "le", a: Scalar, b: Scalar): Scalar {
    const scalar = this.pool.apply(op, a, b);
    return this.solving && this.hasTables ? overRows(this.pool, scalar) : scalar;
  }

  private componentsOf(type: ColourType, colour: Colour): Colour[] {
    let at = 0;
    return (type.kind === "tuple" ? type.components : [type]).map((component) =>
      colour.slice(at, (at += widthOf(component))),
    );
  }

  private call(callee: TypedFunction, args: readonly Colour[]): Colour {
    const calls = this.calls.get(callee) ?? new Map<string, Colour>();
    const key = `${this.solving} ${args
      .flat()
      .map(({ id }) => id)
      .join(" ")}`;
    const result =
      calls.get(key) ??
      this.colour(callee.body, new Map(callee.parameters.map((parameter, i) => [parameter, args[i]])));
    this.calls.set(callee, calls.set(key, result));
    return result;
  }

  private formula(typed: TypedColour & { op: "formula" }, args: readonly Scalar[]): Scalar {
    const { pool } = this;
    const { formula, type } = typed;
    // The branch that is not taken may divide by zero.
    if (formula.op === "if") return pool.choose(pool.apply("eq", args[0], pool.number(0)), args[2], args[1]);
    let table = this.formulas.get(typed);
    if (!table) {
      const [low, high] = type.kind === "bool" ? [0, 1] : [-FAR, FAR];
      table = { low, high, whole: type.kind !== "real", lookUp: this.surroundings.functionOf(formula, args.length) };
      this.formulas.set(typed, table);
    }
    return pool.lookUp(table, args);
  }

  private choice(args: readonly Colour[], type: ColourType): Colour {
    const { pool } = this;
    let result: Colour = args[1].map(() => pool.number(type.kind === "bool" ? 0 : NaN));
    for (let i = args.length - 2; i >= 0; i -= 2)
      result = result.map((otherwise, k) => pool.choose(args[i][0], args[i + 1][k], otherwise));
    return result;
  }

  private convert(colour: Colour, from: ColourType, to: ColourType): Colour {
    const { pool, domains } = this;
    if (shapeOf(from) === shapeOf(to)) return colour;
    const table = (high: number, lookUp: Table["lookUp"], low = 0): Table => ({ low, high, whole: true, lookUp });
    if (from.kind === "union" && to.kind === "union") {
      const [source, target] = [domains.unionOf(from), domains.unionOf(to)];
      const lookUp = ([code]: readonly number[]): number =>
        code in source.entries ? target.codeOf(source.entries[code].shape, source.entries[code].numbers) : NaN;
      return [pool.lookUp(table(target.entries.length, lookUp), colour)];
    }
    if (to.kind === "union") {
      const { type } = to.members.find((member) => typesOverlap(from, member.type)) as TypedSet;
      const [union, shape] = [domains.unionOf(to), shapeOf(type)];
      return [
        pool.lookUp(
          table(union.entries.length, (numbers) => union.codeOf(shape, numbers)),
          this.convert(colour, from, type),
        ),
      ];
    }
    if (from.kind === "union") {
      const { type } = from.members.find((member) => typesOverlap(member.type, to)) as TypedSet;
      const [{ entries }, shape] = [domains.unionOf(from), shapeOf(type)];
      const part = (i: number): Table =>
        table(FAR, ([code]) => (entries[code]?.shape === shape ? entries[code].numbers[i] : NaN), -FAR);
      return this.convert(
        Array.from({ length: widthOf(type) }, (_, i) => pool.lookUp(part(i), colour)),
        type,
        to,
      );
    }
    if (from.kind !== "tuple" || to.kind !== "tuple") return colour;
    return this.componentsOf(from, colour).flatMap((part, i) =>
      this.convert(part, from.components[i], to.components[i]),
    );
  }
}
