import { Workbench } from "@hypetri/standard";
import plugin from "../src/plugin.ts";

export const workbench = new Workbench({ plugins: [plugin] });

const MATHML = 'xmlns="http://www.w3.org/1998/Math/MathML"';
export const math = (content) => `<math ${MATHML}>${content}</math>`;
const term = (arg) => (typeof arg === "number" ? `<cn>${arg}</cn>` : arg.startsWith("<") ? arg : `<ci>${arg}</ci>`);
export const op = (name, ...args) => `<apply><${name}/>${args.map(term).join("")}</apply>`;
export const call = (name, ...args) =>
  `<apply><csymbol definitionURL="http://sed-ml.org/#${name}">${name}</csymbol>${args.map(term).join("")}</apply>`;
export const CLOCK = '<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>';
const list = (name, content) => (content ? `<listOf${name}>${content}</listOf${name}>` : "");

/** In a volume of 2, the concentration of X starts at 3 and follows X' = inflow / 2 - k X, with k = 0.5. */
export function vessel({ inflow = "feed", parameters = "", more = "" } = {}) {
  return `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model id="vessel">
<listOfCompartments><compartment id="c" size="2" constant="true"/></listOfCompartments>
<listOfSpecies><species id="X" compartment="c" initialConcentration="3" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/></listOfSpecies>
<listOfParameters><parameter id="feed" value="0" constant="true"/>${parameters}</listOfParameters>
<listOfReactions>
<reaction id="fill" reversible="false"><listOfProducts><speciesReference species="X" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw>${math(term(inflow))}</kineticLaw></reaction>
<reaction id="drain" reversible="false"><listOfReactants><speciesReference species="X" stoichiometry="1" constant="true"/></listOfReactants>
<kineticLaw>${math(op("times", "k", "X", "c"))}<listOfLocalParameters><localParameter id="k" value="0.5"/></listOfLocalParameters></kineticLaw></reaction>
</listOfReactions>${more}</model></sbml>`;
}

export const MODEL = "/sbml:sbml/sbml:model";
export const parameter = (id) => `${MODEL}/sbml:listOfParameters/sbml:parameter[@id='${id}']`;
export const X = `${MODEL}/sbml:listOfSpecies/sbml:species[@id='X']`;
export const C = `${MODEL}/sbml:listOfCompartments/sbml:compartment[@id='c']`;
export const DRAIN = `${MODEL}/sbml:listOfReactions/sbml:reaction[@id='drain']`;
export const K = `${DRAIN}/sbml:kineticLaw/sbml:listOfLocalParameters/sbml:localParameter[@id='k']`;
export const TIME = 'symbol="urn:sedml:symbol:time"';

export function algorithm(term = 19, parameters = { 209: 1e-10 }) {
  const id = (number) => `KISAO:${String(number).padStart(7, "0")}`;
  const given = Object.entries(parameters).map(
    ([key, value]) => `<algorithmParameter kisaoID="${id(key)}" value="${value}"/>`,
  );
  return `<algorithm kisaoID="${id(term)}">${list("AlgorithmParameters", given.join(""))}</algorithm>`;
}
export const course = (initial, start, end, steps, how = algorithm(), id = "s") =>
  `<uniformTimeCourse id="${id}" initialTime="${initial}" outputStartTime="${start}" outputEndTime="${end}" numberOfSteps="${steps}">${how}</uniformTimeCourse>`;
export const model = (changes = "", source = "vessel.xml", id = "m") =>
  `<model id="${id}" language="urn:sedml:language:sbml" source="${source}">${list("Changes", changes)}</model>`;
export const task = (id = "t", of = "m", simulation = "s") =>
  `<task id="${id}" modelReference="${of}" simulationReference="${simulation}"/>`;
export const vector = (id, ...values) =>
  `<vectorRange id="${id}">${values.map((value) => `<value>${value}</value>`).join("")}</vectorRange>`;
export const setValue = (target, formula, variables = "") =>
  `<setValue modelReference="m" target="${target}">${list("Variables", variables)}${math(term(formula))}</setValue>`;
export function repeated(id, ranges, changes = "", { reset = true, of = '<subTask task="t"/>', more = "" } = {}) {
  const lists = list("Ranges", ranges) + list("Changes", changes) + list("SubTasks", of);
  return `<repeatedTask id="${id}" range="${/id="(\w+)"/.exec(ranges)[1]}" resetModel="${reset}" ${more}>${lists}</repeatedTask>`;
}

/** A column is a target, a variable's attributes, or those with the formula over `v` and the variable's content. */
export function sedml({
  models = model(),
  simulations = course(0, 0, 2, 2),
  tasks = task(),
  of = "t",
  columns = { X },
  outputs = "",
  more = "",
} = {}) {
  const generators = Object.entries(columns).map(([id, column]) => {
    const [what, formula = "v", content = ""] = [column].flat();
    const attributes = what.includes('="') ? what : `target="${what}"`;
    const variable = `<variable id="v" ${what.includes("taskReference") ? "" : `taskReference="${of}"`} ${attributes}>${content}</variable>`;
    return `<dataGenerator id="${id}">${list("Variables", variable)}${math(term(formula))}</dataGenerator>`;
  });
  const dataSets = Object.keys(columns).map((id) => `<dataSet id="${id}_set" label="${id}" dataReference="${id}"/>`);
  const parts = { Models: models, Simulations: simulations, Tasks: tasks, DataGenerators: generators.join("\n") };
  return `<sedML xmlns="http://sed-ml.org/sed-ml/level1/version4" level="1" version="4">
${Object.entries(parts)
  .map((part) => list(...part))
  .join("\n")}
<listOfOutputs><report id="report">${list("DataSets", dataSets.join(""))}</report>${outputs}</listOfOutputs>${more}</sedML>`;
}

function columnsOf(csv) {
  const [header, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(
    header.map((name, i) => [name, rows.filter((row) => row[i] !== "").map((row) => Number(row[i]))]),
  );
}

/** Runs a SED-ML text or an archive's bytes. Tables come by column, and figures as SVG. */
export async function run(study, files = {}, options = {}) {
  const [outputs, faults, warnings, notes] = [{}, [], [], []];
  const file =
    typeof study === "string"
      ? { name: "study.sedml", bytes: new TextEncoder().encode(study) }
      : { name: "study.omex", bytes: study };
  await workbench.runStudy(file, {
    folder: (path) => ({ "vessel.xml": vessel(), ...files })[path],
    write: ({ path, content, figure }) => void (outputs[path] = figure?.svg ?? columnsOf([...content].join(""))),
    onEvent({ type, text, diagnostic }) {
      if (type === "note") notes.push(text);
      if (type === "diagnostic") (diagnostic.severity === "fault" ? faults : warnings).push(diagnostic);
    },
    ...options,
  });
  const said = (diagnostics) => diagnostics.map(({ message }) => message).join("\n");
  return {
    outputs,
    report: outputs["report.csv"],
    faults: said(faults),
    warnings: said(warnings),
    notes,
    diagnostics: faults,
  };
}
