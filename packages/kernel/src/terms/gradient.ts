import type { Operator, Term } from "@hypetri/core";
import { isNumber, type Operand, type TermPool } from "./pool.ts";
import { tablePartial } from "./table.ts";
import { memoised } from "./walk.ts";

type Compound = Extract<Term, { args: readonly Term[] }>;

/** The derivative of a function of one argument x, whose value is `self`. */
function outerDerivative(pool: TermPool, op: Operator, x: Term, self: Term): Operand {
  const square = (term: Term): Term => pool.multiply(term, term);
  const inverse = (term: Term): Term => pool.of("div", 1, term);
  switch (op) {
    case "neg":
      return -1;
    case "abs":
      return pool.of("if", pool.of("lt", x, 0), -1, 1);
    case "sqrt":
      return pool.of("div", 0.5, self);
    case "exp":
      return self;
    case "log":
      return inverse(x);
    case "log10":
      return pool.of("div", Math.LOG10E, x);
    case "sin":
      return pool.of("cos", x);
    case "cos":
      return pool.of("neg", pool.of("sin", x));
    case "tan":
      return pool.add(1, square(self));
    case "asin":
    case "acos":
      return pool.of("div", op === "asin" ? 1 : -1, pool.of("sqrt", pool.subtract(1, square(x))));
    case "atan":
      return inverse(pool.add(1, square(x)));
    case "sinh":
      return pool.of("cosh", x);
    case "cosh":
      return pool.of("sinh", x);
    case "tanh":
      return pool.subtract(1, square(self));
    case "asinh":
    case "acosh":
      return inverse(pool.of("sqrt", pool.add(square(x), op === "asinh" ? 1 : -1)));
    case "atanh":
      return inverse(pool.subtract(1, square(x)));
    default:
      return 0;
  }
}

/** The derivative of an operator's value by its argument number `index`. */
function partial(pool: TermPool, term: Compound, index: number): Operand {
  const [a, b] = term.args;
  switch (term.op) {
    case "add":
      return 1;
    case "mul":
      return pool.apply("mul", term.args.toSpliced(index, 1));
    case "div":
      return index === 0 ? pool.of("div", 1, b) : pool.of("neg", pool.of("div", term, b));
    case "pow":
      // A power of 0 stays 0 whatever its exponent, although the logarithm is not finite there.
      if (index === 1) return pool.of("if", term, pool.multiply(term, pool.of("log", a)), 0);
      return pool.multiply(b, pool.of("pow", a, pool.add(b, -1)));
    case "rem":
      return index === 0 ? 1 : pool.of("neg", pool.of("trunc", pool.of("div", a, b)));
    case "table":
    case "entry":
    case "position":
      return index === 2 ? tablePartial(pool, term.op, term.args) : 0;
    case "binomial": {
      // A central difference: the closed form needs the digamma function.
      const step = 2 ** -16;
      const at = (offset: number): Term => pool.of("binomial", pool.add(a, offset), b);
      return index === 0 ? pool.of("div", pool.subtract(at(step), at(-step)), 2 * step) : 0;
    }
    default:
      return outerDerivative(pool, term.op, a, term);
  }
}

/** The derivatives of a term that are not 0, by each slot or time leaf that `isVariable` accepts. @internal */
export function gradientOf(pool: TermPool, term: Term, isVariable: (leaf: Term) => boolean): Map<Term, Term> {
  const zero = pool.number(0);

  /** For operators that pick one argument, and so one derivative. */
  const picked = (part: Compound, inner: readonly Map<Term, Term>[], leaf: Term): Term => {
    const derivatives = inner.map((ofArgument) => ofArgument.get(leaf) ?? zero);
    if (part.op === "if") return pool.of("if", part.args[0], derivatives[1], derivatives[2]);
    return derivatives.reduceRight((rest, own, i) => pool.of("if", pool.of("eq", part.args[i], part), own, rest));
  };

  const gradient = memoised((part: Term): Map<Term, Term> => {
    if (!("args" in part)) return new Map(isVariable(part) ? [[part, pool.number(1)]] : []);
    const inner = part.args.map(gradient);
    const picks = part.op === "if" || part.op === "min" || part.op === "max";
    const summands = new Map<Term, Term[]>();
    inner.forEach((ofArgument, index) => {
      const factor = picks || ofArgument.size === 0 ? 0 : partial(pool, part, index);
      for (const [leaf, derivative] of ofArgument) {
        const list = summands.get(leaf) ?? [];
        summands.set(leaf, list);
        list.push(pool.multiply(factor, derivative));
      }
    });
    const entries = [...summands].map(
      ([leaf, list]) => [leaf, picks ? picked(part, inner, leaf) : pool.apply("add", list)] as const,
    );
    return new Map(entries.filter(([, derivative]) => !isNumber(derivative, 0)));
  });
  return gradient(term);
}
