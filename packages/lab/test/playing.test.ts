import { expect, it } from "vitest";
import { FrontEnd, read, trialOf, viewOf } from "./fixtures.ts";

it("a click plots a cell, a second takes it away, and a movie can be stopped", async () => {
  const net =
    await read(`colcpn [sheet] { colorsets: Side = {1..8}; Grid = PROD(Side, Side); variables: Side : x; Side : y;
    places: continuous: Grid P = 0\`all; transitions: continuous: make : : [P + {(x, y)}] : x + 100 * y; }`);
  const { lab } = await new FrontEnd().run(trialOf(net));
  const showing = (options = {}) => ({ view: viewOf({ options }), viewer: "heat-map" });
  await lab.draw(showing(), {});
  const [{ name }] = lab.readout(300, 150).entries;
  expect(lab.pick(300, 150)).toEqual({ cells: name });

  const { svg } = await lab.draw(showing({ cells: "P_2_7, P_9_9" }), {});
  expect(svg).toContain("The result has no cell P_9_9.");
  const { heading, entries } = lab.readout(600, 250);
  expect(Number(entries[0].value.replace(",", ""))).toBe(702 * Number(heading.replace("Time ", "")));
  const [, x, y] = /<circle cx="([\d.]+)" cy="([\d.]+)"/.exec(svg).map(Number);
  expect(lab.pick(x, y)).toEqual({ cells: "" });

  const movie = lab.exportFile(showing(), { kind: "movie", format: "gif", how: {} });
  await expect.poll(() => lab.exportProgress().frames?.all, { interval: 5 }).toBe(101);
  lab.stopExport();
  expect(await movie).toBeUndefined();
  expect(lab.exportProgress().frames.done).toBeLessThan(100);
});
