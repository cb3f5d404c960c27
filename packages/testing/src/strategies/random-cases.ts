import type { KnownCase } from "../known-case.ts";

const { exp, sin } = Math;
const poisson = (mean: number): [number, number] => [mean, mean];
const binomial = (n: number, p: number): [number, number] => [n * p, n * p * (1 - p)];
const runs = 3000;

/** Nets without continuous transitions. */
export const STOCHASTIC_CASES: readonly KnownCase[] = [
  {
    name: "immigration and death give a Poisson distribution",
    net: { discrete: "N = 0;", stochastic: "come : : [N + 1] : 60; go : : [N - 1] : MassAction(0.5);" },
    options: { end: 3, points: 3, runs },
    moments: { N: poisson(120 * (1 - exp(-1.5))), come: poisson(60) },
  },
  {
    name: "mass action counts the ways of choosing the tokens",
    net: { discrete: "E = 4; Q = 0;", stochastic: "make : [E >= 2] : [Q + 1] : MassAction(0.5);" },
    options: { end: 2, points: 1, runs },
    moments: { Q: poisson(6) },
  },
  {
    name: "a rate that reads the time is followed, not frozen",
    net: {
      discrete: "N = 0; M = 0;",
      stochastic: "wave : : [N + 1] : 2 * (1 + cos(time)); late : : [M + 1] : 3 * gt(time, 2.5);",
    },
    options: { end: 4, points: 1, runs },
    moments: { N: poisson(2 * (4 + sin(4))), M: poisson(4.5) },
  },
  {
    name: "a short triangle in a rate is not missed",
    net: { discrete: "N = 0;", stochastic: "hit : : [N + 1] : 3 * max(0, 1 - abs(time - 4321));" },
    options: { end: 1e4, points: 1, runs: 500 },
    moments: { N: poisson(3) },
  },
  {
    name: "a dead net is revived by a scheduled firing",
    net: {
      discrete: "A = 0;",
      stochastic: "decay : : [A - 1] : MassAction(1);",
      scheduled: "dose : : [A + 10] : 5, 0, 5;",
    },
    options: { end: 6, points: 1, runs },
    moments: { A: binomial(10, exp(-1)) },
  },
  {
    name: "a timer races a stochastic transition",
    net: {
      discrete: "P = 1; Won = 0;",
      stochastic: "lose : : [P - 1] : 1;",
      deterministic: "win : : [P - 1] & [Won + 1] : 1;",
    },
    options: { end: 2, points: 1, runs },
    moments: { Won: binomial(1, exp(-1)) },
  },
  {
    name: "a transition needs its tokens whatever its rate, and a negative rate counts as 0",
    net: { discrete: "A = 3; B = 0;", stochastic: "move : : [A - 1] & [B + 1] : 50; never : [A] : [B - 1] : A - 5;" },
    options: { end: 10, points: 1, runs: 20 },
    curves: { B: (time) => (time > 0 ? 3 : 0) },
  },
  {
    name: "a rate of minus zero never fires",
    net: { discrete: "A = 0; B = 0;", stochastic: "never : [A] : [B + 1] : (A - 5) * A;" },
    options: { end: 1, points: 1 },
    curves: { B: () => 0 },
  },
  {
    name: "a rate that is no number stops the run with the transition's name",
    net: { discrete: "A = 1; B = 0;", stochastic: "go : : [A - 1] : 9; ratio : : [B + 1] : (A + B - B) / A;" },
    options: { end: 100 },
    fails: /"ratio"/,
  },
];

const clock = "tick : : [C + 1] : 1;";

/** Nets in which the two regimes act on each other. */
export const HYBRID_CASES: readonly KnownCase[] = [
  {
    name: "a propensity grows from 0 with a continuous place",
    net: { discrete: "N = 0;", real: "C = 0;", stochastic: "arrive : [C] : [N + 1] : C^2;", continuous: clock },
    options: { end: 3, points: 1, runs },
    moments: { N: poisson(9) },
  },
  {
    name: "a propensity fades with a continuous place, and round-off below 0 does no harm",
    net: {
      discrete: "N = 0;",
      real: "A = 1;",
      stochastic: "make : [A] : [N + 1] : 30 * sqrt(A);",
      continuous: "decay : : [A - 1] : 20 * A;",
    },
    options: { end: 8, points: 1, runs },
    moments: { N: poisson(3) },
  },
  {
    name: "a continuous place opens and closes a stochastic transition",
    net: {
      discrete: "N = 0;",
      real: "C = 0;",
      stochastic: "arrive : [C >= 2] & [C < 2.5] : [N + 1] : 8;",
      continuous: clock,
    },
    options: { end: 5, points: 1, runs },
    moments: { N: poisson(4) },
  },
  {
    name: "a steep propensity is bounded well enough",
    net: {
      discrete: "P = 20;",
      real: "C = 0;",
      stochastic: "fail : [C] : [P - 1] : P * 30 * exp(30 * (C - 4));",
      continuous: clock,
    },
    options: { end: 4, points: 1, runs: 1000 },
    moments: { P: binomial(20, exp(-1)) },
  },
  {
    name: "a gene that switches on and off gives a beta distribution",
    net: {
      discrete: "On = 0;",
      real: "X = 0;",
      stochastic: "on : [On < 1] : [On + 1] : 2; off : : [On - 1] : 3;",
      continuous: "make : [On >= 1] : [X + 1] : 1; decay : : [X - 1] : X;",
    },
    options: { end: 12, points: 1, runs },
    moments: { X: [0.4, 0.04] },
  },
  {
    name: "growth that is reset at a rate of its own size gives a half-normal distribution",
    net: { real: "C = 0;", stochastic: "reset : : [C - C] : C;", continuous: clock },
    options: { end: 12, points: 1, runs },
    moments: { C: [Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI] },
  },
  {
    name: "shot noise through a stiff pair keeps its moments",
    net: {
      real: "A = 0; B = 0;",
      stochastic: "shot : : [A + 1] : 2;",
      continuous: "there : : [A - 1] & [B + 1] : 1e6 * A; back : : [B - 1] & [A + 1] : 1e6 * B;",
    },
    options: { end: 2, points: 1, runs: 200 },
    moments: { B: [2, 1] },
  },
  {
    name: "a discrete firing waits for a whole unit of a continuous place",
    net: { discrete: "N = 0;", real: "C = 0;", stochastic: "cap : : [C - 1] & [N + 1] : 1000;", continuous: clock },
    options: { end: 10.5, points: 1, runs: 20 },
    curves: { N: Math.floor, C: (time) => time % 1 },
  },
  {
    name: "a stochastic gate on a sliding marking changes what passes",
    net: {
      discrete: "Open = 1;",
      real: "S = 0; P = 0;",
      stochastic: "shut : : [Open - 1] : 1;",
      continuous: "feed : : [S + 1] : 1; use : [Open >= 1] : [S - 1] & [P + 1] : 4;",
    },
    options: { end: 1, points: 1, runs: 1000 },
    // P is the lesser of 1 and a unit exponential.
    moments: { P: [1 - exp(-1), 2 - 4 * exp(-1) - (1 - exp(-1)) ** 2] },
  },
];
