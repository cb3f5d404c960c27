import { describe, expect, it } from "vitest";
import { readPnml } from "../../src/pnml/index.ts";
import { PAGES, PIPE, symmetric, term, variable, WOPED } from "./samples.ts";

const read = (text) => readPnml({ name: "shop.pnml", text });
const arcsOf = ({ arcs }) =>
  arcs.map(({ kind, place, transition, weight }) => `${kind} ${place} ${transition} ${weight}`);

describe("a standard place/transition net", () => {
  const { net, diagnostics } = read(PAGES);

  it("has its markings and weights, with references followed", () => {
    expect([net.name, net.netClass]).toEqual(["Shop", "plain"]);
    expect(net.places).toMatchObject([{ name: "in stock", kind: "discrete", marking: "3", logical: true }]);
    expect(arcsOf(net)).toEqual(["input p1 t1 2", "output p1 t2 1"]);
  });

  it("has its pages as coarse nodes, and its drawing", () => {
    const [{ id: page, ...till }] = net.coarseNodes;
    expect(till).toMatchObject({ name: "Till", graphics: [{ x: 200, y: 20 }] });
    expect(net.places[0].graphics).toEqual([
      { id: "p1", x: 10, y: 20, labels: { name: { dx: 5, dy: -20 } } },
      { id: "r2", x: 30, y: 30, page },
    ]);
    expect(net.arcs[0].graphics).toEqual([{ from: "r2", to: "t1", page, bends: [{ x: 60, y: 60 }] }]);
  });

  it("has a repeated name changed, with a warning", () => {
    expect(net.transitions.map(({ name }) => name)).toEqual(["sell", "sell_2"]);
    expect(diagnostics).toMatchObject([{ severity: "warning", message: 'transition "sell" is renamed to "sell_2"' }]);
  });

  it.each([
    ['target="t1"', 'target="t9"', /no node has the id "t9"/],
    ['target="t1"', 'target="p1"', /joins two places/],
    ['ref="p1"', 'ref="r2"', /leads back to itself/],
    ['id="t2"', 'id="t1"', /"t1" is used twice/],
    [" 3 ", "1,5", /decimal comma/],
    [" 3 ", "many", /no number of tokens/],
    ['target="t1">', 'target="t1"><type value="weak"/>', /type "weak" are not supported/],
  ])("is refused with %s as %s", (good, bad, message) => {
    expect(() => read(PAGES.replace(good, bad))).toThrow(message);
  });
});

describe("a net from PIPE", () => {
  const { net } = read(PIPE);

  it("has timed, infinite-server and immediate transitions", () => {
    expect(net.transitions.map(({ kind, timing }) => `${kind} ${timing[0].value}`)).toEqual([
      "stochastic 1.0",
      "stochastic (mu)*min(the_queue)",
      "immediate done+5",
    ]);
    expect(net.constants).toMatchObject([{ name: "mu", value: "2.5" }]);
    expect(net.places.map(({ name, marking }) => `${name} ${marking}`)).toEqual(["the_queue 1", "done 0"]);
  });

  it("keeps a place within its capacity", () => {
    // Two more fit into five only while there are fewer than four.
    expect(arcsOf(net).filter((arc) => arc.startsWith("inhibitor"))).toEqual([
      "inhibitor P0 T2 1",
      "inhibitor P0 T0 4",
    ]);
  });

  it("has its nodes centred, its bends and its notes", () => {
    expect(net.places[0].graphics).toMatchObject([{ x: 15, y: 115 }]);
    expect(net.arcs[0].graphics[0].bends).toEqual([{ x: 50, y: 70 }]);
    expect(net.notes).toMatchObject([{ text: "A queue" }]);
  });

  it("warns that priorities are not kept", () => {
    const ranked = PIPE.replace(
      "<timed><value>true</value></timed>",
      "<timed><value>false</value></timed><priority><value>2</value></priority>",
    );
    expect(read(ranked).diagnostics.at(-1).message).toMatch(/priorities .* are not kept/);
  });

  it("is coloured when it uses several classes of tokens", () => {
    const twoClasses = PIPE.replace("Default,2", "Default,2,Red,#(P0,Red)");
    expect(() => read(twoClasses)).toThrow(/capacity is not supported/);
    const coloured = read(twoClasses.replace(/<(capacity|infiniteServer)>.*?<\/\1>/g, "")).net;
    expect(coloured.colours.sets[0].definition.items).toEqual([{ from: "Default" }, { from: "Red" }]);
    expect(coloured.arcs[0].weight).toBe("2`Default++(the_queue[Red])`Red");
  });
});

describe("a net from WoPeD", () => {
  it("has a subprocess as a coarse transition, which does not fire itself", () => {
    const { net } = read(WOPED);
    expect(net.coarseNodes).toMatchObject([{ name: "work", graphics: [{ id: "sub1", x: 120, y: 20 }] }]);
    expect(net.places.map(({ marking, graphics }) => [marking, graphics[1].border])).toEqual([
      ["1", true],
      ["0", true],
    ]);
    expect(arcsOf(net)).toEqual(["input p1 sub1_t1 1", "output p2 sub1_t1 1"]);
    expect(net.arcs[0].graphics.map(({ to }) => to)).toEqual(["sub1_t1", "sub1"]);
  });
});

describe("a symmetric net", () => {
  it("has numbered colours as a range, and other colours under names that are free", () => {
    const sets = new Map(read(symmetric()).net.colours.sets.map(({ name, definition }) => [name, definition]));
    expect(sets.get("Seat")).toEqual({ type: "int", items: [{ from: "1", to: "3" }] });
    expect(sets.get("Hue").items.map(({ from }) => from)).toEqual(["red", "all_", "P_2"]);
    expect(sets.get("Pair")).toEqual({ type: "product", components: ["Seat", "Hue"] });
  });

  it("names what it cannot read", () => {
    expect(() => read(symmetric({ guard: term("contains", variable("x"), variable("y")) }))).toThrow(
      /<contains> is not supported/,
    );
    expect(() => read(symmetric().replace("<dot/>", "<string/>"))).toThrow(/sort <string> is not supported/);
  });

  it("is refused when a sort or an operator is defined by itself", () => {
    expect(() => read(symmetric().replace("<dot/>", '<usersort declaration="Plain"/>'))).toThrow(/defined by itself/);
    const call = '<useroperator declaration="twice"><subterm><variable refvariable="x"/></subterm></useroperator>';
    expect(() => read(symmetric({ weight: call }).replace(variable("arg"), term("add", call, call)))).toThrow(
      /too large/,
    );
  });
});

describe("the dialects of older tools", () => {
  const netWith = (content) => read(`<pnml><net id="n"><transition id="t"/>${content}</net></pnml>`).net;

  it.each(["<initialMarking><token><value>3</value></token></initialMarking>", "<marking><value>3</value></marking>"])(
    "have the marking %s",
    (marking) => expect(netWith(`<place id="p">${marking}</place>`).places[0].marking).toBe("3"),
  );

  it("have a weight beside an inscription", () => {
    const net = netWith('<place id="p"/><arc id="a" source="t" target="p" inscription="1" weight="3"/>');
    expect(arcsOf(net)).toEqual(["output p t 3"]);
  });

  it("are refused where leaving an arc out would change the net", () => {
    expect(() => netWith('<place id="p"/><flowArc source="p" target="t"/>')).toThrow("<flowArc> is not supported");
  });
});
