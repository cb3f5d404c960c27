import { ArcCode, PlaceFlag } from "@hypetri/core";
import { parseExpression, printExpression } from "@hypetri/core/languages";
import { describe, expect, it } from "vitest";
import { unfold, unfoldToNet } from "../src/index.ts";
import { findingsOf, namedOf, netOf, ratesOf, valueOf } from "./helpers.ts";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const close = (values) => values.map((value) => expect.closeTo(value, 8));

/** Cell x of P holds x², and of Q holds x. */
const line = (rate, { n = 4, more = "", transitions = "" } = {}) => `
  constants: double k = 0.5; colorsets: Cell = {1..${n}}; variables: Cell : x; Cell : a; Cell : b;
  places: continuous: Cell P = (x*x)\`x; Cell Q = x\`x; Dot Bath = 7\`dot; ${more}
  transitions: continuous: t : : [Q - {x}] : ${rate}; ${transitions}`;

describe("sum and mean", () => {
  it.each([
    ["sum([abs(a-x) = 1] P[a])", [4, 10, 20, 9]],
    ["mean([abs(a-x) = 1] P[a])", [4, 5, 10, 9]],
    ["mean([a < x] P[a]*a + Bath)", [0, 8, 11.5, 19]],
    ["sum([a < x] -P[a])", [0, -1, -5, -14]],
    ["sum([val(a)] - 1)", [6, 6, 6, 6]],
    ["sum([a > x] 1)", [3, 2, 1, 0]],
    ["sum(P[a] - Q)", [26, 22, 18, 14]],
    ["sum([a <= x] Q[a]*mean([b <= a] P[b]))", [1, 6, 20, 50]],
    ["MassAction(k*sum([a = x+1] P[a]))", [2, 9, 24, 0]],
    ["sum([a < x] MassAction(a))", [0, 2, 9, 24]],
  ])("%s is right, and so is its export", (rate, expected) => {
    const drawn = netOf(line(rate));
    const { net, warnings } = unfold(drawn);
    expect(Object.values(ratesOf(net))).toEqual(close(expected));
    expect(warnings).toEqual([]);
    expect(Object.values(ratesOf(unfold(unfoldToNet(drawn).net).net))).toEqual(close(expected));
    expect(printExpression(parseExpression(printExpression(parseExpression(rate))))).toBe(
      printExpression(parseExpression(rate)),
    );
  });

  it("stand in rules and observers, where a transition's variable is theirs too", () => {
    const drawn = {
      ...netOf(line("spread", { more: "observers: even = sum([x%2 = 0] P[x]);" })),
      rules: [{ id: "r", name: "spread", body: "mean((Q[x] - mean(Q[a]))^2)" }],
    };
    for (const net of [drawn, unfoldToNet(drawn).net])
      expect(namedOf(unfold(net).net)).toMatchObject({ even: 20, spread: 1.25 });
  });

  it("give way to the net's own function", () => {
    const net = netOf(`functions: sum(u, v) = u + v; ${line("sum([val(x)] - 1, 10)")}`);
    expect(Object.values(ratesOf(unfold(net).net))).toEqual([10, 11, 12, 13]);
  });

  it.each([
    ["sum(P[a], P[b])", /takes one term/],
    ["sum([a] P[a])", /expected a truth value/],
    ["sum([a < x] P)", /no arc that says which instance/],
    ["sum(P[a]) + a", /"a" has no value/],
  ])("%s is a fault", (rate, message) => {
    expect(findingsOf(line(rate))).toEqual([expect.stringMatching(message)]);
  });
});

describe("a shared sum", () => {
  const n = 200;
  const [squares, plain] = [total(upTo(n).map((x) => x * x)), total(upTo(n))];

  it.each([
    ["Q*P[all]", (x) => x * squares],
    ["mean(P[a]) - Q", (x) => squares / n - x],
    ["sum(k*P[a] - Q[a]/k + 1)", () => squares / 2 - 2 * plain + n],
    ["mean([abs(a-x) = 1] Q[a]/Q[all])", (x) => (x === 1 ? 2 : x === n ? n - 1 : x) / plain],
    ["whole", () => squares],
  ])("in %s keeps the net linear", (rate, expected) => {
    const drawn = { ...netOf(line(rate, { n })), rules: [{ id: "r", name: "whole", body: "P" }] };
    const { net } = unfold(drawn, { shareSums: true });
    expect(Object.values(ratesOf(net))).toEqual(close(upTo(n).map(expected)));
    expect(net.formulas.slots.length + net.arcs.place.length).toBeLessThan(12 * n);
    expect(unfold(drawn).net.sums).toBeUndefined();
  });

  it("is one for each value of the variables that it names, and follows new markings", () => {
    const body = `constants: double m = 1; colorsets: Row = {1..3}; Cell = {1..70}; Grid = PROD(Row,Cell);
      variables: Row : r; Cell : x; places: continuous: Grid P = (m*r)\`(r,x);
      transitions: continuous: t : : [P - {(r,x)}] : P[(r,all)];`;
    const { net, revalue } = unfold(netOf(body), { shareSums: true });
    expect([...net.valuation.marking.subarray(net.sums.first)]).toEqual([70, 140, 210]);
    expect(ratesOf(net, revalue(new Map([["m", 2]]))).t_3_9).toBe(420);
  });

  it("is changed by every firing as its members are", () => {
    const transitions = `stochastic: move {[x < ${n}]} : : [P - {2\`x}] & [P + {3\`(x+1)}] : 1;
      empty : : [P = {x}] & [P - {x}] & [P + {x}] : 1; halve : [Q {x}] : [P - {(Q[x]/2)\`x}] : 1;`;
    const { net } = unfold(netOf(line("P[all]", { n, transitions })), { shareSums: true });
    const { start, place, kind, weight } = net.arcs;
    const members = new Set(net.sums.members);
    expect(net.places.flags[net.sums.first]).toBe(PlaceFlag.SUM | PlaceFlag.CONTINUOUS);
    for (let t = 0; t < net.transitions.count; t++) {
      const after = net.valuation.marking.slice();
      for (const code of [ArcCode.input, ArcCode.reset, ArcCode.output]) {
        for (let arc = start[t]; arc < start[t + 1]; arc++) {
          const amount = weight[arc] < 0 ? valueOf(net, ~weight[arc]) : weight[arc];
          if (kind[arc] !== code) continue;
          after[place[arc]] =
            code === ArcCode.reset ? 0 : after[place[arc]] + (code === ArcCode.input ? -amount : amount);
        }
      }
      expect(after[net.sums.first]).toBe(total(after.filter((_, at) => members.has(at))));
    }
  });
});

it("lets a stop condition name an observer, but not one of transitions", () => {
  const drawn = netOf(line("1", { more: "observers: both = P + Q; twice = 2*both; transition: flow = t;" }));
  const { net } = unfold(drawn, { stopCondition: "twice" });
  expect(valueOf(net, net.stopCondition)).toBe(80);
  expect(JSON.stringify(net.formulas.templates[net.formulas.template[net.stopCondition]])).not.toMatch(/total/);
  expect(() => unfold(drawn, { stopCondition: "flow > 1" })).toThrow(/reads transition "t"/);
});
