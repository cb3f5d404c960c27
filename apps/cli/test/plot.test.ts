import { expect, test } from "vitest";
import { hypetri, outputOf, read, useCli } from "./hypetri.ts";

useCli();

test("a saved scan gives the figure that its run gave, and a bad call draws nothing", async () => {
  const figure = "--plot-size 170x120mm --x-label Days";
  const scan = "scan t7-phage.andl --vary c1=0.01,0.1 --end 20 --runs 20 --seed 1 --threads 1 --stats mean,q5,q95";
  await outputOf(`${scan} --long -o scan.parquet --plot ran.svg ${figure}`);
  await outputOf(`plot scan.parquet -o saved.svg ${figure}`);
  expect(read("saved.svg")).toBe(read("ran.svg"));
  expect(read("saved.svg")).toMatch(/width="642.52".*Band: 5 to 95 % of the runs.*>Days</);

  expect(await hypetri("plot scan.parquet -o none.svg --columns gem")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no column "gem".*"gen"/s),
  });
  expect(() => read("none.svg")).toThrow();
});
