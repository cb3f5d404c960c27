import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lastResult, Workbench } from "@hypetri/standard";
import { load } from "@hypetri/standard/node";
import { toCsv } from "@hypetri/views/csv";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { menu, model, select, tab, table, textbox } from "./editing.ts";
import {
  button,
  DECAY,
  downloadOf,
  drop,
  enter,
  exported,
  exportedRows,
  figure,
  poll,
  run,
  writeFiles,
} from "./simulating.ts";

const pathOf = (path: string) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const WEATHER = "Station 7\n\nday;wind;temp\n0;4;0,5\n20;2;3\n100;9;1,5\n";

function paste(page: Page, text: string) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.blur();
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

async function typeInText(page: Page, text: string) {
  await tab(page, "Text");
  await textbox(page, "The net as text").press("Control+End");
  await page.keyboard.insertText(text);
}

scenario("a dropped file becomes a table that a rate calls, and outlasts the text and a reload", async (workbench) => {
  const { page, openText, scratch } = workbench;
  await openText("decay.andl", DECAY);
  await drop(page, { "weather.csv": WEATHER });
  await select(page, "Values", "temp");
  await select(page, "Read as", "spline");
  await button(page, "Add table").click();
  await page.getByRole("region", { name: "Rows of temp" }).getByRole("cell", { name: "0.5" }).waitFor();
  await figure(page).getByText("day").waitFor();

  await table(page, "Rates");
  await textbox(page, "Rate of convert").fill("k * A * ");
  await page.keyboard.type("tem");
  await page.getByRole("option", { name: /^temp/ }).click();
  await table(page, "temp");
  await enter(page, "Name", "warmth");
  await typeInText(page, "// typed");
  await poll(() => textbox(page, "The net as text").textContent()).toContain("A * warmth(_SimTime)");
  await tab(page, "Simulate");
  await button(page, "Run").waitFor();
  await page.reload();
  await run(page);

  await writeFile(join(scratch, "weather.csv"), WEATHER);
  const declared = DECAY.replace("places:", 'tables: u = spline("weather.csv", "day", "temp"); places:');
  await writeFile(join(scratch, "decay.andl"), declared.replace("twice * A / 2", "k * A * u(time)"));
  const expected = await lastResult(new Workbench().simulate(await load(join(scratch, "decay.andl"))));
  expect(String(await exported(page, "CSV"))).toBe(toCsv(expected));

  await menu(page, "File", "Export…");
  await select(page, "Format", "andl");
  await page.getByText("packed as decay.zip").waitFor();
  const zip = await downloadOf(page, () => page.getByRole("dialog").getByRole("button", { name: "Export" }).click());
  await writeFiles(join(scratch, "unpacked"), unzipSync(zip));
  expect((await load(join(scratch, "unpacked/decay.andl"))).tables[0].rows.values).toEqual([0.5, 3, 1.5]);

  await drop(page, { "weather.csv": "day,temp\n0,2\n1,2\n" });
  await button(page, "Replace the data").click();
  await page.getByText("changed since this run").waitFor();
  await button(page, "Update").click();
  await poll(async () => (await exportedRows(page))[10].A).toBeCloseTo(100 * Math.exp(-1), 2);
  await tab(page, "Tables");
  await table(page, "warmth");
  await button(page, "Delete warmth").click();
  await button(page, "1 fault").waitFor();
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  expect((await model(page)).tables).toMatchObject([{ name: "warmth", rows: { values: [0.5, 3, 1.5] } }]);
});

scenario("measurements from a sheet and from the clipboard stay over the curves of a slider", async (workbench) => {
  const { page, openText } = workbench;
  await openText("decay.andl", DECAY);
  await tab(page, "Simulate");
  await run(page);
  await page.getByLabel("Model file").setInputFiles(pathOf("packages/lab/test/lab-book.xlsx"));
  await select(page, "Sheet", "Trial 1");
  await page.getByText('Left out: "operator"').waitFor();
  await button(page, "Add measurements").click();
  await figure(page).getByText("Data", { exact: true }).waitFor();

  await paste(page, "5\t20,5\n15\t51\n");
  await tab(page, "Measurements");
  await select(page, "Column column 2 is", "values B");
  await button(page, "Add measurements").click();
  await figure(page).getByText("pasted").waitFor();

  await button(page, "Slider for k").click();
  const before = (await exportedRows(page))[10].A;
  await page.getByRole("slider", { name: "k" }).press("End");
  await poll(async () => (await exportedRows(page))[10].A).toBeLessThan(before);
  expect(await figure(page).textContent()).toMatch(/Trial_1.*pasted/s);

  await typeInText(page, "// typed");
  await tab(page, "Simulate");
  await button(page, "Run").waitFor();
  await page.reload();
  await run(page);
  await figure(page).getByText("pasted").waitFor();
  await tab(page, "Tables");
  await table(page, "pasted.csv");
  await page.getByRole("region", { name: "Rows of pasted.csv" }).getByRole("cell", { name: "20.5" }).waitFor();
});

scenario("a model that is opened without its data files gets them from a drop", async ({ page }) => {
  const files = ["census", "contacts", "measures", "travel", "weather"].map((name) => `${name}.csv`);
  const choose = (names) =>
    page.getByLabel("Model file").setInputFiles(names.map((name) => pathOf(`examples/epidemic/${name}`)));
  await choose(["epidemic.candl", ...files.slice(0, 2)]);
  await page.getByText(/Cannot open "travel.csv"/).waitFor();
  await choose(files.slice(2));
  await button(page, "No faults").waitFor();
  await typeInText(page, "// typed");
  await page.getByText("Edited").waitFor();
  await tab(page, "Tables");
  await table(page, "warmth");
  await figure(page).getByText("Harbour").waitFor();
  await button(page, "No faults").waitFor();
});
