import { fault, ModelError } from "@hypetri/core";
import { pow } from "@hypetri/core/languages";
import type { Scalar, Table, Unknown } from "./scalar.ts";

/** Computes a scalar from the unknowns' current values. */
export type Compiled = () => number;

/** Sums up to this size, whose parts all stay this small, are computed in one step. That rounds nothing. */
const LARGEST_AFFINE = 15;
const REARRANGEABLE = 2 ** 26;

const compiled = new WeakMap<Scalar, Compiled>();

function divisor(value: number): number {
  if (value !== 0) return value;
  throw new ModelError(
    fault("a colour expression divides by zero", { hint: "Rule that out first, as in y<>0 & x/y=2." }),
  );
}

/** A whole number plus whole multiples of unknowns: most of what arcs and guards compute. */
interface Affine {
  readonly shift: number;
  readonly terms: readonly { readonly unknown: Unknown; readonly factor: number }[];
}

function scaled({ shift, terms }: Affine, by: number): Affine {
  return { shift: shift * by, terms: terms.map(({ unknown, factor }) => ({ unknown, factor: factor * by })) };
}

function asAffine(scalar: Scalar): Affine | undefined {
  const { op, args, unknown, low, high } = scalar;
  if (!scalar.whole || scalar.size > LARGEST_AFFINE || !(Math.max(-low, high) < REARRANGEABLE)) return undefined;
  if (op === "number") return { shift: low, terms: [] };
  if (unknown) return { shift: 0, terms: [{ unknown, factor: 1 }] };
  const [a, b] = op === "add" || op === "sub" || op === "mul" ? args.map(asAffine) : [];
  if (!a || !b) return undefined;
  if (op === "mul")
    return b.terms.length === 0 ? scaled(a, b.shift) : a.terms.length === 0 ? scaled(b, a.shift) : undefined;
  const { shift, terms } = scaled(b, op === "add" ? 1 : -1);
  return { shift: a.shift + shift, terms: [...a.terms, ...terms] };
}

function compileAffine({ shift, terms }: Affine): Compiled | undefined {
  if (terms.length === 0 || terms.length > 2) return undefined;
  const [{ unknown: x, factor: p }, { unknown: y, factor: q } = { unknown: x, factor: 0 }] = terms;
  if (terms.length === 1 && p === 1) return () => x.value + shift;
  return () => p * x.value + q * y.value + shift;
}

function junction(parts: readonly Compiled[], decisive: number): Compiled {
  const [first, second] = parts;
  if (parts.length === 2) return () => (first() === decisive ? decisive : second());
  return () => {
    for (let i = 0; i < parts.length; i++) if (parts[i]() === decisive) return decisive;
    return 1 - decisive;
  };
}

function lookUp(table: Table, parts: readonly Compiled[]): Compiled {
  const values = parts.map(() => 0);
  return () => {
    for (let i = 0; i < parts.length; i++) values[i] = parts[i]();
    const value = table.lookUp(values);
    if (table.missing && Number.isNaN(value) && !values.some(Number.isNaN)) throw table.missing(values);
    return value;
  };
}

function build(scalar: Scalar): Compiled {
  const { op, args, low, table, unknown } = scalar;
  const affine = asAffine(scalar);
  const short = affine && compileAffine(affine);
  if (short) return short;
  const parts = args.map(compile);
  const [a, b, c] = parts;
  const left = args.length === 2 ? args[0].unknown : undefined;
  const factor = args[1]?.op === "number" ? args[1].low : undefined;
  switch (op) {
    case "number":
      return () => low;
    case "unknown":
      return () => (unknown as Unknown).value;
    case "add":
      return () => a() + b();
    case "sub":
      return () => a() - b();
    case "mul":
      return factor === undefined ? () => a() * b() : () => a() * factor;
    case "div":
      return () => a() / divisor(b());
    case "rem":
      return () => a() % divisor(b());
    case "pow":
      return () => {
        const [base, exponent] = [a(), b()];
        return Number.isNaN(base) ? NaN : pow(base, exponent);
      };
    case "square":
      return () => {
        const value = a();
        return value * value;
      };
    case "abs":
      return () => Math.abs(a());
    case "trunc":
      return () => Math.trunc(a());
    case "eq":
      return left ? () => (left.value === b() ? 1 : 0) : () => (a() === b() ? 1 : 0);
    case "lt":
      return () => (a() < b() ? 1 : 0);
    case "le":
      return () => (a() <= b() ? 1 : 0);
    case "not":
      return () => 1 - a();
    case "and":
    case "or":
      return junction(parts, op === "and" ? 0 : 1);
    case "if":
      return () => (a() === 1 ? b() : c());
    case "table":
      return lookUp(table as Table, parts);
  }
}

/** Turns a scalar into nested closures. No text is ever made into code. */
export function compile(scalar: Scalar): Compiled {
  let result = compiled.get(scalar);
  if (!result) compiled.set(scalar, (result = build(scalar)));
  return result;
}
