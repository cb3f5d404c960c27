import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { SedDocument } from "../document.ts";
import { numberOf, unsupported } from "../elements.ts";
import { entriesFor, quantityOf, VALUE_ATTRIBUTES } from "./quantity.ts";
import type { ModelText } from "./text.ts";
import type { Selected } from "./xpath.ts";

// prettier-ignore
const OPTIONAL_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...[...VALUE_ATTRIBUTES.values()].flat(), "name", "constant", "boundaryCondition", "hasOnlySubstanceUnits", "reversible",
  "fast", "conversionFactor", "spatialDimensions", "useValuesFromTriggerTime", "initialValue", "persistent", "units",
]);

/** A model, and the change that is being made to it. */
interface Changing {
  readonly document: SedDocument;
  readonly text: ModelText;
  readonly change: XmlElement;
}

function setAttribute({ document, text, change }: Changing, element: XmlElement, given: string, value: string): void {
  const isSize = element.name === "compartment" && (given === "size" || given === "volume");
  const name = isSize ? (text.isLevel1 ? "volume" : "size") : given;
  if (text.attribute(element, name) === undefined && !OPTIONAL_ATTRIBUTES.has(name)) {
    refuse(`the <${element.name}> has no attribute "${name}"`, "Check its spelling.", change);
  }
  const attributes = VALUE_ATTRIBUTES.get(element.name) ?? [];
  const isOfAnother = [...VALUE_ATTRIBUTES.values()].flat().includes(name) && !attributes.includes(name);
  if (isOfAnother && attributes.length > 0) {
    refuse(`a <${element.name}> has no attribute "${name}"`, `Its value is in "${attributes[0]}".`, change);
  }
  if (attributes.includes(name)) {
    if (numberOf(value) === undefined && !/^\s*(-?INF|NaN)\s*$/.test(value)) {
      refuse(`the new value "${value}" is not a number`, "Write it as in 0.5 or 1e-3.", change);
    }
    for (const other of attributes) text.setAttribute(element, other, undefined);
  }
  text.setAttribute(element, name, value);
  const isLocal =
    element.name !== "speciesReference" &&
    !text.root.child("model")?.children.some(({ children }) => children.includes(element));
  if (!attributes.includes(name) || isLocal) return;
  const id = text.attribute(element, "id");
  const rules = entriesFor(text, "listOfRules", "variable", id).filter((rule) => rule.name === "assignmentRule");
  const [overruling] = [...rules, ...entriesFor(text, "listOfInitialAssignments", "symbol", id)];
  if (overruling) {
    const message = `this change has no effect, since an <${overruling.name}> gives "${id}" its value`;
    document.warn("no-effect", message, "Remove that with a <removeXML>.", change);
  }
}

/** Sets the attribute that a change names. One that names an element means its value, as the model's formulas read it. */
export function setValue(changing: Changing, value: string): void {
  const { text, change } = changing;
  for (const { element, attribute } of text.targets(change)) {
    if (attribute !== undefined) {
      setAttribute(changing, element, attribute, value);
      continue;
    }
    const { id, isConcentration } = quantityOf(change, text);
    const [assignment] = entriesFor(text, "listOfInitialAssignments", "symbol", id);
    if (assignment) {
      text.settle();
      text.edit((editor) => editor.replace(entriesFor(text, "listOfInitialAssignments", "symbol", id)[0], ""));
      return setValue(changing, value);
    }
    const name = isConcentration ? "initialConcentration" : VALUE_ATTRIBUTES.get(element.name)?.[0];
    setAttribute(changing, element, name ?? refuse("a reaction has no value to set", undefined, change), value);
  }
}

/** The markup in a `<newXML>`. It has mostly inherited SED-ML's namespace, and takes that of its new parent as it stands. */
function newMarkup({ document, change }: Changing, parent: XmlElement): string {
  const holder = change.child("newXML") ?? refuse(`<${change.name}> has no <newXML>`, undefined, change);
  const markups = holder.children.map((element) => {
    const markup = document.file.text.slice(element.start, element.end);
    // The prefix of SBML's elements may be bound to another level than the model's, or not at all.
    const plain = markup.replace(/(<\/?)([\w.-]+):/g, (whole, opening: string, prefix: string) =>
      /\/level\d(\/version\d(\/core)?)?$|MathML$|^$/.test(element.namespaceOf(prefix) ?? "") ? opening : whole,
    );
    return plain.replace(
      /\sxmlns\s*=\s*(["'])[^"']*(sbml\.org\/sbml\/level\d(\/version\d(\/core)?)?|sed-ml\.org[^"']*)\1/g,
      "",
    );
  });
  const declaration =
    parent.namespace === parent.namespaceOf("") ? "" : ` xmlns="${parent.namespace.replace(/[^\w:/.-]/g, "")}"`;
  return markups
    .map((markup) => (/^<[^>]*\sxmlns=/.test(markup) ? markup : markup.replace(/^<[^\s/>]+/, `$&${declaration}`)))
    .join("");
}

function elementOf({ text, change }: Changing): Selected {
  const target = text.target(change);
  if (target.attribute !== undefined)
    refuse(`the target of <${change.name}> is an attribute`, "Use <changeAttribute>.", change);
  return target;
}

/** Makes a change that needs no formula. */
export function applyChange(changing: Changing): void {
  const { text, change } = changing;
  if (change.name === "changeAttribute") {
    return setValue(
      changing,
      change.attribute("newValue") ?? refuse('<changeAttribute> has no "newValue"', undefined, change),
    );
  }
  text.settle();
  if (change.name === "addXML") {
    const { element } = elementOf(changing);
    text.edit((editor) => editor.append(element, newMarkup(changing, element)));
  } else if (change.name === "changeXML") {
    const { element, parent } = elementOf(changing);
    text.edit((editor) => editor.replace(element, newMarkup(changing, parent?.parent ? parent.element : element)));
  } else if (change.name === "removeXML") {
    const targets = text.targets(change).toSorted((a, b) => a.element.start - b.element.start);
    let removedTo = 0;
    text.edit((editor) => {
      for (const { element, attribute } of targets) {
        if (attribute !== undefined) editor.setAttribute(element, attribute, undefined);
        else if (element.start >= removedTo) {
          editor.replace(element, "");
          removedTo = element.end;
        }
      }
    });
  } else unsupported(`the change <${change.name}>`, change);
}
