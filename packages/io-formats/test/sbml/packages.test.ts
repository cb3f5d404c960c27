import { describe, expect, it } from "vitest";
import { readSbml } from "../../src/sbml/index.ts";
import { compartment, model, reaction, species } from "./build.ts";

const CELL = [compartment("cell"), species("A")];
const rootWith = (name, required) =>
  `level="3" version="1" xmlns:p="http://www.sbml.org/sbml/level3/version1/${name}/version1" p:required="${required}"`;
const read = (text) => readSbml({ name: "m.xml", text });
const withPart = (text, part) => text.replace("</model>", `${part}</model>`);

describe("an SBML package", () => {
  it.each(["comp", "distrib", "arrays", "qual", "spatial"])(
    "that is required and not used is no obstacle: %s",
    (name) => {
      const text = withPart(model(CELL, { root: rootWith(name, true) }), "<p:listOfThings/>");
      expect(read(text).net.places).toHaveLength(1);
    },
  );

  it("is refused where it is required and used, by an element or an attribute", () => {
    const root = rootWith("multi", true);
    expect(() => read(withPart(model(CELL, { root }), "<p:thing/>"))).toThrow(/requires the SBML package "multi"/);
    expect(() => read(model([...CELL, species("B", 'p:speciesType="t"')], { root }))).toThrow(/"multi"/);
    expect(read(withPart(model(CELL, { root: rootWith("layout", false) }), "<p:thing/>")).net.places).toHaveLength(1);
  });
});

describe("a model without a time course", () => {
  it("is called qualitative", () => {
    const levels = '<p:listOfQualitativeSpecies><p:qualitativeSpecies p:id="g"/></p:listOfQualitativeSpecies>';
    expect(() => read(withPart(model([], { root: rootWith("qual", true) }), levels))).toThrow(/is a qualitative/);
  });

  it("is called flux-balance, in the package's spelling and in COBRA's", () => {
    const root = rootWith("fbc", false);
    expect(() => read(model([...CELL, '<reaction id="r" p:lowerFluxBound="low"/>'], { root }))).toThrow(/flux-balance/);
    const locals = '<localParameter id="LOWER_BOUND" value="0"/><localParameter id="FLUX_VALUE" value="0"/>';
    expect(() => read(model([...CELL, reaction("r", ["A"], [], "FLUX_VALUE", { locals })]))).toThrow(/flux-balance/);
  });

  it("is not one whose bounded reactions have rates", () => {
    const bounded = reaction("r", ["A"], [], "A", { attributes: 'p:lowerFluxBound="low"' });
    expect(read(model([...CELL, bounded], { root: rootWith("fbc", false) })).net.transitions).toHaveLength(1);
  });
});
