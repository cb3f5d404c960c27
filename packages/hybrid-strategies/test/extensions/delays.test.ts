import { describe, expect, it } from "vitest";
import { History } from "../../src/extensions/history.ts";
import { netOf, run, workbench } from "./nets.ts";

const stochastic = { kind: "stochastic" };

/** x' = -k x(t - lag) with x = 1 up to 0, by the method of steps. */
function delayedDecay(time, lag, k = 1) {
  let sum = 0;
  for (let n = 0; time - (n - 1) * lag > 0 && n < 100; n++) {
    let term = 1;
    for (let i = 1; i <= n; i++) term *= (-k * (time - (n - 1) * lag)) / i;
    sum += term;
  }
  return sum;
}

const decay = (lag, k = 1, size = 1) => ({
  places: { x: { marking: String(size) } },
  transitions: { loss: ["x ->", `${k}*delay(x, ${lag})`] },
});

describe("delay() in flows", () => {
  it.each(workbench.registry.all("odeSolvers").map(({ name }) => name))(
    "follows the method of steps with %s",
    async (solver) => {
      const { column } = await run(decay(1), { end: 8, points: 16, solver, rtol: 1e-8 });
      column("x").forEach((x, row) => expect(x).toBeCloseTo(delayedDecay(row / 2, 1), 5));
    },
  );

  it.each([
    [1e-6, 1e-18],
    [1e6, 1e12],
  ])("does not mind a time unit of %d and a size of %d", async (unit, size) => {
    const { last } = await run(decay(unit, 1 / unit, size), { end: 6 * unit });
    expect(last("x") / size).toBeCloseTo(delayedDecay(6, 1), 4);
  });

  it.each([0, 1e-9, 1e-5, 1e-2])("takes a lag of %d in its stride", async (lag) => {
    const { last, report } = await run(decay(lag), { end: 2 });
    expect(last("x")).toBeCloseTo(delayedDecay(2, lag), 5);
    expect(report.counters.steps).toBeLessThan(20_000);
  });

  it("solves the pantograph equation, whose lag vanishes at the start", async () => {
    let [sum, term] = [0, 1];
    for (let n = 0; n < 30; n++) [sum, term] = [sum + term, (term * -3 * 0.5 ** n) / (n + 1)];
    expect((await run(decay("time/2"), { end: 3 })).last("x")).toBeCloseTo(sum, 5);
  });

  it.each([
    ["0.7", 1.7],
    ["time/4", 4 / 3],
    ["clock/2", 2],
    ["delay(clock, 0.5)/2", 1.5],
  ])("locates the echo of a jump through the lag %s", async (lag, echo) => {
    const { last } = await run(
      {
        places: { x: 0, clock: 0, area: 0, seen: 0 },
        transitions: { tick: ["-> clock", "1"], fill: ["-> area", `delay(x, ${lag})`] },
        events: [
          ["time >= 1", { x: "1" }],
          [`delay(x, ${lag}) > 0.5`, { seen: "time" }],
        ],
      },
      { end: 3, points: 1 },
    );
    expect(last("seen")).toBeCloseTo(echo, 10);
    expect(last("area")).toBeCloseTo(3 - echo, 10);
  });

  it("follows a lag that reads a jump forwards, backwards and forwards again", async () => {
    // The moment that it reads is 1 + sin(t) / 2, and so lies after the jump while the sine is positive.
    const { last } = await run(
      {
        places: { x: 0, area: 0 },
        transitions: { fill: ["-> area", "(time > 2)*delay(x, max(time - 1 - sin(time)/2, 0))"] },
        events: [["time >= 1", { x: "1" }]],
      },
      { end: 8, points: 1 },
    );
    expect(last("area")).toBeCloseTo(Math.PI - 2 + 8 - 2 * Math.PI, 9);
  });

  it("nests, and shifts the time", async () => {
    const rules = { twice: "delay(delay(x, 1), 0.5)", wave: "delay(sin(time), 3)" };
    const { last } = await run({ places: { x: 0 }, transitions: { grow: ["-> x", "2*time"] }, rules }, { end: 2.5 });
    expect([last("twice"), last("wave")]).toEqual([expect.closeTo(1, 5), expect.closeTo(Math.sin(-0.5), 12)]);
  });

  it("gives each colour its own lag, also on a sum that they share", async () => {
    const text = `colhpn [cells] { colorsets: Cell = {1..40}; variables: Cell : c;
      places: continuous: Cell P = 0\`all(); Cell Q = 0\`all();
      transitions: continuous: grow : : [P + {c}] : 1; copy : : [Q + {c}] : delay(P[all], 1 + [c]/40); }`;
    const { net } = await workbench.read("cells.candl", text);
    const { last } = await run(net, { end: 3, points: 1, columns: ["Q_20", "Q_40"] });
    expect([last("Q_20"), last("Q_40")]).toEqual([expect.closeTo(45, 4), expect.closeTo(20, 4)]);
  });

  it("stops at a negative lag", async () => {
    await expect(run(decay("1 - time"), { end: 3 })).rejects.toThrow(/the lag of delay\(x\) is -/);
  });

  it("leaves the name to a function of the net's own", async () => {
    const functions = [{ id: "f", name: "delay", parameters: ["a", "b"], body: "a*b" }];
    expect((await run({ ...decay(2), functions }, { end: 1 })).last("x")).toBeCloseTo(Math.exp(-2), 5);
  });
});

describe("delay() among firings", () => {
  const echo = {
    places: { n: 0, nEcho: 0 },
    transitions: { birth: ["-> n", "5", stochastic], copy: ["-> nEcho", "delay(n, 1)", stochastic] },
    rules: { past: "delay(n, 1)" },
  };

  it("repeats the steps of a discrete place", async () => {
    const { column } = await run(echo, { end: 4, points: 40 });
    expect(column("past")).toEqual([...Array(10).fill(0), ...column("n").slice(0, -10)]);
  });

  it("has the moments of a Cox process", async () => {
    const { result } = await run(echo, { end: 3, points: 1, runs: 2000 });
    const { mean, sd } = result.column("nEcho");
    const variance = 10 + (5 * 8) / 3;
    expect(Math.abs(mean[1] - 10)).toBeLessThan(4 * Math.sqrt(variance / 2000));
    expect(sd[1] ** 2 / variance).toBeCloseTo(1, 0.6);
  });

  it.each(["auto", "exact", "hrssa", "accelerated"])("runs a hybrid net under %s", async (method) => {
    const net = {
      places: { n: 0, x: 0, nLate: 0 },
      transitions: {
        birth: ["-> n", "2", stochastic],
        fill: ["-> x", "delay(n, 0.5)"],
        late: ["-> nLate", "delay(x, 0.5)", stochastic],
      },
    };
    const { result } = await run(net, { end: 3, points: 1, runs: 300, method });
    for (const [name, expected] of Object.entries({ x: 2.5 ** 2, nLate: 8 / 3 })) {
      const { mean, sd } = result.column(name);
      expect(Math.abs(mean[1] - expected)).toBeLessThan((4 * sd[1]) / Math.sqrt(300));
    }
  });

  it("makes a run independent of those before it", async () => {
    const model = await workbench.prepare(netOf({ ...echo, ...decay(0.3), rules: {} }), { end: 3, seed: 1 });
    const first = [...model.run(0).column("x").mean];
    model.run(1);
    expect([...model.run(0).column("x").mean]).toEqual(first);
    expect(() => model.equations()).toThrow(/cannot handle delay\(\)/);
  });

  it.each(["dynamic", "multirate"])("is refused by %s, which names the methods that can", async (method) => {
    const error = await run(echo, { method }).catch((thrown) => thrown);
    expect(error.diagnostics).toMatchObject([
      { message: `method "${method}" cannot handle delay()`, hint: expect.stringMatching(/auto, exact/) },
    ]);
  });
});

it("a history holds no more than twice its reach", () => {
  const history = new History();
  history.start(0);
  for (let time = 1; time <= 1000; time++) {
    history.jump(time, time);
    history.forget(time - 10);
  }
  expect(history.size).toBeLessThan(26);
  expect(history.at(990.5, history.eraAt(990.5))).toBe(990);
});
