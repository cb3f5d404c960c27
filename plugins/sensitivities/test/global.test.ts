import { describe, expect, it } from "vitest";
import { sobolPoints } from "../src/global/sobol-points.ts";
import { morrisEffects, sobolIndices } from "../src/index.ts";
import { analysed, netOf, workbench } from "./support.ts";

const { PI } = Math;
const formula = (body, declared = "double p = 0; double q = 0; double r = 0;") =>
  `cpn [formula] { constants: ${declared} places: Y = 1e3; Still = 1; transitions: add : : [Y + 1] : ${body}; }`;
const over = (from, to, ...names) => names.map((name) => ({ name, from, to }));

describe("the design", () => {
  it("puts one point into each stratum of every axis, and of the first plane", () => {
    const pointAt = sobolPoints(60, 7)(3);
    const points = Array.from({ length: 256 }, (_, index) => pointAt(index));
    for (let axis = 0; axis < 60; axis++)
      expect(new Set(points.map((point) => Math.floor(256 * point[axis]))).size).toBe(256);
    expect(new Set(points.map(([x, y]) => 16 * Math.floor(16 * x) + Math.floor(16 * y))).size).toBe(256);
  });
});

describe("Sobol indices", () => {
  it("are those of Ishigami's function, within their errors", async () => {
    const text = formula("sin(p) + 7*sin(q)^2 + 0.1*r^4*sin(p)");
    const { data, warnings } = await analysed(
      text,
      { global: true, samples: 2048 },
      { times: [1], ranges: over(-PI, PI, "p", "q", "r") },
    );
    for (const [name, first, total] of [
      ["p", 0.3139, 0.5576],
      ["q", 0.4424, 0.4424],
      ["r", 0, 0.2437],
    ]) {
      const own = data.Y[name];
      expect(Math.abs(own.first - first)).toBeLessThan(4 * own.firstError);
      expect(Math.abs(own.total - total)).toBeLessThan(4 * own.totalError);
      expect(Math.max(own.firstError, own.totalError)).toBeLessThan(0.03);
    }
    expect(data.Still.p.first).toBeNull();
    expect(warnings).toEqual([expect.stringMatching(/"Still" does not vary/)]);
  });

  it("take logarithmic ranges and whole numbers", async () => {
    const model = await workbench.prepare(await netOf(formula("log(p) + n", "double p = 1; int n = 1;")), {
      times: [1],
      seed: 2,
    });
    const ranges = [{ name: "p", from: 1, to: Math.exp(4), log: true }, ...over(1, 3, "n")];
    const [[p, n]] = (await sobolIndices(model, ranges, { whole: ["n"] })).indices;
    // The variances are 16/12 and 2/3.
    expect(p.total).toBeCloseTo(2 / 3, 1);
    expect(n.first).toBeCloseTo(1 / 3, 1);
    expect(model.value("p")).toBe(1);
  });

  it("name the point at which a run fails", async () => {
    const work = analysed(formula("sqrt(p)"), { global: true, samples: 16 }, { ranges: over(-1, 1, "p") });
    await expect(work).rejects.toThrow(/with p=-0\.\d+: /);
  });

  it("say that they treat a stochastic net as ODEs", async () => {
    const text = "spn [births] { constants: double p = 1; places: X = 0; transitions: add : : [X + 1] : p; }";
    const { data, warnings } = await analysed(text, { global: true, samples: 256 }, { ranges: over(1, 2, "p") });
    expect(warnings).toEqual([expect.stringMatching(/treated as ODEs/)]);
    expect(data.X.p.total).toBeCloseTo(1, 1);
  });
});

describe("Morris screening", () => {
  it("tells a linear effect from none and from one that turns", async () => {
    const model = await workbench.prepare(await netOf(formula("-3*p + 4*abs(r - 1)")), { times: [1], seed: 1 });
    const [[p, q, r]] = (await morrisEffects(model, over(0, 2, "p", "q", "r"), { samples: 64 })).effects;
    for (const [found, expected] of [
      [p.mu, -6],
      [p.muStar, 6],
      [p.sigma, 0],
      [q.muStar, 0],
    ])
      expect(found).toBeCloseTo(expected, 8);
    expect(Math.abs(r.mu)).toBeLessThan(r.muStar / 3);
    expect(r.sigma).toBeGreaterThan(r.muStar);
  });
});
