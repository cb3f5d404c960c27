import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Jimp } from "jimp";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { inShell } from "../shown-line.ts";
import { button, downloadOf, enter, exported, figure, poll, run, status } from "./simulating.ts";

/** Cell (x, y) grows by x + 100 y in each unit of time. The token `Busy` makes a run as slow as is wanted. */
const SHEET = `colhpn [sheet] {
constants: double pace = 0;
colorsets: Dot = {dot}; Side = {1..70}; Grid = PROD(Side, Side);
variables: Side : x; Side : y;
places: continuous: Grid P = 0\`all; discrete: Dot Busy = 1\`dot;
transitions: continuous: make : : [P + {(x, y)}] : x + 100 * y;
stochastic: idle : : [Busy - {dot}] & [Busy + {dot}] : pace;
}`;

async function exportWith(page, item: string, fill: () => Promise<unknown>) {
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: item }).click();
  await fill();
  await page.getByRole("dialog").getByRole("button", { name: "Export" }).click();
}

scenario(
  "a tissue plays while it runs, a click plots a cell, and its movie and tables are saved",
  async (workbench) => {
    const { page, openText, scratch } = workbench;
    await openText("sheet.candl", SHEET);
    await page.getByRole("tab", { name: "Simulate" }).click();

    // A run that would take hours, of which the first rows come at once.
    await page.getByRole("button", { name: "Rows at chosen times" }).click();
    await enter(page, "Times", "0 0.01 0.02 0.03 1e9");
    await enter(page, "Value of pace", 1e3);
    await button(page, "Run").click();
    await figure(page).getByText("At time 0.03.").waitFor();
    expect(await status(page).getAttribute("aria-busy")).toBe("true");
    await button(page, "Stop").click();
    await enter(page, "Times", "0 1 2 3");
    await enter(page, "Value of pace", 0);
    await run(page);
    await figure(page).getByText("At time 3.").waitFor();

    const map = await figure(page).locator("image").boundingBox();
    await page.mouse.click(map.x + (map.width * 19.5) / 70, map.y + map.height * (1 - 49.5 / 70));
    await figure(page).getByText("P_20_50").waitFor();
    await page.reload();
    await page.getByRole("tab", { name: "Simulate" }).click();
    await run(page);
    await figure(page).getByText("P_20_50").waitFor();
    // The figure is drawn again when the command line appears below it.
    await poll(async () => {
      const axis = await figure(page).getByText("Time", { exact: true }).boundingBox();
      await page.mouse.move(axis.x + axis.width + 10, axis.y - 50);
      return String(await page.getByRole("tooltip").allInnerTexts());
    }).toMatch(/Time 2\s+P_20_50\s+10,040/);

    await writeFile(join(scratch, "sheet.candl"), SHEET);
    const hypetri = (line) => inShell(workbench, `hypetri ${line}`);
    const simulate = "simulate sheet.candl --times 0,1,2,3 --threads 1";
    await Promise.all([hypetri(`${simulate} --long -o long.csv`), hypetri(`${simulate} -o wide.parquet`)]);
    expect((await exported(page, "Long table")).equals(await readFile(join(scratch, "long.csv")))).toBe(true);
    expect((await exported(page, "Parquet")).equals(await readFile(join(scratch, "wide.parquet")))).toBe(true);

    const pdf = await downloadOf(page, () =>
      exportWith(page, "another size", () => page.getByLabel("Size").fill("7x4in")),
    );
    expect(pdf.toString("latin1")).toMatch(/^%PDF.*\/Width 70 \/Height 70.*\/MediaBox \[0 0 504 288\]/s);

    await button(page, "Clear the cells").click();
    await page.getByText("Click a cell to plot it.").waitFor();
    const apng = () => page.getByRole("dialog").getByLabel("Format").selectOption("apng");
    const movie = await downloadOf(page, () => exportWith(page, "Movie", apng));
    expect(movie.readUInt32BE(movie.indexOf("acTL") + 4)).toBe(4);
    // At first all cells are empty, and so have the lowest colour of viridis.
    expect((await Jimp.fromBuffer(movie)).getPixelColor(400, 250)).toBe(0x440154ff);
  },
);
