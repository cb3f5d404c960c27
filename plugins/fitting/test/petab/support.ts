import { definePlugin } from "@hypetri/core";
import { Workbench } from "@hypetri/standard";
import { PETAB_OPTIONS } from "../../src/petab/options.ts";
import { petab } from "../../src/petab/problem.ts";
import { unpack } from "../../src/petab/unpack.ts";

const math = (content) => `<math xmlns="http://www.w3.org/1998/Math/MathML">${content}</math>`;
export const ci = (name) => `<ci>${name}</ci>`;
export const cn = (value) => `<cn>${value}</cn>`;
export const apply = (op, ...args) => `<apply><${op}/>${args.join("")}</apply>`;
export const TIME = '<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>';

export function event(id, trigger, variable, value, { initially = true, delay = "" } = {}) {
  return `<event id="${id}" useValuesFromTriggerTime="true">
    <trigger initialValue="${initially}" persistent="true">${math(trigger)}</trigger>${delay && `<delay>${math(delay)}</delay>`}
    <listOfEventAssignments><eventAssignment variable="${variable}">${math(value)}</eventAssignment></listOfEventAssignments>
  </event>`;
}

/** A <-> B in a cell of size 2: [A]' = k2 [B] - k1 [A], from [A] = a0. `twice` is 2 k1, and N an amount that stays. */
export function conversion(events = "") {
  const species = (id, amount, start) =>
    `<species id="${id}" compartment="cell" ${start} hasOnlySubstanceUnits="${amount}" boundaryCondition="false" constant="false"/>`;
  const reaction = (id, from, to, k, locals = "") => `<reaction id="${id}" reversible="false">
    <listOfReactants><speciesReference species="${from}" stoichiometry="1" constant="true"/></listOfReactants>
    <listOfProducts><speciesReference species="${to}" stoichiometry="1" constant="true"/></listOfProducts>
    <kineticLaw>${math(apply("times", ci("cell"), k, ci(from)))}${locals}</kineticLaw></reaction>`;
  const parameters = Object.entries({ k1: 0.8, k2: 0.6, a0: 1, twice: 0 });
  return `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model id="m">
    <listOfCompartments><compartment id="cell" size="2" constant="true"/></listOfCompartments>
    <listOfSpecies>${species("A", false, "")}${species("B", false, 'initialConcentration="0"')}${species("N", true, 'initialAmount="7"')}</listOfSpecies>
    <listOfParameters>${parameters.map(([id, value]) => `<parameter id="${id}" value="${value}" constant="true"/>`).join("")}</listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="A">${math(ci("a0"))}</initialAssignment>
      <initialAssignment symbol="twice">${math(apply("times", cn(2), ci("k1")))}</initialAssignment>
    </listOfInitialAssignments>
    <listOfReactions>
      ${reaction("there", "A", "B", ci("k1"))}
      ${reaction("back", "B", "A", ci("k2") + ci("f"), '<listOfLocalParameters><localParameter id="f" value="1"/></listOfLocalParameters>')}
    </listOfReactions>${events && `<listOfEvents>${events}</listOfEvents>`}
  </model></sbml>`;
}

/** The closed form of [A] in `conversion`. */
export function exactA(time, a, b, k1, k2) {
  const rest = ((a + b) * k2) / (k1 + k2);
  return rest + (a - rest) * Math.exp(-(k1 + k2) * time);
}

/** A problem's files. Tables are given by kind, with `|` between their cells. */
export function problemFiles(version, tables, model = conversion()) {
  const lists = Object.keys(tables).filter((kind) => version === 2 || kind !== "parameter");
  const named = Object.fromEntries(lists.map((kind) => [`${kind}_files`, [`${kind}.tsv`]]));
  const manifest =
    version === 1
      ? { format_version: 1, parameter_file: "parameter.tsv", problems: [{ sbml_files: ["model.xml"], ...named }] }
      : { format_version: "2.0.0", model_files: { m: { location: "model.xml", language: "sbml" } }, ...named };
  const texts = Object.entries(tables).map(([kind, rows]) => [
    `${kind}.tsv`,
    rows.join("\n").replace(/ \| ?|^\| /gm, "\t"),
  ]);
  return { "problem.yaml": JSON.stringify(manifest, null, 1), "model.xml": model, ...Object.fromEntries(texts) };
}

/** Gives what `use` makes of the problem's objective. */
export async function withObjective(texts, use, { options = {}, ...experiment } = {}) {
  const file = (name) => ({ name, bytes: new TextEncoder().encode(texts[name]) });
  let outcome;
  const warnings = [];
  const look = async (net, context) => {
    const problem = structuredClone(await petab.read(net, context));
    const objective = await petab.open(net, problem, context);
    outcome = await use(
      objective,
      Float64Array.from(objective.parameters, ({ nominal }) => nominal),
      warnings,
    );
    return { summary: "", findings: [], data: null };
  };
  const analysis = { name: "look", title: "Look", description: "Looks", simulates: true, files: "a problem" };
  const schema = { type: "object", properties: PETAB_OPTIONS };
  const plugin = definePlugin({ name: "look", analyses: [{ ...analysis, options: schema, load: async () => look }] });
  const workbench = new Workbench({ plugins: [plugin] });
  const { model, files } = await unpack(file("problem.yaml"));
  const { net } = await workbench.read(model, texts[model]);
  const onEvent = (event) => event.type === "warning" && warnings.push(event.diagnostic);
  await workbench.analyse("look", net, {
    ...experiment,
    options,
    onEvent,
    files: ["problem.yaml", ...files].map(file),
  });
  return outcome;
}

/** The simulated values, in the order of the measurements. */
export function simulated(texts) {
  const read = async (objective, values) => {
    const [header, ...rows] = (await objective.outputs(values))[0].content
      .trim()
      .split("\n")
      .map((row) => row.split("\t"));
    return rows.map((cells) => Number(cells[header.indexOf("simulation")]));
  };
  return withObjective(texts, read, { options: { simulations: "s.tsv" } });
}
