import { describe, expect, it } from "vitest";
import { steadyState } from "../src/index.ts";
import { denseEigenvalues } from "../src/linear/dense-eigenvalues.ts";
import { dissect } from "../src/linear/dissection.ts";
import { MultifrontalLu } from "../src/linear/multifrontal.ts";
import { uniformNumbers } from "../src/linear/vectors.ts";
import { modelOf } from "./nets.ts";

const CELLS = 450;

function line(places, transitions) {
  return `colcpn [line] { colorsets: Cell = {1..${CELLS}}; variables: Cell : x; Cell : a; places: ${places} transitions:
    hop {[abs(a - x) = 1]} : : [X + {a}] & [X - {x}] : MassAction(1); ${transitions} }`;
}

/** Of diffusion along the line, with closed ends. */
const mode = (k) => 2 * Math.cos((k * Math.PI) / CELLS) - 2;

describe("linear algebra", () => {
  it("solves a sparse system whose diagonal is empty", () => {
    const [size, random] = [300, uniformNumbers(3)];
    const column = Int32Array.from(
      { length: 3 * size },
      (_, at) => (Math.floor(at / 3) + [1, 7, size - 2][at % 3]) % size,
    );
    const pattern = { rowStart: Int32Array.from({ length: size + 1 }, (_, i) => 3 * i), column };
    const entries = Float64Array.from(column, (_, at) => (at % 3 === 1 ? 2 : 0) + random());
    const wanted = Float64Array.from({ length: size }, random);
    const b = wanted.map((_, i) =>
      [0, 1, 2].reduce((sum, k) => sum + entries[3 * i + k] * wanted[column[3 * i + k]], 0),
    );
    const lu = new MultifrontalLu(pattern, dissect(pattern));
    expect(lu.factor(entries) && lu.solve(b)).toBe(true);
    b.forEach((value, i) => expect(value).toBeCloseTo(wanted[i], 8));
  });

  it("keeps a sum over 20,000 cells sparse, though it outweighs their own entries", () => {
    const cells = 20_000;
    const hub = Array.from({ length: cells + 1 }, (_, i) => i);
    const column = Int32Array.from([...hub.slice(0, -1).flatMap((i) => [i, cells]), ...hub]);
    const pattern = { rowStart: Int32Array.from([...hub.map((i) => 2 * i), column.length]), column };
    const withDiagonal = (own) => Float64Array.from(column, (_, at) => (at < 2 * cells && at % 2 === 0 ? own : 1));
    const lu = new MultifrontalLu(pattern, dissect(pattern));
    const b = Float64Array.from(hub, (i) => (i < cells ? 1 + 2 ** -16 : cells + 1));
    expect(lu.factor(withDiagonal(2 ** -16)) && lu.solve(b)).toBe(true);
    for (const i of [0, cells - 1, cells]) expect(b[i]).toBeCloseTo(1, 8);
    expect(lu.factor(withDiagonal(0))).toBe(false);
  });

  it("finds the roots of unity of a ring in mixed units", () => {
    const unit = (i) => 1e6 ** (i % 5);
    const ring = Array.from({ length: 12 }, (_, i) =>
      Float64Array.from({ length: 12 }, (_, j) => (j === (i + 1) % 12 ? unit(i) / unit(j) : 0)),
    );
    const values = denseEigenvalues(ring);
    for (const { re, im } of values) expect(Math.hypot(re, im)).toBeCloseTo(1, 12);
    const turns = values.map(({ re, im }) => (Math.atan2(im, re) * 6) / Math.PI);
    expect(turns).toEqual([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((turn) => expect.closeTo(turn, 10)));
  });
});

describe("a large net", () => {
  it("has the slowest modes of diffusion, without that of its conserved sum", async () => {
    const state = await steadyState(await modelOf(line(`Cell X = ${2 * CELLS}\`1;`, "")));
    for (const value of state.marking) expect(value).toBeCloseTo(2, 9);
    const ratios = (await state.eigenvalues()).map(({ re }, k) => re / mode(k + 1));
    expect(ratios).toEqual(Array(6).fill(expect.closeTo(1, 6)));
  });

  it("is emptied in few steps where all cells fade as 1 / t", async () => {
    const model = await modelOf(`colcpn [crowd] { colorsets: Cell = {1..${CELLS}}; variables: Cell : c;
      places: Cell A = 1\`all; transitions: crowd : : [A - {c}] : A[c] * A[all] / ${CELLS}; }`);
    let pauses = 0;
    const state = await steadyState(model, { pause: async () => void pauses++ });
    expect(Math.max(...state.marking)).toBe(0);
    // One for each of Newton's steps, among others.
    expect(pauses).toBeLessThan(400);
  });

  it("shows a quick oscillation that grows behind hundreds of slower modes", async () => {
    const text = line(
      "Cell X = 0`all; Dot U = 1`dot; Dot V = 3`dot;",
      `source {[x = 1]} : : [X + {x}] : 1; decay : : [X - {x}] : MassAction(0.001);
       feed : : [U + {dot}] : 1; turn : : [U - {dot}] & [V + {dot}] : MassAction(3); lose : : [U - {dot}] : MassAction(1);
       back : : [U - {2\`dot}] & [V - {dot}] & [U + {3\`dot}] : MassAction(1);`,
    );
    const state = await steadyState(await modelOf(text), { nearest: true });
    const [first, , third] = await state.eigenvalues();
    expect([first.re, first.im, third.re]).toEqual(
      [0.5, Math.sqrt(0.75), -0.001].map((part) => expect.closeTo(part, 7)),
    );
  });
});
