import { describe, expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { chain, named, read } from "./nets.ts";

const net = read(`spn [t7] { functions: f(x) = k * x; constants: double k = 2; double min = 1;
  places: gen = 1; tem = 0; struct = 0; transitions: R1 : : [gen - 1] : f(gen) * min(time, min); }`);
const renamed = (name, to, from = net) => editor.rename(from, named(from, name).id, to);

it("lets a function's parameter step aside for a constant that takes its name", () => {
  expect(renamed("k", "x").functions[0]).toMatchObject({ parameters: ["x_2"], body: "x * x_2" });
});

it("tells a constant from a function of the same name", () => {
  expect(renamed("min", "least").transitions[0].timing[0].value).toBe("f(gen) * min(time, least)");
});

it("follows a place that shares its name with a transition", () => {
  const shared = editor.updateElement(net, "transitions", named(net, "R1").id, { name: "gen" });
  const observed = editor.declare(shared, "observers", { of: "transitions", body: "gen" });
  const { transitions, observers } = renamed("gen", "genome", observed);
  expect([transitions[0].timing[0].value, observers[0].body]).toEqual(["f(genome) * min(time, min)", "gen"]);
});

it("refuses a name that formulas use for something else", () => {
  expect(editor.renameFault(net, named(net, "k").id, "time")).toMatch(/stands for a predefined value/);
  expect(editor.renameFault(net, net.functions[0].id, "exp")).toMatch(/built-in function/);
  expect(editor.renameFault(net, net.functions[0].id, "Hill", [{ name: "Hill" }])).toMatch(/rate pattern/);
  expect(editor.renameFault(net, named(net, "gen").id, "NF-kB")).toMatch(/as in NF_kB/);
});

it("brings a formula from outside the net up to date", () => {
  expect(editor.followRenames("gen > 5 * k", net, renamed("gen", "genome"))).toBe("genome > 5 * k");
});

describe("a view shows the same curves", () => {
  const viewAfter = (view, name, to, from = net) =>
    renamed(name, to, { ...from, views: [{ of: "places", curves: [], ...view }] }).views[0];

  it("where its pattern spells the name out", () => {
    expect(viewAfter({ pattern: "^(gen|tem)$" }, "gen", "genome").pattern).toBe("^(genome|tem)$");
  });

  it("where its pattern would lose the name, or gain it", () => {
    expect(viewAfter({ pattern: "^ge" }, "gen", "DNA").pattern).toBe("^ge|^DNA$");
    expect(viewAfter({ pattern: "^ge" }, "tem", "gel").curves).toEqual([{ name: "gel", hidden: true }]);
    expect(viewAfter({ pattern: "^ge", invertPattern: true }, "tem", "gel").curves).toEqual([{ name: "gel" }]);
  });

  it("where the name is on its x axis", () => {
    const { options } = viewAfter({ options: { xColumn: "gen", title: "gen" } }, "gen", "DNA");
    expect(options).toEqual({ xColumn: "DNA", title: "gen" });
  });

  it("where they are instances of a coloured place", () => {
    const coloured = read("colspn [c] { colorsets: S = {1..3}; places: S Cell = 1`all; transitions: }");
    expect(viewAfter({ pattern: "^Cell_[12]$" }, "Cell", "C", coloured).pattern).toBe("^C_[12]$");
    expect(viewAfter({ pattern: "^Ce" }, "Cell", "Box", coloured).pattern).toBe("^Ce|^Box$|^Box_");
  });
});

it("finds a part of a formula in any case, and names what a problem is about", () => {
  const drawn = editor.setValue(chain(), named(chain(), "A").id, "marking", "?", "High");
  expect(editor.search(drawn, "massaction").map(({ title }) => title)).toEqual(["split"]);
  const subject = { id: named(drawn, "A").id, field: "alternatives.0.value" };
  expect(editor.describeSubject(drawn, subject)).toBe("place A in the set High");
  expect(editor.describeSubject(drawn, { id: drawn.arcs[0].id, field: "weight" })).toBe("arc A → bind");
});
