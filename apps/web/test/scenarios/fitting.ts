import { join } from "node:path";
import fitting, { fit, infer } from "@hypetri/fitting";
import { Workbench } from "@hypetri/standard";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { runShownLine } from "../shown-line.ts";
import { model, select, tab } from "./editing.ts";
import { button, enter, figure, openFolder, poll, writeFiles } from "./simulating.ts";

/** Straight lines, since a posterior takes thousands of runs. */
const LINES = `cpn [lines] { constants: double dose = 1; double pace = 1; double height = 2;
places: X = height; transitions: grow : : [X + 1] : pace * dose; }`;
const ROWS = [
  "dose,Time,X,X.sd",
  "1,1,4.4,0.2",
  "1,2,6.1,0.2",
  "1,3,7.4,0.2",
  "2,1,6.2,0.2",
  "2,2,8.8,0.2",
  "2,3,12.1,0.2",
];

const workbench = new Workbench({ plugins: [fitting] });
const { net } = await workbench.read("lines.andl", LINES);
const CALL = {
  files: [{ name: "lines.csv", bytes: Buffer.from(ROWS.join("\n")) }],
  ranges: [
    { name: "pace", from: 0.1, to: 5, log: true },
    { name: "height", from: 0.2, to: 20, log: true },
  ],
  seed: 1,
  threads: 1,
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
  return Number(constants.find(({ name }) => name === "pace").alternatives.at(-1).value);
}

scenario("ticked constants are fitted and sampled as in Node, and kept with one undoable click", async ({ page }) => {
  const files = [{ name: "lines.andl", bytes: Buffer.from(LINES) }, ...CALL.files];
  await page
    .getByLabel("Model file")
    .setInputFiles(files.map(({ name, bytes }) => ({ name, mimeType: "text/plain", buffer: bytes })));
  await button(page, "Add measurements").click();
  await button(page, "Fit to data").click();
  for (const { name } of CALL.ranges) await page.getByRole("group", { name: "Ranges" }).getByLabel(name).check();
  await enter(page, "Upper bound of pace", 5);
  await page.getByLabel("Intervals and profiles").check();
  await button(page, "Search").click();
  await enter(page, "Starts", 1);
  await button(page, "Method and seed").click();
  await enter(page, "Seed", 1);
  await page.reload();
  await analyse(page);

  const { data } = await fit(workbench, net, { ...CALL, options: { starts: 1, intervals: true } });
  const { value, low, high } = data.parameters.pace;
  await figure(page).getByText("dose = 2").waitFor();
  await tab(page, "Profiles");
  await figure(page).getByText("Profile likelihoods").waitFor();
  await tab(page, "Estimates");
  expect((await rowOf(page, "pace")).slice(0, 3)).toEqual([value, low, high].map((x) => expect.closeTo(x, 6)));
  await button(page, "Keep as a value set").click();
  await poll(() => button(page, "Keep as a value set").isDisabled()).toBe(true);
  expect(await page.getByLabel("Value of pace").getAttribute("placeholder")).toBe(`≈ ${Number(value.toPrecision(5))}`);
  expect(await keptValue(page, "fitted")).toBeCloseTo(value, 10);
  await page.keyboard.press("Control+z");
  expect((await model(page)).valueSets ?? []).toEqual([]);
  await page.getByRole("group", { name: "Data" }).getByRole("checkbox").uncheck();
  await page.getByText("changed since this analysis").waitFor();
  await page.getByRole("group", { name: "Data" }).getByRole("checkbox").check();
  await page.getByText("changed since this analysis").waitFor({ state: "detached" });

  await select(page, "Analysis", "infer");
  await button(page, "As in “Fit to data”").click();
  await enter(page, "Samples", 10);
  await button(page, "Search").click();
  await enter(page, "Starts", 1);
  await analyse(page);
  await figure(page).getByText("Marginal posteriors").waitFor();
  await button(page, "Keep the medians as a value set").click();
  await poll(() => button(page, "Keep the medians as a value set").isDisabled()).toBe(true);
  const posterior = await infer(workbench, net, { ...CALL, options: { starts: 1, samples: 10 } });
  expect(await keptValue(page, "posterior")).toBeCloseTo(posterior.data.parameters.pace.median, 10);
});

scenario("a PEtab folder is fitted with no ticks, as by its command line", async (bench) => {
  const { page, scratch } = bench;
  const options = { starts: 1, writePetab: "problem" };
  const withoutErrors = ROWS.map((row) => row.replace(/,[^,]*$/, "")).join("\n");
  const files = [{ name: "lines.csv", bytes: Buffer.from(withoutErrors) }];
  const { data, outputs } = await fit(workbench, net, { ...CALL, files, options });
  await writeFiles(scratch, Object.fromEntries(outputs.map(({ path, content }) => [path, content])));
  await openFolder(page, join(scratch, "problem"));
  await button(page, "Search").click();
  await enter(page, "Starts", 1);
  await analyse(page);
  await tab(page, "Estimates");
  expect((await rowOf(page, "sd_X"))[0]).toBeCloseTo(data.errors.X, 4);
  const { stdout } = await runShownLine({ ...bench, scratch: join(scratch, "problem") });
  expect(stdout).toContain(await page.getByRole("status", { name: "Summary" }).textContent());
});
