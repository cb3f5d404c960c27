import { lastResult } from "@hypetri/standard";
import { describe, expect, it } from "vitest";
import { examine } from "./libsbml.ts";
import { workbench } from "./simulating.ts";

const DECAY = `<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="1">
  <model name="decay">
    <listOfCompartments><compartment name="cell" volume="2" units="liter"/></listOfCompartments>
    <listOfSpecies>
      <specie name="A" compartment="cell" initialAmount="6"/>
      <specie name="B" compartment="cell" initialAmount="0"/>
    </listOfSpecies>
    <listOfParameters><parameter name="p" value="0"/><parameter name="q" value="0"/></listOfParameters>
    <listOfRules>
      <parameterRule name="p" formula="1"/>
      <parameterRule name="q" formula="3" type="rate"/>
    </listOfRules>
    <listOfReactions>
      <reaction name="r" reversible="false">
        <listOfReactants><specieReference specie="A"/></listOfReactants>
        <listOfProducts><specieReference specie="B" stoichiometry="3" denominator="2"/></listOfProducts>
        <kineticLaw formula="1.0 * k*A"><listOfParameters><parameter name="k" value="0.5"/></listOfParameters></kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>`;

const open = (text) => workbench.read("m.xml", text);
const withRule = (formula) => DECAY.replace('formula="1"', `formula="${formula}"`);

async function valuesAt1(net, ...columns) {
  const result = await lastResult(workbench.simulate(net, { end: 1, points: 1, rtol: 1e-10, columns }));
  return columns.map((name) => result.column(name).mean[1]);
}

describe("SBML level 1", () => {
  it("has amounts in its species and concentrations in its formulas", async () => {
    const left = 6 * Math.exp(-0.25);
    const expected = [left, 1.5 * (6 - left), 3].map((value) => expect.closeTo(value, 7));
    expect(await valuesAt1((await open(DECAY)).net, "A", "B", "q")).toEqual(expected);
  });

  it.each([
    ["10 - 3 - 2 + 1 - 4 + 8/4/2*3", 5, false],
    ["log(exp(2)) + log10(1e3) + sqr(3) + sqrt(16) + pow(2, -1) + ceil(.5)", 19.5, false],
    ["-2^2", 4, true],
    ["2^3^2", 64, true],
    ["1 - 2^2 + 2^-1 + 0*pi", -2.5, false],
  ])("reads %s by its own rules", async (formula, value, warns) => {
    const { net, diagnostics } = await open(withRule(formula));
    expect(await valuesAt1(net, "p")).toEqual([expect.closeTo(value, 12)]);
    expect(diagnostics.map(({ code }) => code)).toEqual(warns ? ["read/odd-power"] : []);
  });

  it.each([
    ["1 +", /has its end where a value belongs/],
    ["(1 2)", /has "2" where "\)" belongs/],
    ["uui(A, 1, 2)", /function "uui" is not supported/],
    ["cel", /unknown id "cel"/],
    ["(".repeat(5000), /nested too deeply/],
  ])("refuses a formula at its line: %#", async (formula, message) => {
    const error = await open(withRule(formula)).catch((thrown) => thrown);
    expect(error.diagnostics).toMatchObject([{ message: expect.stringMatching(message), location: { line: 11 } }]);
  });

  it("is saved with one value changed, or as a later level where it cannot say the change", async () => {
    const { net } = await open(DECAY);
    const save = (list, index, fields) =>
      workbench.write(
        { ...net, [list]: net[list].with(index, { ...net[list][index], ...fields }) },
        { format: "sbml" },
      );
    const law = net.transitions[0].timing[0].value;
    for (const [saving, from, to] of [
      [save("constants", 0, { value: "4" }), 'volume="2"', 'volume="4"'],
      [save("places", 0, { marking: "7" }), '"6"', '"7"'],
      [save("arcs", 1, { weight: "2" }), '"3" denominator="2"', '"2"'],
      [save("transitions", 0, { timing: [{ value: law.replace("1", "2.5") }] }), "1.0 *", "2.5 *"],
      [save("rules", 0, { body: "-(q^2) / (1 + sqrt(q))" }), 'formula="1"', 'formula="(-(q^2)) / (1 + sqrt(q))"'],
    ]) {
      expect(await saving).toEqual({ content: DECAY.replace(from, to), losses: [] });
    }
    const { content, losses } = await save("arcs", 1, { weight: "0.3" });
    expect(losses).toMatchObject([{ message: expect.stringMatching(/to level 2/) }]);
    expect(examine([content])[0].errors).toEqual([]);
    expect((await open(content)).net.arcs[1].weight).toBe("0.3");
  });
});
