import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parse, uneval } from "devalue";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { serve } from "../serve.ts";
import { runShownLine } from "../shown-line.ts";
import { click, fill, menu, model, tab, table } from "./editing.ts";
import { button, DECAY, downloadOf, drop, enter, exportedRows, figure, finished, poll, run } from "./simulating.ts";

const BIRTHS = `spn [births] {
constants: valuesets[Main:High] parameter: double k = [5:9]; double d = 0.5;
places: discrete: A = 10;
transitions: born : : [A + 1] : k; die : : [A - 1] : d * A;
}`;

function columnOf(csv, name) {
  const [names, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Number(cells[names.indexOf(name)]));
}

scenario("the command line under a result gives its numbers", async (workbench) => {
  const { page } = workbench;
  const agrees = async (column = "A") => {
    const [rows, shown] = [await exportedRows(page), await runShownLine(workbench)];
    expect(columnOf(shown.stdout, column)).toEqual(rows.map((row) => row[column] ?? row.A));
    return shown;
  };
  await serve(workbench, "it's births.andl", BIRTHS);
  await tab(page, "Simulate");
  await enter(page, "End", 4);
  await enter(page, "Points", 4);
  await enter(page, "Value of d", 0.25);
  await page.getByLabel("parameter", { exact: true }).selectOption("High");
  await run(page);
  expect(await agrees()).toMatchObject({
    needs: [],
    line: expect.stringMatching(/ --set d=0.25 --value-set parameter=High --end 4 --points 4 --seed \d+$/),
  });

  await enter(page, "Runs", 20);
  await button(page, "Distributions and stopping").click();
  await enter(page, "Stop when", "A > 25");
  await button(page, "Scan or compare").click();
  await tab(page, "Conditions");
  await page.getByRole("group", { name: "Condition Condition 2" }).getByLabel("Change").selectOption("A (marking)");
  await enter(page, "A in Condition 2", 3);
  await run(page);
  await agrees("A.mean");

  await tab(page, "Draw");
  await click(page, "A");
  await fill(page, { Marking: "12" });
  await tab(page, "Simulate");
  await page.getByText("The model or the settings have changed since this run.").waitFor();
  expect((await runShownLine(workbench)).needs).toEqual([]);
  await tab(page, "Scan");
  await page.getByLabel("Under each condition").check();
  await run(page);
  await page.getByLabel("Viewer").selectOption("scan-curves");
  expect((await agrees("A.mean")).needs).toEqual(["it's births.hypetri.json"]);

  await tab(page, "Compare");
  await page.getByLabel("auto with").selectOption("continuous");
  await run(page);
  const row = page.getByRole("region", { name: "Comparison" }).getByRole("row").nth(1);
  const [name, statistic, time, value] = await row.getByRole("cell").allTextContents();
  const { stdout } = await runShownLine(workbench);
  const printed = new RegExp(`^${name}\\.${statistic} +${time} +(\\S+)`, "m").exec(stdout)[1];
  expect(Number(printed)).toBeCloseTo(Number(value), 2);
});

scenario("what is set up follows a rename in the text, and is saved with the model", async (workbench) => {
  const { page, scratch } = workbench;
  await serve(workbench, "decay.andl", DECAY);
  await tab(page, "Simulate");
  await button(page, "Slider for k").click();
  await page.getByText("Edited").waitFor();
  await button(page, "Scan or compare").click();
  await tab(page, "Scan");
  await button(page, "Distributions and stopping").click();
  await enter(page, "Stop when", "B > 50");
  await tab(page, "Text");
  await page.getByRole("textbox").fill(DECAY.replaceAll(/\bB\b/g, "Product").replaceAll(/\bk\b/g, "rate"));
  await tab(page, "Simulate");
  await page.getByRole("group", { name: "Axis of rate" }).waitFor();

  await drop(page, { "feed.csv": "day,feed\n0,1\n9,2\n" });
  await button(page, "Add table").click();
  await page.getByRole("region", { name: "Rows of feed" }).waitFor();
  await page.keyboard.press("Control+s");
  await page.getByText('The new data of table "feed" are not saved').waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Delete feed").click();
  await tab(page, "Simulate");

  await page.keyboard.press("Control+s");
  await page
    .getByRole("dialog")
    .getByText(/left out: the scan, the stop condition, the sliders/)
    .waitFor();
  await button(page, "Save anyway").click();
  await page.getByText("Edited").waitFor({ state: "detached" });
  await run(page);
  expect((await runShownLine(workbench)).line).toMatch(/^hypetri scan decay.andl /);
  await page.reload();
  await page.getByText("Edited").waitFor();
  await menu(page, "File", "Save as…");
  await page.getByText("This format keeps everything.").waitFor();
  await page.evaluate(() => (globalThis.showSaveFilePicker = undefined));
  await writeFile(join(scratch, "decay.hypetri.json"), await downloadOf(page, () => button(page, "Save").click()));
  await serve(workbench, "decay.hypetri.json");
  await tab(page, "Simulate");
  await page.getByRole("slider", { name: "rate" }).waitFor();
  await run(page);
  expect(await runShownLine(workbench)).toMatchObject({
    needs: [],
    line: "hypetri scan decay.hypetri.json --vary rate=0.025:0.125:5 --stop-when 'Product > 50'",
  });
  expect(await page.getByText("Edited").count()).toBe(0);
});

scenario("a draft with its scan beside the net comes back whole", async ({ page }) => {
  const records = parse(await readFile(new URL("../fixtures/draft-with-setup.json", import.meta.url), "utf8"));
  await page.getByRole("list", { name: "Examples" }).first().waitFor();
  await page.evaluate(`void (globalThis.records = ${uneval(records)})`);
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("hypetri").onsuccess = ({ target: { result } }) => {
          const transaction = result.transaction("drafts", "readwrite");
          for (const [key, value] of globalThis.records) transaction.objectStore("drafts").put(value, key);
          transaction.oncomplete = resolve;
        };
      }),
  );
  await page.reload();
  await page.getByRole("button", { name: /^decay.andl/ }).click();
  await page.getByText("With a trial value of k").waitFor();
  await page.getByRole("button", { name: /^Undo/ }).click();
  const { settings, setup } = await model(page);
  expect(settings).toEqual({});
  expect(setup).toMatchObject({
    experiment: "scan",
    axes: [{ name: "k", from: 0.125, to: 0.625, count: 5 }],
    conditions: [{ name: "Control" }, { set: { k: 1 } }],
    stopWhen: "A < 1",
    sliders: [{ name: "k", from: 0, to: 0.5 }],
  });
});

scenario("a kept run stays under later ones until it is let go", async ({ page, openText }) => {
  await openText("decay.andl", DECAY);
  await tab(page, "Simulate");
  await enter(page, "Value of k", 0.02);
  await run(page);
  await button(page, "Keep this run to compare").click();
  const label = figure(page).getByText("Kept run (k = 0.02)");
  await label.waitFor();
  const kept = () =>
    figure(page)
      .locator("path[stroke-dasharray]")
      .evaluateAll((all) => all.map((one) => one.getAttribute("d")));
  await enter(page, "Value of k", 0.1);
  await run(page);
  await poll(async () => (await kept()).length).toBeGreaterThanOrEqual(2);
  const curves = await kept();

  await tab(page, "Draw");
  await click(page, "A");
  await fill(page, { Name: "C" });
  await tab(page, "Simulate");
  await button(page, "Update").click();
  await figure(page).getByText("C", { exact: true }).waitFor();
  await poll(kept).toEqual(curves);
  await page.reload();
  await run(page);
  await poll(kept).toEqual(curves);
  await button(page, "Let the kept run go").click();
  await label.waitFor({ state: "detached" });
});

scenario("an algebraic rule and a fast transition are entered in their folded fields", async ({ page, openText }) => {
  const text = `cpn [buffer] { places: continuous: A = 9; B = 0; Root = 1;
    transitions: continuous: bind {rev} : : [A - 1] & [B + 1] : 0.02 * A - 0.01 * B; }`;
  await openText("buffer.andl", text);
  await click(page, "Root");
  await button(page, "Algebraic rule").click();
  await fill(page, { Equation: "Root^2 - B" });
  await tab(page, "Tables");
  await table(page, "Markings");
  await page
    .getByRole("textbox", { name: /^Equation.*Root/ })
    .getByText("B")
    .waitFor();
  await table(page, "Rates");
  await button(page, "Show fast transitions").click();
  await page.getByRole("checkbox", { name: /^Fast.*bind/ }).check();
  await tab(page, "Simulate");
  await run(page);
  const [first] = await exportedRows(page);
  expect(first.B).toBeCloseTo(6, 3);
  expect(first.Root).toBeCloseTo(Math.sqrt(6), 3);
});

scenario("the gallery's examples open on their analyses, whose command lines agree", async (workbench) => {
  const { page } = workbench;
  const open = async (title) => {
    await page.getByRole("banner").getByRole("button").first().click();
    await page.getByRole("button", { name: title }).click();
    await page.getByRole("group", { name: "Command line" }).waitFor();
  };
  const summary = () => page.getByRole("status", { name: "Summary" }).textContent();
  await page.getByRole("button", { name: "Fitting a drug" }).click();
  await page.getByRole("group", { name: "Command line" }).waitFor();
  const fit = await runShownLine(workbench);
  expect(fit.needs).toEqual(["tablets.hypetri.json", "tablets-made-up.csv"]);
  expect(fit.stdout).toContain(await summary());

  await open("A bistable switch");
  expect(await summary()).toMatch(/2 folds/);
  await open("Epidemic");
  await finished(page);
  const last = (await exportedRows(page)).at(-1);
  expect(columnOf((await runShownLine(workbench)).stdout, "I_Harbour_adult").at(-1)).toBe(last.I_Harbour_adult);
});
