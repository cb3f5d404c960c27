import { expect, it } from "vitest";
import { createNet, expr } from "../src/index.ts";
import { validateNet } from "../src/languages.ts";
import { chosenValue, dependsOnKind, snapToWhole } from "../src/meaning/index.ts";

it("takes the main value where the chosen set has none, or an empty one", () => {
  const alternatives = [
    { set: "High", value: "9" },
    { set: "Blank", value: "" },
  ];
  const valueIn = (chosen) => chosenValue({ valueSets: [{ group: "g", sets: [], chosen }] }, "g", "1", alternatives);
  expect(["High", "Blank", "Low", undefined].map(valueIn)).toEqual(["9", "1", "1", "1"]);
});

it("tells rounding from a fraction, also in large counts", () => {
  expect([0.57 * 100, 2.5, 1e12 + 0.5].map(snapToWhole)).toEqual([57, 2.5, 1e12 + 0.5]);
});

it("knows by its law, not its name, whether a pattern depends on the kind of transition", () => {
  const pattern = (name, expand) => ({ name, description: "", parameters: ["k"], expand });
  const patterns = [
    pattern("Pairs", ([k], [m], { kind }) => (kind === "stochastic" ? expr`${k}*${m}*(${m}-1)` : expr`${k}*${m}^2`)),
    pattern("Linear", ([k], [m]) => expr`${k}*${m}`),
  ];
  const rates = ["2*Pairs(1)", "Linear(1)", "Pairs_rate", "Pairs("];
  expect(rates.map((rate) => dependsOnKind(rate, patterns))).toEqual([true, false, false, false]);
});

it("gives each of the checker's diagnostics a code", () => {
  const places = ["1 +", "nothing", "C", "x[1]"].map((marking, i) => ({
    id: `p${i}`,
    name: "ABCD"[i],
    kind: "discrete",
    marking,
  }));
  const codes = validateNet(createNet({ places }), { ratePatterns: [] }).map(({ code }) => code);
  expect(codes).toEqual(["check/syntax", "check/unknown-name", "check", "check/cycle"]);
});
