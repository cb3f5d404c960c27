import { createNet } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import { writeAndl, writeCandl } from "../../src/andl/index.ts";
import { bracketDisputed } from "../../src/dialect/brackets.ts";
import { andlNet, CISTERN, everyField, ORCHARD } from "../fixtures/index.ts";
import { context, messagesOf } from "../writing.ts";

const cistern = andlNet(CISTERN);
const withRate = (value, parts = {}) => ({
  ...cistern,
  transitions: cistern.transitions.map((one) => (one.name === "seep" ? { ...one, timing: [{ value }] } : one)),
  ...parts,
});

describe("ANDL and CANDL, written", () => {
  it("give a tidy file back letter for letter, with no loss", () => {
    const { content, losses } = writeAndl(cistern, context());
    expect([content, losses.filter(({ message }) => !message.startsWith("Snoopy's import"))]).toEqual([CISTERN, []]);
    expect(writeCandl(andlNet(ORCHARD), context())).toEqual({ content: ORCHARD, losses: [] });
  });

  it.each([
    ["pn", "t : : [P - 1];", "pn"],
    ["pn", "t : [P < 1] : ;", "xpn"],
    ["pn", "t : : [P - 1] : 2;", "spn"],
    ["spn", "immediate: t : : [P - 1] : 2;", "gspn"],
    ["spn", "deterministic: t : : [P - 1] : 2;", "xspn"],
    ["spn", "continuous: t : [P >= 1] : : 2;", "hpn"],
  ])("widen the type %s to hold `%s`", (declared, transition, type) => {
    const net = andlNet(`${declared} [x] { places: P = 1; transitions: ${transition} }`);
    expect(writeAndl(net, context()).content).toMatch(new RegExp(`^${type} \\[x\\]`));
  });

  it("put the chosen value set first, so that the results stay", () => {
    const written = writeAndl(
      { ...cistern, valueSets: [{ group: "parameter", sets: ["Dry"], chosen: "Dry" }] },
      context(),
    );
    expect(written.content).toContain("valuesets[Main:Dry:Former_main]");
    expect(written.content).toContain("inflow = [0.1:0.1:0.4]");
    expect(messagesOf(written)).toMatch(/chosen value set becomes Main/);
  });

  it("add up parallel arcs but never net a loop", () => {
    const net = andlNet("spn [x] { places: P = 1; transitions: t : : [P - 1] & [P + 1] & [P - n-1] : 1; }");
    expect(writeAndl(net, context()).content).toContain("t : : [P - 1 + (n-1)] & [P + 1] : 1;");
  });

  it("change the names that the format forbids, and say so", () => {
    const names = ["C16:0", "C16_0", "2x", "ERK-PP"];
    const places = cistern.places.map((place, i) => ({ ...place, name: names[i] }));
    const transitions = [{ id: "t", name: "continuous", kind: "stochastic", timing: [{ value: "1" }] }];
    const written = writeAndl(createNet({ places, transitions }), context());
    const again = andlNet(written.content);
    expect([...again.places, ...again.transitions].map(({ name }) => name)).toEqual([
      "C16_0_2",
      "C16_0",
      "_2x",
      "ERK_PP",
      "continuous_2",
    ]);
    expect(messagesOf(written)).toMatch(/"C16:0" to C16_0_2/);
  });

  it("write rules out, with arcs for the places that they read", () => {
    const written = writeAndl(
      withRate("2*load", { rules: [{ id: "r", name: "load", body: "Level + Open", shown: true }] }),
      context(),
    );
    expect(written.content).toContain("seep : [Open] : [Level - 1] : 2*(Level + Open);");
    expect(written.content).toContain("load = Level + Open;");
  });

  it("refuse rules that depend on themselves", () => {
    const net = withRate("load", { rules: [{ id: "r", name: "load", body: "load + load" }] });
    expect(() => writeAndl(net, context())).toThrow(/"load" is too large/);
  });

  it("write functions out for other tools on request", () => {
    const { content } = writeAndl(cistern, context(undefined, { portable: true }));
    expect(content).toContain("MassAction(2*leak)");
    expect(content).not.toMatch(/functions:|observers:/);
  });

  it.each(["1; extra : : [Level + 9] : 1", "1 // k", "f(1", "1 }", ""])(
    "refuse the rate `%s`, which would change the net",
    (rate) => {
      expect(() => writeAndl(withRate(rate), context())).toThrow(/cannot be written/);
    },
  );

  it("keep a comment or a name from ending early", () => {
    const comment = "*/ P = 1;\rQ = 2;\n}";
    const again = andlNet(
      writeAndl({ ...cistern, name: "a] {", places: cistern.places.map((place) => ({ ...place, comment })) }, context())
        .content,
    );
    expect(again.places.map(({ comment }) => comment)).toEqual(Array(4).fill("*/ P = 1;\nQ = 2;\n}"));
  });

  it("turn the colour sets that CANDL lacks into ones that it has", () => {
    const places = [{ id: "g", name: "G", kind: "discrete", colourSet: "Gates", marking: "[@g<>2]1`Gate[@g+1]" }];
    const { content } = writeCandl({ ...everyField, places, arcs: [], events: [] }, context());
    for (const line of [
      "enum Phase = {p1,p2,p3};",
      "Gates = {1..2};",
      "Ends = Cell[in_Ends=1|(in_Ends>=3&in_Ends<=4)];",
      "Cell : c;",
      "G = [g!=2]1`(g+1);",
    ]) {
      expect(content).toContain(line);
    }
  });

  it("list all that they lose", () => {
    const losses = messagesOf(writeCandl(everyField, context()));
    const lost = [
      "events",
      "rules",
      "real variables",
      "layout",
      "hierarchy",
      "notes",
      "views",
      "settings",
      "--semantics bio",
      "aliases",
      "markings",
    ];
    expect(lost.filter((word) => !losses.includes(word))).toEqual([]);
  });

  it("unfold for ANDL and colour for CANDL", () => {
    expect(writeAndl(andlNet(ORCHARD), context()).content).toContain("[unfolded]");
    expect(writeCandl(cistern, context()).content).toContain("Dot Level = 0.5`dot;");
  });
});

it.each([
  ["a^b^c", "a^(b^c)"],
  ["-a^2", "-(a^2)"],
  ["a^-b", "a^(-b)"],
  ["k*(A+1 > 2*B)", "k*((A+1) > (2*B))"],
  [
    "a - b^2 + (a^b)^c + pow(a^b, c) + gt(a+1, b) + sqr(a^b)",
    "a - b^2 + (a^b)^c + pow(a^b, c) + gt(a+1, b) + sqr(a^b)",
  ],
])("brackets `%s` where Snoopy's parsers disagree, and nowhere else", (formula, written) => {
  expect(bracketDisputed(formula)).toBe(written);
});
