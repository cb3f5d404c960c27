import { describe, expect, test } from "vitest";
import { lastResult, Workbench } from "../src/index.ts";

const { exp, sqrt } = Math;
const workbench = new Workbench();
const read = async (name, text) => (await workbench.read(name, text)).net;
const andl = (body) => read("n.andl", `hpn [n] { ${body} }`);
const candl = (body, size = 40) =>
  read(
    "n.candl",
    `colhpn [n] { ${body.replace("places:", `colorsets: Cell = {1..${size}}; variables: Cell : c; places:`)} }`,
  );
const throughSbml = async (net) => read("n.xml", (await workbench.write(net, { format: "sbml" })).content);
const run = (net, options) =>
  lastResult(workbench.simulate(net, { end: 2, points: 1, runs: 1000, seed: 1, ...options }));

/** The sd's band allows for a kurtosis of 9. */
function expectMoments(result, name, mean, sd, runs = 1000) {
  const column = result.column(name);
  expect(Math.abs(column.mean.at(-1) - mean)).toBeLessThan((4 * sd) / sqrt(runs) + 1e-6);
  expect(Math.abs(column.sd.at(-1) - sd)).toBeLessThan(4 * sd * sqrt(2 / runs) + 1e-6);
}

const MIXED = `constants: double k = uniform(0, 2); double s = normal(0, 0.2);
  places: discrete: N = 0; E = 1; D = 100; U = uniform(0, 10); continuous: X = 1; Y = 1; T = 0;
  transitions:
  stochastic: burst : : [N + poisson(T)] : 2;
  deterministic: divide : : [E - 1] & [D = 0] & [D + binomial(D, 0.5)] : exponential(1);
  continuous: fade : : [X - 1] : MassAction(k); drift : : [Y - 1] : MassAction(s); tick : : [T + 1] : 1;`;

function expectMixed(result) {
  const waits = exp(-2);
  expectMoments(result, "N", 4, sqrt(4 + 16 / 3));
  expectMoments(result, "D", 50 + 50 * waits, sqrt(25 * (1 - waits) + 2500 * waits * (1 - waits)));
  expectMoments(result, "U", 4.5, sqrt(99 / 12));
  expectMoments(result, "X", (1 - exp(-4)) / 4, sqrt((1 - exp(-8)) / 8 - (1 - exp(-4)) ** 2 / 16));
  expectMoments(result, "Y", exp(0.08), sqrt(exp(0.32) - exp(0.16)));
}

const BURSTS = "places: discrete: N = 0; transitions: stochastic: burst : : [N + poisson(5)] : 2;";

describe("random values", () => {
  test.each(["auto", "exact", "accelerated", "hrssa", "dynamic"])("follow their laws under %s", async (method) =>
    expectMixed(await run(await andl(MIXED), { method })),
  );

  test.each(["direct", "rssa-cr"])("make a compound Poisson process in the loop %s", async (stochasticMethod) => {
    const net = await andl(`${BURSTS} decay : : [N - 1] : MassAction(1);`);
    const result = await run(net, { end: 12, method: "stochastic", methodOptions: { stochasticMethod } });
    expectMoments(result, "N", 10, sqrt(35));
  });

  test("flow at their mean in a continuous reading", async () => {
    const result = await run(await andl(BURSTS.replace("poisson(5)", "1 + 2*poisson(gamma(2, 3))")), {
      method: "continuous",
    });
    expect(result.column("N").mean.at(-1)).toBeCloseTo(52, 6);
    await expect(run(await andl(BURSTS.replace("5", "5, 1, 9")), { method: "continuous" })).rejects.toThrow(
      "needs the mean",
    );
  });

  test("stay real on a continuous place in a stochastic reading", async () => {
    const net = await andl(BURSTS.replace("discrete", "continuous").replace("poisson(5)", "uniform(0, 1)"));
    expectMoments(await run(net, { method: "stochastic" }), "N", 2, sqrt(4 / 3));
  });

  test("are drawn at each call of a function, and once for its argument", async () => {
    const net = await andl(`functions: double noise() = normal(0, 1); double twice(double x) = x + x;
      places: continuous: A = 50 + noise() + noise(); B = 50 + twice(noise()); C = A;`);
    const result = await run(net, { runs: 4000 });
    expectMoments(result, "A", 50, sqrt(2), 4000);
    expectMoments(result, "B", 50, 2, 4000);
    expect(result.column("C").mean).toEqual(result.column("A").mean);
  });

  test("depend on the seed and the run alone, and give way to a value that is set", async () => {
    const model = await workbench.prepare(await andl(MIXED), { end: 2, points: 1, seed: 3 });
    const of = (index) => ["N", "X", "Y"].map((name) => model.run(index).column(name).mean.at(-1));
    const first = of(5);
    for (let index = 0; index < 5; index++) expect(of(index)).not.toEqual(first);
    expect(of(5)).toEqual(first);
    model.setValues({ set: { k: 1 } });
    expect(of(5)[1]).toBeCloseTo(exp(-2), 5);
  });

  test("are drawn in the token game, and again alike after a step back", async () => {
    const game = await workbench.tokenGame(await andl(BURSTS.replace("N = 0", "N = poisson(1000)")), { seed: 2 });
    const course = [game.marking[0], ...Array.from({ length: 200 }, () => (game.step(), game.marking[0]))];
    expect(Math.abs(course[200] - course[0] - 1000)).toBeLessThan(4 * sqrt(1000));
    game.back();
    expect(game.marking[0]).toBe(course[199]);
    game.reset(3);
    expect(game.marking[0]).not.toBe(course[0]);
  });

  test("are read back from SBML, which other tools can draw from too", async () => {
    const net = await andl(MIXED);
    const { content, losses } = await workbench.write(net, { format: "sbml" });
    expect(content).toContain('distrib:required="true"');
    expect(content).toContain("http://www.sbml.org/sbml/symbols/distrib/exponential");
    expect(losses.map(({ message }) => message).join()).toContain("random stoichiometry");
    expectMixed(await run(await throughSbml(net)));
  });

  test.each([
    ["stochastic: go : : [N + 1] : uniform(0, 1);", 'the rate of transition "go" cannot be random'],
    ["immediate: go : : [N - 1] : noise();", 'the weight of transition "go" cannot be random'],
    ["stochastic: go : : [N - poisson(1)] : 1;", 'an arc to transition "go" cannot be random'],
    ["stochastic: go : : [N + normal(1)] : 1;", '"normal" cannot take 1 argument'],
    ["stochastic: go : : [N + normal(0, 1)] : 9;", 'the weight of the arc from transition "go" to "N" is -'],
    ["deterministic: go : : [N + 1] : gamma(N - 1, 1);", "draws from gamma(-1, 1) at time 0"],
  ])("are refused in %s", async (transition, message) => {
    const net = await andl(
      `functions: double noise() = uniform(0, 1); places: discrete: N = 0; transitions: ${transition}`,
    );
    await expect(run(net)).rejects.toThrow(message);
  });

  test("leave a name to the net, and a branch that is not taken alone", async () => {
    const net = await andl(`constants: double normal = 3; functions: double gamma(double a, double b) = a*b;
      places: continuous: A = gamma(2, normal) + normal(1, 0) + if(normal > 5, exponential(-1), 0);`);
    expectMoments(await run(net, { runs: 3 }), "A", 7, 0);
  });
});

describe("in a coloured net", () => {
  const TISSUE = `constants: double m = uniform(1, 3);
    places: discrete: Cell N = poisson(m)\`all; Cell B = 0\`all; Dot Go = 1\`dot;
    transitions: deterministic: seed : : [Go - {dot}] & [B + {poisson(m)\`all}] : 1;`;

  test.each([
    ["as drawn", (net) => net],
    ["written out", (net) => throughSbml(net)],
  ])("each instance draws apart, %s", async (_, convert) => {
    const net = await convert(await candl(`${TISSUE} observers: place: AllN = N; AllB = B;`, 3));
    const result = await run(net, { columns: ["AllN", "AllB"] });
    for (const name of ["AllN", "AllB"]) expectMoments(result, name, 6, 3);
  });

  test.each([
    ["{[c < uniform(0, 9)]c}", 'cannot be random: it calls "uniform"'],
    ["{[c < m]c}", 'cannot be random, but constant "m" is'],
  ])("%s cannot shape the net", async (arc, message) => {
    const net = await candl(`${TISSUE} stochastic: go : : [N + ${arc}] : 1;`);
    await expect(run(net)).rejects.toThrow(message);
  });

  test("multirate draws bursts and delays from moving places, and a shared sum follows", async () => {
    const net = await candl(
      `places: discrete: Cell N = 0\`all; Cell E = 1\`all; continuous: Cell T = 0\`all; Cell P = 0\`all; Dot S = 0\`dot;
      transitions:
      stochastic: burst : : [N + {poisson(T[c])\`c}] : 2;
      deterministic: end : [T >= {1\`c}] : [E - {c}] : uniform(0, 2*T[c]);
      continuous: tick : : [T + {c}] : 1; make : : [P + {c}] : N[c]; total : : [S + {dot}] : N[all];`,
      2000,
    );
    const result = await run(net, { method: "multirate", runs: 1, columns: ["N", "E", "P", "S"] });
    const last = (name) => result.column(name).mean.at(-1) / 2000;
    expect(Math.abs(last("N") - 4)).toBeLessThan(4 * sqrt(28 / 3 / 2000));
    expect(Math.abs(last("E") - 0.5)).toBeLessThan(4 * sqrt(0.25 / 2000));
    expect(Math.abs(last("P") - 8 / 3)).toBeLessThan(4 * sqrt(5 / 2000));
    expect(last("S") / last("P")).toBeCloseTo(1, 1);
  });
});

test("SBML's draws may stand in a function of the law's name, in a species below 0 and in an event", async () => {
  const math = (content) => `<math xmlns="http://www.w3.org/1998/Math/MathML">${content}</math>`;
  const apply = (head, ...args) =>
    `<apply>${head}${args.map((arg) => (typeof arg === "number" ? `<cn>${arg}</cn>` : arg)).join("")}</apply>`;
  const symbol = (name) => `<csymbol definitionURL="http://www.sbml.org/sbml/symbols/${name}">s</csymbol>`;
  const net = await read(
    "n.xml",
    `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>
    <listOfFunctionDefinitions><functionDefinition id="normal">
      ${math(`<lambda><bvar><ci>m</ci></bvar>${apply(symbol("distrib/normal"), "<ci>m</ci>", 2)}</lambda>`)}
    </functionDefinition></listOfFunctionDefinitions>
    <listOfCompartments><compartment id="C" size="1"/></listOfCompartments>
    <listOfSpecies><species id="S" compartment="C" hasOnlySubstanceUnits="true"/></listOfSpecies>
    <listOfParameters><parameter id="p" value="0" constant="false"/></listOfParameters>
    <listOfInitialAssignments><initialAssignment symbol="S">${math(apply("<ci>normal</ci>", 1))}</initialAssignment></listOfInitialAssignments>
    <listOfEvents><event id="e" useValuesFromTriggerTime="true">
      <trigger initialValue="true" persistent="true">${math(apply("<geq/>", symbol("time"), 1))}</trigger>
      <delay>${math(apply(symbol("distrib/uniform"), 0, 2))}</delay>
      <listOfEventAssignments><eventAssignment variable="p">${math(apply(symbol("distrib/laplace"), 1))}</eventAssignment></listOfEventAssignments>
    </event></listOfEvents></model></sbml>`,
  );
  for (const one of [net, await throughSbml(net)]) {
    const result = await run(one, { columns: ["S", "p"] });
    expectMoments(result, "S", 1, 2);
    expectMoments(result, "p", 0, 1);
  }
});

describe("another tool's delay", () => {
  const pnml = (transition, arc = "") =>
    read(
      "n.pnml",
      `<pnml><net id="n"><place id="p"><initialMarking><text>1</text></initialMarking></place>${transition}<arc id="a" source="p" target="t"${arc}/></net></pnml>`,
    );
  const prom = (type, parameters) =>
    `<transition id="t"><toolspecific tool="StochasticPetriNet"><property key="distributionType">${type}</property><property key="distributionParameters">${parameters}</property></toolspecific></transition>`;
  const tapaal = (attributes) => `<transition id="t" distribution=${attributes}/>`;

  // The chance that the delay is above the end.
  test.each([
    [prom("UNIFORM", "1;3"), 1.5, 0.75],
    [prom("NORMAL", "0;1"), 1, 0.3173],
    [prom("BETA", "2;1"), 0.5, 0.75],
    [prom("HISTOGRAM", "5;1;2;4;3"), 2.5, 0.6],
    [tapaal('"normal" mean="0" stddev="1"'), 1, 0.1587],
    [tapaal('"log normal" logMean="-1" logStddev="1"'), 1, 0.1587],
    [tapaal('"erlang" shape="2" scale="0.5"'), 1, 3 * exp(-2)],
    [tapaal('"discrete uniform" a="1" b="4"'), 3.5, 0.25],
    [tapaal('"geometric" p="0.4"'), 1.5, 0.36],
    [tapaal('"triangular" a="0" b="4" c="1"'), 2, 1 / 3],
  ])("%s has its law", async (transition, end, chance) =>
    expectMoments(await run(await pnml(transition), { end }), "p", chance, sqrt(chance * (1 - chance))),
  );
});

describe("Snoopy's names", () => {
  const netWith = (rate) =>
    andl(`places: continuous: A = 2; B = 3; C = 5; Out = 0;
      transitions: continuous: go : [B >= 2] & [C < 9] : [A - 3] & [A + 3] & [Out + 1] : ${rate};`);

  test.each([
    ["Summation(_PrePlaces)", 10],
    ["Summation(7)", 7],
    ["Product(_PrePlaces^Multiplicity(_PrePlaces))", 72],
    ["Multiplicity(A) + Summation(_PrePlaces/Multiplicity(B))", 8],
  ])("%s is %d, in SBML too", async (rate, value) => {
    const net = await netWith(rate);
    for (const one of [net, await throughSbml(net)])
      expect((await run(one, { end: 1 })).column("Out").mean.at(-1)).toBeCloseTo(value, 6);
  });

  test.each(["linlog(1)", "CountXY(1, 1, 1, 2, 1, 2)", "#(_PrePlaces)"])("%s is refused by name", async (rate) => {
    await expect(netWith(rate).then(run)).rejects.toThrow(rate.split("(")[0]);
  });
});
