import type { Operator, Term } from "@hypetri/core";
import { foldOperator } from "@hypetri/core/languages";

export type Operand = Term | number;

export function isNumber(term: Term, value: number): boolean {
  return term.op === "number" && term.value === value;
}

/**
 * Builds terms so that equal ones are the same object, which makes common subterms and memos a matter of identity.
 * @internal
 */
export class TermPool {
  private readonly byKey = new Map<string, Term>();
  private readonly ids = new Map<Term, number>();
  readonly time: Term = this.intern("time", { op: "time" });

  number(value: number): Term {
    // Adding 0 turns -0, which has the same key, into 0.
    return this.intern(`#${value}`, { op: "number", value: value + 0 });
  }

  slot(index: number): Term {
    return this.intern(`$${index}`, { op: "slot", index });
  }

  add(...operands: readonly Operand[]): Term {
    return this.apply("add", operands);
  }

  subtract(a: Operand, b: Operand): Term {
    return this.add(a, this.of("neg", b));
  }

  multiply(...operands: readonly Operand[]): Term {
    return this.apply("mul", operands);
  }

  of(op: Operator, ...operands: readonly Operand[]): Term {
    return this.apply(op, operands);
  }

  apply(op: Operator, operands: readonly Operand[]): Term {
    const args = operands.map((operand) => (typeof operand === "number" ? this.number(operand) : operand));
    const folded = foldOperator(op, args);
    if (folded !== undefined) return this.number(folded);
    return (
      this.simplified(op, args) ?? this.intern(`${op} ${args.map((arg) => this.ids.get(arg)).join()}`, { op, args })
    );
  }

  /** Rebuilds a term, from this pool or not, with each slot and total replaced. */
  substitute(term: Term, replace: (leaf: Term) => Term, memo: Map<Term, Term> = new Map()): Term {
    if (term.op === "number") return term.table ? this.intern(`@${term.value}`, term) : this.number(term.value);
    if (term.op === "time") return this.time;
    let result = memo.get(term);
    if (!result) {
      result =
        "args" in term
          ? this.apply(
              term.op,
              term.args.map((arg) => this.substitute(arg, replace, memo)),
            )
          : replace(term);
      memo.set(term, result);
    }
    return result;
  }

  /** The term with slot i renumbered to `slots[i]`. */
  bind(term: Term, slots: ArrayLike<number>, memo?: Map<Term, Term>): Term {
    return this.substitute(term, (leaf) => (leaf.op === "slot" ? this.slot(slots[leaf.index]) : leaf), memo);
  }

  private simplified(op: Operator, args: readonly Term[]): Term | undefined {
    const [first] = args;
    if (op === "neg" && first.op === "neg") return first.args[0];
    if ((op === "div" || op === "pow") && isNumber(args[1], 1)) return first;
    if (op === "if" && first.op === "number") return args[first.value !== 0 ? 1 : 2];
    if (op === "if" && args[1] === args[2]) return args[1];
    if (op !== "add" && op !== "mul") return undefined;
    if (op === "mul" && args.some((arg) => isNumber(arg, 0))) return this.number(0);
    const kept = args.filter((arg) => !isNumber(arg, op === "add" ? 0 : 1));
    if (kept.length === 1) return kept[0];
    return kept.length < args.length ? this.apply(op, kept) : undefined;
  }

  private intern(key: string, term: Term): Term {
    const known = this.byKey.get(key);
    if (known) return known;
    this.byKey.set(key, term);
    this.ids.set(term, this.ids.size);
    return term;
  }
}
