// What a run needs beyond the model is added to its SBML, so that the one reader of SBML gives it its meaning.
import { fault, ModelError } from "@hypetri/core";
import type { XmlEditor, XmlElement } from "@hypetri/io-formats/xml";
import type { Quantity } from "./quantity.ts";
import type { ModelText } from "./text.ts";

/** The constant that is added to the time, since every run of ours starts at 0. */
export const CLOCK = "sedml_initial_time";

const MATHML = 'xmlns="http://www.w3.org/1998/Math/MathML"';
const TIMES = "//math//csymbol[@definitionURL='http://www.sbml.org/sbml/symbols/time']";

const nameOf = (id: string): string => `<ci>${id.replace(/[<&]/g, (mark) => (mark === "<" ? "&lt;" : "&amp;"))}</ci>`;
const apply = (operator: string, ...args: string[]): string => `<apply><${operator}/>${args.join("")}</apply>`;
const rateOf = (id: string): string =>
  `<apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/rateOf">rateOf</csymbol>${nameOf(id)}</apply>`;

function formulaOf({ id, isRate, compartment, isConcentration, readsAsConcentration }: Quantity): string {
  if (!isRate) return nameOf(id);
  if (compartment === undefined || isConcentration === readsAsConcentration) return rateOf(id);
  const [size, growth] = [nameOf(compartment), apply("times", nameOf(id), rateOf(compartment))];
  return readsAsConcentration
    ? apply("plus", apply("times", rateOf(id), size), growth)
    : apply("divide", apply("minus", rateOf(id), apply("divide", growth, size)), size);
}

/** The rule that holds a flux or a rate of change; other quantities need none. */
export function ruleNameOf({ kind, id, isRate, isConcentration }: Quantity): string | undefined {
  return isRate
    ? `sedml_${isConcentration ? "change" : "rate"}_${id}`
    : kind === "reaction"
      ? `sedml_flux_${id}`
      : undefined;
}

function addTo(editor: XmlEditor, model: XmlElement, list: string, entries: readonly string[]): void {
  const namespace = `xmlns="${model.namespace.replace(/[^\w:/.-]/g, "")}"`;
  const markup = entries.map((entry) => entry.replace(" ", ` ${namespace} `)).join("");
  const present = model.child(list);
  if (present) editor.prepend(present, markup);
  else if (markup) editor.append(model, `<${list} ${namespace}>${markup}</${list}>`);
}

export function readsTime(text: ModelText): boolean {
  return text.select(TIMES).length > 0;
}

/** The model with a rule for each of these quantities that needs one and, if `shifted`, with the constant `CLOCK`. */
export function withAdditions(original: ModelText, quantities: readonly Quantity[], shifted: boolean): string {
  const rules = new Map(
    quantities.flatMap((one) => [ruleNameOf(one) ?? []].flat().map((name) => [name, one] as const)),
  );
  if (rules.size === 0 && !shifted) return original.text;
  const text = original.copy();
  const model = text.root.child("model");
  if (!model) return text.text;
  if (shifted && model.child("listOfSubmodels")) {
    const hint = "Flatten the model first, as hypetri convert --anew does.";
    throw new ModelError(fault("a model with submodels can only be run from the time 0", { hint }));
  }
  text.edit((editor) => {
    for (const { element } of shifted ? text.select(TIMES) : []) {
      editor.replace(element, `<apply ${MATHML}><plus/>${editor.markupOf(element)}${nameOf(CLOCK)}</apply>`);
    }
    const named = [...rules].map(([name, quantity]) => [name.replace(/\W/g, "_"), quantity] as const);
    addTo(editor, model, "listOfParameters", [
      ...named.map(([name]) => `<parameter id="${name}" constant="false"/>`),
      ...(shifted ? [`<parameter id="${CLOCK}" value="0" constant="true"/>`] : []),
    ]);
    const math = (quantity: Quantity): string => `<math ${MATHML}>${formulaOf(quantity)}</math>`;
    const assignments = named.map(([name, one]) => `<assignmentRule variable="${name}">${math(one)}</assignmentRule>`);
    addTo(editor, model, "listOfRules", assignments);
  });
  return text.text;
}
