import { describe, expect, it } from "vitest";
import { checkNet, unfold } from "../src/index.ts";
import { findingsOf, markingOf, netOf, ratesOf } from "./helpers.ts";

const SIDE = "colorsets: Side = {1..3}; variables: Side : x;";
const counted = (count, more = "") => `${more} ${SIDE} places: continuous: Side P = (${count})\`x;`;
const calling = (declaration, more = "") =>
  `${more} ${SIDE} colorfunctions: ${declaration}; places: continuous: Side P = 0\`all;
   transitions: continuous: t : : [P + {x}] : f(x);`;
const codesOf = (body) => checkNet(netOf(body)).map(({ code }) => code);
const close = (values) => values.map((value) => expect.closeTo(value, 12));

describe("within a formula's function", () => {
  it.each([
    ["10*exp(-(x-3)^2)", (x) => 10 * Math.exp(-((x - 3) ** 2))],
    ["exp(-x^2/2)", (x) => Math.exp(-(x ** 2) / 2)],
    ["sqrt(2*x^2)", (x) => Math.SQRT2 * x],
    ["log(2^x^2)", (x) => x * x * Math.LN2],
    ["max(2^-x,0)", (x) => 2 ** -x],
    ["max(x--1,0)", (x) => x + 1],
    ["if(x > -1,5,7)", () => 5],
    ["exp(-abs(-x))", (x) => Math.exp(-x)],
    ["twice(9-2*x^2/4)", (x) => 18 - x * x],
  ])("%s is as in a rate", (count, expected) => {
    const { net, warnings } = unfold(netOf(counted(count, "functions: twice(a) = 2*a;")));
    expect(Object.values(markingOf(net))).toEqual(close([1, 2, 3].map(expected)));
    expect(warnings).toEqual([]);
  });

  it("a colour function's argument is a colour again", () => {
    const body = `${SIDE} colorfunctions: int f(Side c) { c }; places: continuous: Side P = sqr(f(-x))\`x;`;
    expect(Object.values(markingOf(unfold(netOf(body)).net))).toEqual([9, 1, 4]);
  });
});

describe("a colour function", () => {
  it.each([
    ["exp(0.5*x)", (x) => Math.exp(x / 2)],
    ["k*exp(-(x-2)^2/2.0)", (x) => 3 * Math.exp(-((x - 2) ** 2) / 2)],
    ["if(x=2,0,1.0/(x-2))+1", (x) => (x === 2 ? 1 : 1 / (x - 2) + 1)],
    ["hill(x)", (x) => x / (3 + x)],
    ["max(x,2)-(-1)", (x) => Math.max(x, 2) + 1],
  ])("computes %s", (body, expected) => {
    const text = calling(`double f(Side x) { ${body} }`, "constants: double k = 3; functions: hill(a) = a/(k+a);");
    const { net, warnings } = unfold(netOf(text));
    expect(Object.values(ratesOf(net))).toEqual(close([1, 2, 3].map(expected)));
    expect(warnings).toEqual([]);
  });

  it("is unfolded again when a constant changes that it reads through a function", () => {
    const text = calling("double f(Side x) { hill(x) }", "constants: double k = 3; functions: hill(a) = a/(k+a);");
    expect(unfold(netOf(text)).revalue(new Map([["k", 4]]))).toBeUndefined();
  });

  it("cannot read a marking through a function", () => {
    expect(findingsOf(calling("double f(Side x) { now(x) }", "functions: now(a) = a*time;"))[0]).toMatch(
      /more than constants/,
    );
  });

  it("may serve a guard with a distance", () => {
    const text = `${SIDE} Side : y; places: Side P = 0\`all; transitions: t {[sqrt(x^2+y^2) < 2.5]} : : [P + {x}] & [P + {y}] : 1;`;
    expect(Object.keys(ratesOf(unfold(netOf(text)).net))).toEqual(["t_1_1", "t_1_2", "t_2_1"]);
  });
});

describe("where Snoopy's rules differ from what a reader expects", () => {
  it.each([
    [counted("-x^2"), "check/power-binding"],
    [counted("2^x^2"), "check/power-binding"],
    [calling("double f(Side x) { x/2 }"), "check/cut-division"],
    [calling("double f(Side x) { exp(x/2) }"), "check/cut-division"],
    [calling("double f(Side x) { 10^(0-x) }"), "check/cut-division"],
    [calling("double f(Side x) { -x*0.5 }"), "check/predecessor"],
    [calling("Side f(Side x) { [x<3](x+1) ++ [x>1](x-1) }"), "unfold/overlapping-cases"],
    [calling("int f(int n) { [n=1]5 ++ [n=2]6 ++ [n>1]7 }"), "unfold/overlapping-cases"],
    ["constants: int N = 0; colorsets: S = {1..N}; places: S P = 1`all;", "unfold/reversed-range"],
    ["colorsets: enum A = {a_b,a}; enum B = {b_c,c}; C = PROD(A,B); places: C P = 1`all;", "unfold/namesakes"],
    ["colorsets: enum A = {z,b_c}; enum B = {y,c}; places: A P = 1`all; B P_b = 1`all;", "unfold/namesakes"],
  ])("%s gets a warning", (body, code) => {
    expect(codesOf(body)).toEqual([code]);
  });

  it.each([
    counted("(-x)^2"),
    calling("double f(Side x) { x/2.0 }"),
    calling("int f(Side x) { x/2 }"),
    calling("Side f(Side x) { [x<2](x+1) ++ [x>2](x-1) ++ x }"),
    calling("Side f(Side x) { [x<3]2 ++ [x>1]2 }"),
    "colorsets: enum A = {a_b,a}; enum B = {d_c,c}; C = PROD(A,B); places: C P = 1`all; C P_total = 1`all;",
  ])("%s gets none", (body) => {
    expect(codesOf(body)).toEqual([]);
  });
});

describe("a discrete marking", () => {
  const body = (marking) =>
    `functions: half(a) = a/2; constants: int N = 5; places: discrete: A = ${marking}; B = 2*A;`;

  it.each([
    ["N/2", 2, ["unfold/cut-marking"]],
    ["half(N)+N/3", 3, ["unfold/cut-marking"]],
    ["N/2*2", 5, []],
    ["floor(10^-4 * 10000)", 1, []],
  ])("%s is %d", (marking, tokens, codes) => {
    expect(markingOf(unfold(netOf(body(marking))).net)).toEqual({ A: tokens, B: 2 * tokens });
    expect(codesOf(body(marking))).toEqual(codes);
  });

  it("is a fault where no cut makes it whole", () => {
    expect(codesOf(body("0.5*N"))).toEqual(["unfold/amount"]);
  });
});

describe("under the method continuous", () => {
  const gene = (arc, switching = "stochastic") => `places: discrete: On = 1; M = 0; transitions:
    stochastic: make : ${arc} : [M + 1] : On; ${switching}: off : : [On - 1] : 1;`;
  const warningsOf = (body, regime = "continuous") => unfold(netOf(body), { regime }).warnings.map(({ code }) => code);

  it("a read arc from a count that becomes a fraction gets a warning", () => {
    expect(warningsOf(gene("[On >= 1]"))).toEqual(["unfold/read-threshold"]);
  });

  it("a modifier arc, a true threshold and a switch that stays whole get none", () => {
    expect(warningsOf(gene("[On]"))).toEqual([]);
    expect(warningsOf(gene("[On >= 50]"))).toEqual([]);
    expect(warningsOf(gene("[On >= 1]", "deterministic"))).toEqual([]);
    expect(warningsOf(gene("[On >= 1]"), "as-drawn")).toEqual([]);
  });
});
