import { describe, expect, it } from "vitest";
import { withAdvice } from "../src/analyses/advice.ts";
import { callOf, isOutdated, rangeAround, withStoredAnalysis } from "../src/index.ts";
import { decay, trialOf } from "./fixtures.ts";

const option = { type: "number", description: "" };
const ANALYSIS = {
  name: "probe",
  options: { type: "object", properties: { near: option, far: option, wide: option } },
  modes: [
    { name: "near", fields: ["near"] },
    { name: "far", fields: ["far"], options: { wide: 1 }, ranges: "one", columns: true, runs: true },
  ],
};
const RANGES = ["k", "A"].map((name) => ({ name, from: 1, to: 2 }));

describe("an analysis's form", () => {
  it("gives a call only what the chosen question takes, and what the analysis has to refuse", async () => {
    const form = { options: { near: 1, far: 2, odd: 3 }, ranges: RANGES, columns: ["A"] };
    const net = { ...(await decay()), settings: { runs: 5 } };
    const call = (more) => callOf(ANALYSIS, trialOf(withStoredAnalysis(net, "probe", { ...form, ...more })));
    expect(call({})).toEqual({ options: { near: 1, odd: 3 }, ranges: [], files: [], set: {} });
    expect(call({ mode: "far" })).toMatchObject({
      ...{ options: { far: 2, odd: 3, wide: 1 }, ranges: [RANGES[0]], columns: ["A"], runs: 5 },
    });
    expect(() => call({ mode: "far", ranges: [] })).toThrow("nothing is varied");
  });

  it("begins a range around the value in use", async () => {
    const trial = trialOf(await decay(), { overrides: new Map([["k", -3]]) });
    expect(rangeAround(trial, "A")).toEqual({ name: "A", from: 10, to: 1000, log: true });
    expect(rangeAround(trial, "k")).toEqual({ name: "k", from: -30, to: -0.3 });
  });
});

describe("an analysis's result", () => {
  it("is outdated by other trial values than those that it led to", async () => {
    const net = await decay();
    const at = (A) => trialOf(net, { overrides: new Map([["A", A]]) });
    const inquiry = { analysis: ANALYSIS, ranOn: at(1), ledTo: at(2) };
    expect([1, 2, 3].map((A) => isOutdated(inquiry, at(A)))).toEqual([false, false, true]);
  });

  it("has its advice applied without undoing what was edited since", async () => {
    const net = await decay();
    const [A, N] = net.places;
    const advised = structuredClone({ ...net, places: [{ ...A, marking: "7" }], valueSets: [] });
    const present = { ...net, places: [{ ...A, comment: "mine" }, N], notes: [{ id: "n", text: "new" }] };
    expect(withAdvice(present, net, advised)).toEqual({
      ...present,
      places: [{ ...A, comment: "mine", marking: "7" }],
      valueSets: [],
    });
  });
});
