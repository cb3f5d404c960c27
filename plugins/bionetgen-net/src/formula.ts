import { expr, isModelError, warning, type Diagnostic, type Expr, type Span } from "@hypetri/core";
import { evaluateExpression, mapExpression, parseExpression, visitExpression } from "@hypetri/core/languages";
import { refuse } from "./blocks.ts";
import { isInReach, mratio } from "./mratio.ts";
import { bracketPowers } from "./powers.ts";

type Builder = (args: readonly Expr[]) => Expr;

const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["_pi", Math.PI],
  ["_e", Math.E],
]);

/** The functions of one argument that BioNetGen has and our formulas lack. */
const UNARY: ReadonlyMap<string, Builder> = new Map<string, Builder>([
  ["ln", ([x]) => expr`log(${x})`],
  ["log2", ([x]) => expr`log(${x}) / log(2)`],
  ["rint", ([x]) => expr`floor(${x} + 0.5)`],
  ["sign", ([x]) => expr`(${x} > 0) - (${x} < 0)`],
]);

/** These two may be copied into themselves only so often before a short formula becomes a huge one. */
const MOST_SIGNS = 8;

/** Turns the formulas of one network into our language. */
export class Translator {
  readonly warnings: Diagnostic[] = [];
  /** Whether a formula calls the function `mratio`, which the net then has to declare. */
  needsMratio = false;
  /** The parameters, groups and functions. */
  private readonly declared: ReadonlySet<string>;
  /** The parameters that a group has taken the name of, with their new names. */
  private readonly renamed: ReadonlyMap<string, string>;
  private readonly values = new Map<string, number>();

  constructor(declared: ReadonlySet<string>, renamed: ReadonlyMap<string, string>) {
    this.declared = declared;
    this.renamed = renamed;
  }

  warn(code: string, message: string, hint: string, { start, end }: Span): void {
    this.warnings.push(warning(message, { code: `read/${code}`, hint, span: { start, end } }));
  }

  parameter(name: string, text: string, where: Span): Expr {
    const formula = this.translate(text, where);
    this.values.set(name, this.valueOf(formula));
    return formula;
  }

  /** A name that a parameter shares with a group means the parameter, as in BioNetGen's simulator. */
  translate(text: string, where: Span): Expr {
    return mapExpression(this.parse(text, where), (part) => {
      const call = part.op === "call" ? this.call(part.name, part.args, where) : part;
      if (call.op !== "name") return call;
      const value = this.declared.has(call.name) ? undefined : CONSTANTS.get(call.name);
      if (value !== undefined) return { op: "number", value };
      return { op: "name", name: this.renamed.get(call.name) ?? call.name };
    });
  }

  private parse(text: string, where: Span): Expr {
    if (/\btfun\s*\(/i.test(text)) {
      refuse('the function "tfun", which reads a table, is not supported', "Write it out as a formula.", where);
    }
    if ((text.match(/\bsign\b/g)?.length ?? 0) > MOST_SIGNS) {
      refuse(`a formula calls "sign" more than ${MOST_SIGNS} times`, "Move parts of it into functions.", where);
    }
    if (/\blog\s*\(/.test(text)) {
      this.warn("ambiguous", '"log" is no function of BioNetGen, and is read as "ln"', 'Write "ln" or "log10".', where);
    }
    const spelt = text.replaceAll("**", "^").replaceAll("~", "!");
    const bracketed = spelt.includes("^") ? bracketPowers(spelt) : spelt;
    if (bracketed !== spelt) {
      this.warn("power", `this is read as ${bracketed}, as BioNetGen binds powers`, "Say it with brackets.", where);
    }
    try {
      return parseExpression(bracketed);
    } catch (error) {
      if (!isModelError(error)) throw error;
      refuse(error.message, error.diagnostics[0].hint ?? "Mend the formula.", where);
    }
  }

  private call(name: string, args: readonly Expr[], where: Span): Expr {
    if (args.length === 0) {
      if (this.declared.has(name) || CONSTANTS.has(name)) return { op: "name", name };
      if (name === "time" || name === "t") return { op: "name", name: "_SimTime" };
    } else {
      const unary = UNARY.get(name);
      if (unary && args.length === 1) return unary(args);
      if (name === "sum") return { op: "add", args };
      if (name === "avg") return expr`${{ op: "add", args }} / ${args.length}`;
      if (name === "mratio") return this.mratio(args, where);
    }
    return refuse(`the function "${name}" is not supported`, "Write it out as a formula.", where);
  }

  /** With the file's parameters. NaN for what moves. */
  private valueOf(formula: Expr): number {
    return evaluateExpression(formula, (leaf) => {
      if (leaf.op !== "call") return leaf.op === "name" ? (this.values.get(leaf.name) ?? NaN) : NaN;
      const [a, b, z] = leaf.args.map((arg) => this.valueOf(arg));
      return Number.isNaN(a + b + z) ? NaN : mratio(a, b, z);
    });
  }

  private mratio(args: readonly Expr[], where: Span): Expr {
    if (args.length !== 3) refuse('"mratio" takes three arguments', "Write mratio(a, b, z).", where);
    const values = args.map((arg) => this.valueOf(arg));
    const [a, b, z] = values;
    const named = args.flatMap((arg, i) => (namesIn(arg).length > 0 ? [{ arg, value: values[i] }] : []));
    if (named.length > 0 && (Number.isNaN(a + b + z) || isInReach(a, b, z))) {
      this.needsMratio = true;
      return { op: "call", name: "mratio", args };
    }
    const result = mratio(a, b, z);
    const call = `mratio(${values.join(", ")})`;
    if (!Number.isFinite(result)) refuse(`${call} cannot be computed`, "Put its value in its place.", where);
    if (named.length > 0) {
      const message = `${call} takes too many terms for a formula, so it holds for the file's parameters only`;
      this.warn("mratio", message, "With others it is not a number. Change them in the file.", where);
    }
    return named.reduce(
      (rest, { arg, value }) => expr`if(abs(${arg} - ${value}) <= ${1e-12 * Math.abs(value)}, ${rest}, 0/0)`,
      expr`${result}`,
    );
  }
}

export function namesIn(formula: Expr): string[] {
  const names: string[] = [];
  visitExpression(formula, (part) => part.op === "name" && names.push(part.name));
  return names;
}
