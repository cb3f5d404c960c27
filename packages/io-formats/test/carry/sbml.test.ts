import { describe, expect, it } from "vitest";
import { readSbml, writeSbml } from "../../src/sbml/index.ts";
import { said } from "../writing.ts";
import { addPlace, change, dropTransition, editor, layOut, rate } from "./edits.ts";

const MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">';
const rdf = (id) => `<annotation><rdf:RDF><rdf:Description rdf:about="#${id}"/></rdf:RDF></annotation>`;
const TEXT = `<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by hand. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" xmlns:rdf="urn:rdf" level="2" version="4">
  <model id="m" name="Decay" metaid="m0">${rdf("m0")}
    <listOfUnitDefinitions>
      <unitDefinition id="substance"><listOfUnits><unit kind="mole" scale="-9"/></listOfUnits></unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments><compartment id="cell" size='2' units="volume"/></listOfCompartments>
    <listOfSpecies>
      <species id="A" name="Protein A" metaid="m1" sboTerm="SBO:0000252" compartment="cell" initialConcentration="10">
        <notes><p xmlns="http://www.w3.org/1999/xhtml"><b>Unstable</b></p></notes>${rdf("m1")}
      </species>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="R" metaid="m2" reversible="false">${rdf("m2")}
        <listOfReactants><speciesReference species="A" sboTerm="SBO:0000010"/></listOfReactants>
        <kineticLaw>${MATH}<apply><times/><cn type="integer"> 3 </cn><ci>k</ci><ci>A</ci></apply></math>
          <listOfParameters><parameter id="k" value="0.50" sboTerm="SBO:0000009"/></listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
`;
const saved = editor("sbml", readSbml, writeSbml);
const read = (text) => readSbml({ name: "model", text });

describe("an SBML file that is opened, edited and saved", () => {
  it.each([
    ["a local parameter", change("constants", "R_k", { value: "0.7" }), '"0.50"', '"0.7"'],
    ["a size", change("constants", "cell", { value: "4" }), "'2'", "'4'"],
    ["a concentration", change("places", "A", { marking: "12 * cell" }), '"10"', '"12"'],
    ["an amount", change("places", "A", { marking: "5" }), 'initialConcentration="10"', 'initialAmount="5"'],
    ["a stoichiometry", change("arcs", "arc:0", { weight: "2" }), '0010"', '0010" stoichiometry="2"'],
    ["a number in a law", rate("R", "3.5*R_k*(A/cell)"), '<cn type="integer"> 3 ', "<cn> 3.5 "],
    ["a small number", rate("R", "2e-9*R_k*(A/cell)"), '"integer"> 3 ', '"e-notation">2<sep/>-9'],
    ["a law", rate("R", "R_k + A / cell"), /<times\/>.*?<\/cn>/, "<plus/>"],
  ])("differs only in %s", (_, edit, before, after) => {
    expect(saved(TEXT, edit)).toEqual({ content: TEXT.replace(before, after), losses: "" });
  });

  it("stays as it is under a layout, and takes settings into an annotation", () => {
    const { content, losses } = saved(TEXT, layOut, (net) => ({ ...net, settings: { ...net.settings, end: 7 } }));
    expect(content.replace(/<net .*?>/, "")).toBe(TEXT);
    expect(read(content).net.settings.end).toBe(7);
    expect(losses).toBe("SBML does not keep the layout");
  });

  it("keeps all that describes its elements when it has to be written anew, and names what changes", () => {
    const { content, losses } = saved(TEXT, addPlace, change("transitions", "R", { name: "Decay_A" }));
    expect(losses).toBe(
      "the file is written anew: level 2 version 4 becomes level 3 version 2; concentrations become amounts; " +
        "local parameters become global; order and spacing change",
    );
    expect(content).toMatch(/<species id="A"[^>]* name="Protein A" metaid="m1" sboTerm="SBO:0000252">/);
    expect(content).toMatch(/<reaction id="Decay_A"[^>]* metaid="m2">[^]*about="#m2"/);
    expect(content).toMatch(/<parameter id="R_k"[^>]* sboTerm="SBO:0000009"/);
    expect(content).toMatch(/<compartment id="cell"[^>]* units="litre"/);
    expect(content).toContain('<unit kind="mole" scale="-9" exponent="1" multiplier="1"/>');
    expect(read(content).net.places[0].comment).toBe("Protein A\nUnstable");
    expect(saved(content, change("constants", "R_k", { value: "2" })).losses).toBe("");
  });

  it("takes a changed comment, and counts what goes with a deleted reaction", () => {
    const { content, losses } = saved(
      TEXT,
      change("places", "A", { comment: "Protein A\nStable" }),
      dropTransition("R"),
    );
    expect(read(content).net.places[0].comment).toBe("Protein A\nStable");
    expect(losses).toMatch(/annotations \(1 of 3\).*SBO terms \(1 of 3\)/);
  });

  it("is written anew for a law that the file's terms cannot spell", () => {
    expect(read(saved(TEXT, rate("R", "min(R_k, A)")).content).net.transitions[0].timing[0].value).toBe("min(R_k, A)");
  });

  it("wraps annotations that share a namespace, as level 3 demands", () => {
    const { content } = saved(TEXT.replace("</annotation>", "<rdf:More/>$&"), addPlace);
    expect(content).toMatch(/<w:duplicateTopLevelElements [^>]*><rdf:RDF .*<rdf:More [^>]*><\/w:/);
  });

  it("names output times as lost", () => {
    const { losses } = saved(TEXT, (net) => ({ ...net, settings: { ...net.settings, times: [0, 5] } }));
    expect(losses).toBe("SBML does not keep the output times");
  });

  it("declares UTF-8 once it needs it", () => {
    const latin = TEXT.replace("UTF-8", "ISO-8859-1");
    expect(saved(latin).content).toBe(latin);
    expect(saved(latin.replace("hand", "händ")).content).toBe(TEXT.replace("hand", "händ"));
  });
});

it.each([
  ['species="A"', 'species="A" stoichometry="2"', /"stoichometry" of <speciesReference>[^]*"stoichiometry"/],
  ["<kineticLaw>", "<listOfProduct/><kineticLaw>", /<listOfProduct> of <reaction> is not understood/],
])("warns of SBML that it does not understand: %s", (good, bad, message) => {
  expect(said(readSbml, TEXT)).toBe("");
  expect(said(readSbml, TEXT.replace(good, bad))).toMatch(message);
});
