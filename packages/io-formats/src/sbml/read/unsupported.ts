import { ModelError, warning, type Diagnostic } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { coreChildren, listIn, mathIn } from "./elements.ts";
import { otherKindOf, requiredPackages } from "./packages.ts";

// prettier-ignore
const MODEL_LISTS: ReadonlySet<string> = new Set([
  "FunctionDefinitions", "UnitDefinitions", "CompartmentTypes", "SpeciesTypes", "Compartments", "Species", "Parameters",
  "InitialAssignments", "Rules", "Constraints", "Reactions", "Events",
].map((list) => `listOf${list}`));

/** For a program that calls `readSbml` itself, which has neither the code nor the files that these need. */
const THROUGH_THE_FORMAT = "Open the file with `load` or `Workbench.read`, which can.";

export function levelOf(root: XmlElement): string | undefined {
  return root.attribute("level")?.trim() ?? /\/level(\d)/.exec(root.namespace)?.[1];
}

/** The `<model>` of a document that holds nothing which we would have to ignore. */
export function supportedModel(root: XmlElement): XmlElement {
  if (root.name !== "sbml") refuse(`this is not SBML: it begins with <${root.name}>`, undefined, root);
  const level = levelOf(root);
  if (level === "1") refuse("readSbml cannot read level 1", THROUGH_THE_FORMAT, root);
  if (level !== "2" && level !== "3") {
    const what = level ? `SBML level ${level} is not supported` : "the file does not say its SBML level";
    refuse(what, "Convert it to level 2 or 3, for example with libSBML.", root);
  }
  const model = root.child("model") ?? refuse("the file holds no <model>", "Save the model again from its tool.", root);
  const otherKind = otherKindOf(model);
  const faults = otherKind ? [otherKind] : requiredPackages(root);
  if (faults.length > 0) throw new ModelError(faults);
  const submodel = model.child("listOfSubmodels")?.child("submodel");
  if (submodel) refuse("readSbml cannot read submodels", THROUGH_THE_FORMAT, submodel);
  const stray = coreChildren(model).find(({ name }) => !MODEL_LISTS.has(name));
  if (stray) refuse(`<${stray.name}> does not belong in <model>`, "Check its spelling and its place.", stray);
  return model;
}

/** A constraint has no effect on the course of a model, so it is enough to say that nobody watches it. */
export function uncheckedConstraints(model: XmlElement): Diagnostic[] {
  const hint = "To end a run when it is broken, use its negation as the stop condition.";
  return listIn(model, "listOfConstraints", "constraint")
    .filter(mathIn)
    .map(({ tag }) => warning("this constraint is not checked during a run", { hint, span: tag }));
}
