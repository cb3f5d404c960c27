import { describe, expect, it } from "vitest";
import { caveatOf, createGameService, recordingOf } from "../src/index.ts";
import { decay, FrontEnd, idOf, read, trialOf, viewOf, workbench } from "./fixtures.ts";

const leaving = {
  ...(await read("spn [leaving] { places: Here = 1; transitions: leave : : [Here - 1] : Here; }")),
  settings: { end: 1, points: 2, runs: 400, seed: 1 },
};
const caveat = ({ course }, trial, views = [viewOf()]) => caveatOf(course, trial, recordingOf(workbench, trial, views));

describe("a saved view", () => {
  const band = viewOf({ options: { levels: [5, 95] } });
  const histogram = viewOf({ viewer: "histogram", options: { over: "runs" } });

  it("gets its quantiles and its histogram, whose bins are its CSV", async () => {
    const front = await new FrontEnd().run(trialOf(leaving), [band, histogram]);
    expect(await front.svg(band)).toContain("Band: 5 to 95 % of the runs.");
    const bins = (await front.rows(histogram)).filter(({ Count }) => Count > 0);
    expect(bins).toMatchObject([{ Node: "Here", Time: 1, From: 0 }, { From: 1 }]);
    const stayed = Math.exp(-1);
    expect(Math.abs(bins[1].Count - 400 * stayed)).toBeLessThan(4 * Math.sqrt(400 * stayed * (1 - stayed)));
    expect(bins[0].Count + bins[1].Count).toBe(400);
  });

  it("looks the same whatever other views have asked for", async () => {
    const [alone, among] = [
      await new FrontEnd().run(trialOf(leaving)),
      await new FrontEnd().run(trialOf(leaving), [band, histogram]),
    ];
    for (const view of [viewOf(), viewOf({ viewer: "histogram" })])
      expect(await among.svg(view)).toBe(await alone.svg(view));
    expect([caveat(alone, trialOf(leaving), [band]), caveat(among, trialOf(leaving), [band])]).toEqual([
      "lacking",
      undefined,
    ]);
  });
});

describe("a result", () => {
  it("outlasts a run that is stopped before it has shown anything, and is marked when it is outdated", async () => {
    const front = await new FrontEnd().run(trialOf(leaving));
    const [course, rows] = [front.course, await front.rows()];
    const other = trialOf(leaving, { overrides: new Map([["Here", 5]]) });
    const running = front.run(other);
    front.lab.stop();
    await running;
    expect([front.course, await front.rows()]).toEqual([course, rows]);
    expect([caveat(front, trialOf(leaving)), caveat(front, other)]).toEqual([undefined, "outdated"]);
  });

  it("does not pass for that of a run which failed", async () => {
    const front = await new FrontEnd().run(trialOf(leaving));
    await front.run(trialOf(leaving, { overrides: new Map([["Here", 0.5]]) }));
    expect(front.course).toMatchObject({ status: "failed", result: undefined });
    await expect(front.rows()).rejects.toThrow("no result");
  });

  it("of a stopped run has its seed", async () => {
    const trial = trialOf({ ...leaving, settings: { runs: 2e9 } }, { live: true, refresh: 1 });
    const front = new FrontEnd();
    const running = front.run(trial);
    await expect.poll(() => front.course.result, { timeout: 30_000 }).toBeDefined();
    front.lab.stop();
    await running;
    expect([caveat(front, trial), front.course.seed]).toEqual(["stopped", expect.any(Number)]);
  });
});

it("a scan over a grid's size has every place of every point", async () => {
  const net = await read(`colcpn [line] { constants: int D = 1; colorsets: Side = {1..D};
    places: continuous: Side P = 2\`all; }`);
  const axes = [{ name: "D", spacing: "list", list: [1, 3] }];
  const front = await new FrontEnd().run(trialOf({ ...net, settings: { points: 1 } }, { experiment: "scan", axes }));
  expect((await front.rows()).filter(({ Time }) => Time === 0)).toEqual([
    { D: 1, Time: 0, P_1: 2, P_2: "", P_3: "" },
    { D: 3, Time: 0, P_1: 2, P_2: 2, P_3: 2 },
  ]);
  expect(front.course.result.viewers).not.toContain("scan-heat-map");
});

it("a comparison does not test firings against rates", async () => {
  const net = { ...(await decay()), settings: { end: 1, points: 2, seed: 1, method: "stochastic" } };
  const trial = trialOf(net, { experiment: "compare", rival: "continuous" });
  const { verdict } = (await new FrontEnd().run(trial, [viewOf({ of: "transitions" })])).course;
  expect([verdict.untested, verdict.differences.filter(({ column }) => column === "leave")]).toEqual([["leave"], []]);
});

it("the token game has the trial values, and takes another course after starting again", async () => {
  const game = createGameService(workbench);
  expect((await game.start(leaving, { set: { Here: 4 } })).totals.get(idOf(leaving, "Here"))).toBe(4);
  const first = game.step().time;
  game.back();
  expect(game.step().time).toBe(first);
  game.reset();
  expect(game.step().time).not.toBe(first);
});
