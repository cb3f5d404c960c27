import { createNet } from "@hypetri/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pack, packInSlices, unpack } from "../src/workers/packing.ts";

const place = (i) => ({
  id: `p${i}`,
  name: `p${i}`,
  kind: "discrete",
  marking: "1",
  graphics: [{ id: "g", x: i, y: 0 }],
});
const netOf = (size) => createNet({ places: Array.from({ length: size }, (_, i) => place(i)) });
const piecesOf = (net) => pack(net).places.pieces;
const carried = async (value) => unpack(structuredClone(await packInSlices(value)));

describe("packing", () => {
  it("gives back a large net after any run of edits", async () => {
    const edit = fc.tuple(fc.nat(7000), fc.nat(3), fc.nat(3));
    const law = fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
      let net = netOf(7000);
      for (const [step, [at, removed, added]] of edits.entries()) {
        pack(net);
        const more = Array.from({ length: added }, (_, i) => place(10_000 + 10 * step + i));
        net = { ...net, places: net.places.toSpliced(at, removed, ...more) };
      }
      expect(JSON.stringify(await carried(net))).toBe(JSON.stringify(net));
    });
    await fc.assert(law, { seed: 1, numRuns: 15 });
  });

  it("writes only the piece that a deletion touches", () => {
    const net = netOf(10_000);
    const before = new Set(piecesOf(net));
    const after = piecesOf({ ...net, places: net.places.toSpliced(2500, 1) });
    expect(after.filter((piece) => !before.has(piece))).toHaveLength(1);
  });

  it("keeps one net one, and what two nets share shared", async () => {
    const saved = netOf(5000);
    const edited = { ...saved, places: saved.places.with(0, place(-1)) };
    const { file, history } = await carried({ file: { saved }, history: [edited, saved] });
    expect(history[1]).toBe(file.saved);
    expect(history[0].places[0].name).toBe("p-1");
    expect(history[0].places[4999]).toBe(file.saved.places[4999]);
  });

  it("writes a long table once, and knows it again when it comes back", async () => {
    const values = Array.from({ length: 45_000 }, (_, i) => i / 7);
    const rows = { keys: [values.map((_, i) => `r${i}`)], values };
    const net = createNet({ tables: [{ id: "t", name: "t", kind: "lookup", columns: ["r", "v"], rows }] });
    const packed = pack(net).tables[0].rows;
    expect(pack({ ...net, name: "edited" }).tables[0].rows).toBe(packed);
    expect((await carried(net)).tables[0].rows).toBe(rows);
    expect(JSON.stringify(await unpack({ ...packed, identity: "of a draft" }))).toBe(JSON.stringify(rows));
  });

  it("leaves alone small nets, other values, and drafts that hold their nets as they are", async () => {
    const small = { net: netOf(10), chosen: new Set(["a"]), counts: { places: 1, transitions: 2, arcs: NaN } };
    expect(pack(small)).toBe(small);
    const plain = { editor: { net: netOf(5000) } };
    expect(await unpack(plain)).toBe(plain);
  });
});
