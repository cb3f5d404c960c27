import type { KnownCase } from "../known-case.ts";

const { exp, max, min, sqrt, floor, PI } = Math;
const clock = "tick : : [C + 1] : 1;";

/** Nets without stochastic transitions: thresholds, sliding and the two semantics. */
export const FLOW_CASES: readonly KnownCase[] = [
  {
    name: "a stiff chain follows its closed form",
    net: { real: "A = 1; B = 0;", continuous: "slow : : [A - 1] & [B + 1] : A; fast : : [B - 1] : 2001 * B;" },
    options: { end: 3, points: 6 },
    curves: { A: (t) => exp(-t), fast: (t) => 1.0005 * (exp(-t) - exp(-2001 * t)) },
  },
  {
    name: "a window much shorter than a step is not missed",
    net: { real: "C = 0; X = 0;", continuous: `${clock} pour : [C >= 70] & [C < 70.001] : [X + 1] : 1000;` },
    options: { end: 100, points: 2 },
    curves: { X: (t) => Number(t > 71) },
  },
  {
    name: "a level that barely passes a threshold and returns within a step is seen",
    net: {
      real: "C = 0; H = 0; X = 0;",
      continuous: `${clock} throw : [C] : [H + 1] : 2 * (10 - C); note : [H >= 99.99] : [X + 1] : 5;`,
    },
    options: { end: 19, points: 1, rtol: 1e-10 },
    curves: { X: (t) => Number(t > 11) },
  },
  {
    name: "a marking slides on a threshold, and leaves it when the push ends",
    net: {
      real: "C = 0; X = 0; Used = 0;",
      continuous: `${clock} fill : [X < 1] : [X + 1] : 2; use : [C] : [X - 1] & [Used + 1] : C;`,
    },
    options: { end: 3, points: 12 },
    curves: {
      X: (t) => (t < 2 ? min(2 * t - (t * t) / 2, 1) : 1 - (t - 2) ** 2 / 2),
      fill: (t) => (t < 2 - sqrt(2) ? 2 : min(t, 2)),
    },
  },
  {
    name: "two thresholds of the same height slide as one",
    net: {
      constants: "double up = 1.5; double down = 1.5;",
      real: "X = 0; Out = 0;",
      continuous: "fill : [X] : [X + 1] : 3 * lt(X, up); spill : : [X - 1] & [Out + 1] : geq(X, down);",
    },
    options: { end: 2.5, points: 5 },
    curves: { X: (t) => min(3 * t, 1.5), Out: (t) => 0.75 * max(t - 0.5, 0) },
  },
  {
    name: "a difference of two markings slides",
    net: { real: "A = 1; B = 0;", continuous: "rise : : [A + 1] : 1; chase : [A] & [B] : [B + 1] : 3 * lt(B, A);" },
    options: { end: 2, points: 4 },
    curves: { B: (t) => min(3 * t, 1 + t) },
  },
  {
    name: "empty places pass on their inflow, in proportion to the consumers' rates",
    net: {
      real: "S = 0; M = 0; P = 0; Q = 0;",
      continuous:
        "feed : : [S + 1] : 1; a : : [S - 1] & [M + 1] : 6; b : : [S - 1] & [Q + 1] : 2; c : : [M - 1] & [P + 1] : 5;",
    },
    options: { end: 4, points: 2 },
    curves: { S: () => 0, M: () => 0, P: (t) => 0.75 * t, Q: (t) => 0.25 * t },
  },
  {
    name: "the scarcer of two empty inputs sets the pace",
    net: {
      real: "A = 0; B = 0; P = 0;",
      continuous: "b : : [B + 1] : 1.1; a : : [A + 1] : 1; join : : [B - 1] & [A - 1] & [P + 1] : 9;",
    },
    options: { end: 10, points: 2 },
    curves: { A: () => 0, B: (t) => 0.1 * t, P: (t) => t },
  },
  {
    name: "a threshold and an empty place that feed each other find their balance",
    net: {
      real: "X = 1; S = 0; Out = 0;",
      continuous: `order : [X < 1] : [S + 1] : 4; deliver : : [S - 1] & [X + 1] : 3;
        spill : [X >= 1] : [X - 1] & [Out + 1] : 3; leak : : [X - 1] : 0.3;`,
    },
    options: { end: 7, points: 2 },
    // With the share s of the time above the threshold, 4 (1 - s) = 3 s + 0.3.
    curves: { X: () => 1, S: () => 0, Out: (t) => ((3 * 3.7) / 7) * t },
  },
  ...[0, 1e-9].map((offset): KnownCase => ({
    name: `two levels that switch each other's inflow are held in their corner, from ${offset} away`,
    net: {
      real: `X = 1 + ${offset}; Y = 1; Made = 0;`,
      continuous: `x : [Y < 1] : [X + 1] & [Made + 1] : 3; y : [X >= 1] : [Y + 1] : 2; use : : [X - 1] & [Y - 1] : 1;`,
    },
    options: { end: 100, points: 2 },
    curves: { X: () => 1, Y: () => 1, Made: (t) => t },
  })),
  {
    name: "bio semantics takes the equations literally",
    net: { real: "S = 1;", continuous: "use : : [S - 1] : 2;" },
    options: { end: 2, points: 2, semantics: "bio" },
    curves: { S: (t) => 1 - 2 * t },
  },
  {
    name: "under bio semantics too, a saturated enzyme stops when its substrate is gone",
    net: { real: "S = 10; P = 0;", continuous: "turn : : [S - 1] & [P + 1] : 3 * S / (1e-9 + S);" },
    options: { end: 100, points: 2, semantics: "bio" },
    curves: { P: (t) => min(3 * t, 10) },
  },
  {
    name: "a root reaches 0 in finite time, and stays there",
    net: { real: "H = 4;", continuous: "drain : : [H - 1] : sqrt(H);" },
    options: { end: 6, points: 6 },
    curves: { H: (t) => max(2 - t / 2, 0) ** 2 },
  },
  {
    name: "the jumps of floor and of a remainder are located",
    net: {
      real: "C = 0; X = 0; Y = 0;",
      continuous: `${clock} stairs : [C] : [X + 1] : floor(C); pulse : : [Y + 1] : lt(rem(time, 2), 0.25);`,
    },
    options: { end: 20, points: 5 },
    curves: { X: (t) => (t * (t - 1)) / 2, Y: (t) => t / 8 },
  },
  {
    name: "a narrow bump in time is not stepped over",
    net: { real: "X = 0;", continuous: "bump : : [X + 1] : 100 * exp(-(100 * (time - 61.3))^2);" },
    options: { end: 100, points: 1 },
    curves: { X: (t) => (t > 62 ? sqrt(PI) : 0) },
  },
  {
    name: "a triangle in the time, or in a place that moves freely, is not stepped over",
    net: {
      real: "C = 1; X = 0; Y = 0;",
      continuous: `grow : [C] : [C + 1] : 2 * sqrt(C); dose : : [X + 1] : 1e5 * max(0, 1 - 1e5 * abs(time - 50));
        pass : [C] : [Y + 1] : max(0, min(sqrt(C) - 70, 72 - sqrt(C)));`,
    },
    options: { end: 100, points: 1 },
    curves: { X: (t) => Number(t > 51), Y: (t) => Number(t > 72) },
  },
  {
    name: "a pulse and a wave in a place that only counts the time are not stepped over either",
    net: {
      real: "C = 0; X = 0; Y = 0;",
      continuous: `${clock} pulse : [C] : [X + 1] : tanh(9 * (C - 61)) - tanh(9 * (C - 62)); wave : [C] : [Y + 1] : gt(sin(C), 0);`,
    },
    options: { end: 40 * PI, points: 1 },
    curves: { X: (t) => (t > 70 ? 2 : 0), Y: (t) => t / 2 },
  },
  {
    name: "two levels that stop each other's flows come to rest",
    net: {
      real: "X = 0.5; Y = 0.5;",
      continuous:
        "a : [X >= 0.5] : [X - 1] & [Y + 1] : X; b : [Y >= 0.5] : [X + 1] : 1.7; c : [X >= 0.5] : [Y - 1] : 1.7 * Y;",
    },
    options: { end: 4, points: 1 },
    curves: { X: () => 0.5, Y: () => 0.5 },
  },
  {
    name: "a condition on a wave in time holds on each crest",
    net: { real: "X = 0;", continuous: "crest : : [X + 1] : gt(sin(time), 0.999);" },
    options: { end: 200 * PI, points: 1 },
    curves: { X: (t) => (t / PI) * Math.acos(0.999) },
  },
  {
    name: "a crossing that falls on a row shows the state after it",
    net: {
      discrete: "N = 0;",
      real: "C = 0;",
      continuous: "drip : : [C + 1] : 0.1;",
      immediate: "tip : : [C - 0.3] & [N + 1] : 1;",
    },
    options: { end: 30, points: 10 },
    curves: { N: (t) => floor(t / 3 + 1e-9), C: () => 0 },
  },
  {
    name: "a falling level enables an inhibited transition on reaching the weight",
    net: {
      discrete: "On = 1;",
      real: "W = 3;",
      continuous: "drain : [On >= 1] : [W - 1] : 1;",
      immediate: "shut : [W < 1] : [On - 1] : 1;",
    },
    options: { end: 4, points: 4 },
    curves: { W: (t) => max(3 - t, 1), On: (t) => Number(t < 2) },
  },
  {
    name: "a marking that starts on a threshold counts there before it leaves",
    net: {
      discrete: "N = 0;",
      real: "W = 2;",
      continuous: "drain : : [W - 1] : W;",
      immediate: "note : [W >= 2] & [N < 1] : [N + 1] : 1;",
    },
    options: { end: 1, points: 1 },
    curves: { N: () => 1 },
  },
  {
    name: "growth without bound stops the run with the place's name",
    net: { real: "Boom = 1;", continuous: "grow : [Boom] : [Boom + 1] : Boom^2;" },
    options: { end: 2 },
    fails: /"Boom".* time (1|0\.99)/,
  },
  {
    name: "a rate that is no number stops the run with the transition's name",
    net: { real: "X = 0;", continuous: "root : : [X + 1] : sqrt(2 - time);" },
    options: { end: 3 },
    fails: /"root".* time 2\b/,
  },
];
