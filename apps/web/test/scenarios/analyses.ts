import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { scenario, type Workbench } from "../harness.ts";
import { runShownLine } from "../shown-line.ts";
import { model, tab } from "./editing.ts";
import { button, DECAY, enter, exported, exportedRows, figure, finished, poll } from "./simulating.ts";

const SWITCH = readFileSync(new URL("../../../../examples/gene-switch.andl", import.meta.url), "utf8");
const OUTDATED = "changed since this analysis";

const progress = (page: Page) => page.getByRole("status", { name: "Progress of the analysis" });
const summary = (page: Page) => page.getByRole("status", { name: "Summary" });
const choose = (page: Page, label: string) => page.getByLabel("Analysis", { exact: true }).selectOption({ label });

/** Opens a model in the Analyse tab, with its file where the command line looks for it. */
async function open({ page, openText, scratch }: Workbench, fileName: string, text: string) {
  writeFileSync(join(scratch, fileName), text);
  await openText(fileName, text);
  await tab(page, "Analyse");
}

/** Its middle. The figure is drawn anew whenever its room changes. */
async function firstDot(page: Page) {
  let box;
  await poll(async () => (box = await figure(page).locator("circle").first().boundingBox())).toBeTruthy();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function analyse(page: Page, outcome: RegExp | string) {
  await button(page, "Analyse").click();
  await summary(page).getByText(outcome).waitFor();
  await progress(page).getByText("Done in").waitFor();
}

scenario("a switch's steady states are found, and a click on its diagram starts a run there", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "switch.andl", SWITCH);
  await page.getByLabel("All steady states").check();
  await analyse(page, "Found 3 steady states, 2 of them stable.");
  await tab(page, "Markings");
  await page.getByRole("columnheader", { name: "State 2, unstable" }).waitFor();

  await page.getByLabel("Bifurcation diagram").check();
  await page.getByText(OUTDATED).waitFor();
  await page.getByLabel("Vary").selectOption("signal");
  await enter(page, "Lower bound of signal", 0);
  await enter(page, "Upper bound of signal", 1.2);
  await analyse(page, "there is 1 branch, with 2 folds");
  await tab(page, "Findings");
  const folds = await page.getByRole("group", { name: "Bifurcations" }).getByRole("button").allInnerTexts();
  expect((await runShownLine(workbench)).stdout).toContain(`Bifurcations\n  ${folds[0]}\n  ${folds[1]}\n`);

  await tab(page, "Diagram");
  await page.getByText("Click a point").waitFor();
  const { x, y } = await firstDot(page);
  await page.mouse.click(x + 150, y - 40);
  await finished(page);
  const signal = Number(await page.getByLabel("Value of signal").inputValue());
  const { Protein } = (await exportedRows(page)).at(-1);
  // On the upper branch, where a run from the model's own marking would not be yet.
  expect(Protein).toBeGreaterThan(12);
  expect(signal + (2 * Protein ** 4) / (1e4 + Protein ** 4)).toBeCloseTo(0.15 * Protein, 8);

  await tab(page, "Analyse");
  await page.getByText("Click a point").waitFor();
  await enter(page, "Value of K", 12);
  await page.getByText(OUTDATED).waitFor();
  expect(await page.getByText("Click a point").count()).toBe(0);

  expect((await model(page)).setup.analyses).toMatchObject([
    { mode: "diagram", ranges: [{ name: "signal", to: 1.2 }] },
  ]);
});

scenario("constants are ranked as by the command line, and shown on the transitions", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "decay.andl", DECAY);
  await choose(page, "Sensitivities");
  await enter(page, "Value of k", 0.02);
  await analyse(page, "Forward sensitivities");
  expect(String(await exported(page, "Table as CSV"))).toBe((await runShownLine(workbench)).stdout);
  // A is 100 exp(-k t), so its scaled derivative at the end is -100 k.
  const { x, y } = await firstDot(page);
  await page.mouse.move(x + 100, y);
  await poll(() => page.getByRole("tooltip").textContent()).toMatch(/^k.*−2(\.0000\d)?$|−1\.9999\d$/);
  await tab(page, "On the net");
  await poll(() => page.locator('[data-shaded="convert"]').textContent()).toMatch(/^(k|twice): −2$/);
  await page.getByRole("group", { name: "Legend" }).getByText("−2").waitFor();

  await page.getByLabel("Over ranges").check();
  await button(page, "Analyse").click();
  await page.getByText("Nothing is varied yet").waitFor();
  for (const name of ["k", "A (marking)"]) await page.getByRole("checkbox", { name, exact: true }).check();
  await button(page, "More options").click();
  await enter(page, "Samples", 32);
  await analyse(page, "Sobol indices from 32 samples");
  expect(String(await exported(page, "Table as CSV"))).toBe((await runShownLine(workbench)).stdout);
  await poll(() => page.locator("[data-shaded]").count()).toBe(2);

  await enter(page, "Upper bound of k", 0.001);
  await button(page, "Update").click();
  await page.getByRole("alert").getByText("has to rise").waitFor();
  await summary(page).getByText("Sobol indices").waitFor();
});

scenario("a third party's analysis gets its form, Stop, advice and start by what it declares", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "decay.andl", DECAY);
  await choose(page, "A guess");
  await page.getByLabel("Work", { exact: true }).selectOption("waits");
  await button(page, "Analyse").click();
  await figure(page).getByText("Guess 1").waitFor();
  await button(page, "Stop").click();
  await page.getByText("Stopped early").waitFor();

  await page.getByLabel("Work", { exact: true }).selectOption("ends");
  await enter(page, "Value", 7);
  await button(page, "Files to write").click();
  await enter(page, "Note", "guess.txt");
  await analyse(page, "It is 7.");
  expect(String(await exported(page, "guess.txt"))).toBe("7\n");

  await page.getByLabel("Work", { exact: true }).selectOption("hangs");
  await button(page, "Analyse").click();
  await page.getByText("Use “Work: ends”.").waitFor();
  await button(page, "Stop").click();
  await page.getByText("This is the result before").waitFor();
  await page.getByRole("button", { name: /^Undo/ }).click();

  const k = () => page.getByLabel("Value of k").getAttribute("placeholder");
  await button(page, "Apply the advice").click();
  await poll(k).toBe("7");
  expect(await page.getByText(OUTDATED).count()).toBe(0);
  await page.getByRole("button", { name: /^Undo/ }).click();
  await poll(k).toBe("0.05");
  await button(page, "Run from here").click();
  await finished(page);
  expect((await exportedRows(page))[0].A).toBe(7);
});
