import { expect } from "vitest";
import { mainScenario, scenario } from "../harness.ts";
import { button, DECAY, enter, exportedRows, figure, finished, LEAVING, run, status } from "./simulating.ts";

const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

const SETS = `spn [sets] {
constants: valuesets[Main:High] all: int n = [1:3];
places: discrete: Here = n; Gone = 0;
transitions: leave : : [Here - 1] & [Gone + 1] : Here;
}`;

mainScenario("every tab has the value set and the trial values that run", async ({ page, openText }) => {
  await openText("sets.andl", SETS);
  await tab(page, "Simulate");
  await page.getByLabel("all", { exact: true }).selectOption("High");
  await run(page);
  expect((await exportedRows(page))[0].Here).toBe(3);

  await tab(page, "Draw");
  await tab(page, "Structure");
  const invariants = page.getByRole("region", { name: "Invariants" });
  await invariants.getByRole("button", { name: "Analyse" }).click();
  await invariants.getByText("Here + Gone = 3").waitFor();
  await tab(page, "Animate");
  await button(page, "Step").click();
  await page.getByText(/^1 firing,/).waitFor();
  await tab(page, "Draw");
  await invariants.getByText("Here + Gone = 3").waitFor();
  await tab(page, "Animate");
  await page.getByText(/^1 firing,/).waitFor();

  await tab(page, "Simulate");
  await enter(page, "Value of n", 17);
  await tab(page, "Animate");
  await page.getByRole("group", { name: "Net" }).getByText("17", { exact: true }).waitFor();
  await tab(page, "Draw");
  await invariants.getByRole("button", { name: "Analyse" }).click();
  await invariants.getByText("Here + Gone = 17").waitFor();

  await button(page, "Keep").click();
  await tab(page, "Simulate");
  expect(await page.getByLabel("Value of n").getAttribute("placeholder")).toBe("17");
  await page.getByLabel("all", { exact: true }).selectOption("Main");
  expect(await page.getByLabel("Value of n").getAttribute("placeholder")).toBe("1");
});

scenario("a text that a field cannot take stops the run, and is named", async ({ page, openText }) => {
  await openText("decay.andl", DECAY);
  await tab(page, "Simulate");
  await page.getByLabel("Value of k").fill("0,05");
  await button(page, "Run").click();
  await page.getByText("Not run: “0,05” does not fit Value of k. Write a decimal point.").waitFor();
  expect(await status(page).textContent()).toBe("Not run yet");
  await enter(page, "Value of k", "0.5");

  await button(page, "Rows at chosen times").click();
  await enter(page, "Times", "0,01 0,02");
  await button(page, "Run").click();
  await page.getByText(/Not run: “0,01 0,02”/).waitFor();
  await enter(page, "Times", "0.01 2");
  await button(page, "Scan or compare").click();
  await tab(page, "Conditions");
  await page.getByRole("group", { name: "Condition Condition 2" }).getByLabel("Change").selectOption("k");
  await enter(page, "k in Condition 2", 1);
  await run(page);
  const rows = await exportedRows(page);
  expect(rows.map(({ Time }) => Time)).toEqual([0.01, 2, 0.01, 2]);
  expect(rows[1].A).toBeCloseTo(100 * Math.exp(-1), 2);
  expect(rows[3].A).toBeCloseTo(100 * Math.exp(-2), 2);
});

scenario("views come back with what they need, and results are not lost or passed off", async ({ page, openText }) => {
  await openText("leaving.andl", LEAVING);
  await tab(page, "Simulate");
  await enter(page, "Runs", 500);
  for (let i = 0; i < 8; i++) await button(page, "Add a view").click();
  await tab(page, "Settings");
  await button(page, "Distributions and stopping").click();
  await enter(page, "Quantiles (%)", "5, 95");
  await page.reload();
  await tab(page, "Simulate");
  const boxes = [
    page.getByRole("tablist", { name: "Views" }),
    page.getByRole("tab", { name: "View 9", selected: true }),
  ];
  const [room, selected] = await Promise.all(boxes.map((box) => box.boundingBox()));
  expect(selected.x + selected.width).toBeLessThanOrEqual(room.x + room.width + 1);

  await button(page, "Run").dblclick();
  await finished(page);
  await figure(page).getByText("Band: 5 to 95 % of the runs.").waitFor();

  await enter(page, "Runs", 50_000_000);
  await button(page, "Export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "CSV" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("leaving-view-9-outdated.csv");
  await button(page, "Run").click();
  await status(page)
    .getByText(/of 50,000,000 runs/)
    .waitFor();
  await figure(page).waitFor();
  await button(page, "Stop").click();
  await status(page)
    .getByText(/^Seed \d+/)
    .waitFor();
});

scenario("a trial value outlasts a reload, and saving offers to keep it", async ({ page, openText }) => {
  await openText("decay.andl", DECAY);
  await tab(page, "Simulate");
  await enter(page, "Value of k", 0.25);
  await run(page);
  await page.reload();
  await page.getByText("With a trial value of k").waitFor();
  await page.keyboard.press("Control+s");
  await button(page, "Keep them in the model").click();
  await page.keyboard.press("Escape");
  await page.locator('[aria-label="Value of k"][placeholder="0.25"]').waitFor();
  expect(await page.getByLabel("Value of k").inputValue()).toBe("");
});
