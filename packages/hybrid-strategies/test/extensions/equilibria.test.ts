import { describe, expect, it } from "vitest";
import { netOf, run, workbench } from "./nets.ts";

const fast = { fast: true };

describe("an algebraic rule", () => {
  it("closes Robertson's stiff system", async () => {
    const { last } = await run(
      {
        places: { A: 1, B: 0, C: { equation: "A + B + C - 1" } },
        transitions: { r1: ["A -> B", "0.04*A"], r2: ["B -> A", "1e4*B*C"], r3: ["B ->", "3e7*B^2"] },
      },
      { end: 40 },
    );
    // Hairer and Wanner's reference.
    expect([last("A") / 0.7158270687, last("B") / 9.185534765e-6]).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(1, 4),
    ]);
  });

  it.each([1, 1e-20, 1e15])("is solved with others from a guess of 0, at the size %d", async (size) => {
    const places = {
      x: size,
      u: { equation: `u*abs(u) + v*${size} - 2*x*${size}` },
      v: { equation: `v*${size} - u^2`, marking: String(size / 3) },
    };
    const { column } = await run({ places, transitions: { loss: ["x ->", "v"] } }, { end: 2, points: 2 });
    column("u").forEach((u, time) => expect(u / size).toBeCloseTo(Math.exp(-time / 2), 5));
  });

  it("holds after each event, before the next trigger is looked at", async () => {
    const { last } = await run(
      {
        places: { x: 1, seen: 0, y: { equation: "y^3 - x", marking: "5" } },
        events: [
          ["time >= 1", { x: "27" }],
          ["x > 2", { seen: "y" }],
        ],
      },
      { end: 2 },
    );
    expect(last("seen")).toBeCloseTo(3, 11);
  });

  it("shows every crossing of its place, although nothing else moves", async () => {
    const places = { count: 0, at: 0, y: { equation: "y^3 + y - 2*sin(time)" } };
    const { last } = await run(
      { places, events: [["y > 0.5", { count: "count + 1", at: "time" }]] },
      { end: 60, points: 1 },
    );
    expect([last("count"), last("at")]).toEqual([10, expect.closeTo(18 * Math.PI + Math.asin(0.3125), 9)]);
  });

  it("is solved together with the initial markings that read it, unless they are set", async () => {
    const net = { places: { y: { equation: "y^2 - x - 2", marking: "5" }, x: "y", z: "10*x" } };
    expect((await run(net)).last("z")).toBeCloseTo(20, 10);
    expect((await run(net, { set: { x: 7 } })).last("y")).toBeCloseTo(3, 10);
  });

  it("may read its own past", async () => {
    const places = { y: { equation: "y - delay(y, 1)/2 - (time >= 0.5)" } };
    const { column } = await run({ places }, { end: 3, points: 3 });
    expect(column("y")).toEqual([0, 1, 1.5, 1.75].map((y) => expect.closeTo(y, 9)));
  });

  it("follows firings", async () => {
    const { column } = await run({
      places: { n: 0, y: { equation: "exp(y) - n - 1" } },
      transitions: { birth: ["-> n", "exp(-y)", { kind: "stochastic" }] },
    });
    expect(column("n").at(-1)).toBeGreaterThan(5);
    expect(column("y")).toEqual(column("n").map((n) => expect.closeTo(Math.log(n + 1), 10)));
  });

  it.each([
    [{ u: { equation: "u + v - 1" }, v: { equation: "2*u + 2*v - 2" } }, /rules for "u", "v" is singular at time 0/],
    [{ u: { equation: "u^2 + 1" } }, /no solution is found for the algebraic rule for "u" at time 0/],
    [{ u: { equation: "u^2 + time - 1", marking: "1" } }, /rule for "u" at time 1/],
    [{ u: { equation: "u - if(u > 0, -1, 1)" } }, /no consistent marking is found for the algebraic rule for "u"/],
  ])("is named when it cannot hold: %j", async (places, message) => {
    await expect(run({ places }, { end: 2 })).rejects.toThrow(message);
  });

  it("is named when a transition changes its place too", async () => {
    const net = { places: { u: { equation: "u - 1" } }, transitions: { feed: ["-> u", "1"] } };
    await expect(run(net)).rejects.toThrow(/rule for "u" over-determines it, since transition "feed"/);
  });
});

describe("fast transitions", () => {
  const enzyme = (scale, fields) => ({
    places: { S: 10, E: 1, C: 0, P: 0 },
    transitions: {
      bind: ["S E -> C", `${scale}*S*E`, fields],
      free: ["C -> S E", `${scale}*2*C`, fields],
      make: ["C -> E P", "C"],
    },
    events: [["time >= 4", { S: "S + 5" }]],
  });

  it("are the limit of large constants", async () => {
    const options = { end: 21, points: 7 };
    const [held, stiff] = await Promise.all([run(enzyme(1, fast), options), run(enzyme(1e7), options)]);
    expect(held.column("C")[0]).toBeCloseTo((13 - Math.sqrt(129)) / 2, 11);
    for (const name of ["S", "C", "P"])
      expect(held.column(name).slice(1)).toEqual(
        stiff
          .column(name)
          .slice(1)
          .map((value) => expect.closeTo(value, 3)),
      );
  });

  it("keep a small marking accurate under a long throughflow", async () => {
    const { last, report } = await run(
      {
        places: { A: 0, B: 0 },
        transitions: { feed: ["-> A", "1"], turn: ["A -> B", "1e12*A - B", fast], drain: ["B ->", "1000*B"] },
      },
      { end: 1e6 },
    );
    expect(last("A") / 1e-15).toBeCloseTo(1, 5);
    expect(report.counters.steps).toBeLessThan(2000);
  });

  it("use up whichever reactant is scarcer", async () => {
    const { column } = await run(
      { places: { A: 2, B: 0, C: 0 }, transitions: { feed: ["-> B", "1"], join: ["A B -> C", "A*B", fast] } },
      { end: 5, points: 5 },
    );
    expect(column("A")).toEqual([2, 1, 0, 0, 0, 0].map((value) => expect.closeTo(value, 5)));
    expect(column("B")).toEqual([0, 0, 0, 1, 2, 3].map((value) => expect.closeTo(value, 5)));
  });

  it("have their thresholds located", async () => {
    const { last } = await run(
      {
        places: { A: 0, B: 0, at: 0 },
        transitions: { feed: ["-> A", "1"], turn: ["A -> B", "3*A - B", fast] },
        events: [["B > 1.5", { at: "time" }]],
      },
      { end: 5 },
    );
    expect(last("at")).toBeCloseTo(2, 9);
  });

  it("warn when they compete for good", async () => {
    const transitions = { left: ["A -> B", "3*A", fast], right: ["A -> C", "A", fast] };
    const { last, warnings } = await run({ places: { A: 4, B: 0, C: 0 }, transitions });
    expect(last("B")).toBeCloseTo(3, 6);
    expect(warnings).toEqual([expect.stringMatching(/"left", "right" have many equilibria/)]);
  });

  it("are named when they never rest, or would have to fire", async () => {
    const net = { places: { A: 0 }, transitions: { feed: ["-> A", "1", fast] } };
    await expect(run(net)).rejects.toThrow(/no equilibrium is found for the fast transition "feed"/);
    await expect(run(net, { method: "stochastic" })).rejects.toThrow(/"feed" cannot fire one by one/);
  });
});

describe("a saved net", () => {
  const net = netOf({
    places: { A: 3, B: 0, y: { equation: "y^3 + y - delay(B, 0.5)" } },
    transitions: { turn: ["A -> B", "2*A - B", fast], drain: ["B ->", "y*delay(B, 0.2)"] },
  });

  it.each(["native", "sbml", "pnml"])("runs the same from %s", async (format) => {
    const { content } = await workbench.write(net, { format });
    const read = await workbench.read("saved", content);
    const [before, after] = await Promise.all([net, read.net].map((one) => run(one, { end: 3, points: 3 })));
    expect(after.column("y")).toEqual(before.column("y").map((y) => expect.closeTo(y, 9)));
    if (format === "sbml") expect(content).toMatch(/version="1"[^]*<algebraicRule>[^]*symbols\/delay[^]*fast="true"/);
  });

  it("names what ANDL loses", async () => {
    const { losses } = await workbench.write(net, { format: "andl" });
    expect(losses.map(({ message }) => message).join("\n")).toMatch(/algebraic rules[^]*fast transitions/);
  });
});
