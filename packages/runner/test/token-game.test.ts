import { unfold } from "@hypetri/colour-unfolder";
import { createNet } from "@hypetri/core";
import { expect, test } from "vitest";
import { TokenGame } from "../src/token-game/index.ts";

/** Each transition is `[kind, timing, from, to]`, and moves one token. */
function gameOf(marking, transitions) {
  const net = createNet({
    places: Object.entries(marking).map(([name, tokens]) => ({
      id: name,
      name,
      kind: "discrete",
      marking: String(tokens),
    })),
    transitions: transitions.map(([kind, value], i) => ({ id: `t${i}`, name: `t${i}`, kind, timing: [{ value }] })),
    arcs: transitions.flatMap(([, , from, to], i) => [
      { id: `in${i}`, kind: "input", place: from, transition: `t${i}`, weight: "1" },
      { id: `out${i}`, kind: "output", place: to, transition: `t${i}`, weight: "1" },
    ]),
  });
  return new TokenGame(unfold(net).net);
}

test("an enabled immediate transition is the only choice", () => {
  const game = gameOf({ A: 2, B: 0, C: 0 }, [
    ["stochastic", "1", "A", "B"],
    ["immediate", "1", "B", "C"],
  ]);
  expect(game.enabled()).toEqual([0]);
  game.fire(0);
  expect(game.enabled()).toEqual([1]);
  expect(() => game.fire(0)).toThrow('transition "t0" cannot fire now');
  expect(game.step()).toBe(1);
  expect([...game.marking]).toEqual([1, 0, 1]);
});

test("steps follow the timers, end with the net, and can be taken back", () => {
  const game = gameOf({ A: 2, B: 0 }, [["deterministic", "1.5", "A", "B"]]);
  expect([game.step(), game.step(), game.step()]).toEqual([0, 0, undefined]);
  expect(game.history.map(({ time }) => time)).toEqual([1.5, 3]);
  expect(game.back()).toBe(true);
  expect([game.time, ...game.marking]).toEqual([1.5, 1, 1]);
  game.step();
  expect(game.time).toBe(3);
  game.reset();
  expect([game.back(), ...game.marking]).toEqual([false, 2, 0]);
});

test("stochastic steps are drawn by rate", () => {
  const game = gameOf({ A: 2000, B: 0, C: 0 }, [
    ["stochastic", "3", "A", "B"],
    ["stochastic", "1", "A", "C"],
  ]);
  for (let i = 0; i < 2000; i++) game.step();
  expect(Math.abs(game.marking[1] - 1500)).toBeLessThan(5 * Math.sqrt(2000 * 0.75 * 0.25));
  expect(Math.abs(game.time - 500)).toBeLessThan((5 * Math.sqrt(2000)) / 4);
});

/** The times of the first firing in many games. */
function firstTimes(game, games) {
  return Array.from({ length: games }, (_, seed) => {
    game.reset(seed);
    return game.step() === undefined ? Infinity : game.time;
  });
}

test("a rate that reads the time is followed from 0", () => {
  // Rayleigh's law: the wait has mean sqrt(pi) / 2 and variance 1 - pi / 4.
  const times = firstTimes(gameOf({ A: 1, B: 0 }, [["stochastic", "2 * time", "A", "B"]]), 2000);
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  expect(Math.abs(mean - Math.sqrt(Math.PI) / 2)).toBeLessThan(4 * Math.sqrt((1 - Math.PI / 4) / times.length));
});

test.each([["1000 * (time > 50 && time < 50.001)"], ["2000 * max(0, 1 - abs(time - 50.0005) / 0.0005)"]])(
  "the short pulse %s is not missed, and may pass without a firing",
  (rate) => {
    const times = firstTimes(gameOf({ A: 1, B: 0 }, [["stochastic", rate, "A", "B"]]), 200).filter(Number.isFinite);
    expect(times.every((time) => time >= 50 && time <= 50.001)).toBe(true);
    expect(Math.abs(times.length / 200 - (1 - Math.exp(-1)))).toBeLessThan(4 * Math.sqrt(0.25 / 200));
  },
);
