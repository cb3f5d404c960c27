import { PlaceFlag } from "@hypetri/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveMasterEquation } from "./support/master-equation.ts";
import { flatNet, METHODS, simulation } from "./support/nets.ts";
import { chiSquareScore } from "./support/statistics.ts";

const move = (from, to, rate, more = {}) => ({ rate, input: { [from]: 1 }, output: { [to]: 1 }, ...more });

/** How far the markings at `end` are from a distribution, in standard deviations. */
function distance(net, method, end, distribution, runs) {
  const { run } = simulation(net, method);
  const seen = new Map([...distribution.keys()].map((key) => [key, 0]));
  for (let index = 0; index < runs; index++) {
    const key = run(end, index).join();
    if (!seen.has(key)) throw new Error(`The marking ${key} cannot be reached`);
    seen.set(key, seen.get(key) + 1);
  }
  return chiSquareScore(
    [...seen.values()],
    [...distribution.values()].map((probability) => runs * probability),
  );
}

const NETS = {
  dimerisation: flatNet({ M: 60, D: 0 }, [
    { rate: "0.02 * M * (M - 1) / 2", input: { M: 2 }, output: { D: 1 } },
    { rate: "0.5 * D", input: { D: 1 }, output: { M: 2 } },
  ]),
  "a gene that represses itself": flatNet({ On: 1, Off: 0, P: 0, Room: 50 }, [
    move("On", "Off", "3 * P^2.5 / (20^2.5 + P^2.5)"),
    move("Off", "On", "2 / (1 + P / 10)"),
    move("Room", "P", "60", { read: { On: 1 } }),
    move("P", "Room", "P"),
  ]),
  "inhibitor, equal and reset arcs": flatNet({ A: 0, B: 0 }, [
    { rate: "30", output: { A: 1 }, inhibitor: { A: 25 } },
    { rate: "0.4 * A", input: { A: 1 } },
    { rate: "9", equal: { A: 20 }, inhibitor: { B: 3 }, output: { B: 1 } },
    { rate: "0.5", read: { A: 18 }, reset: { A: 0 } },
  ]),
  "weights that depend on the marking": flatNet({ A: 45, B: 0 }, [
    { rate: "2", input: { A: "A / 2" }, output: { B: "A / 2" } },
    { rate: "1", input: { B: 20 }, output: { A: 20 } },
    move("B", "A", "B / 3"),
  ]),
  "rates that wave, jump and turn negative": flatNet({ A: 40, B: 0 }, [
    move("A", "B", "12 * (1 + sin(A))"),
    move("A", "B", "A % 3"),
    move("B", "A", "3 * (B - 12)"),
    move("B", "A", "1 / (B - 14.5)^2"),
  ]),
  "a signed place": flatNet(
    { X: 0 },
    [
      { rate: "max(0, 30 - X)", output: { X: 1 } },
      { rate: "abs(X + 45) * (X > -40)", output: { X: "-1" } },
    ],
    { X: PlaceFlag.SIGNED },
  ),
};

describe.each(METHODS)("the method %s", (method) => {
  it.each(Object.entries(NETS))("follows the master equation of %s", (_name, net) => {
    expect(distance(net, method, 1, solveMasterEquation(net, 1), 10_000)).toBeLessThan(4);
  });

  it("is not held up by a steep rate, nor by an enormous one behind a gate", () => {
    const steep = move("A", "B", "exp(2 * (A - 61))");
    const net = flatNet({ A: 0, B: 100 }, [move("B", "A", "80"), steep, move("A", "B", "1e30", { read: { A: 65 } })]);
    // The 65th token goes back at once, as if it had never come.
    const limit = flatNet({ A: 0, B: 100 }, [move("B", "A", "80", { inhibitor: { A: 64 } }), steep]);
    expect(distance(net, method, 1, solveMasterEquation(limit, 1), 10_000)).toBeLessThan(4);
  });

  it("makes immigration and death Poisson", () => {
    const net = flatNet({ A: 0 }, [
      { rate: "200", output: { A: 1 } },
      { rate: "A", input: { A: 1 } },
    ]);
    const mean = 200 * (1 - Math.exp(-1.5));
    const poisson = new Map([["0", Math.exp(-mean)]]);
    for (let n = 1; n < 300; n++) poisson.set(`${n}`, (poisson.get(`${n - 1}`) * mean) / n);
    expect(distance(net, method, 1.5, poisson, 10_000)).toBeLessThan(4);
  });

  it("keeps a slow rate right after a fast one has stopped", () => {
    const net = flatNet({ Fuel: 500, A: 0 }, [
      { rate: "1e17 * Fuel", input: { Fuel: 1 } },
      { rate: "1e-9", output: { A: 1 } },
    ]);
    const { run } = simulation(net, method);
    let sum = 0;
    for (let index = 0; index < 400; index++) sum += run(1e11, index)[1];
    expect(Math.abs(sum - 40_000)).toBeLessThan(4 * 200);
  });

  it("fires each of many transitions in proportion to its rate", () => {
    const rates = Array.from({ length: method === "rssa-cr" ? 3000 : 61 }, (_, i) =>
      i % 7 === 3 ? 0 : 0.5 * 1.37 ** (i % 13),
    );
    const { program, run } = simulation(
      flatNet(
        { A: 0 },
        rates.map((rate) => ({ rate: `${rate}`, output: { A: 1 } })),
      ),
      method,
    );
    const end = 3e5 / rates.reduce((a, b) => a + b);
    run(end);
    expect(
      chiSquareScore(
        program.firings,
        rates.map((rate) => rate * end),
      ),
    ).toBeLessThan(4);
  });
});

describe("on random nets", () => {
  const place = fc.constantFrom("A", "B", "C");
  const laws = [
    "X",
    "X * Y / 10",
    "X * (X - 1) / 10",
    "9 * X / (3 + X)",
    "20 / (1 + Y^2)",
    "X - Y",
    "sqrt(X) * (Y < 12)",
    "exp(-Y / 9) * X",
    "7.5",
  ];
  const transition = fc.tuple(
    place,
    place,
    place,
    fc.constantFrom(...laws),
    fc.integer({ min: 1, max: 2 }),
    fc.integer({ min: 3, max: 40 }),
  );
  const net = fc.array(transition, { maxLength: 7 }).map((transitions) =>
    flatNet({ A: 24, B: 3, C: 0 }, [
      move("A", "B", "A / 2"),
      ...transitions.map(([from, to, other, law, weight, most]) => ({
        rate: law.replaceAll("X", from).replaceAll("Y", other),
        input: { [from]: weight },
        output: { [to]: weight },
        inhibitor: { [other]: most },
      })),
    ]),
  );

  it("every method follows the master equation", () => {
    const property = fc.property(net, (net) => {
      const distribution = solveMasterEquation(net, 1);
      for (const method of METHODS) expect(distance(net, method, 1, distribution, 3000)).toBeLessThan(4.5);
    });
    fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
  });

  it("the generated direct method takes the very steps of the plain one", () => {
    const property = fc.property(net, (net) => {
      const [plain, direct] = [simulation(net, "plain"), simulation(net, "direct")];
      expect(direct.run(50)).toEqual(plain.run(50));
      expect(direct.program.firings).toEqual(plain.program.firings);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  const expectTwins = (net, end) => {
    const [plain, generated] = [simulation(net, "plain rssa-cr"), simulation(net, "rssa-cr")];
    expect(generated.run(end)).toEqual(plain.run(end));
    expect(generated.program.firings).toEqual(plain.program.firings);
    expect(generated.loop.counters()).toEqual(plain.loop.counters());
  };

  it("the generated RSSA-CR takes the very steps of the plain one", () => {
    fc.assert(
      fc.property(net, (net) => expectTwins(net, 10)),
      { seed: 3, numRuns: 30 },
    );
    for (const net of Object.values(NETS)) expectTwins(net, 5);
  });

  it("it does so too with groups of several pages", () => {
    const names = Array.from({ length: 700 }, (_, i) => `P${i}`);
    const moves = names.map((name, i) => move(name, names[(i + 1) % names.length], `1.5 * ${name}`));
    expectTwins(flatNet(Object.fromEntries(names.map((name) => [name, 1])), moves), 4);
  });
});

describe("a net with more shapes than one switch takes", () => {
  it("fires each in proportion to its rate", () => {
    const weights = Array.from({ length: 300 }, (_, i) => [1 + (i % 16), 1 + (Math.floor(i / 16) % 16), 1 + (i >> 8)]);
    const net = flatNet(
      { A: 0, B: 0, C: 0 },
      weights.map(([A, B, C]) => ({ rate: `${A} + ${B} * ${C} + (A < 0)`, output: { A, B, C } })),
    );
    const { program, run } = simulation(net, "rssa-cr");
    const marking = run(10);
    expect(
      chiSquareScore(
        program.firings,
        weights.map(([a, b, c]) => 10 * (a + b * c)),
      ),
    ).toBeLessThan(4);
    marking.forEach((tokens, place) =>
      expect(tokens).toBe(weights.reduce((sum, weight, i) => sum + weight[place] * program.firings[i], 0)),
    );
  });
});
