import { join } from "node:path";
import { expect, test } from "vitest";
import { outputOf, useCli } from "./hypetri.ts";

useCli();

const TISSUE = join(import.meta.dirname, "../../../examples/hybrid-tissue.candl");

test("one run of a large tissue gives one table on any threads", async () => {
  const call = "simulate --set D=130 --end 40 --points 2 --seed 1 --columns On,Protein";
  expect(await outputOf(`${call} --threads 2`, TISSUE)).toBe(await outputOf(`${call} --threads 1`, TISSUE));
});
