import { expect, test } from "vitest";
import { conversion, exactA, problemFiles, simulated } from "./support.ts";

const LEVEL_1 = `<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2"><model name="m">
  <listOfCompartments><compartment name="cell" volume="1"/></listOfCompartments>
  <listOfSpecies><species name="A" compartment="cell" initialAmount="1"/></listOfSpecies>
  <listOfParameters><parameter name="k1" value="9"/></listOfParameters>
  <listOfReactions><reaction name="r" reversible="false"><listOfReactants><speciesReference species="A"/></listOfReactants>
  <kineticLaw formula="k1 * A"/></reaction></listOfReactions></model></sbml>`;

const COMPOSED = conversion()
  .replace('level="3"', 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true" $&')
  .replace(
    '<model id="m">',
    `<model id="whole"><comp:listOfSubmodels><comp:submodel comp:id="part" comp:modelRef="m"/></comp:listOfSubmodels></model>
    <comp:listOfModelDefinitions><comp:modelDefinition id="m">`,
  )
  .replace(/<\/model><\/sbml>$/, "</comp:modelDefinition></comp:listOfModelDefinitions></sbml>");

test.each([
  ["in level 1", LEVEL_1, "", Math.exp(-2)],
  ["with submodels", COMPOSED, "part__", exactA(1, 1, 0, 2, 0.6)],
])("a problem's model may be %s", async (_, model, prefix, expected) => {
  const tables = {
    parameter: ["parameterId | lowerBound | upperBound | nominalValue | estimate", `${prefix}k1 | 0 | 5 | 2 | true`],
    observable: ["observableId | observableFormula | noiseFormula", `o | ${prefix}A | 1`],
    measurement: ["observableId | time | measurement", "o | 1 | 1"],
  };
  expect(await simulated(problemFiles(2, tables, model))).toEqual([expect.closeTo(expected, 6)]);
});
