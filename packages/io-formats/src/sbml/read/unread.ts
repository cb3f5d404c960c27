import { didYouMean, warning, type Diagnostic } from "@hypetri/core";
import { Tally } from "../../carry/tally.ts";
import type { XmlElement } from "../../xml/element.ts";
import { ANNOTATIONS } from "../vocabulary.ts";

const COMMON = "id name metaid sboTerm notes annotation";

/** The attributes and children that each element may have beyond the common ones, and that are either read or harmless. */
const PARTS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    functionDefinition: "math",
    compartment: "size spatialDimensions units outside constant compartmentType",
    species: `compartment initialAmount initialConcentration substanceUnits spatialSizeUnits hasOnlySubstanceUnits
      boundaryCondition constant charge speciesType conversionFactor`,
    parameter: "value units constant",
    localParameter: "value units constant",
    initialAssignment: "symbol math",
    assignmentRule: "variable math",
    rateRule: "variable math",
    reaction: "reversible fast compartment listOfReactants listOfProducts listOfModifiers kineticLaw",
    speciesReference: "species stoichiometry stoichiometryMath constant",
    stoichiometryMath: "math",
    kineticLaw: "math listOfParameters listOfLocalParameters timeUnits substanceUnits",
    event: "useValuesFromTriggerTime timeUnits trigger delay priority listOfEventAssignments",
    trigger: "initialValue persistent math",
    delay: "math",
    priority: "math",
    eventAssignment: "variable math",
  }).map(([name, parts]) => [name, new Set(`${COMMON} ${parts}`.split(/\s+/))]),
);

/** What level 2 has and level 3 has not. */
const DESCRIPTIVE = /^(outside|compartmentType|speciesType|charge)$/;

const MOST_WARNINGS = 20;

/** The attributes that name a unit. */
export const UNITS = /^(?:\w+:)?units$|Units$/;

/** The parts of an element's annotation that other tools wrote. */
export function othersAnnotations(element: XmlElement): XmlElement[] {
  const all = element.childrenNamed("annotation").flatMap(({ children }) => children);
  return all.filter(({ namespace }) => namespace !== ANNOTATIONS);
}

function hasMarkup({ children }: XmlElement): boolean {
  return children.some((child) => !["body", "p"].includes(child.name) || hasMarkup(child));
}

/** Counts what the net will lack, and warns of each kind of part that is not SBML as we know it. */
export function surveyUnread(root: XmlElement): { unread: Record<string, number>; warnings: Diagnostic[] } {
  const tally = new Tally();
  const warnings = new Map<string, Diagnostic>();
  const check = (part: string, spelt: string, owner: XmlElement, at: XmlElement): void => {
    const known = PARTS.get(owner.name);
    const message = `${spelt} of <${owner.name}> is not understood, and is ignored`;
    if (!known || known.has(part)) return;
    tally.add("unknown parts");
    if (warnings.size >= MOST_WARNINGS || warnings.has(message)) return;
    const hint = didYouMean(part, known) ?? "The model may behave differently in its own tool.";
    warnings.set(message, warning(message, { hint, span: at.tag }));
  };
  const visitMath = (element: XmlElement): void => {
    if (element.name === "cn") for (const name of element.attributes.keys()) tally.add("units", UNITS.test(name));
    element.children.forEach(visitMath);
  };
  const visit = (element: XmlElement): void => {
    tally.add("annotations", othersAnnotations(element).length > 0);
    for (const [name, value] of element.attributes) {
      if (name === "sboTerm") tally.add("SBO terms");
      else if (name === "name") tally.add("long names", element.name !== "model" && value !== element.attribute("id"));
      else if (UNITS.test(name)) tally.add("units");
      else if (DESCRIPTIVE.test(name)) tally.add("types, charges and outer compartments");
      if (!name.includes(":") && name !== "xmlns") check(name, `the attribute "${name}"`, element, element);
    }
    for (const child of element.children) {
      if (child.name === "math") visitMath(child);
      else if (child.namespace !== element.namespace) tally.add("parts of packages");
      else if (child.name === "notes") tally.add("formatted notes", hasMarkup(child));
      else if (child.name === "unitDefinition") tally.add("unit definitions");
      else if (child.name === "constraint") tally.add("constraints");
      else if (child.name !== "annotation") {
        check(child.name, `<${child.name}>`, element, child);
        visit(child);
      }
    }
  };
  visit(root);
  return { unread: tally.counts, warnings: [...warnings.values()] };
}
