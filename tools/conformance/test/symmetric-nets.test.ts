import { ArcCode } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import {
  all,
  constant,
  PIPE,
  sort,
  symmetric,
  term,
  times,
  variable,
} from "../../../packages/io-formats/test/pnml/samples.ts";
import { read, workbench } from "./simulating.ts";

const [x, y, h, l] = ["x", "y", "h", "l"].map(variable);
const level = (value) =>
  `<finiteintrangeconstant value="${value}"><finiteintrange start="-1" end="1"/></finiteintrangeconstant>`;

/** For each instance of the transition, the weight at each instance of the place. */
async function weightsOf(text) {
  const { places, transitions, arcs } = await workbench.unfold(await read(text));
  const rows = Array.from({ length: transitions.count }, (_, transition) => {
    const row = new Array(places.count).fill(0);
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      if (arcs.kind[arc] !== ArcCode.modifier) row[arcs.place[arc]] += arcs.weight[arc];
    }
    return row.join("");
  });
  return rows.sort().reverse().join(" ");
}

describe("a symmetric net, unfolded", () => {
  it.each([
    ["a sum with a successor", { weight: term("add", times(2, x), term("successor", x)) }, "210 102 021"],
    [
      "two steps back",
      { weight: term("add", times(2, x), term("predecessor", term("predecessor", x))) },
      "210 102 021",
    ],
    ["a constant's predecessor", { weight: term("predecessor", constant("Seat_1")) }, "001"],
    ["all but one", { weight: term("subtract", all("Seat"), x) }, "110 101 011"],
    ["a part of a partition", { weight: times(3, constant("left")) }, "330"],
    [
      "a named operator",
      { weight: `<useroperator declaration="twice"><subterm>${x}</subterm></useroperator>` },
      "200 020 002",
    ],
    ["a guard", { weight: term("add", times(2, x), y), guard: term("lessthan", x, y) }, "210 201 021"],
    [
      "an implication",
      {
        guard: term(
          "imply",
          term("inequality", x, constant("Seat_1")),
          term("not", term("equality", term("successor", x), constant("Seat_1"))),
        ),
      },
      "100 010",
    ],
    ["an order on names", { type: "Hue", weight: h, guard: term("greaterthan", h, constant("Hue_red")) }, "010 001"],
    ["a range below 0", { type: "Level", weight: l, guard: term("lessthanorequal", l, level(0)) }, "100 010"],
    ["a tuple with all", { type: "Pair", weight: term("tuple", constant("Seat_2"), all("Hue")) }, "000111000"],
    [
      "a tuple of multisets",
      {
        type: "Pair",
        weight: term("tuple", term("subtract", all("Seat"), constant("Seat_2")), times(2, constant("Hue_P"))),
      },
      "002000002",
    ],
    ["plain tokens", { type: "Plain", weight: times(4, "<dotconstant/>") }, "4"],
  ])("has the arcs of %s", async (_, parts, weights) => {
    expect(await weightsOf(symmetric(parts))).toBe(weights);
  });

  it.each([
    [term("add", times(2, all("Seat")), constant("Seat_3")), [2, 2, 3]],
    [`<empty>${sort("Seat")}</empty>`, [0, 0, 0]],
  ])("has its marking: %#", async (marking, tokens) => {
    expect([...(await workbench.unfold(await read(symmetric({ marking })))).valuation.marking]).toEqual(tokens);
  });

  it.each(["pnml", "sbml"])("is written to %s unfolded", async (format) => {
    const { content, losses } = await workbench.write(await read(symmetric()), { format, options: { anew: true } });
    expect((await read(content)).places.map(({ name }) => name)).toEqual(["P_1", "P_2", "P_3"]);
    expect(losses[0].message).toMatch(/unfolded/);
  });
});

describe("a net from PIPE with two classes of tokens", () => {
  it("has a place for each class", async () => {
    const text = PIPE.replace("Default,2", "Default,2,Red,3").replace(/<(capacity|infiniteServer)>.*?<\/\1>/g, "");
    expect(await weightsOf(text)).toBe("2300 1010 1010");
  });
});
