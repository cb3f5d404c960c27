import { expr, PlaceFlag, TransitionCode } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import { applyOverrides, checkNet, RATE_PATTERNS, unfold } from "../src/index.ts";
import { arcsOf, findingsOf, markingOf, namedOf, netOf, ratesOf, reportOf, valueOf } from "./helpers.ts";

const flatOf = (body, options?) => unfold(netOf(body), options).net;
const set = (values) => new Map(Object.entries(values));

describe("rate patterns", () => {
  const body = `places: A = 10; B = 4; C = 3;
    transitions:
    dimer : : [A - 2] : MassAction(0.5);
    mixed : [B >= 3] & [A >= 2] & [C < 9] & [C] : [A - 1] : MassAction(2);
    many : : [A - 8] : MassAction(1);
    varying : : [A - C] & [A - 1] & [C - 1] : MassAction(1);
    source : : [A + 1] : MassAction(7);
    enzyme : : [B - 2] : MichaelisMenten(3, 8);
    levels : : [A - 2] & [B - 1] : BioLevelInterpretation(3, 5);
    binding : : [A - 1] : LigandBindingPotential(3, B);`;

  it("count combinations on a stochastic transition", () => {
    const rates = { dimer: 22.5, mixed: 360, many: 45, varying: 630, source: 7, enzyme: 2, levels: 24, binding: 125 };
    for (const [name, rate] of Object.entries(ratesOf(flatOf(body)))) expect(rate).toBeCloseTo(rates[name], 10);
  });

  it("take powers once the transitions are continuous", () => {
    const rates = { dimer: 50, mixed: 12800, many: 1e8, varying: 3e4, source: 7, enzyme: 2 };
    expect(ratesOf(flatOf(body, { regime: "continuous" }))).toMatchObject(rates);
  });

  it("give mass action as one flat product whose coefficient is a parameter", () => {
    const { formulas, valuation } = flatOf("places: A = 1; transitions: t : : [A - 2] : 3*MassAction(4);");
    const marking = { op: "slot", index: 1 };
    const less = { op: "add", args: [marking, { op: "number", value: -1 }] };
    expect(formulas.templates).toEqual([{ op: "mul", args: [{ op: "slot", index: 0 }, marking, less] }]);
    expect([...valuation.parameters]).toEqual([6]);
  });

  it("come from plugins, and say when they do not apply", () => {
    const hill = { name: "Hill", description: "Hill", parameters: ["n"], expand: ([n], [x]) => expr`${x}^${n}` };
    const options = { ratePatterns: [...RATE_PATTERNS, hill] };
    expect(ratesOf(flatOf("places: A = 3; transitions: t : : [A - 1] : Hill(2);", options))).toEqual({ t: 9 });
    expect(findingsOf("places: A = 3; transitions: t : : [A + 1] : Hill(2);", options)[0]).toMatch(/0 pre-places/);
  });
});

describe("formulas", () => {
  it("share a template when they differ only in names and fixed parts", () => {
    const flat = flatOf(`constants: double k = 2; places: A = 1; B = 2; transitions:
      a : : [A - 1] : MassAction(1); b : : [B - 1] : exp(k)*B*3; c : : [B - 1] : B*k;`);
    expect(new Set([...flat.transitions.timing].map((formula) => flat.formulas.template[formula])).size).toBe(1);
  });

  it("stay small when functions call each other twice over", () => {
    const functions = Array.from({ length: 60 }, (_, i) => `f${i + 1}(x) = f${i}(x) + f${i}(x);`).join("\n");
    const flat = flatOf(`functions: f0(x) = x; ${functions} places: A = 1; transitions: t : : [A - 1] : f60(A);`);
    expect(ratesOf(flat)).toEqual({ t: 2 ** 60 });
  });

  it("are refused when writing them out would never end", () => {
    const functions = Array.from({ length: 60 }, (_, i) => `f${i + 1}(x) = f${i}(x + 1) * f${i}(2*x);`).join("\n");
    const findings = findingsOf(
      `functions: f0(x) = x; ${functions} places: A = 1; transitions: t : : [A - 1] : f60(A);`,
    );
    expect(findings).toEqual([expect.stringMatching(/^t: .*too large/)]);
  });

  it("cut each division in an int constant, and none in a rate", () => {
    const flat = flatOf("constants: int N = 7/2*2; places: A = N; transitions: t : : [A - 1] : N/4;");
    expect([markingOf(flat), ratesOf(flat)]).toEqual([{ A: 6 }, { t: 1.5 }]);
  });

  it("know the time and the end, unless the net uses the name", () => {
    const flat = flatOf("places: A = 1; transitions: t : : [A - 1] : time + _SimTime + _SimEnd + _SimStart;", {
      end: 7,
    });
    expect(valueOf(flat, flat.transitions.timing[0], flat.valuation, 3)).toBe(13);
    expect(ratesOf(flatOf("places: time = 5; transitions: t : : [time - 1] : time;"))).toEqual({ t: 5 });
  });

  it("may be markings that name places, rules and constants in any order", () => {
    const net = netOf("constants: int a = b + 1; int b = 2; places: A = twice + a; B = 0.57*100;");
    const flat = unfold({ ...net, rules: [{ id: "r", name: "twice", body: "2*B" }] }).net;
    expect([markingOf(flat), namedOf(flat)]).toEqual([
      { A: 117, B: 57 },
      { twice: 114, a: 3, b: 2 },
    ]);
  });

  it("may form a chain of 12,000 constants", () => {
    const chain = Array.from({ length: 12000 }, (_, i) => `int c${i} = c${i + 1} + 1;`).join("\n");
    expect(markingOf(flatOf(`constants: ${chain} int c12000 = 0; places: A = c0;`))).toEqual({ A: 12000 });
  });

  it("give a schedule three formulas in a row, and a stop condition one", () => {
    const flat = flatOf("places: A = 4; transitions: scheduled: t : : [A + 1] : 1,2.5,_SimEnd;", {
      stopCondition: "A>3",
    });
    expect([0, 1, 2].map((i) => valueOf(flat, flat.transitions.timing[0] + i))).toEqual([1, 2.5, 100]);
    expect(valueOf(flat, flat.stopCondition)).toBe(1);
    expect(() => flatOf("places: A = 4;", { stopCondition: "B>3" })).toThrow(/stop condition.*"B"/);
  });
});

describe("arcs", () => {
  it("add up when parallel, vanish at weight 0, and appear for a place that a rate reads", () => {
    const { net, warnings } = unfold(
      netOf("places: A = 3; B = 2; C = 1; transitions: t : [A < 0] : [A - 1] & [A - A] & [C - 0] & [A + 2] : B;"),
    );
    expect(arcsOf(net).t).toEqual(["inhibitor A 0", "input A 4", "modifier B 1", "output A 2"]);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/"B", which is no pre-place/)]);
  });
});

describe("a regime", () => {
  const body = `places: continuous: A = 2.6; B = 1; C = 0.5; transitions:
    continuous: t{rev} : [B] : [A - 1] & [B + 1] : 2*A - 5*B; immediate: u : : [C - 0.25] : 1;`;

  it("of stochastic firing rounds markings, splits reversible transitions and keeps fractional places real", () => {
    const { net, warnings } = unfold(netOf(body), { regime: "stochastic" });
    expect([markingOf(net), ratesOf(net)]).toEqual([
      { A: 3, B: 1, C: 0.5 },
      { t: 6, t_reverse: 5, u: 1 },
    ]);
    expect([...net.places.flags]).toEqual([0, 0, PlaceFlag.CONTINUOUS]);
    expect([...net.transitions.kind]).toEqual([0, 0, TransitionCode.immediate]);
    expect(warnings.map(({ message }) => message).join()).toMatch(/"C" stays real.*"A" is rounded from 2.6 to 3/);
  });

  it("of flows warns of a reset arc that it loses", () => {
    const findings = findingsOf("places: A = 1; transitions: t : : [A = 0] : 1;", { regime: "continuous" });
    expect(findings).toEqual([expect.stringMatching(/^warning \[A = 0\]: .*no effect/)]);
  });
});

describe("overrides", () => {
  const net =
    netOf(`constants: valuesets[Main:Fast] rate: double k = [1:3]; double twice = [2*k:]; all: int w = 1; int N;
    places: A = N; B = A + 1; transitions: t : : [A - w] : MassAction(twice);`);

  it("reach whatever is computed from them", () => {
    const flat = unfold(net, { set: set({ N: 5 }), valueSets: set({ rate: "Fast" }) }).net;
    expect([markingOf(flat), ratesOf(flat)]).toEqual([{ A: 5, B: 6 }, { t: 30 }]);
    expect(
      unfold(applyOverrides(net, { set: set({ N: 5 }), valueSets: set({ rate: "Fast" }) })).net.valuation.marking,
    ).toEqual(flat.valuation.marking);
  });

  it("need no second unfolding, unless they change a weight", () => {
    const { net: flat, revalue } = unfold(net, { set: set({ N: 5 }) });
    const valuation = revalue(set({ k: 10, A: 2, w: 1 }));
    expect([markingOf(flat, valuation), ratesOf(flat, valuation)]).toEqual([{ A: 2, B: 3 }, { t: 40 }]);
    expect(ratesOf(flat)).toEqual({ t: 10 });
    expect(revalue(set({ w: 2 }))).toBeUndefined();
  });

  it.each([
    [{ set: set({ N: 1, twise: 1 }) }, /no constant or place "twise"/],
    [{ set: set({ N: 1.5 }) }, /int constant "N" cannot be set to 1.5/],
    [{ set: set({ N: 1, A: -1 }) }, /"A" cannot be set to -1/],
    [{ valueSets: set({ rate: "Slow" }) }, /no value set "Slow"/],
    [{ valueSets: set({ raet: "Fast" }) }, /no group "raet"/],
  ])("are the caller's fault when they do not fit: %#", (options, message) => {
    expect(() => unfold(net, options)).toThrow(expect.objectContaining({ name: "UsageError" }));
    expect(() => unfold(net, options)).toThrow(message);
  });

  it("are asked for when a constant has no value", () => {
    expect(checkNet(net)).toMatchObject([{ message: 'constant "N" has no value' }]);
  });
});

describe("checking", () => {
  it("lists every fault once, each at its place", () => {
    const findings = findingsOf(`constants: int alpha = beta; int beta = alpha; double rate = 1;
      places: Half = 0.5; Twin = alpha; Twin = 2; Low = -1; continuous: X = 1;
      transitions: stochastic: a : [X = 1] : [Half - 1.5] : raet*nope; b : : [Low - 1] : MassAction(1, 2);
      continuous: c : : [Low - 1] & [X = 0] : 1 +; a : : [X - 1] : sine(1);`);
    expect(findings).toHaveLength(14);
    for (const expected of [
      /^Twin: there are two places named "Twin"/,
      /^a: there are two transitions/,
      /^beta: constant "alpha" is defined in terms of itself: alpha → beta → alpha/,
      /^\[X = 1\]: .*equal arc from continuous place/,
      /^\[Low - 1\]: continuous transition "c" cannot take tokens from discrete place "Low"/,
      /^\[X = 0\]: .*cannot reset/,
      /^raet: unknown name/,
      /^nope: unknown name/,
      /^MassAction\(1, 2\): "MassAction" takes 1 argument, not 2/,
      /found the end of the formula/,
      /^sine: unknown function/,
      /^0.5: .*"Half" is 0.5, which is not a whole number/,
      /^-1: .*negative/,
      /^1.5: the weight .* not a whole number/,
    ]) {
      expect(findings).toContainEqual(expect.stringMatching(expected));
    }
  });

  it("suggests the name that was meant", () => {
    expect(reportOf("constants: double rate = 1; places: A = 1; transitions:\nt : : [A - 1] : raet*A;")).toBe(
      [
        'net:3:17: unknown name "raet"',
        "  3 | t : : [A - 1] : raet*A;",
        "    |                 ^^^^",
        '  Did you mean "rate"?',
      ].join("\n"),
    );
  });

  it("only warns of a fault in a value set that is not chosen", () => {
    const body = "constants: valuesets[Main:Odd] all: double k = [1:oops]; places: A = k;";
    expect(findingsOf(body)).toEqual([expect.stringMatching(/^warning oops: .*"Odd", which is not chosen/)]);
    expect(findingsOf(body, { valueSets: set({ all: "Odd" }) })).toEqual(['oops: unknown name "oops"']);
  });

  it("leaves out observers that nothing records, and still reports their faults", () => {
    const body = "constants: double k = 3; places: A = 2; observers: twice = 2*A;";
    expect(namedOf(flatOf(body))).toEqual({ k: 3, twice: 4 });
    expect(namedOf(flatOf(body, { unobserved: true }))).toEqual({ k: 3 });
    expect(() => flatOf("places: A = 2; observers: lost = B;", { unobserved: true })).toThrow(/unknown name "B"/);
    const coloured = "colorsets: S = {1..2}; places: S P = 1`1; observers: lost = P_3;";
    expect(() => flatOf(coloured, { unobserved: true })).toThrow(/unknown name "P_3"/);
  });

  it("takes any identifier for a name", () => {
    const flat = flatOf(
      "places: __proto__ = 2; constructor = 3; transitions: toString : [constructor] : [__proto__ - 1] : __proto__*constructor;",
    );
    expect(valueOf(flat, flat.transitions.timing[0])).toBe(6);
  });
});
