import type { XmlElement } from "../../xml/element.ts";
import { node, type Content, type Node } from "../restated/restatement.ts";
import { ANNOTATIONS } from "../vocabulary.ts";
import { isComp } from "./elements.ts";
import { inverse, ONE, product, type Instance, type Part, type Ratio } from "./instance.ts";
import { attributesAt, MathCopier, meaningIn } from "./math.ts";
import { survives } from "./replacements.ts";

// prettier-ignore
const LISTS = [
  "FunctionDefinitions", "UnitDefinitions", "Compartments", "Species", "Parameters", "InitialAssignments", "Rules",
  "Constraints", "Reactions", "Events",
].map((list) => `listOf${list}`);

/** The attributes that hold an id. */
const REFERENCES = ["compartment", "species", "variable", "symbol", "conversionFactor"];

const isKept = (part: Part): boolean => !isComp(part.element) && survives(part);

function localsOf(part: Part): Part[] {
  return part.element.name === "kineticLaw" ? part.children.filter(isKept).flatMap(({ children }) => children) : [];
}

/** What an element's formula has to be multiplied by in the flat model. */
function conversionOf(part: Part): Ratio {
  const { element, instance } = part;
  const { time, extent } = instance;
  const variable = element.attribute("variable") ?? element.attribute("symbol");
  const ofVariable = variable === undefined ? ONE : inverse(meaningIn(part, variable.trim()).ratio);
  if (element.name === "kineticLaw") return product(extent, inverse(time));
  if (element.name === "rateRule") return product(ofVariable, inverse(time));
  return element.name === "delay" ? time : ofVariable;
}

function mathOf(part: Part, math: XmlElement): Node {
  const locals = localsOf(part);
  const copier = new MathCopier(part.instance, locals);
  const copy = copier.math(math, conversionOf(part));
  // A replacement can give a global parameter the id of a local one, which would hide it.
  const hiding = locals.filter(({ id = "", isLocal }) => isLocal && copier.used.has(id));
  for (const local of hiding) local.id = part.instance.names.ids.claim(`${local.id}_local`);
  return hiding.length > 0 ? copier.math(math, conversionOf(part)) : copy;
}

/** Our own annotations hold formulas and names that a submodel's prefix would make wrong; only the kinds stay. */
function annotationOf(part: Part, annotation: XmlElement): Content[] {
  const { source, element, instance, metaId } = part;
  if (!instance.submodel) return [{ markup: source.editor.markupOf(annotation) }];
  const content = annotation.children.flatMap((child): Content[] => {
    const markup = source.editor.markupOf(child);
    if (child.namespace !== ANNOTATIONS)
      return [{ markup: markup.replaceAll(`"#${element.attribute("metaid")}"`, () => `"#${metaId}"`) }];
    if (element.name === "reaction")
      return [node(child.name, part, { xmlns: ANNOTATIONS, kind: child.attribute("kind") })];
    return ["place", "constant", "shown"].includes(child.name) ? [{ markup }] : [];
  });
  return content.length > 0 ? [node("annotation", part, {}, content)] : [];
}

/** An element's children that are no parts: its notes, its formula, and what other packages add to the main model. */
function leavesOf(part: Part): { texts: Content[]; packages: Content[] } {
  const { source, element, instance } = part;
  const [texts, packages]: Content[][] = [[], []];
  for (const child of element.children) {
    const isCore = child.namespace === source.editor.root.namespace;
    if (child.name === "math") texts.push(mathOf(part, child));
    else if (isCore && child.name === "annotation") texts.push(...annotationOf(part, child));
    else if (isCore && (child.name === "notes" || child.name === "message"))
      texts.push({ markup: source.editor.markupOf(child) });
    else if (!isCore && !isComp(child) && !instance.submodel) packages.push({ markup: source.editor.markupOf(child) });
  }
  return { texts, packages };
}

function attributesOf(part: Part): Record<string, string | undefined> {
  const { element, instance, id, metaId } = part;
  const attributes = attributesAt(part);
  // A model's factor is for its own species, and not for those of the models around or within it.
  if (element.name === "species") attributes.conversionFactor ??= instance.model.element.attribute("conversionFactor");
  for (const name of REFERENCES) attributes[name] &&= meaningIn(part, attributes[name].trim()).id;
  if (element.name === "species" && instance.submodel) {
    attributes.substanceUnits ??= attributesAt(instance.model).substanceUnits;
  }
  return { ...attributes, id, metaid: metaId };
}

function copyOf(part: Part): Node[] {
  const { texts, packages } = leavesOf(part);
  const isList = part.element.name.startsWith("listOf");
  const isMoved = (child: Part): boolean => child.element.name === "localParameter" && !child.isLocal;
  const parts = part.children.filter((child) => isKept(child) && !isMoved(child)).flatMap(copyOf);
  return isList && parts.length === 0
    ? []
    : [node(part.element.name, part, attributesOf(part), [...texts, ...parts, ...packages])];
}

/** One `<sbml>` with the surviving parts of all instances, the main model's first. */
export function flatten(instances: readonly Instance[]): Node {
  const [{ model, source }] = instances;
  const lists = new Map(LISTS.map((name): [string, { first?: Part; entries: Node[] }] => [name, { entries: [] }]));
  const strays: Node[] = [];
  for (const { model: own, parts } of instances) {
    for (const part of own.children.filter(isKept)) {
      const list = lists.get(part.element.name);
      if (list) {
        list.first ??= part;
        for (const entry of part.children.filter(isKept)) list.entries.push(...copyOf(entry));
      } else strays.push(node(part.element.name, part));
    }
    for (const part of parts.filter((one) => one.element.name === "localParameter" && !one.isLocal && survives(one))) {
      const [{ attributes, content }] = copyOf(part);
      lists
        .get("listOfParameters")
        ?.entries.push(node("parameter", part, { ...attributes, constant: "true" }, content));
    }
  }
  const filled = [...lists].flatMap(([name, { first, entries }]) => {
    const own = first?.parent === model ? first : undefined;
    if (entries.length === 0) return [];
    return own
      ? node(name, own, attributesOf(own), [...leavesOf(own).texts, ...entries])
      : node(name, model, {}, entries);
  });
  const { texts, packages } = leavesOf(model);
  const flat = node("model", model, { ...attributesOf(model), conversionFactor: undefined }, [
    ...texts,
    ...filled,
    ...strays,
    ...packages,
  ]);
  const root = { ...model, element: source.editor.root };
  return node("sbml", root, { xmlns: root.element.namespace, ...attributesAt(root) }, [...leavesOf(root).texts, flat]);
}
