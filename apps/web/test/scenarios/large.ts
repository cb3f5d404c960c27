import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { canvas, menu, node, select, tab, textbox } from "./editing.ts";
import { button, enter, exportedRows, poll, run } from "./simulating.ts";

const DECAYS = 3000;
const each = (write) => Array.from({ length: DECAYS }, (_, i) => write(i)).join("\n");
const LARGE = `cpn [large] {
places: continuous: ${each((i) => `P${i} = ${i};`)}
transitions: continuous: ${each((i) => `t${i} : : [P${i} - 1] : P${i};`)}
}`;

async function find(page, name) {
  await page.keyboard.press("Control+f");
  await page.keyboard.type(name);
  await page.keyboard.press("Enter");
  await node(page, name).waitFor();
}

scenario("a net too large to draw in full is edited, survives a reload, and simulates", async ({ page, openText }) => {
  await openText("large.andl", LARGE);
  await button(page, "No faults").waitFor();
  expect(await canvas(page).locator("[data-node]").count()).toBe(0);
  await find(page, "P2999");
  await textbox(page, "Marking").fill("5000");
  await page.getByText("Edited").waitFor();

  await page.reload();
  await page.getByText("Edited").waitFor();
  await find(page, "P2999");
  expect(await textbox(page, "Marking").textContent()).toBe("5000");

  await tab(page, "Simulate");
  await enter(page, "End", 1);
  await enter(page, "Points", 1);
  await run(page);
  const [, { P1000, P2999 }] = await exportedRows(page);
  expect(P1000 * Math.E).toBeCloseTo(1000, 0);
  expect(P2999 * Math.E).toBeCloseTo(5000, 0);

  await menu(page, "File", "Export…");
  await select(page, "Format", "png");
  await page.getByText(/Export it as SVG/).waitFor();
});

scenario("every node in sight comes to be drawn, however many frames that takes", async ({ page, openText }) => {
  const places = Array.from({ length: 1500 }, (_, i) => `P${i} = 0;`).join("\n");
  await openText("many.andl", `spn [many] { places: discrete: ${places} transitions: }`);
  await poll(() => page.locator(".canvas [data-node]").count()).toBe(1500);
});
