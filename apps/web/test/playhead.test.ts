import { expect, it } from "vitest";
import { Playhead } from "../src/results/playhead.ts";

it("rows that come ten at a time are played one at a time, and soon after the run has ended", () => {
  const playhead = new Playhead(0);
  const shown = [];
  for (let now = 0; !playhead.done; now += 20) {
    if (now % 500 === 0 && now <= 5000) playhead.deliver(now / 50, now === 5000, now);
    if (playhead.rowAt(now) !== shown.at(-1)?.row) shown.push({ now, row: playhead.rowAt(now) });
  }
  expect(shown.map(({ row }) => row)).toEqual([...Array(101).keys()]);
  // A row is made every 50 ms.
  expect(Math.max(...shown.slice(2).map(({ now }, i) => now - shown[i + 1].now))).toBeLessThanOrEqual(100);
  expect(shown.at(-1).now).toBeLessThanOrEqual(6000);
});
