import { Jimp } from "jimp";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { button, DECAY, downloadOf, enter, exported, exportedRows, figure, poll, run } from "./simulating.ts";

const GRID = `colcpn [sheet] {
colorsets: Side = {1..12}; Grid = PROD(Side, Side);
variables: Side : x; Side : y;
places: continuous: Grid P = 0\`all;
transitions: continuous: make : : [P + {(x, y)}] : x + 100 * y;
}`;

async function simulate({ page, openText }, name, text) {
  await openText(name, text);
  await page.getByRole("tab", { name: "Simulate" }).click();
  await run(page);
}

scenario("a view exports as a table and as every kind of image", async (workbench) => {
  const { page } = workbench;
  await simulate(workbench, "decay.andl", DECAY);
  await page.getByRole("tab", { name: "Edit view" }).click();
  await page.getByLabel("Colour of A").fill("#ff0000");
  await page.getByRole("checkbox", { name: "B", exact: true }).uncheck();

  const table = await downloadOf(page, async () => {
    await button(page, "Export").click();
    await page.getByRole("menuitem", { name: "other options" }).click();
    await page.getByLabel("Separator").selectOption("semicolon");
    await page.getByLabel("Maximum", { exact: true }).check();
    await page.getByRole("dialog").getByRole("button", { name: "Export" }).click();
  });
  expect(String(table)).toMatch(/^Time;A.mean;A.max\n0;100;100\n1;95.12/);
  expect(String(await exported(page, "SVG"))).toMatch(/^<svg .*stroke="#ff0000"/);

  for (const format of ["PNG", "JPG", "GIF", "BMP"]) {
    const { mime, bitmap } = await Jimp.fromBuffer(await exported(page, format));
    const { width, height, data } = bitmap;
    expect([mime, width, height]).toEqual([`image/${format.toLowerCase().replace("jpg", "jpeg")}`, 1600, 1000]);
    const redRowIn = (x) =>
      [...Array(height).keys()].find((y) => data[4 * (y * width + x)] > 200 && data[4 * (y * width + x) + 1] < 80);
    // Between equally spaced times, the drops of an exponential decay shrink by one ratio.
    const [a, b, c, d] = [200, 400, 600, 800].map(redRowIn);
    expect((c - b) / (b - a)).toBeCloseTo(0.48, 1);
    expect((d - c) / (c - b)).toBeCloseTo(0.48, 1);
  }
});

scenario("views are saved with the model, and get the columns that they need", async (workbench) => {
  const { page } = workbench;
  await simulate(workbench, "decay.andl", DECAY);
  await button(page, "Add a view").click();
  await enter(page, "Name", "Flux");
  await page.getByLabel("Show", { exact: true }).selectOption("transitions");
  await figure(page).getByText("convert").waitFor();
  expect((await exportedRows(page))[0]).toEqual({ Time: 0, convert: 5 });
  await enter(page, "On the x axis", "A");
  await enter(page, "Title", "<b>Rate</b> law");
  await figure(page).getByText("<b>Rate</b> law").waitFor();

  await page.reload();
  await page.getByRole("tab", { name: "Simulate" }).click();
  await page.getByRole("tab", { name: "Flux", selected: true }).waitFor();
  await run(page);
  await figure(page).getByText("<b>Rate</b> law").waitFor();

  await page.getByRole("tab", { name: "Default" }).click();
  await page.getByRole("tab", { name: "Edit view" }).click();
  await page.getByLabel("Pattern").fill("(");
  await page.getByText("no regular expression").waitFor();
  await page.getByLabel("Pattern").fill("^B");
  await page.getByLabel("Viewer").selectOption("Table");
  const table = page.getByRole("region", { name: "Table of results" });
  await poll(() => table.getByRole("columnheader").allTextContents()).toEqual(["Time", "B"]);
  await table.press("End");
  await table.getByRole("row", { name: /^100 99.32/ }).waitFor();
});

scenario("a grid of places shows as a heat map over time", async (workbench) => {
  const { page } = workbench;
  await simulate(workbench, "sheet.candl", GRID);
  await page.getByLabel("Time of the replay").fill("7");
  await figure(page).getByText("At time 7.").waitFor();
  await button(page, "Hide the net").click();
  await page.getByLabel("Time of the view").fill("2");
  await figure(page).getByText("At time 2.").waitFor();
  const box = await figure(page).boundingBox();
  await page.mouse.move(box.x + 0.4 * box.width, box.y + 0.3 * box.height);
  const [, x, y, value] = /P_(\d+)_(\d+)\s*([\d,]+)/.exec(await page.getByRole("tooltip").innerText());
  expect(Number(value)).toBe(2 * (Number(x) + 100 * Number(y)));
  expect(Number(x)).toBeLessThan(Number(y));

  await page.getByRole("tab", { name: "Edit view" }).click();
  await page.getByLabel("Lattice").selectOption("hexagonal");
  await figure(page).locator('path[d*="l.5 "]').first().waitFor();
});
