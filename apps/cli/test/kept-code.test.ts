import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { dist, hypetri, outputOf, useCli } from "./hypetri.ts";

useCli();

describe("the compiled code that the command line keeps", () => {
  const run = "simulate t7-phage.andl --end 50 --runs 3 --seed 1";
  let cache;
  beforeAll(() => {
    const name = readdirSync(dist).find((name) => name.endsWith(".cache"));
    cache = join(dist, name);
  });

  test("is left by the build, and not written again while it suits", async () => {
    const { ino, mtimeMs } = statSync(cache);
    await outputOf(run);
    expect(statSync(cache)).toMatchObject({ ino, mtimeMs });
  });

  test("changes no result, and is made again when it is cut short", async () => {
    const [withCode, cut] = [await outputOf(run), statSync(join(dist, "bundle.js")).size + 1000];
    truncateSync(cache, cut);
    expect(await outputOf(run)).toBe(withCode);
    expect(statSync(cache).size).toBeGreaterThan(cut);
  });

  test("is not used for another program of the same length", async () => {
    const bundle = join(dist, "bundle.js");
    writeFileSync(bundle, readFileSync(bundle, "utf8").replace("A workbench for", "A playbench for"));
    expect(await outputOf("--help")).toContain("A playbench for");
  });

  test("is done without, in silence, where it cannot be written", async () => {
    rmSync(cache);
    mkdirSync(cache);
    const files = readdirSync(dist);
    expect(await hypetri(run)).toMatchObject({ status: 0, stderr: "" });
    expect(readdirSync(dist)).toEqual(files);
  });
});
