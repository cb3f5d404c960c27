import { Jimp } from "jimp";
import { crc32, inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { encodeImage, encodePlot, plotFormatOf } from "../src/image/index.ts";
import { drawFrames } from "../src/index.ts";
import { draw, fieldOf, resultOf, scanOf, textsOf, viewers, viewOf } from "./fixtures.ts";

const named = (name) => viewers.find((viewer) => viewer.name === name);
const SMALL = { width: 300, height: 220 };

/** Each cell that the pointer can find, with its value and its centre. */
function cellsIn(figure, step = 5) {
  const found = new Map();
  for (let x = 0; x < figure.width; x += step) {
    for (let y = 0; y < figure.height; y += step) {
      const [entry] = figure.readout(x, y)?.entries ?? [];
      if (entry) found.set(entry.name, entry);
    }
  }
  return found;
}

async function pixelsOf(figure) {
  const image = await Jimp.fromBuffer(Buffer.from(await encodeImage(figure, "png", { scale: 1 })));
  return ({ x, y }) => `#${(image.getPixelColor(Math.floor(x), Math.floor(y)) >>> 8).toString(16).padStart(6, "0")}`;
}

describe("a hexagonal sheet", () => {
  it.each([
    ["hexagonal", ["4_3", "2_3", "3_4", "4_4", "3_2", "4_2"]],
    ["hexagonal-even", ["4_3", "2_3", "2_4", "3_4", "2_2", "3_2"]],
    ["axial", ["4_3", "2_3", "3_4", "2_4", "3_2", "4_2"]],
    ["axial-mirrored", ["4_3", "2_3", "3_4", "4_4", "3_2", "2_2"]],
    ["doubled", ["5_3", "1_3", "2_4", "4_4", "2_2", "4_2"]],
  ])("of the lattice %s has six neighbours at one distance from a cell", async (lattice, neighbours) => {
    const keeps = (x, y) => lattice !== "doubled" || (x + y) % 2 === 0;
    const pattern = `^P_(${[1, 2, 3, 4, 5].flatMap((x) => [1, 2, 3, 4, 5].flatMap((y) => (keeps(x, y) ? `${x}_${y}` : []))).join("|")})$`;
    const view = viewOf({ pattern, options: { lattice } });
    const cells = cellsIn(
      await draw(
        "heat-map",
        fieldOf([5, 5], () => 1),
        { view, ...SMALL },
      ),
    );
    const centre = cells.get("P_3_3").at;
    const away = [...cells.values()].map(({ name, at }) => [
      name.slice(2),
      Math.hypot(at.x - centre.x, at.y - centre.y),
    ]);
    away.sort((a, b) => a[1] - b[1]);
    expect(
      away
        .slice(1, 7)
        .map(([name]) => name)
        .sort(),
    ).toEqual(neighbours.sort());
    expect(away[6][1] / away[1][1]).toBeCloseTo(1, 6);
    expect(away[7][1] / away[1][1]).toBeCloseTo(Math.sqrt(3), 6);
  });

  it("refuses doubled coordinates for cells that would overlap", async () => {
    const how = { options: { lattice: "doubled" } };
    await expect(
      draw(
        "heat-map",
        fieldOf([3, 3], () => 1),
        how,
      ),
    ).rejects.toThrow("would overlap");
  });
});

it.each([
  ["square", 6],
  ["hexagonal", 6],
  ["square", 66],
  ["hexagonal", 66],
])("each cell of a %s sheet of side %i is painted where the pointer finds it", async (lattice, side) => {
  const field = fieldOf([side, side], (_, x, y) => (7 * x + 3 * y * y) % 11, Float64Array.of(0));
  const figure = await draw("heat-map", field, { options: { lattice }, width: 560, height: 500 });
  const [cells, colourAt] = [[...cellsIn(figure, 13).values()], await pixelsOf(figure)];
  expect(cells.length).toBeGreaterThanOrEqual(36);
  expect(cells.filter(({ at, colour }) => colourAt(at) !== colour)).toEqual([]);
});

it("a sheet with more cells than pixels shows their means, and says so", async () => {
  const stripes = fieldOf([1000, 8], (_, x) => (x > 500 ? 10 : 10 * (x % 2)), Float64Array.of(0));
  const figure = await draw("heat-map", stripes, { options: { colourMap: "blue-red" } });
  const [left, right] = [200, 600].map((x) => figure.readout(x, 100).entries[0]);
  const colourAt = await pixelsOf(figure);
  // The middle of this map is a very light grey, and its top a dark red.
  expect([colourAt(left.at), colourAt(right.at)]).toEqual([expect.stringMatching(/^#f.[ef].[ef].$/), "#67001f"]);
  expect(textsOf(figure.svg).join()).toContain("Neighbouring cells are averaged.");
});

describe("a cube", () => {
  const cube = fieldOf([3, 4, 5], (_, x, y, z) => 100 * x + 10 * y + z);
  const valuesOf = async (options) =>
    [...cellsIn(await draw("heat-map", cube, { options, ...SMALL })).values()].map(({ value }) => value).sort();

  it("is cut in the middle, or where the view says", async () => {
    expect(await valuesOf({})).toEqual([1, 2, 3].flatMap((x) => [1, 2, 3, 4].map((y) => `${x}${y}3`)));
    const side = { across: "third", upwards: "first", slice: "4" };
    expect(await valuesOf(side)).toEqual([1, 2, 3].flatMap((x) => [1, 2, 3, 4, 5].map((z) => `${x}4${z}`)));
    expect(textsOf((await draw("heat-map", cube, { options: side })).svg)).toContain("P at (y, 4, x)");
  });

  it.each([
    [{ slice: "6" }, 'cannot be sliced at "6"'],
    [{ slice: "1, 2" }, "takes 1 colour, not 2"],
    [{ upwards: "first" }, "both across and upwards"],
  ])("refuses %j", (options, message) => expect(valuesOf(options)).rejects.toThrow(message));
});

it("a line of cells is drawn against the true time, however the rows are spaced", async () => {
  const figure = await draw(
    "heat-map",
    fieldOf([4], (time, x) => 100 * x + time, Float64Array.of(0, 1, 10)),
  );
  const column = Array.from({ length: 500 }, (_, y) => figure.readout(100, y)?.entries[0].name).filter(Boolean);
  const share = (time) => column.filter((name) => name === `P_1 at time ${time}`).length / column.length;
  expect([column[0], figure.oneRow]).toEqual(["P_1 at time 10", false]);
  for (const [time, part] of [
    [0, 0.05],
    [1, 0.5],
    [10, 0.45],
  ])
    expect(Math.abs(share(time) - part)).toBeLessThan(0.01);
});

describe("several times", () => {
  const growing = fieldOf([3, 3], (time, x) => time * x);

  it("are a strip on one scale", async () => {
    const figure = await draw("heat-map", growing, { rows: [1, 3] });
    expect(textsOf(figure.svg)).toEqual(expect.arrayContaining(["P, time 1", "P, time 3"]));
    const entries = Array.from({ length: figure.width }, (_, x) => figure.readout(x, 150)?.entries[0]).filter(Boolean);
    const coloursOf = (value) => new Set(entries.filter((entry) => entry.value === value).map(({ colour }) => colour));
    expect(new Set(entries.map(({ value }) => value))).toEqual(new Set(["1", "2", "3", "6", "9"]));
    expect(coloursOf("3").size).toBe(1);
  });

  it("stand side by side for a viewer that draws one at a time", async () => {
    const axes = ["a", "b"].map((name) => ({ name, values: [1, 2] }));
    const figure = await draw(
      "scan-heat-map",
      scanOf(axes, (a) => resultOf([["A", (t) => a * t]])),
      { rows: [2, 5] },
    );
    expect(textsOf(figure.svg)).toEqual(expect.arrayContaining(["At time 2.", "At time 5."]));
  });

  it("are the frames of a movie on one scale", async () => {
    const colours = [];
    for await (const frame of drawFrames(named("heat-map"), growing, SMALL))
      colours.push(new Map([...cellsIn(frame).values()].map(({ value, colour }) => [value, colour])));
    expect(colours).toHaveLength(5);
    expect([colours[1].get("2"), colours[2].get("4")]).toEqual([colours[2].get("2"), colours[4].get("4")]);
  });

  it("are a GIF, unless the viewer or the caller wants one picture", async () => {
    // Each frame has a graphic control extension.
    const frames = async (viewer, how) =>
      Buffer.from(await encodePlot(named(viewer), growing, "gif", { ...SMALL, ...how }))
        .toString("latin1")
        .split("\x21\xf9\x04").length - 1;
    const counts = [await frames("heat-map"), await frames("heat-map", { rows: [0, 4] })];
    expect([...counts, await frames("heat-map", { rows: [2] }), await frames("xy")]).toEqual([5, 2, 1, 1]);
  });

  it("are an animated PNG, whose chunks are numbered and sound", async () => {
    const file = Buffer.from(await encodePlot(named("heat-map"), growing, plotFormatOf("tissue.apng"), SMALL));
    const [sequence, frames] = [[], []];
    for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
      const end = at + 8 + file.readUInt32BE(at);
      const [type, data] = [file.toString("latin1", at + 4, at + 8), file.subarray(at + 8, end)];
      expect(crc32(file.subarray(at + 4, end))).toBe(file.readUInt32BE(end));
      if (type === "acTL") expect(data.readUInt32BE(0)).toBe(5);
      if (type === "fcTL" || type === "fdAT") sequence.push(data.readUInt32BE(0));
      if (type === "fcTL") frames.push([]);
      if (type === "IDAT" || type === "fdAT") frames.at(-1).push(data.subarray(type === "fdAT" ? 4 : 0));
    }
    expect(sequence).toEqual([...sequence.keys()]);
    const lines = frames.map((parts) => inflateSync(Buffer.concat(parts)));
    expect(lines.map(({ length }) => length)).toEqual(Array(5).fill((4 * 300 + 1) * 220));
    expect(new Set(lines.map((bytes) => crc32(bytes))).size).toBe(5);
    expect((await Jimp.fromBuffer(file)).width).toBe(300);
  });
});
