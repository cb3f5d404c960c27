import { locateDiagnostics } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import { readSbml } from "../../src/sbml/index.ts";
import {
  compartment,
  event,
  initially,
  lambda,
  math,
  model,
  parameter,
  rate,
  reaction,
  rule,
  species,
} from "./build.ts";

const CELL = [compartment("cell", 2), species("A", 'initialConcentration="3"'), species("B"), parameter("k", 0.5)];

const read = (...elements) => readSbml({ name: "m.xml", text: model([...CELL, ...elements]) });
const arcsOf = ({ arcs }) => arcs.map(({ kind, place, weight }) => `${kind} ${place} ${weight}`);

function faultOf(text) {
  const file = { name: "m.xml", text };
  try {
    readSbml(file);
  } catch (error) {
    const [{ message, hint, location }] = locateDiagnostics(error.diagnostics, file);
    return { message, hint, at: text.split("\n")[location.line - 1].slice(location.column - 1) };
  }
  throw new Error("the model was accepted");
}

describe("an SBML model as a net", () => {
  it("has a place for each species' amount and an observer for its concentration", () => {
    const { net, diagnostics } = read(reaction("r", ["A", "A"], ["B"], "(times k A B)"));
    expect(net.places[0]).toMatchObject({ name: "A", kind: "continuous", marking: "3*cell", toleranceScale: "cell" });
    expect(net.observers[0]).toMatchObject({ name: "[A]", body: "A/cell" });
    expect(net.transitions).toMatchObject([{ name: "r", timing: [{ value: "k*(A/cell)*(B/cell)" }] }]);
    expect(arcsOf(net)).toEqual(["input A 2", "output B 1", "modifier B 1"]);
    expect([net.netClass, net.settings, diagnostics]).toEqual(["hybrid", { semantics: "bio" }, []]);
  });

  it("gives a local parameter a name that nothing else has", () => {
    const locals = '<localParameter id="k" value="7"/>';
    const { net } = read(parameter("r_k"), reaction("r", [], ["B"], "k", { locals }));
    expect(net.transitions[0].timing[0].value).toBe("r_k_2");
    expect(net.constants.at(-1)).toMatchObject({ name: "r_k_2", value: "7" });
  });

  it("makes a place of a parameter only when it changes or starts from a species", () => {
    const parameters = ["fixed", "ruled", "set", "seeded", "derived"].map((id) => parameter(id));
    const { net } = read(
      ...parameters,
      initially("fixed", "(plus k @time)"),
      rate("ruled", 1),
      event("e", "true", { set: 1 }),
      initially("derived", "seeded"),
      initially("seeded", "A"),
    );
    expect(net.constants.map(({ name }) => name)).toEqual(["cell", "k", "fixed"]);
    expect(net.places.filter(({ signed }) => signed).map(({ name }) => name)).toEqual([
      "ruled",
      "set",
      "seeded",
      "derived",
    ]);
  });

  it("turns round an arc whose stoichiometry is negative", () => {
    const { net } = read(initially("n", "(minus k)"), reaction("r", ['A id="n"'], ["A"], "A"));
    expect(arcsOf(net)).toEqual(["output A -n + (1)", "modifier A 1"]);
  });

  it("lets a species start below 0", () => {
    expect(read(initially("B", "(minus A)")).net.places.map(({ signed }) => signed)).toEqual([undefined, true]);
  });

  it("keeps names and notes as plain text", () => {
    const notes =
      '<notes><body xmlns="http://www.w3.org/1999/xhtml"><p>A <b>bold</b>\n <i>claim</i></p>\n<p>a &lt; b</p></body></notes>';
    expect(read(`<parameter id="p" name="Long name" value="1">${notes}</parameter>`).net.constants[2].comment).toBe(
      "Long name\nA bold claim\na < b",
    );
  });

  it("points the checker at the element that a formula came from", () => {
    const text = model([...CELL, event("e", "true", {}, { delay: -1 })]);
    const { start } = readSbml({ name: "m.xml", text }).locate({ id: "e", field: "delay" });
    expect(text.slice(start)).toMatch(/^<delay>/);
  });

  it.each([
    [`<constraint>${math("true")}</constraint>`, /constraint is not checked/],
    ['<parameter id="p"/>', /"p" is left out/],
    ['<reaction id="r"/>', /"r" has no kinetic law/],
    ['<species id="C" compartment="cell"/>', /"C" has no initial value/],
  ])("warns of %s", (element, message) => {
    expect(read(element).diagnostics).toMatchObject([{ severity: "warning", message: expect.stringMatching(message) }]);
  });
});

describe("an SBML model that cannot be run", () => {
  it.each([
    [`<algebraicRule>${math("k")}</algebraicRule>`, /over-determined: algebraic rule number 1/, "<algebraicRule>"],
    [rule("k", "(call @delay A)"), /^delay takes a formula and a time/, "<csymbol"],
    [rule("k", "(plus 1 cel)"), /unknown id "cel"/, "<ci> cel"],
    [rule("k", "(divide 1)"), /<divide> cannot take 1/, "<divide"],
    [rule("k", "(sine 1)"), /<sine> is no operator/, "<sine"],
    [parameter("p", "0,5"), /decimal comma/, '<parameter id="p"'],
    [parameter("A"), /"A" is declared twice/, '<species id="A"'],
    [rule("k", 1) + rate("k", 1), /"k" has two rules/, "<rateRule"],
    [rule("k", "(call @rateOf k)"), /derivative of "k"/, "<csymbol"],
    ['<parameter id="p"/><paramter id="q"/>', /<paramter> does not belong/, "<paramter"],
  ])("is refused at its line and column: %#", (element, message, at) => {
    const fault = faultOf(model([...CELL, element]));
    expect(fault.message).toMatch(message);
    expect(fault.at.slice(0, at.length)).toBe(at);
  });

  it("is refused when both a rule and a reaction change a species", () => {
    expect(faultOf(model([...CELL, rate("A", 1), reaction("r", ["A"], [], 1)])).hint).toMatch(/boundaryCondition/);
  });

  it("is refused when a function that takes a rate calls itself", () => {
    const endless = lambda("f", "(lambda (bvar x) (plus (call @rateOf x) (call f x) (call f x)))");
    expect(faultOf(model([...CELL, endless, rule("k", "(call f A)")])).message).toMatch(/too large/);
  });
});
