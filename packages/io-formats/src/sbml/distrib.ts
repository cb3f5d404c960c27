// SBML's package for random values. Its laws have the same names and parameters as ours.
import type { Expr } from "@hypetri/core";
import { isLaw, lawTakes, lawUsage, type LawName, visitExpression } from "@hypetri/core/languages";
import type { XmlElement } from "../xml/element.ts";
import { refuse } from "../xml/refuse.ts";
import { xml, type XmlNode } from "../xml/write.ts";
import { SYMBOLS } from "./vocabulary.ts";

/** What the root of a document that draws declares. */
export const DISTRIB_ATTRIBUTES = {
  "xmlns:distrib": "http://www.sbml.org/sbml/level3/version1/distrib/version1",
  "distrib:required": true,
} as const;

/** In a formula over ids, a law's name follows a `#`, which no id can have. */
export function drawOf(law: LawName, args: readonly Expr[]): Expr {
  return { op: "call", name: `#${law}`, args };
}

export function lawCalled(name: string): LawName | undefined {
  const law = name.slice(1);
  return name.startsWith("#") && isLaw(law) ? law : undefined;
}

/** The draw that a `<csymbol>` with these operands stands for, if it is one of the package's. */
export function readDraw(csymbol: XmlElement, operands: () => Expr[]): Expr | undefined {
  const law = /\/distrib\/(\w+)\s*$/.exec(csymbol.attribute("definitionURL")?.slice(-80) ?? "")?.[1];
  if (law === undefined || !isLaw(law)) return undefined;
  const args = operands();
  // These two may leave out a location of 0.
  if ((law === "cauchy" || law === "laplace") && args.length === 1) args.unshift({ op: "number", value: 0 });
  if (!lawTakes(law, args.length))
    refuse(`"${law}" cannot take ${args.length} operands`, `Write ${lawUsage(law)}.`, csymbol);
  return { ...drawOf(law, args), span: csymbol };
}

/** Whether the model draws from this law anywhere, so that none of its functions can keep that name. */
export function drawsFrom(element: XmlElement, law: string): boolean {
  if (element.name === "csymbol")
    return element.attribute("definitionURL")?.trim().endsWith(`/distrib/${law}`) ?? false;
  return isLaw(law) && element.children.some((child) => drawsFrom(child, law));
}

export function lawSymbol(law: LawName): XmlNode {
  return xml("csymbol", { encoding: "text", definitionURL: `${SYMBOLS}distrib/${law}` }, law);
}

/** Whether a formula over ids draws, itself or through one of these functions. */
export function holdsDraw(formula: Expr, drawing?: ReadonlySet<string>): boolean {
  let draws = false;
  visitExpression(formula, (part) => {
    draws ||= part.op === "call" && (lawCalled(part.name) !== undefined || drawing?.has(part.name) === true);
  });
  return draws;
}
