import { expect, test } from "vitest";
import { Crawl } from "../src/engine/crawl.ts";

/** Looks at a run to time 100 that gains so much in each window of work. */
function watch(cause, gains) {
  const warnings = [];
  const crawl = new Crawl({
    net: { transitions: { count: 2 } },
    times: [0, 100],
    warn: (one) => warnings.push(one.message),
  });
  let time = 3;
  crawl.start(time);
  for (const gain of gains) crawl.look((time += gain), cause, ["supply", "supply"]);
  return warnings;
}

test("a run that is merely long gets no warning", () => expect(watch("firings", [1, 1, 1, 1, 1])).toEqual([]));

test("one that has all but stopped says once where and why, and goes on", () => {
  expect(watch("firings", [1e-3, 1e-3, 1e-3, 1e-3, 1e-3])).toEqual([
    expect.stringMatching(/all but stopped at time 3.001 of 100.* firings of "supply"$/),
  ]);
});

test("hopeless chatter stops the run, unless its pace is picking up", () => {
  expect(() => watch("crossings", [1e-3, 1e-3, 1e-3, 1e-3])).toThrow(/thresholds of "supply"/);
  expect(watch("crossings", [1e-6, 1e-5, 1e-4, 1e-3])).toHaveLength(1);
});
