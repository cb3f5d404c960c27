import { compile } from "./compile.ts";
import { hull, RANGE_RULES, setRange, type Range } from "./range.ts";
import { isComparison, type Scalar, type Table, type Unknown } from "./scalar.ts";

/** Bounds a scalar. The range is the function's own, and holds until its next call. */
export type Bounded = () => Range;

/** Compiles interval arithmetic, in which the `open` unknowns range and all others have their current value. */
export class Bounds {
  private readonly open: ReadonlyMap<Unknown, Range>;
  private readonly known = new Map<Scalar, Bounded>();

  constructor(open: ReadonlyMap<Unknown, Range>) {
    this.open = open;
  }

  /** Whether the scalar can simply be computed. One that might divide by zero must wait for the conditions before it. */
  isSettled({ reads, risky }: Scalar): boolean {
    return !risky && ![...reads].some((unknown) => this.open.has(unknown));
  }

  of(scalar: Scalar): Bounded {
    let bounded = this.known.get(scalar);
    if (!bounded) this.known.set(scalar, (bounded = this.build(scalar)));
    return bounded;
  }

  private build(scalar: Scalar): Bounded {
    const out = { low: scalar.low, high: scalar.high };
    const { op } = scalar;
    if (op === "number") return () => out;
    if (this.isSettled(scalar)) {
      const compute = compile(scalar);
      return () => {
        out.low = out.high = compute();
        return out;
      };
    }
    const parts = scalar.args.map((arg) => this.of(arg));
    const [a, b = a, c] = parts;
    switch (op) {
      case "unknown": {
        const range = this.open.get(scalar.unknown as Unknown) as Range;
        return () => range;
      }
      case "and":
      case "or":
        return junction(op, parts, out);
      case "if":
        return () => {
          const { low, high } = a();
          return low === 1 ? b() : high === 0 ? c() : hull(b(), c(), out);
        };
      case "table":
        return lookUp(scalar.table as Table, parts, out);
    }
    const rule = RANGE_RULES[op];
    if (parts.length === 1) return () => rule(a(), out, out);
    if (!isComparison(scalar) || !scalar.args.some(({ partial }) => partial)) return () => rule(a(), b(), out);
    return () => setRange(out, 0, rule(a(), b(), out).high);
  }
}

function junction(op: "and" | "or", parts: readonly Bounded[], out: Range): Bounded {
  const neutral = op === "and" ? 1 : 0;
  return () => {
    let [low, high] = [neutral, neutral];
    for (let i = 0; i < parts.length && (low === neutral || high === neutral); i++) {
      const part = parts[i]();
      if (part.low !== neutral) low = 1 - neutral;
      if (part.high !== neutral) high = 1 - neutral;
    }
    return setRange(out, low, high);
  };
}

function lookUp(table: Table, parts: readonly Bounded[], out: Range): Bounded {
  const values = parts.map(() => 0);
  return () => {
    for (let i = 0; i < parts.length; i++) {
      const { low, high } = parts[i]();
      if (low !== high) return table;
      values[i] = low;
    }
    out.low = out.high = table.lookUp(values);
    return table.missing && Number.isNaN(out.low) ? table : out;
  };
}
