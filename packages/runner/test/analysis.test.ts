import { definePlugin, UsageError } from "@hypetri/core";
import { expect, test } from "vitest";
import { analyse, analyseShard, mergeAnalysis } from "../src/index.ts";
import { net, testBench, unrulyExecutor } from "./fixtures.ts";

/** Sets `a` to each item's number, and reads the marking of A, which is 10 a. Then it does two more items. */
function bench({ count = 40, seconds = undefined, onItem = (_index) => undefined } = {}, ...plugins) {
  const analysis = {
    name: "sweep",
    title: "Sweep",
    description: "For tests",
    files: "anything",
    load:
      async () =>
      async (_net, { distribute }) => {
        const first = await distribute(count, { offsets: Float64Array.of(0.5, NaN) }, { seconds });
        const second = await distribute(2, { offsets: [first.length] });
        return { summary: "", findings: [], data: [...first, ...second].map(([marking]) => marking) };
      },
    loadWork:
      async () =>
      async (subject, { offsets }, context) => {
        const model = await context.prepare(subject, { times: [0, 1] });
        return (index) => {
          onItem(index);
          model.setValues({ set: { a: index + offsets[0] } });
          return model.run().data.mean;
        };
      },
  };
  return testBench(definePlugin({ name: "sweep", analyses: [analysis] }), ...plugins).registry;
}

const expected = [...Array.from({ length: 40 }, (_, index) => 10 * index + 5), 400, 410];

test("an analysis gets its items in order, from workers that finish out of order and die", async () => {
  const registry = bench({}, unrulyExecutor({ loses: (task) => task === 2 }));
  expect((await analyse(registry, "sweep", net, { end: 7 })).data).toEqual(expected);
});

test("shards divide its first work, and merging does the rest", async () => {
  const part = async (index, options) => ({
    name: `part${index}`,
    bytes: await analyseShard(bench(), "sweep", net, { index, count: 3 }, options),
  });
  const parts = await Promise.all([3, 1, 2].map((index) => part(index)));
  const done = [];
  expect((await mergeAnalysis(bench({ onItem: (index) => done.push(index) }), parts).finish()).data).toEqual(expected);
  expect(done).toEqual([0, 1]);
  expect(() => mergeAnalysis(bench(), parts.slice(1))).toThrow(/shard 3 of 3 is missing/);
  const foreign = await part(3, { files: [{ name: "data.csv", bytes: Uint8Array.of(1) }] });
  expect(() => mergeAnalysis(bench(), [...parts.slice(1), foreign])).toThrow(/part3 .* a file differs/);
});

test("it goes on from its checkpoint", async () => {
  let checkpoint;
  const onEvent = (event) => (checkpoint ??= event.checkpoint);
  const onItem = (index) => {
    if (index === 39) throw new UsageError("that is enough");
  };
  await expect(analyse(bench({ onItem }), "sweep", net, { onEvent })).rejects.toMatchObject({ name: "UsageError" });
  const [done, resume] = [[], checkpoint()];
  expect((await analyse(bench({ onItem: (index) => done.push(index) }), "sweep", net, { resume })).data).toEqual(
    expected,
  );
  expect(done[0]).toBeGreaterThan(0);
  await expect(analyse(bench(), "sweep", net, { resume, set: { b: 2 } })).rejects.toThrow(/a setting differs/);
});

test("a time limit gives the items that are done", async () => {
  const { data } = await analyse(bench({ count: 1e12, seconds: 0.01 }), "sweep", net);
  expect([data[0], data.at(-2)]).toEqual([5, 10 * (data.length - 2)]);
});

test("what its work did not foresee is blamed on the plugin", async () => {
  const onItem = () => null.length;
  await expect(analyse(bench({ onItem }), "sweep", net)).rejects.toThrow(/analysis "sweep" of plugin "sweep" failed/);
});
