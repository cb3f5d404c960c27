import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BINDING, netOf, SWITCH, workbench } from "./nets.ts";

const CANVAS = { width: 800, height: 500, theme: "light" };
const GENE = `spn [gene] { constants: int n = 1; places: Off = 1; On = 0; M = 0; transitions:
  open : : [Off - 1] & [On + 1] : MassAction(1); close : : [On - 1] & [Off + 1] : MassAction(n);
  make : [On >= 0] : [M + 1] : 10.4*On; lose : : [M - 1] : MassAction(1); }`;

async function steady(text, options = {}) {
  const warnings = [];
  const onEvent = (event) => event.type === "warning" && warnings.push(event.diagnostic.message);
  return { result: await workbench.analyse("steady", await netOf(text), { seed: 1, onEvent, ...options }), warnings };
}

/** The pixels of a figure's dots. */
const dotsOf = ({ svg }) => [...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)"/g)].map(([, x, y]) => [+x, +y]);

describe("the analysis steady", () => {
  it("finds the unstable state that the example's circadian clock circles", async () => {
    const { result } = await steady(readFileSync(new URL("../../../examples/vilar-oscillator.andl", import.meta.url)));
    const [{ markings, stability }] = result.data.states;
    // The balances of the activator's gene and of the complex.
    expect(markings.GeneA).toBeCloseTo(50 / (50 + markings.A), 9);
    expect(markings.C).toBeCloseTo(2 * markings.A * markings.R, 6);
    expect([stability, markings.A > 1]).toEqual(["unstable", true]);
  });

  it("starts a run from the state that is clicked", async () => {
    const figure = await (await steady(SWITCH, { options: { all: true } })).result.draw("state", CANVAS);
    const starts = await Promise.all(dotsOf(figure).map(([x, y]) => figure.startAt(x + 5, y - 40)));
    expect(starts.map(({ X }) => X)).toEqual([1, 2, 4].map((x) => expect.closeTo(x, 9)));
    expect(await figure.startAt(1, 1)).toBeUndefined();
  });

  it("starts a run from a point of the diagram, with the constant's value there", async () => {
    const figure = await (
      await steady(SWITCH, { ranges: [{ name: "r", from: 4, to: 12 }] })
    ).result.draw("diagram", CANVAS);
    const [[x, y]] = dotsOf(figure);
    expect((await figure.startAt(x, y)).X).toBeCloseTo((7 + Math.sqrt(7)) / 3, 5);
    const { r, X } = await figure.startAt(x + 100, y - 100);
    expect(r).toBeCloseTo(X ** 3 - 7 * X ** 2 + 14 * X, 7);
    expect(figure.readout(x + 100, y - 100).entries).toMatchObject([
      { name: "stable", value: String(+X.toPrecision(6)) },
    ]);
  });

  it("says that it treats a stochastic net as ODEs", async () => {
    const { result, warnings } = await steady(GENE);
    expect(warnings).toEqual([expect.stringContaining("treated as ODEs")]);
    expect(result.data.states).toMatchObject([{ markings: { On: 0.5, M: expect.closeTo(5.2, 12) }, stable: true }]);
  });

  it("gives a start of whole tokens that keeps the conserved sums, unless the method is continuous", async () => {
    const { Off, On, M } = await (await steady(GENE)).result.start();
    expect([Off + On, Off * On, M]).toEqual([1, 0, 5]);
    const set = await (await steady(GENE, { method: "continuous" })).result.start();
    const model = await workbench.prepare(await netOf(GENE), { method: "continuous", set, points: 2 });
    expect([...model.run().column("M").mean]).toEqual(Array(3).fill(expect.closeTo(5.2, 8)));
  });

  it("draws the unstable part of a branch dashed", async () => {
    const dashes = async (text, name) => {
      const { result } = await steady(text, { ranges: [{ name, from: 1, to: 15 }], options: { starts: 8 } });
      return (await result.draw(undefined, CANVAS)).svg.includes("stroke-dasharray");
    };
    expect([await dashes(SWITCH, "r"), await dashes(BINDING, "k")]).toEqual([true, false]);
  });

  it("refuses a range over a whole constant", async () => {
    await expect(steady(GENE, { ranges: [{ name: "n", from: 1, to: 3 }] })).rejects.toThrow('int constant "n"');
  });
});
