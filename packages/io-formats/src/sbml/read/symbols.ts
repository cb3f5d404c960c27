import { expr } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { readXml } from "../../xml/read.ts";
import { annotationOf } from "./annotations.ts";
import { Declarations } from "./declarations.ts";
import { supportedModel } from "./unsupported.ts";
import { Translator } from "./translator.ts";

/** What became of an SBML id in the net that `readSbml` gives. */
export interface SbmlSymbol {
  /** That of a local parameter is `reaction.parameter`. */
  readonly id: string;
  readonly kind: "compartment" | "species" | "parameter" | "speciesReference" | "reaction";
  /** The constant, place, rule or transition that stands for it. */
  readonly name: string;
  /** Where formulas mean a concentration and `name` holds an amount: the compartment's name. */
  readonly per?: string;
  /** Whether `name` is an observer's, as in a file that Hypetri wrote. */
  readonly isObserver?: boolean;
  /** Where its initial assignment reads the time, for which the net has 0: the value or marking with `_SimTime` in it. */
  readonly timedStart?: string;
}

/** The ids that formulas from outside an SBML file may use. */
export function sbmlSymbols(text: string): SbmlSymbol[] {
  const declarations = new Declarations(supportedModel(readXml(text)));
  const translator = new Translator(declarations);
  return [
    ...declarations.quantities.map((quantity) => {
      const { id, kind, per, element, assignment, initial } = quantity;
      const observer = assignment && annotationOf(element, "observer")?.attribute("name");
      if (observer !== undefined) return { id, kind, name: observer, isObserver: true };
      const scale = translator.scaleOf(quantity);
      const value = initial && translator.translate(initial.expr);
      const start = value && printExpression(scale ? expr`${value} * ${scale}` : value);
      return {
        ...{ id, kind, name: translator.placeOf(quantity) },
        ...(scale && { per: per?.name }),
        ...(start?.includes("_SimTime") && { timedStart: start }),
      };
    }),
    ...declarations.reactions.flatMap(({ id, kind, name, locals }): SbmlSymbol[] => [
      { id, kind, name },
      ...[...locals.values()].map((local) => ({
        id: `${id}.${local.id}`,
        kind: "parameter" as const,
        name: local.name,
      })),
    ]),
  ];
}
