import { describe, expect, it } from "vitest";
import { lastEvent, Workbench } from "../src/index.ts";

const workbench = new Workbench();

async function read(text, files = {}) {
  const { net, diagnostics } = await workbench.read("model", text, { folder: (path) => files[path] });
  const fault = diagnostics.find(({ severity }) => severity === "fault");
  if (fault) throw new Error(fault.message);
  return net;
}

async function last(net, column, options = {}) {
  const all = { end: 10, points: 1, rtol: 1e-9, atol: 1e-12, seed: 1, columns: [column], ...options };
  return (await lastEvent(workbench.simulate(net, all))).result.column(column).mean.at(-1);
}

async function through(net, format) {
  const { content, files = [] } = await workbench.write(net, { format, folder: () => undefined });
  return read(content, Object.fromEntries(files.map((file) => [file.name, file.content])));
}

const filling = (kind, rate, rows, stochastic = false) =>
  read(
    `${stochastic ? "spn" : "cpn"} [n] { tables: u = ${kind}("u", "x", "y"); places: X = 0; transitions: t : : [X + 1] : ${rate}; }`,
    { u: `x,y\n${rows.join("\n")}` },
  );

describe("a curve", () => {
  const SPIKE = ["0,0", "5,0", "5.000001,4e6", "5.000002,0"];

  // The cubic falls as 1 - u^2, which has a third more area than the straight line.
  describe.for(["linear", "steps", "spline"])("of %s with one narrow spike", (kind) => {
    const area = kind === "spline" ? 14 / 3 : 4;

    it.for(["auto", "multirate"])("is integrated by %s", async (method) => {
      expect(await last(await filling(kind, "u(time)", SPIKE), "X", { method })).toBeCloseTo(area, 5);
    });

    it.for(["auto", "exact", "dynamic", "multirate"])("gives a Poisson count under %s", async (method) => {
      const mean = await last(await filling(kind, "u(time)", SPIKE, true), "X", { method, runs: 200 });
      expect(Math.abs(mean - area)).toBeLessThan(4 * Math.sqrt(area / 200));
    });
  });

  it("follows a marking", async () => {
    expect(await last(await filling("steps", "u(X)", ["0,1", "2,4", "6,0.5"]), "X")).toBeCloseTo(9.5, 7);
    expect(await last(await filling("linear", "u(X)", ["0,1", "1,2"]), "X")).toBeCloseTo(21 - 2 * Math.LN2, 6);
    expect(await last(await filling("steps", "u(X)", ["0,1", "2,-1"]), "X")).toBeCloseTo(2, 7);
  });

  it("may reach 0 under a root", async () => {
    expect(await last(await filling("linear", "sqrt(u(time))", ["0,1", "1,0"]), "X")).toBeCloseTo(2 / 3, 5);
  });

  it.for(["native", "andl", "sbml", "hpn"])("is the PCHIP cubic, also after %s", async (format) => {
    // The slopes are 0, 3/2 and 4 on pieces of width 1, which have the areas (a + b)/2 + (m0 - m1)/12.
    const net = await filling("spline", "u(time)", ["0,0", "1,1", "2,4"]);
    expect(await last(await through(net, format), "X", { end: 2 })).toBeCloseTo(3 - 4 / 12, 7);
  });
});

describe("a coloured net", () => {
  const files = {
    rain: "town,day,mm\nSão Paulo,0,1\nSão Paulo,10,3\n0-17,0,5",
    dose: "town,hour,mg\nSão Paulo,-1,7\nSão Paulo,0.3,2\nSão Paulo,4,3\n0-17,1,100",
    way: "a,b,km\n0-17,São Paulo,3",
  };
  const netWith = (transitions, marking = "0`all") =>
    read(
      `colhpn [n] { tables: rain = linear("rain", "town", "day", "mm"); dose = steps("dose", "town", "hour", "mg");
      way = lookup("way", "a", "b", "km") else 0; strict = lookup("way", "a", "b", "km");
      colorsets: enum Town = column("rain", "town"); variables: Town : r, s;
      places: continuous: Town W = ${marking}; transitions: ${transitions} }`,
      files,
    );
  const RAIN = "continuous: fall : : [W + {r}] : rain(r, time); scheduled: give : : [W + {dose(r,time)`r}] : dose(r);";

  it("has a curve and a schedule for each colour, whatever its name", async () => {
    const net = await netWith(RAIN, '1`"São Paulo"');
    expect(await last(net, "W_São Paulo")).toBeCloseTo(26, 7);
    expect(await last(net, "W_0-17")).toBeCloseTo(150, 7);
  });

  it.for(["candl", "andl", "sbml", "colhpn"])("keeps its data through %s", async (format) => {
    const net = await through(await netWith(RAIN), format);
    expect(await last(net, format === "candl" ? "W_São Paulo" : "W_S_o_Paulo")).toBeCloseTo(25, 6);
  });

  it.for([
    ["way(r,s) > 0", 1],
    ["way(s,r) <> 0", 1],
    ["way(r,s) = 0", 3],
    ["2*way(r,s) < 7", 4],
    ["way(r,s) + way(s,r) > 1", 2],
    ["way(r,s) > 0 & strict(r,s) = 3", 1],
    ["rain(r,5) = 2 & r <> s", 1],
  ])("binds %s", async ([guard, count]) => {
    const net = await netWith(`continuous: go {[${guard}]} : : [W - {r}] & [W + {s}] : 1;`);
    expect((await workbench.size(net)).unfolded.transitions).toBe(count);
  });

  it("names the keys that a table lacks", async () => {
    const net = await netWith("continuous: go : : [W - {r}] & [W + {s}] : strict(r,s);");
    await expect(workbench.size(net)).rejects.toThrow(/"strict" has no row for São Paulo, São Paulo/);
  });
});

describe("a lookup", () => {
  const TEXT = `spn [n] { tables: u = lookup("u", "x", "y") else 0;
    places: X = 0; transitions: t : [X] : [X + 1] : u(X); }`;
  const files = { u: "x,y\n0,100\n1,100\n2,100\n4,100" };

  it("is written as Snoopy's own, and read back", async () => {
    const net = await through(await read(TEXT, files), "spn");
    expect(net.tables).toMatchObject([{ name: "u", otherwise: 0, rows: { keys: [[0, 1, 2, 4]] } }]);
    expect(await last(net, "X")).toBe(3);
  });

  it("varies its file in a scan", async () => {
    const sets = [1, 2].map((count) => ({ name: `f${count}`, content: `x,y\n0,100\n${count},100` }));
    const { net } = await workbench.withTableSets(await read(TEXT, files), "u", sets);
    expect(await last(net, "X", { valueSets: { u: "f1" } })).toBe(2);
    expect(await last(net, "X", { valueSets: { u: "f2" } })).toBe(1);
  });

  it("leaves the text that it came from as it is", async () => {
    const written = await workbench.write(await read(TEXT, files), { format: "andl", folder: (path) => files[path] });
    expect(written).toMatchObject({ content: TEXT, files: [] });
  });
});
