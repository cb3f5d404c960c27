import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fitting, { fit, infer } from "@hypetri/fitting";
import { Workbench } from "@hypetri/standard";
import { load } from "@hypetri/standard/node";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { runShownLine } from "../shown-line.ts";
import { model, select, tab } from "./editing.ts";
import { button, enter, figure, openFolder, poll, writeFiles } from "./simulating.ts";

const [MODEL, DATA] = ["tablets.andl", "tablets-made-up.csv"].map((name) =>
  fileURLToPath(new URL(`../../../../examples/fitting/${name}`, import.meta.url)),
);
const workbench = new Workbench({ plugins: [fitting] });
const CALL = {
  files: [{ name: "tablets-made-up.csv", bytes: await readFile(DATA) }],
  ranges: [
    { name: "clearing", from: 0.01, to: 0.3, log: true },
    { name: "volume", from: 5, to: 500, log: true },
  ],
  seed: 1,
};

async function analyse(page: Page) {
  await button(page, "Analyse").click();
  await page.getByText(/^Done in/).waitFor();
}

async function rowOf(page: Page, name: string) {
  const row = page.getByRole("region", { name: "Outcome" }).getByRole("row", { name: new RegExp(`^${name} `) });
  await row.waitFor();
  return (await row.getByRole("cell").allTextContents()).slice(1).map(Number);
}

async function keptValue(page: Page, set: string) {
  const { constants, valueSets } = await model(page);
  expect(valueSets).toMatchObject([{ chosen: set }]);
  return Number(constants.find(({ name }) => name === "clearing").alternatives.at(-1).value);
}

scenario("ticked constants are fitted and sampled as in Node, and kept with one undoable click", async ({ page }) => {
  await page.getByLabel("Model file").setInputFiles([MODEL, DATA]);
  await button(page, "Add measurements").click();
  await button(page, "Fit to data").click();
  for (const { name } of CALL.ranges) await page.getByRole("group", { name: "Ranges" }).getByLabel(name).check();
  await enter(page, "Upper bound of clearing", 0.3);
  await page.getByLabel("Intervals and profiles").check();
  await button(page, "Search").click();
  await enter(page, "Starts", 3);
  await button(page, "Method and seed").click();
  await enter(page, "Seed", 1);
  await page.reload();
  await analyse(page);

  const net = await load(MODEL);
  const { data } = await fit(workbench, net, { ...CALL, options: { starts: 3, intervals: true } });
  const { value, low, high } = data.parameters.clearing;
  await figure(page).getByText("dose = 250").waitFor();
  await tab(page, "Profiles");
  await figure(page).getByText("Profile likelihoods").waitFor();
  await tab(page, "Estimates");
  expect((await rowOf(page, "clearing")).slice(0, 3)).toEqual([value, low, high].map((x) => expect.closeTo(x, 6)));
  await button(page, "Keep as a value set").click();
  await poll(() => button(page, "Keep as a value set").isDisabled()).toBe(true);
  expect(await keptValue(page, "fitted")).toBeCloseTo(value, 10);
  await page.keyboard.press("Control+z");
  expect((await model(page)).valueSets ?? []).toEqual([]);
  await page.getByRole("group", { name: "Data" }).getByRole("checkbox").uncheck();
  await page.getByText("changed since this analysis").waitFor();
  await page.getByRole("group", { name: "Data" }).getByRole("checkbox").check();
  await page.getByText("changed since this analysis").waitFor({ state: "detached" });

  await select(page, "Analysis", "infer");
  await button(page, "As in “Fit to data”").click();
  await enter(page, "Samples", 20);
  await button(page, "Search").click();
  await enter(page, "Starts", 1);
  await analyse(page);
  await figure(page).getByText("Marginal posteriors").waitFor();
  await button(page, "Keep the medians as a value set").click();
  await poll(() => button(page, "Keep the medians as a value set").isDisabled()).toBe(true);
  const posterior = await infer(workbench, net, { ...CALL, options: { starts: 1, samples: 20 } });
  expect(await keptValue(page, "posterior")).toBeCloseTo(posterior.data.parameters.clearing.median, 10);
});

scenario("a PEtab folder is fitted with no ticks, as by its command line", async (bench) => {
  const { page, scratch } = bench;
  const options = { starts: 1, writePetab: "problem" };
  const { data, outputs } = await fit(workbench, await load(MODEL), { ...CALL, options });
  await writeFiles(scratch, Object.fromEntries(outputs.map(({ path, content }) => [path, content])));
  await openFolder(page, join(scratch, "problem"));
  await button(page, "Search").click();
  await enter(page, "Starts", 1);
  await analyse(page);
  await tab(page, "Estimates");
  expect((await rowOf(page, "sd_Level"))[0]).toBeCloseTo(data.errors.Level, 4);
  const { stdout } = await runShownLine({ ...bench, scratch: join(scratch, "problem") });
  expect(stdout).toContain(await page.getByRole("status", { name: "Summary" }).textContent());
});
