import { ModelError, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { BUILT_IN_FUNCTIONS } from "../expression/built-ins.ts";
import { refuse } from "../validation/findings.ts";
import { wrongArgumentCount } from "../validation/argument-count.ts";
import { checkNumericCall, isNumericFunction } from "./check-numeric-call.ts";
import { checkTableCall } from "./check-table-call.ts";
import { warnOfCut, warnOfPower, warnOfPredecessor } from "./pitfalls.ts";
import type { Lookup, Scope } from "./scope.ts";
import type { ColourExpr } from "./syntax.ts";
import type { ColourOperator, ColourType, TypedColour, TypedSet } from "./typed.ts";
import * as types from "./types.ts";
import { BOOL, describeType, INT, REAL, type Wanted } from "./types.ts";

type Operation = ColourExpr & { readonly args: readonly ColourExpr[] };

const ARITHMETIC = { "+": "add", "-": "sub", "*": "mul", "/": "quotient", "%": "rem", "^": "pow" } as const;
const LITERALS: ReadonlyMap<string, TypedColour> = new Map<string, TypedColour>([
  ["true", { op: "number", value: 1, type: BOOL }],
  ["false", { op: "number", value: 0, type: BOOL }],
  ["dot", { op: "number", value: 0, type: types.DOT }],
]);

export function logical(op: ColourOperator, ...args: readonly TypedColour[]): TypedColour {
  return { op, args, type: BOOL };
}

/** The same colour as one of another type, where the two are written differently. */
function converted(colour: TypedColour, type: ColourType): TypedColour {
  const differs = colour.type !== type && (types.holdsUnion(type) || types.holdsUnion(colour.type));
  return differs ? { op: "convert", of: colour, type } : colour;
}

/** Gives a type to expressions that stand for one colour, number or truth value. Throws at the first fault. */
export class ColourChecker {
  private readonly lookup: Lookup;
  private readonly scope: Scope;

  constructor(lookup: Lookup, scope: Scope) {
    this.lookup = lookup;
    this.scope = scope;
  }

  check(expr: ColourExpr, wanted: Wanted): TypedColour {
    const colour = this.infer(expr, wanted);
    if (wanted.type === REAL && expr.op === "predecessor" && colour.op === expr.op)
      warnOfPredecessor(this.lookup, expr);
    return this.fit(colour, expr, wanted);
  }

  truth(expr: ColourExpr): TypedColour {
    const colour = this.infer(expr);
    // Snoopy turns a bool constant into an int one.
    if (colour.op !== "constant" || colour.type !== INT) return this.fit(colour, expr, { type: BOOL });
    return logical("not", logical("eq", colour, { op: "number", value: 0, type: INT }));
  }

  number(expr: ColourExpr): TypedColour {
    return this.fit(this.infer(expr), expr, { type: REAL });
  }

  /** A number, or a truth value as 1 or 0. */
  count(expr: ColourExpr): TypedColour {
    const colour = this.infer(expr);
    return colour.type.kind === "bool" ? { ...colour, type: INT } : this.fit(colour, expr, { type: REAL });
  }

  /** A colour as a number: a truth value is 1 or 0, and a name is its position in its set. */
  value(expr: ColourExpr): TypedColour {
    const colour = this.infer(expr);
    const { kind } = colour.type;
    if (kind === "bool" || kind === "index") return { ...colour, type: INT, set: undefined };
    if ((kind === "enum" || kind === "string") && colour.set) {
      return { op: "position", of: colour, within: colour.set, type: INT };
    }
    return this.fit(colour, expr, { type: REAL });
  }

  fit(colour: TypedColour, { span }: ColourExpr, { type, set }: Wanted): TypedColour {
    const fractional = type.kind === "int" && colour.op === "number" && !Number.isInteger(colour.value);
    if (types.typesOverlap(colour.type, type) && !fractional) {
      return converted(colour, type === REAL && colour.type.kind === "union" ? INT : type);
    }
    const [found, expected] = [describeType(colour.type), type === REAL ? "a number" : describeType(type)];
    if (!set) return refuse(`expected ${expected}, but this is ${found}`, span, undefined, "check/type");
    return refuse(
      `this is no colour of "${set.name}": it is ${found}`,
      span,
      `A colour of "${set.name}" is ${expected}.`,
      "check/type",
    );
  }

  /** `wanted` only settles what is ambiguous: which set a name or a successor belongs to. */
  infer(expr: ColourExpr, wanted?: Wanted): TypedColour {
    switch (expr.op) {
      case "number":
        return { op: "number", value: expr.value, type: expr.real ? REAL : INT };
      case "string":
        // An enum from a data file may have colours that are no identifiers.
        if (wanted?.type.kind === "enum" && wanted.type.labels.has(expr.name))
          return {
            op: "label",
            label: expr.name,
            type: { kind: "enum", labels: new Set([expr.name]) },
            set: wanted.set,
          };
        return { op: "label", label: expr.name, type: types.STRING };
      case "name":
        return this.name(expr.name, expr, wanted);
      case "call":
        return this.call(expr.name, expr);
      case "subscript":
        if (!this.lookup.hasIndexPrefix(expr.name)) this.unknown(expr.name, expr, "index", []);
        return {
          ...this.check(expr.args[0], { type: INT }),
          type: { kind: "index", prefix: expr.name },
          set: undefined,
        };
      case "component":
        return this.component(expr.index, expr);
      case "tuple": {
        const sets = types.componentsOf(wanted?.set);
        const args = expr.args.map((arg, i) => this.infer(arg, sets?.[i] && types.wantedIn(sets[i])));
        return { op: "tuple", args, type: { kind: "tuple", components: args.map(({ type }) => type) } };
      }
      case "successor":
      case "predecessor":
        return this.step(expr.op, expr, wanted);
      case "indexOf": {
        const colour = this.infer(expr.args[0]);
        if (colour.type.kind === "index") return { ...colour, type: INT, set: undefined };
        return refuse(`"@" takes an index, but this is ${describeType(colour.type)}`, expr.args[0].span);
      }
      case "not":
      case "&":
      case "|":
        return {
          op: ({ not: "not", "&": "and", "|": "or" } as const)[expr.op],
          args: expr.args.map((arg) => this.truth(arg)),
          type: BOOL,
        };
      case "=":
        return logical("eq", ...this.pair(expr));
      case "<>":
        return logical("not", logical("eq", ...this.pair(expr)));
      case "<":
      case "<=":
        return logical(expr.op === "<" ? "lt" : "le", ...this.ordered(expr));
      case ">":
      case ">=":
        return logical(expr.op === ">" ? "lt" : "le", ...this.ordered(expr).reverse());
      case "elemOf": {
        const name = expr.args[1].op === "name" ? expr.args[1].name : "";
        const within =
          this.lookup.set(name) ?? this.unknown(name, expr.args[1], "colour set", this.lookup.namesOf("set"));
        return { op: "elemOf", of: this.check(expr.args[0], types.wantedIn(within)), within, type: BOOL };
      }
      case "numOf":
        return this.numOf(expr);
      case "all":
      case "--":
        return refuse("expected one colour, but this is a multiset", expr.span);
      case "guarded":
      case "++":
      case "`":
        return this.choice(expr, wanted);
      default:
        return this.arithmetic(ARITHMETIC[expr.op], expr);
    }
  }

  private unknown(name: string, { span }: ColourExpr, noun: string, known: Iterable<string>): never {
    if (name === "") refuse(`expected the name of a ${noun}`, span);
    const { kind } = this.lookup.names.values.get(name) ?? {};
    if (kind === "place" || kind === "rule") {
      refuse(`a colour cannot depend on ${kind} "${name}"`, span, `Only a count can, as in ${name}[x]\`x.`);
    }
    if (name === "auto") refuse('"auto" is not supported', span, "Name the colours, or write all().");
    return refuse(
      `unknown ${noun} "${name}"`,
      span,
      didYouMean(name, known) ?? "Declare it first.",
      "check/unknown-name",
    );
  }

  private name(name: string, expr: ColourExpr, wanted?: Wanted): TypedColour {
    const { lookup, scope } = this;
    const bound = scope.bound?.get(name);
    if (bound) return bound;
    const variable = lookup.variable(name);
    if (variable) {
      scope.use(variable, expr.span);
      return types.valueOf(variable);
    }
    const label: TypedColour = { op: "label", label: name, type: { kind: "enum", labels: new Set([name]) } };
    if (wanted && types.hasLabel(wanted.type, name))
      return { ...label, set: wanted.type.kind === "enum" ? wanted.set : undefined };
    const constant = lookup.names.values.get(name);
    if (constant?.kind === "constant") {
      return {
        op: "constant",
        index: constant.index,
        type: { int: INT, double: REAL, bool: BOOL }[constant.element.type],
      };
    }
    const sets = lookup.setsWithLabel(name);
    if (sets.length > 0) return { ...label, set: sets.length === 1 ? sets[0] : undefined };
    const literal = LITERALS.get(name);
    if (literal) return literal;
    if (lookup.set(name))
      refuse(`expected one colour, but "${name}" is a colour set`, expr.span, "Use a variable of it.");
    return this.unknown(name, expr, "colour or variable", [
      ...(scope.bound?.keys() ?? []),
      ...lookup.namesOf("colour"),
    ]);
  }

  private call(name: string, expr: Operation): TypedColour {
    const { args, span } = expr;
    if (this.lookup.names.tables.has(name)) return checkTableCall(this.lookup, this, { name, span, args });
    const callee = this.lookup.function(name);
    const parameters = callee?.parameters.map((parameter) => parameter.name) ?? ["x"];
    if (!callee && name !== "abs" && name !== "val") {
      if (isNumericFunction(this.lookup, name))
        return checkNumericCall(
          this.lookup,
          { name, span },
          args.map((arg) => this.count(arg)),
        );
      this.unknown(name, expr, "colour function", [...this.lookup.namesOf("function"), "val", ...BUILT_IN_FUNCTIONS]);
    }
    if (args.length !== parameters.length)
      throw new ModelError(wrongArgumentCount(name, parameters, args.length, span));
    if (callee)
      return {
        op: "call",
        callee,
        args: args.map((arg, i) => this.check(arg, callee.parameters[i])),
        ...callee.returns,
      };
    if (name === "val") return this.value(args[0]);
    const number = this.number(args[0]);
    return { op: "abs", args: [number], type: number.type };
  }

  private component(number: number, { args: [tuple], span }: Operation): TypedColour {
    const of = this.infer(tuple);
    const index = number - 1;
    const type = of.type.kind === "tuple" ? of.type.components[index] : undefined;
    if (type) return { op: "component", of, index, type, set: types.componentsOf(of.set)?.[index] };
    return refuse(`${describeType(of.type)} has no component ${number}`, span, "A tuple's components count from 1.");
  }

  private step(op: "successor" | "predecessor", { args: [arg], span, plain }: Operation, wanted?: Wanted): TypedColour {
    const of = this.infer(arg, wanted);
    if (of.type.kind === "bool") return logical("not", of);
    const within: TypedSet | undefined = of.set ?? wanted?.set;
    const negates = plain || (!within && this.scope.negates);
    const isSign = of.type === REAL || (of.type === INT && negates);
    if (within && !isSign) {
      if (op === "predecessor" && arg.op === "number") {
        const details = { code: "check/predecessor", span, hint: `For a negative number, write (0-${arg.value}).` };
        this.lookup.findings.note(
          warning(`-${arg.value} is the colour before ${arg.value}, not its negative`, details),
        );
      }
      return { op, of: this.fit(of, arg, types.wantedIn(within)), within, ...types.wantedIn(within) };
    }
    if (isSign) {
      return op === "successor" ? of : { op: "sub", args: [{ op: "number", value: 0, type: INT }, of], type: of.type };
    }
    const hint = op === "predecessor" ? "For a negative number, subtract from 0: (0-1)." : "Apply it to a variable.";
    return refuse(`this colour has no ${op}, because it belongs to no colour set`, span, hint);
  }

  /** The operands of a comparison, in one type. A bare name on the left takes its meaning from the right. */
  private pair({ args: [left, right], span }: Operation): TypedColour[] {
    const reversed = left.op === "name" && !this.scope.bound?.has(left.name) && !this.lookup.variable(left.name);
    const first = this.infer(reversed ? right : left);
    const second = this.infer(reversed ? left : right, first);
    if (!types.typesOverlap(first.type, second.type)) {
      refuse(`${describeType(first.type)} cannot be compared with ${describeType(second.type)}`, span);
    }
    const { type } = types.holdsUnion(first.type) ? first : second;
    const both = [converted(first, type), converted(second, type)];
    return reversed ? both.reverse() : both;
  }

  private ordered(expr: Operation): TypedColour[] {
    const both = this.pair(expr);
    const { kind } = both[0].type;
    if (kind === "int" || kind === "real" || kind === "index" || kind === "bool") return both;
    if (kind === "union" && types.typesOverlap(both[0].type, INT)) return expr.args.map((arg) => this.number(arg));
    const set = both[0].set ?? both[1].set;
    if (set && kind !== "tuple")
      return both.map((of) => ({ op: "position", of, within: types.rootOf(set), type: INT }));
    return refuse(
      `${describeType(both[0].type)} has no order here`,
      expr.span,
      "Compare with = or <>, or by component.",
    );
  }

  private arithmetic(op: ColourOperator, expr: Operation): TypedColour {
    warnOfPower(this.lookup, expr);
    const operands = expr.args.map((arg) => this.infer(arg));
    if (op === "add" && operands.every(({ type }) => type.kind === "string")) {
      return { op: "join", args: operands, type: types.STRING };
    }
    const args = operands.map((operand, i) => this.fit(operand, expr.args[i], { type: REAL }));
    const divides = op === "quotient" || op === "pow";
    const real = args.some(({ type }) => type === REAL) || (divides && this.scope.realDivision) || expr.plain;
    expr.args.forEach((arg, i) => {
      const steps = arg.op === "predecessor" && operands[i].op === arg.op && op !== "pow";
      if (steps && (real || this.scope.owner?.real)) warnOfPredecessor(this.lookup, arg);
    });
    if (real) return { op: op === "quotient" ? "div" : op, args, type: REAL };
    warnOfCut(this.lookup, this.scope, expr);
    return { op, args, type: INT, set: args[0].set ?? args[1].set };
  }

  private numOf({ args: [colour, place] }: Operation): TypedColour {
    const definition = place.op === "name" ? this.lookup.names.values.get(place.name) : undefined;
    if (definition?.kind !== "place") return refuse('expected a place after "numOf"', place.span);
    const of = this.check(colour, types.wantedIn(this.lookup.setOfPlace(definition.index)));
    return { op: "numOf", of, place: definition.index, type: definition.element.kind === "discrete" ? INT : REAL };
  }

  /** `[g]a ++ [h]b` where one colour is wanted, as in a function's body. */
  private choice(expr: Operation, wanted?: Wanted): TypedColour {
    const cases = expr.op === "++" ? expr.args : [expr];
    if (expr.op === "`" && expr.args[0].op === "number" && expr.args[0].value === 1)
      return this.infer(expr.args[1], wanted);
    if (expr.op === "`" || cases.slice(0, -1).some(({ op }) => op !== "guarded")) {
      refuse("expected one colour, but this is a multiset", expr.span, "To choose a colour, write [x=1]a ++ [x>1]b.");
    }
    const values = cases.map((part) => (part.op === "guarded" ? part.args[1] : part));
    const { type, set } = wanted ?? this.infer(values[0]);
    const args = cases.flatMap((part, i) => [
      part.op === "guarded" ? this.truth(part.args[0]) : (LITERALS.get("true") as TypedColour),
      this.check(values[i], { type, set }),
    ]);
    const { id, field } = this.lookup.findings;
    const owner = this.scope.owner && { name: this.scope.owner.name, subject: { id, field, span: expr.span } };
    return { op: "choice", args, type, set, owner };
  }
}
