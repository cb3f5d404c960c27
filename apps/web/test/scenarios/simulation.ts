import { readFile } from "node:fs/promises";
import { lastResult, Workbench } from "@hypetri/standard";
import { toCsv } from "@hypetri/views/csv";
import { expect } from "vitest";
import { scenario } from "../harness.ts";
import {
  button,
  DECAY,
  enter,
  exported,
  exportedRows,
  figure,
  finished,
  LEAVING,
  poll,
  run,
  status,
} from "./simulating.ts";

const example = (name) => readFile(new URL(`../../../../examples/${name}`, import.meta.url), "utf8");
const t7 = await example("t7-phage.andl");

async function open({ page, openText }, name, text) {
  await openText(name, text);
  await page.getByRole("tab", { name: "Simulate" }).click();
}

scenario("1,000 runs of T7 draw live, and end on the numbers that Node gets", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "t7.andl", t7);
  await enter(page, "End", 200);
  await enter(page, "Runs", 1000);
  await button(page, "Method and seed").click();
  await enter(page, "Seed", 7);
  await button(page, "Speed and memory").click();
  await enter(page, "Refresh (ms)", 20);
  await page.evaluate(() => {
    const captions = (globalThis.captions = new Set());
    const note = () =>
      captions.add(/Mean of [\d,]+/.exec(document.querySelector("[role=figure]")?.textContent ?? "")?.[0]);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
  });
  await run(page);
  await figure(page).getByText("Mean of 1,000 runs").waitFor();
  const captions = await page.evaluate(() => [...globalThis.captions].filter(Boolean));
  expect(captions.length, "partial results before the last").toBeGreaterThan(1);

  const node = new Workbench();
  const { net } = await node.read("t7.andl", t7);
  const expected = await lastResult(node.simulate(net, { end: 200, runs: 1000, seed: 7 }));
  expect(String(await exported(page, "CSV"))).toBe(toCsv(expected));
});

scenario("a long run stops, keeps its curves and ends its workers", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "t7.andl", t7);
  await enter(page, "Runs", 50_000_000);
  await button(page, "Run").click();
  await figure(page)
    .getByText(/Mean of/)
    .waitFor();
  await status(page)
    .getByText(/of 50,000,000 runs/)
    .waitFor();
  const working = page.workers().length;
  await button(page, "Stop").click();
  await status(page)
    .getByText(/Stopped after/)
    .waitFor();
  await page.getByText("Stopped early").waitFor();
  await poll(() => page.workers().length).toBeLessThan(working);
  expect(await exportedRows(page)).toHaveLength(101);
});

scenario("the page answers while a large net unfolds", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "grid.candl", await example("diffusion-grid.candl"));
  await enter(page, "Value of D", 990);
  await enter(page, "Points", 1);
  await button(page, "Run").click();
  await status(page).getByText("Unfolding…").waitFor();
  await button(page, "Stop").click();
  await page.getByText("There was nothing to show yet.").waitFor();
});

scenario("a slider and trial values change the curve and leave the model alone", async (workbench) => {
  const { page } = workbench;
  const atTen = async () => (await exportedRows(page))[10].A;
  await open(workbench, "decay.andl", DECAY);
  await run(page);
  expect(await atTen()).toBeCloseTo(100 * Math.exp(-0.5), 2);

  // This constant is a formula, so its slider has to work out where it stands.
  await button(page, "Slider for twice").click();
  await page.getByRole("slider", { name: "twice" }).press("End");
  await poll(atTen).toBeCloseTo(100 * Math.exp(-1), 2);

  await button(page, "Initial markings").click();
  await enter(page, "Value of A", 10);
  await page.getByText("have changed since this run").waitFor();
  await button(page, "Update").click();
  await poll(atTen).toBeCloseTo(10 * Math.exp(-1), 3);
  // The slider's range is saved with the model, and is its only change.
  await page.getByRole("button", { name: /^Undo change a slider/ }).click();
  expect(await page.getByRole("button", { name: /^Undo/ }).isDisabled()).toBe(true);
});

scenario("a scan gives curves for one axis and a heat map for two", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "decay.andl", DECAY);
  await button(page, "Scan or compare").click();
  await page.getByRole("tab", { name: "Scan" }).click();
  await run(page);
  await figure(page).getByText("k = 0.125").waitFor();

  await button(page, "Vary another").click();
  await page.getByLabel("Vary", { exact: true }).last().selectOption("A (marking)");
  await button(page, "Run").click();
  await figure(page).getByText("At time 100.").waitFor();
  const [header, ...lines] = String(await exported(page, "CSV"))
    .trim()
    .split("\n");
  expect([header, lines.length]).toEqual(["k,A,Time,A,B", 25 * 101]);
  for (const line of lines) {
    const [k, initial, time, value] = line.split(",").map(Number);
    expect(value).toBeCloseTo(initial * Math.exp(-k * time), 1);
  }
});

scenario("distributions, stop times and a comparison of methods", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "leaving.andl", LEAVING);
  await enter(page, "Runs", 2000);
  await enter(page, "End", 300);
  await button(page, "Method and seed").click();
  await enter(page, "Seed", 1);
  await button(page, "Distributions and stopping").click();
  await enter(page, "Quantiles (%)", "5, 95");
  await page.getByLabel("Histograms across runs").check();
  await enter(page, "Stop when", "Gone >= 1");
  await run(page);
  await figure(page).getByText("Band: 5 to 95 % of the runs.").waitFor();
  await page.getByLabel("Viewer").selectOption("Histogram");
  await page.getByLabel("Time of the replay").fill("3");
  await figure(page).getByText("At time 9. Across 2,000 runs.").waitFor();
  await page.getByLabel("Viewer").selectOption("Stop times");
  const caption = await figure(page).getByText("It held in 2,000 of 2,000 runs").textContent();
  expect(Math.abs(Number(/mean ([\d.]+)/.exec(caption)[1]) - 10)).toBeLessThan((4 * 10) / Math.sqrt(2000));

  await enter(page, "Stop when", "");
  await button(page, "Scan or compare").click();
  await page.getByRole("tab", { name: "Compare" }).click();
  for (const [rival, verdict] of [
    ["stochastic", "No difference"],
    ["continuous", "The methods differ"],
  ]) {
    await page.getByLabel("auto with").selectOption(rival);
    await button(page, "Run").click();
    await page.getByRole("region", { name: "Comparison" }).getByText(verdict).waitFor();
    await finished(page);
  }
});

scenario("a run that fails says why, and shows how far it got", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "root.andl", DECAY.replace("twice * A / 2", "sqrt(50 - time)"));
  await button(page, "Run").click();
  await page
    .getByRole("alert")
    .getByText(/convert/)
    .waitFor();
  await page.getByText("the run that failed").waitFor();
  expect((await exportedRows(page)).length).toBeLessThanOrEqual(51);

  await enter(page, "Start", 500);
  await button(page, "Run").click();
  await page
    .getByRole("alert")
    .getByText(/has to lie after the start/)
    .waitFor();
  expect(await figure(page).count()).toBe(0);
});

scenario("a custom build's plugin gets its form, runs in the workers and draws", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "decay.andl", DECAY);
  await button(page, "Method and seed").click();
  await page.getByLabel("Method", { exact: true }).selectOption("level");
  await enter(page, "Height", 42);
  await run(page);
  await page.getByText("The last run used level (in a worker).").waitFor();
  await page.getByLabel("Viewer").selectOption("First value");
  await figure(page).getByText("42").waitFor();
});

scenario("tau-leaping runs what exact firing would need hours for", async (workbench) => {
  const { page } = workbench;
  await open(workbench, "many.andl", LEAVING.replace("Here = 1;", "Here = 1e12;"));
  await enter(page, "End", 10);
  await button(page, "Method and seed").click();
  await page.getByLabel("Method", { exact: true }).selectOption("tau-leaping");
  await enter(page, "Leap tolerance", 0.01);
  await run(page);
  expect((await exportedRows(page)).at(-1).Here / (1e12 / Math.E)).toBeCloseTo(1, 3);
});
