import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RATE_PATTERNS } from "@hypetri/colour-unfolder";
import { evaluateExpression, parseExpression } from "@hypetri/core/languages";
import { readAndl } from "@hypetri/io-formats/andl";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.ts";
import { SECTIONS } from "../src/options.ts";

const netOf = (text) => readAndl({ name: "model", text }).net;

const enzyme = netOf(`hpn [enzyme] {
  constants: valuesets[Main:Fast] double k = [2:20]; int n = 7/2;
  places:
    discrete: Gene = 3;
    continuous: S = 10; E = 1; C = 0.5; D = 0; Food{fix} = 4;
  transitions:
    continuous:
      bind : [Gene >= 1] : [S - 1] & [E - 1] & [C + 1] : MassAction(k);
      turn : [D < 5] : [C - 1] & [E + 1] & [S + 1] : MichaelisMenten(n, 2);
      pair : : [S - 2] & [D + 1] & [Food - 1] : MassAction(0.1);
    stochastic:
      silence : : [Gene - 2] : MassAction(5);
      wake : [Gene < 3] : [Gene + 1] : 7;
}`);

async function written(name, net, options = {}) {
  const { write } = await plugin.formats.find((format) => format.name === name).load();
  return (await write(net, { options, ratePatterns: RATE_PATTERNS, unfold: () => enzyme })).content;
}

/** Evaluates the text's equations at time 0. */
function valuesOf(text) {
  const rights = new Map(text.split("\n").map((line) => line.replace(/^(\w+)\(0\)/, "$1").split(/ = (.*)/)));
  const valueOf = (name) => evaluateExpression(parseExpression(rights.get(name)), (leaf) => valueOf(leaf.name));
  return valueOf;
}

describe("the equations", () => {
  const [bind, turn, pair] = [2 * 3 * 10 * 1, (3 * 0.5) / 2.5, 0.1 * 10 ** 2 * 4];

  it("give each continuous place its slope, and add up the enabled propensities", async () => {
    const text = await written("ode-text", enzyme);
    const slopes = ["S", "E", "C", "D", "a_cumulative"].map((name) => valuesOf(text)(`d${name}/dt`));
    expect(slopes).toEqual(
      [turn - bind - 2 * pair, turn - bind, bind - turn, pair, 5 * 3].map((value) => expect.closeTo(value, 12)),
    );
    expect(text).not.toMatch(/dFood|dGene/);
  });

  it("use the chosen value set", async () => {
    const fast = { ...enzyme, valueSets: [{ group: "all", sets: ["Fast"], chosen: "Fast" }] };
    expect(valuesOf(await written("ode-text", fast))("v_bind")).toBe(10 * bind);
  });

  it("lose one equation for each conservation law when reduced", async () => {
    const text = await written("ode-text", enzyme, { reduced: true });
    expect(text.match(/^d[A-Z]\/dt/gm)).toEqual(["dC/dt", "dD/dt"]);
    expect(text).toContain("S = total_S - C - 2*D\ntotal_S = 10.5\n");
    expect(text).toContain("E = total_E - C\ntotal_E = 1.5\n");
  });

  it("do not count a sum as conserved that a discrete firing changes", async () => {
    const arcs = [
      ...enzyme.arcs,
      { id: "dose", kind: "output", place: "place:E", transition: "transition:wake", weight: "1" },
    ];
    expect(await written("ode-text", { ...enzyme, arcs }, { reduced: true })).toContain("dE/dt");
  });
});

const AWKWARD = String.raw`\end{document} \undefined{x} $ & # ^^5c _ ~ % } [1] * é α 中 😀` + "\n\n[2]\r";
const commented = (elements) => elements.map((element) => ({ ...element, comment: AWKWARD }));
const awkward = {
  ...enzyme,
  name: AWKWARD,
  info: { description: AWKWARD, authors: AWKWARD },
  places: commented([...enzyme.places, { id: "odd", name: AWKWARD, kind: "continuous", marking: "1" }]),
  transitions: commented(enzyme.transitions).map((one) => (one.name === "wake" ? { ...one, name: AWKWARD } : one)),
  constants: commented(enzyme.constants).map((one) => ({ ...one, group: AWKWARD })),
  notes: [{ id: "note", text: AWKWARD, graphics: [{ id: "note1", x: 1e6, y: 0 }] }],
  views: [{ id: "view", name: AWKWARD, viewer: AWKWARD, of: "places", pattern: AWKWARD, curves: [{ name: AWKWARD }] }],
};

describe("the report", () => {
  it("has the sections and the paper that were asked for", async () => {
    const report = await written("latex", enzyme, {
      sections: ["arcs", "places", "events"],
      paper: "a3",
      landscape: true,
    });
    expect(report.match(/(?<=\\section\{)\w+/g)).toEqual(["Arcs", "Places"]);
    expect(report).toContain("paperwidth=420mm,paperheight=297mm");
  });

  it("draws a net that has no layout, and lists its colours", async () => {
    const coloured = netOf(
      "colspn [x] { colorsets: S = {1..3}; places: S P = 1`all; transitions: t : : [P - {1}] : 1; }",
    );
    const report = await written("latex", coloured);
    expect(report).toMatch(/\\begin\{tikzpicture\}[^]*\\path[^]*\{P\};[^]*\\end\{tikzpicture\}/);
    expect(report).toContain(String.raw`\texttt{S} & int & \texttt{\{1..3\}}`);
  });

  it("lets no text of the model become LaTeX", async () => {
    const report = await written("latex", awkward, { sections: SECTIONS });
    expect(report.match(/\\end\{document\}/g)).toHaveLength(1);
    expect(report).not.toMatch(/\\undefined|\^\^/);
  });

  it.each([
    ["latex", { sections: SECTIONS, reduced: true }],
    ["ode-latex", { paper: "letter" }],
  ])("compiles with pdflatex as %s", async (format, options) => {
    const cwd = mkdtempSync(join(tmpdir(), "hypetri-latex-"));
    try {
      writeFileSync(join(cwd, "report.tex"), await written(format, awkward, options));
      const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
      const { stdout, error } = spawnSync("pdflatex", [...flags, "report.tex"], { cwd, encoding: "utf8" });
      expect(error, "This test needs pdflatex; `npm test` installs it or says how").toBeUndefined();
      expect(stdout).toMatch(/Output written on report\.pdf/);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });
});

it.each(["ode-text", "ode-latex"])("%s names what has no equation", async (name) => {
  const tank = netOf(`hpn [tank] { places: discrete: On = 1; continuous: Water = 0; observers: litres = 1000*Water;
    transitions: continuous: fill : [On >= 1] : [Water + 1] : 1; immediate: stop : [Water >= 9] : [On - 1] : 1;
    stochastic: start : [On < 1] : [On + 1] : 1; scheduled: rain : : [Water + 1] : 1, 1, 5; }`);
  const { write } = await plugin.formats.find((format) => format.name === name).load();
  const { losses } = await write(tank, { options: {}, ratePatterns: RATE_PATTERNS });
  expect(losses.map(({ message }) => message.split(": ")[1])).toEqual(["stop", "rain", "start", "litres"]);
});
