import { expect, test } from "vitest";
import { GrowingRows } from "../src/conduct/growing-rows.ts";

test("new rows join those before them, whatever is lost or sent twice", () => {
  const growing = new GrowingRows(Float64Array.of(0, 1, 2, 3));
  const add = (...times) => {
    const mean = Float64Array.from(times.flatMap((time) => [time, -time - 1]));
    return growing.add({ times: Float64Array.from(times), columnCount: 2, groups: [], runs: 1, mean }, times[0]);
  };
  const first = add(0, 1);
  expect([add(3), add(0)]).toEqual([undefined, undefined]);
  expect([...add(1, 2).mean]).toEqual([0, -1, 1, -2, 2, -3]);
  expect([[...first.times], [...first.mean]]).toEqual([
    [0, 1],
    [0, -1, 1, -2],
  ]);
});
