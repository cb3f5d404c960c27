import { expect, test } from "vitest";
import { outputOf } from "./hypetri.ts";

test("one run of a large tissue gives one table on any threads", async () => {
  const call = "simulate hybrid-tissue.candl --set D=130 --end 40 --points 2 --seed 1 --columns On,Protein";
  expect(await outputOf(`${call} --threads 2`)).toBe(await outputOf(`${call} --threads 1`));
});
