import { didYouMean, type Expr } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { readDraw } from "../distrib.ts";
import { parseNumber } from "./elements.ts";
import { MATH_OPERATORS, numberOf } from "./mathml-operators.ts";

/** Names for SBML's own symbols that no id can have. */
export const TIME = "#time";
export const RATE_OF = "#rateOf";
export const DELAY = "#delay";

/** The value that SBML level 3 lays down. */
const AVOGADRO = 6.02214179e23;

const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["true", 1],
  ["false", 0],
  ["pi", Math.PI],
  ["exponentiale", Math.E],
  ["infinity", Infinity],
  ["notanumber", NaN],
]);

/** More pieces than this are searched by halves, so that a long table of values is not a deep formula. */
const MOST_PIECES_IN_A_ROW = 64;

/** How often one part may be repeated once chained comparisons and long tables are written out. */
const MOST_COPIES = 256;

type Piece = readonly [value: Expr, condition: Expr];

interface Reading {
  /** How often the part at hand will be written out. */
  readonly copies: number;
  /** Whether a `<csymbol>` may name a function that SBML lacks. */
  readonly foreign?: boolean;
}

function repeated(reading: Reading, times: number): Reading {
  return times === 1 ? reading : { ...reading, copies: reading.copies * times };
}

export function numberInMath(cn: XmlElement): number {
  const separator = cn.child("sep");
  if (Number(cn.attribute("base") ?? 10) !== 10) refuse("a number is not in base 10", "Write it in base 10.", cn);
  if (!separator) return parseNumber(cn.text, cn);
  const [first, second] = [cn.text.slice(0, separator.textOffset).trim(), cn.text.slice(separator.textOffset).trim()];
  switch (cn.attribute("type")?.trim()) {
    case "rational":
      return parseNumber(first, cn) / parseNumber(second, cn);
    case "e-notation":
      // Read as one literal where it is one, since a product would round twice.
      return /^[^eEnN]*$/.test(first) && /^[+-]?\d+$/.test(second)
        ? parseNumber(`${first}e${second}`, cn)
        : parseNumber(first, cn) * 10 ** parseNumber(second, cn);
    default:
      return refuse("this number in two parts has no known type", 'Write type="e-notation" or "rational".', cn);
  }
}

function symbolIn(csymbol: XmlElement): string {
  return /[^/]*$/.exec(csymbol.attribute("definitionURL")?.trim().slice(-80) ?? "")?.[0] ?? "";
}

function onlyChild(parent: XmlElement, reading: Reading): Expr {
  if (parent.children.length !== 1) refuse(`<${parent.name}> must hold exactly one formula`, undefined, parent);
  return read(parent.children[0], reading);
}

function firstThatHolds(pieces: readonly Piece[], otherwise: Expr): Expr {
  if (pieces.length <= MOST_PIECES_IN_A_ROW) {
    return pieces.reduceRight((rest, [value, condition]) => ({ op: "if", args: [condition, value, rest] }), otherwise);
  }
  const early = pieces.slice(0, pieces.length >> 1);
  const anyEarly: Expr = { op: "or", args: early.map(([, condition]) => condition) };
  const last = early[early.length - 1][0];
  return {
    op: "if",
    args: [anyEarly, firstThatHolds(early.slice(0, -1), last), firstThatHolds(pieces.slice(early.length), otherwise)],
  };
}

function readPiecewise(piecewise: XmlElement, reading: Reading): Expr {
  const repeats = 1 + Math.max(0, Math.log2(piecewise.children.length / MOST_PIECES_IN_A_ROW));
  const pieces: Piece[] = [];
  let otherwise = numberOf(NaN);
  for (const part of piecewise.children) {
    if (part.name === "otherwise") otherwise = onlyChild(part, reading);
    else if (part.name === "piece" && part.children.length === 2) {
      pieces.push([read(part.children[0], reading), read(part.children[1], repeated(reading, repeats))]);
    } else refuse("this is no piece of a <piecewise>", "Write <piece> with a value and then a condition.", part);
  }
  return firstThatHolds(pieces, otherwise);
}

function readApply(apply: XmlElement, reading: Reading): Expr {
  const [head, ...rest] = apply.children;
  if (!head) refuse("<apply> is empty", "Give it an operator and its operands.", apply);
  // Not MathML, but older tools wrote it.
  if ((head.name === "piecewise" || head.name === "apply") && rest.length === 0) return read(head, reading);
  const draw = head.name === "csymbol" && readDraw(head, () => rest.map((arg) => read(arg, reading)));
  if (draw) return draw;
  if (head.name === "ci" || head.name === "csymbol") {
    const name = head.name === "ci" ? head.text.trim() : `#${symbolIn(head)}`;
    if (head.name === "csymbol" && name !== RATE_OF && name !== DELAY && !reading.foreign) {
      refuse(`the function "${name.slice(1)}" is not part of core SBML`, "Write it out as a formula.", head);
    }
    return { op: "call", name, args: rest.map((arg) => read(arg, reading)), span: head };
  }
  const operator =
    MATH_OPERATORS.get(head.name) ??
    refuse(`<${head.name}> is no operator of SBML`, didYouMean(head.name, MATH_OPERATORS.keys()), head);
  const qualifier = apply.child(head.name === "root" ? "degree" : head.name === "log" ? "logbase" : "");
  const operands = qualifier ? rest.filter((operand) => operand !== qualifier) : rest;
  if (operands.length < operator.arity[0] || operands.length > operator.arity[1]) {
    refuse(`<${head.name}> cannot take ${operands.length} operands`, undefined, head);
  }
  const repeats = operator.chains && operands.length > 2 ? 2 : 1;
  return operator.build(
    operands.map((operand) => read(operand, repeated(reading, repeats))),
    qualifier && onlyChild(qualifier, reading),
  );
}

function read(element: XmlElement, reading: Reading): Expr {
  if (reading.copies > MOST_COPIES)
    refuse("chained comparisons are nested too deeply", "Compare two values at a time.", element);
  switch (element.name) {
    case "ci":
      return { op: "name", name: element.text.trim(), span: element };
    case "cn":
      return numberOf(numberInMath(element));
    case "apply":
      return readApply(element, reading);
    case "piecewise":
      return readPiecewise(element, reading);
    case "semantics":
      return read(element.children[0] ?? refuse("<semantics> is empty", undefined, element), reading);
    case "csymbol": {
      const symbol = symbolIn(element);
      if (symbol === "time") return { op: "name", name: TIME, span: element };
      if (symbol === "avogadro") return numberOf(AVOGADRO);
      return refuse(`the symbol "${symbol}" is no value of core SBML`, undefined, element);
    }
    default:
      return numberOf(
        CONSTANTS.get(element.name) ?? refuse(`<${element.name}> is no value in SBML's MathML`, undefined, element),
      );
  }
}

/** The formula in a `<math>`, over the model's ids. Names and calls have their place in the file as their span. */
export function readMath(math: XmlElement): Expr {
  return onlyChild(math, { copies: 1 });
}

/**
 * The formula in a `<math>` of SBML's subset of MathML, in another kind of file. A `<csymbol>` becomes a name or a call
 * of `#` and the last part of its URL. Throws a ModelError with a span for anything else.
 */
export function readMathml(math: XmlElement): Expr {
  return onlyChild(math, { copies: 1, foreign: true });
}

/** The `<lambda>` in a function definition's `<math>`. */
export function readLambda(math: XmlElement): { parameters: string[]; body: Expr } {
  const lambda =
    (math.child("semantics") ?? math).child("lambda") ?? refuse("a function needs a <lambda>", undefined, math);
  const bodies = lambda.children.filter(({ name }) => name !== "bvar");
  if (bodies.length !== 1) refuse("<lambda> must hold exactly one formula", undefined, lambda);
  const parameters = lambda
    .childrenNamed("bvar")
    .map((bvar) => bvar.child("ci")?.text.trim() || refuse("<bvar> has no name", "Put a <ci> in it.", bvar));
  return { parameters, body: read(bodies[0], { copies: 1 }) };
}
