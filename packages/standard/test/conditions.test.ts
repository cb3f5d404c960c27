import { expect, it } from "vitest";
import { lastResult, Workbench } from "../src/index.ts";

// B ends at w A (1 - exp(-k)). As an arc's weight, w shapes the net.
const NET = `cpn [yield] { constants: double k = 1; double w = 2; places: A = 10; B = 0;
  transitions: t : : [A - 1] & [B + w] : MassAction(k); }`;

it("gives a condition none of the values of the one before it", async () => {
  const workbench = new Workbench();
  const { net } = await workbench.read("yield.andl", NET);
  const sets = [{ k: 3 }, {}, { w: 5 }, { k: 2 }, { A: 1, w: 3 }, { w: 3 }];
  const conditions = sets.map((set, i) => ({ name: `c${i}`, set }));
  const options = { conditions, times: [1], columns: ["B"], rtol: 1e-9, threads: 1 };
  const { points } = await lastResult(workbench.scan(net, [], options));
  expect(points.map(({ result }) => result.mean[0])).toEqual(
    sets.map(({ k = 1, w = 2, A = 10 }) => expect.closeTo(w * A * (1 - Math.exp(-k)), 5)),
  );
});
