import { expr, fault, ModelError, type Expr, type Operator } from "@hypetri/core";
import { xml, type XmlNode } from "../../xml/write.ts";
import { lawCalled, lawSymbol } from "../distrib.ts";
import { SYMBOLS } from "../vocabulary.ts";

/** The name of the time in a formula that is ready to be written. No id can have it. */
export const TIME = "#time";

/** Up to this k, a binomial coefficient is a product, which stays finite where the factorials of its n do not. */
const MOST_FACTORS = 6;

/** Bounds a formula whose functions or binomial coefficients repeat their arguments level after level. */
const MOST_ELEMENTS = 1_000_000;

const LARGEST_INTEGER = 2 ** 31 - 1;

const TRUTHS: ReadonlySet<string> = new Set(["lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"]);
const CHAINS: ReadonlySet<string> = new Set(["add", "mul", "and", "or"]);

/** The operators whose element has another name. */
// prettier-ignore
const ELEMENTS: Partial<Record<Operator, string>> = {
  add: "plus", neg: "minus", mul: "times", div: "divide", pow: "power", ceil: "ceiling", log: "ln", le: "leq",
  ge: "geq", ne: "neq", asin: "arcsin", acos: "arccos", atan: "arctan", asinh: "arcsinh", acosh: "arccosh",
  atanh: "arctanh",
};

function apply(operator: string, ...operands: readonly (XmlNode | readonly XmlNode[])[]): XmlNode {
  return xml("apply", {}, xml(operator), operands);
}

function numberElement(value: number): XmlNode {
  if (Number.isNaN(value)) return xml("notanumber");
  if (value < 0) return apply("minus", numberElement(-value));
  if (value === Infinity) return xml("infinity");
  return xml(
    "cn",
    { type: Number.isInteger(value) && value <= LARGEST_INTEGER ? "integer" : undefined },
    String(value),
  );
}

function binomial(n: Expr, k: Expr): Expr {
  const literal = k.op === "number" && k.value >= 0 && k.value <= MOST_FACTORS ? Math.floor(k.value) : undefined;
  const factors = Array.from({ length: literal ?? MOST_FACTORS }, (_, i) => {
    const factor = i === 0 ? n : expr`(${n} - ${i}) / ${i + 1}`;
    return literal === undefined ? expr`if(${k} >= ${i + 1}, ${factor}, 1)` : factor;
  });
  const product: Expr = { op: "mul", args: factors };
  if (literal !== undefined) return expr`if(${n} >= ${k}, ${product}, 0)`;
  const byFactorials = expr`factorial(${n}) / factorial(${k}) / factorial(${n} - ${k})`;
  return expr`if(${n} < ${k}, 0, if(${k} <= ${MOST_FACTORS}, ${product}, ${byFactorials}))`;
}

/** libSBML joins nested sums when it saves a file, so they are written joined and the fingerprint survives. */
function operandsOf(op: Operator, args: readonly Expr[]): Expr[] {
  return args.flatMap((arg) => (arg.op === op ? operandsOf(op, arg.args) : arg));
}

/** Our truth values are numbers. Many tools that read SBML keep the two apart, so each is converted where needed. */
class MathWriter {
  private elements = 0;

  truth(formula: Expr): XmlNode {
    if (formula.op === "number") return xml(formula.value === 0 ? "false" : "true");
    return TRUTHS.has(formula.op) ? this.plain(formula) : apply("neq", this.plain(formula), numberElement(0));
  }

  number(formula: Expr): XmlNode {
    return this.plain(TRUTHS.has(formula.op) ? expr`if(${formula}, 1, 0)` : formula);
  }

  private plain(formula: Expr): XmlNode {
    if (++this.elements > MOST_ELEMENTS) throw new ModelError(fault("a formula is too large to write as MathML"));
    switch (formula.op) {
      case "number":
        return numberElement(formula.value);
      case "name":
        // libSBML takes the symbol's label for a species of that id, so the label is one that no id has.
        return formula.name === TIME
          ? xml("csymbol", { encoding: "text", definitionURL: `${SYMBOLS}time` }, "_SimTime")
          : xml("ci", {}, formula.name);
      case "call": {
        const law = lawCalled(formula.name);
        return xml("apply", {}, law ? lawSymbol(law) : xml("ci", {}, formula.name), this.numbers(formula.args));
      }
      case "instance":
      case "colour":
        throw new ModelError(fault("a formula uses colours, but the net has none"));
      default:
        return this.operation(formula.op, formula.args);
    }
  }

  private numbers(formulas: readonly Expr[]): XmlNode[] {
    return formulas.map((formula) => this.number(formula));
  }

  private operation(op: Operator, args: readonly Expr[]): XmlNode {
    const [first, second, third] = args;
    if (op === "if") {
      const piece = xml("piece", {}, this.number(second), this.truth(first));
      return xml("piecewise", {}, piece, xml("otherwise", {}, this.number(third)));
    }
    if (op === "delay") {
      const symbol = xml("csymbol", { encoding: "text", definitionURL: `${SYMBOLS}delay` }, "delay");
      return xml("apply", {}, symbol, this.numbers(args));
    }
    if (op === "binomial") return this.plain(binomial(first, second));
    if (op === "sqrt") return apply("root", xml("degree", {}, numberElement(2)), this.number(first));
    if (op === "log10") return apply("log", xml("logbase", {}, numberElement(10)), this.number(first));
    if (op === "trunc") {
      return apply("quotient", this.numbers(first.op === "div" ? first.args : [first, { op: "number", value: 1 }]));
    }
    const operands = CHAINS.has(op) ? operandsOf(op, args) : args;
    const logical = op === "and" || op === "or" || op === "not";
    const elements = logical ? operands.map((operand) => this.truth(operand)) : this.numbers(operands);
    return CHAINS.has(op) && elements.length === 1 ? elements[0] : apply(ELEMENTS[op] ?? op, elements);
  }
}

function math(content: XmlNode): XmlNode {
  return xml("math", { xmlns: "http://www.w3.org/1998/Math/MathML" }, content);
}

export function numberMath(formula: Expr): XmlNode {
  return math(new MathWriter().number(formula));
}

export function truthMath(formula: Expr): XmlNode {
  return math(new MathWriter().truth(formula));
}

export function lambdaMath(parameters: readonly string[], body: Expr): XmlNode {
  const variables = parameters.map((parameter) => xml("bvar", {}, xml("ci", {}, parameter)));
  return math(xml("lambda", {}, variables, new MathWriter().number(body)));
}
