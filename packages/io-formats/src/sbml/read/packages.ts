import { fault, type Diagnostic } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { flagIn, mathIn } from "./elements.ts";

/** The parts of the packages that we know, which change nothing in a time course. */
const HARMLESS = new Map<string, (name: string) => boolean>([
  ["comp", () => true],
  ["distrib", (name: string) => name === "listOfUncertainties"],
]);

/** How the COBRA tools wrote a flux's bounds before there was a package for them. */
const COBRA_PARAMETERS: ReadonlySet<string> = new Set([
  "LOWER_BOUND",
  "UPPER_BOUND",
  "FLUX_VALUE",
  "OBJECTIVE_COEFFICIENT",
]);

/** The name of the level 3 package that has this namespace. */
export function packageOf(namespace = ""): string | undefined {
  return /\/level3\/version\d+\/(\w+)\//.exec(namespace)?.[1];
}

function packageOfAttribute(element: XmlElement, attribute: string): string | undefined {
  const colon = attribute.indexOf(":");
  return colon < 0 ? undefined : packageOf(element.namespaceOf(attribute.slice(0, colon)));
}

/** The first element that belongs to a package or has an attribute of it, and that may bear on behaviour. */
function firstUse(parent: XmlElement, name: string): XmlElement | undefined {
  for (const child of parent.children) {
    if (child.name === "annotation" || child.name === "notes") continue;
    const belongs = packageOf(child.namespace) === name;
    const isEmptyList = child.name.startsWith("listOf") && child.children.length === 0;
    if (belongs && (isEmptyList || HARMLESS.get(name)?.(child.name))) continue;
    if (belongs) return child;
    if (!HARMLESS.has(name) && [...child.attributes.keys()].some((key) => packageOfAttribute(child, key) === name)) {
      return child;
    }
    const inner = firstUse(child, name);
    if (inner) return inner;
  }
  return undefined;
}

function namesIn(math: XmlElement): string[] {
  return math.name === "ci" ? [math.text.trim()] : math.children.flatMap(namesIn);
}

/** A reaction that has bounds on its flux in place of a rate. */
function boundedReaction(model: XmlElement): XmlElement | undefined {
  const hasProgramme = ["listOfObjectives", "listOfFluxBounds"].some((list) => model.child(list)?.children.length);
  const reactions = model.child("listOfReactions")?.childrenNamed("reaction") ?? [];
  return reactions.find((reaction) => {
    const law = reaction.child("kineticLaw");
    const math = mathIn(law);
    const locals = (law?.child("listOfParameters") ?? law?.child("listOfLocalParameters"))?.children ?? [];
    if (locals.some((local) => (local.attribute("id") ?? local.attribute("name")) === "LOWER_BOUND")) {
      const names = math ? namesIn(math) : [];
      return !math || (names.length > 0 && names.every((name) => COBRA_PARAMETERS.has(name)));
    }
    return !math && (hasProgramme || [...reaction.attributes.keys()].some((key) => key.endsWith("FluxBound")));
  });
}

/** A fault if the model is of a kind that has no time course. */
export function otherKindOf(model: XmlElement): Diagnostic | undefined {
  const levels = model.child("listOfQualitativeSpecies");
  if (levels?.children.length) {
    return fault("this is a qualitative (logical) model, which has no rates and is not supported", {
      code: "read/qualitative-model",
      hint: "Analyse it with a tool for logical models, such as GINsim or MaBoSS.",
      span: levels.tag,
    });
  }
  const bounded = boundedReaction(model);
  return (
    bounded &&
    fault("this is a flux-balance model, which has bounds in place of rates and is not supported", {
      code: "read/flux-balance-model",
      hint: "Analyse it with a constraint-based tool such as COBRApy, or give each reaction a kinetic law.",
      span: bounded.tag,
    })
  );
}

/** A fault for each package that the file requires and uses, and that we do not know. */
export function requiredPackages(root: XmlElement): Diagnostic[] {
  return [...root.attributes.keys()]
    .filter((attribute) => attribute.endsWith(":required") && flagIn(root, attribute))
    .flatMap((attribute) => {
      const known = packageOfAttribute(root, attribute);
      const use = known === undefined ? root : firstUse(root, known);
      const name = known ?? attribute.slice(0, attribute.indexOf(":"));
      const what = HARMLESS.has(name) ? `<${use?.name}> of the SBML package` : "the SBML package";
      const details = { code: "read/unsupported-package", hint: "Export the model as core SBML from its tool." };
      return use
        ? fault(`the model requires ${what} "${name}", which is not supported`, { ...details, span: use.tag })
        : [];
    });
}
