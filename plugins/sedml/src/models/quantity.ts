import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { kisaoOf, textIn, unsupported } from "../elements.ts";
import type { ModelText } from "./text.ts";

/** A value of an SBML model that SED-ML reads or sets. */
export interface Quantity {
  readonly kind: "species" | "compartment" | "parameter" | "speciesReference" | "reaction";
  /** That of a local parameter is `reaction.parameter`. */
  readonly id: string;
  /** Of a species. */
  readonly compartment?: string;
  /** Whether the model's own formulas mean a species' concentration. */
  readonly readsAsConcentration?: boolean;
  readonly isConcentration?: boolean;
  /** Its rate of change is meant. */
  readonly isRate?: boolean;
  /** Whether an assignment rule gives its value. */
  readonly isRuled: boolean;
}

/** The attribute that holds the value of each kind of element. */
export const VALUE_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ["species", ["initialAmount", "initialConcentration"]],
  ["specie", ["initialAmount"]],
  ["compartment", ["size", "volume"]],
  ["parameter", ["value"]],
  ["localParameter", ["value"]],
  ["speciesReference", ["stoichiometry"]],
  ["reaction", []],
]);

const [TIME, RATE_OF_CHANGE, RATE, FLUX, AMOUNT, PARTICLES, CONCENTRATION] = [832, 834, 655, 639, 836, 837, 838];
const [CONCENTRATION_RATE, PARTICLE_RATE, AMOUNT_RATE] = [652, 653, 654];

const OLD_SYMBOLS: ReadonlyMap<string, number> = new Map(
  Object.entries({ time: TIME, amount: AMOUNT, concentration: CONCENTRATION, particleNumber: PARTICLES }),
);

function symbolOf(text: string | undefined): number | undefined {
  return kisaoOf(text) ?? OLD_SYMBOLS.get(text?.replace(/^urn:sedml:symbol:/, "") ?? "");
}

export function isTime(element: XmlElement): boolean {
  return symbolOf(textIn(element, "symbol")) === TIME;
}

/** Whether a KiSAO term reduces or accumulates values, and does not say which of the model's are meant. */
export function isAggregation(term: number | undefined): boolean {
  return term !== undefined && ((term >= 825 && term <= 830) || (term >= 840 && term <= 859));
}

/** The terms that say which of an element's values is meant. */
function termsOf(by: XmlElement): number[] {
  const known = [RATE_OF_CHANGE, RATE, FLUX, AMOUNT, CONCENTRATION, CONCENTRATION_RATE, AMOUNT_RATE];
  if (textIn(by, "target2") || (textIn(by, "symbol2") && symbolOf(textIn(by, "symbol2")) !== TIME)) {
    unsupported("a derivative by anything but the time", by, "The command sensitivities computes these.");
  }
  return ["symbol", "term"].flatMap((name) => {
    const [text, term] = [textIn(by, name), symbolOf(textIn(by, name))];
    if (text === undefined || isAggregation(term)) return [];
    if (term !== undefined && known.includes(term)) return term;
    const isCount = term === PARTICLES || term === PARTICLE_RATE;
    return unsupported(
      `the ${name} "${text}"`,
      by,
      isCount ? "Ask for the amount, and scale it in the formula." : undefined,
    );
  });
}

/** The elements of one of the model's lists that name `id` in this attribute. */
export function entriesFor(text: ModelText, list: string, attribute: string, id: string | undefined): XmlElement[] {
  const entries = text.root.child("model")?.child(list)?.children ?? [];
  return entries.filter((entry) => id !== undefined && text.attribute(entry, attribute)?.trim() === id);
}

/** What a `<variable>`, a `<setValue>` or a change means in a model. */
export function quantityOf(by: XmlElement, text: ModelText): Quantity {
  const terms = termsOf(by);
  const { element, parent, attribute } = text.target(by);
  const read = (name: string, of = element): string | undefined => text.attribute(of, name)?.trim();
  const attributes = VALUE_ATTRIBUTES.get(element.name);
  if (!attributes || (attribute !== undefined && !attributes.includes(attribute))) {
    const what = attribute === undefined ? `a <${element.name}>` : `the attribute "${attribute}"`;
    refuse(
      `the target is ${what}, which has no value in a run`,
      "Name a species, parameter, compartment or reaction.",
      by,
    );
  }
  // Level 1 has names in place of ids.
  const idOf = (of: XmlElement): string =>
    read("id", of) ?? read("name", of) ?? refuse(`the target's <${of.name}> has no id`, "Give it one.", by);
  const law = parent?.parent?.element.name === "kineticLaw" ? parent.parent : undefined;
  const id = law?.parent ? `${idOf(law.parent.element)}.${idOf(element)}` : idOf(element);
  const kind = (law ? "parameter" : element.name === "specie" ? "species" : element.name) as Quantity["kind"];
  const has = (...some: number[]): boolean => terms.some((term) => some.includes(term));
  const isRate = has(RATE_OF_CHANGE, CONCENTRATION_RATE, AMOUNT_RATE) || (kind !== "reaction" && has(RATE, FLUX));
  const isRuled = entriesFor(text, "listOfRules", "variable", id).some(({ name }) => name === "assignmentRule");
  if (isRate && (isRuled || law || kind === "reaction")) unsupported(`the rate of change of "${id}"`, by);
  if (kind !== "species") {
    if (has(CONCENTRATION, CONCENTRATION_RATE))
      refuse(`"${id}" is no species, so it has no concentration`, undefined, by);
    return { kind, id, isRate, isRuled };
  }
  const [box] = entriesFor(text, "listOfCompartments", "id", read("compartment"));
  const isPoint = box && Number(read("spatialDimensions", box)) === 0 && !read("size", box);
  const compartment = isPoint ? undefined : read("compartment");
  const readsAsConcentration = !isPoint && !/^(true|1)$/.test(read("hasOnlySubstanceUnits") ?? "");
  const asked = has(AMOUNT, AMOUNT_RATE) ? false : has(CONCENTRATION, CONCENTRATION_RATE) || undefined;
  const isConcentration = !isPoint && (asked ?? (attribute ? attribute !== "initialAmount" : readsAsConcentration));
  return { kind, id, compartment, readsAsConcentration, isConcentration, isRate, isRuled };
}
