import { expect } from "vitest";
import { mainScenario, scenario } from "../harness.ts";
import {
  canvas,
  centreOf,
  click,
  drag,
  example,
  fill,
  join,
  menu,
  model,
  node,
  put,
  select,
  tab,
  textbox,
} from "./editing.ts";
import { button, enter, exportedRows, finished, poll, run } from "./simulating.ts";

mainScenario("the water tank, drawn from nothing, gives its sawtooth", async ({ page }) => {
  await button(page, "New net").click();
  await put(page, "p", 480, 150, { Name: "On", Marking: "1" });
  await put(page, "p", 240, 150, { Name: "Off" });
  await put(page, "Shift+P", 360, 420, { Name: "Water" });
  await put(page, "Shift+T", 570, 420, { Name: "fill", Rate: "0.2" });
  await put(page, "Shift+T", 150, 420, { Name: "drain", Rate: "0.1" });
  await put(page, "Shift+D", 420, 270, { Name: "On_to_Off", Delay: "0" });
  await put(page, "Shift+D", 300, 270, { Name: "Off_to_On", Delay: "0" });
  await put(page, "Shift+S", 360, 540, { Name: "pulse", First: "50", Every: "1", Until: "51" });

  await join(page, "e", "On", "fill");
  await page
    .getByRole("alert")
    .getByText(/cannot take tokens from discrete place "On"/)
    .waitFor();
  await join(page, "e", "On", "Off");
  await page
    .getByRole("alert")
    .getByText(/cannot join two places/)
    .waitFor();
  const flows = "fill>Water Water>drain pulse>Water On>On_to_Off On_to_Off>Off Off>Off_to_On Off_to_On>On";
  for (const flow of flows.split(" ")) await join(page, "e", ...flow.split(">"));
  await join(page, "r", "On", "fill");
  await join(page, "r", "Off", "drain");
  await join(page, "r", "Water", "On_to_Off", { Weight: "2" });
  await join(page, "i", "Water", "Off_to_On", { Weight: "0.1" });

  await tab(page, "Simulate");
  await run(page);
  const level = (await exportedRows(page)).map(({ Water }) => Water);
  // Up by 0.2 until 2, down by 0.1 until 0.1, and again; the pulses at 50 and 51 add 1 each.
  const expected = { 5: 1, 10: 2, 20: 1, 29: 0.1, 34: 1.1, 40: 1.85, 49: 0.95, 50: 1.85, 51: 2.75, 70: 0.85 };
  for (const [time, water] of Object.entries(expected)) expect(level[time], `at ${time}`).toBeCloseTo(water, 6);
});

scenario(
  "one click in the gallery runs an example beside its net, and the run replays on it",
  async ({ page, openExample }) => {
    await openExample(/water tank/i);
    await finished(page);
    await page.getByRole("slider", { name: "Time of the replay" }).fill("28");
    await page.getByRole("group", { name: "Net" }).getByText("1.4", { exact: true }).waitFor();
  },
);

scenario("nodes move, copy, convert, restyle and go to a page of their own", async ({ page, openText }) => {
  await openText("t7.andl", await example("t7-phage.andl"));
  const before = await centreOf(page, "gen");
  await drag(page, before, { x: before.x + 40, y: before.y + 50 });
  const dragged = await centreOf(page, "gen");
  expect(Math.hypot(dragged.x - before.x - 40, dragged.y - before.y - 50)).toBeLessThan(14);
  await page.keyboard.press("Shift+ArrowDown");
  expect((await centreOf(page, "gen")).y).toBeGreaterThan(dragged.y);

  await page.getByLabel("Brush").first().fill("#ffcc00");
  await page.getByRole("group", { name: "Labels shown" }).getByLabel("Name").uncheck();
  expect(await canvas(page).getByText("gen", { exact: true }).count()).toBe(0);

  await click(page, "struct");
  await select(page, "Kind", "discrete");
  await page
    .getByRole("alert")
    .getByText(/continuous transition "R5"/i)
    .waitFor();
  await canvas(page).press("Control+a");
  await menu(page, "Net", "Convert to…");
  await select(page, "Places (3)", "discrete");
  await select(page, "Transitions (6)", "stochastic");
  await button(page, "Convert").click();

  await click(page, "R6");
  await page.keyboard.press("g");
  await node(page, "page_1").dblclick({ force: true });
  await node(page, "R6").waitFor();
  expect(
    await canvas(page)
      .getByRole("img", { name: /^(place|transition) / })
      .count(),
  ).toBe(2);
  await click(page, "R6");
  await page.keyboard.press("Control+c");
  await page.mouse.move(500, 550);
  await page.keyboard.press("Control+v");
  await node(page, "R6_2").waitFor();

  const { places, transitions, arcs, coarseNodes } = await model(page);
  expect([...new Set([...places, ...transitions].map(({ kind }) => kind))]).toEqual(["discrete", "stochastic"]);
  expect(places[0].graphics[0]).toMatchObject({ brush: "#ffcc00", labels: { name: { hidden: true } } });
  expect(transitions.slice(-2).map(({ graphics }) => graphics[0].page)).toEqual([coarseNodes[0].id, coarseNodes[0].id]);
  expect(arcs).toHaveLength(11);
});

scenario("a net can be drawn and found with the keyboard alone", async ({ page }) => {
  await button(page, "New net").press("Enter");
  await canvas(page).focus();
  // A new node takes its name at once, or keeps the one that it has. Enter leads back to the drawing.
  for (const key of ["p", "Enter", "Enter", "t", "Enter", "Control+z", "Escape"]) await page.keyboard.press(key);
  expect(await node(page, "transition_1").count()).toBe(0);
  await canvas(page).press("t");
  await page.keyboard.type("\ndecay\n");
  expect((await centreOf(page, "decay")).x).toBeGreaterThan((await centreOf(page, "place_1")).x + 60);
  await button(page, "Arcs").press("Enter");
  await button(page, "Add the arc").press("Enter");
  await canvas(page).press("ArrowLeft");
  expect(await textbox(page, "Name").inputValue()).toBe("place_1");
  await page.keyboard.press("Control+f");
  await page.keyboard.type("/^dec/\n");
  await poll(() => textbox(page, "Name").inputValue()).toBe("decay");
  expect((await model(page)).arcs).toMatchObject([{ kind: "input", weight: "1" }]);
});

mainScenario("changes, and the way back from them, survive a reload and a closed tab", async ({ page, openText }) => {
  await openText("tank.andl", await example("water-tank.andl"));
  await click(page, "Water");
  await fill(page, { Name: "Level", Marking: "0.5" });
  await click(page, "pulse");
  await page.keyboard.press("Delete");
  await page.keyboard.press("Control+z");
  const before = await model(page);
  expect(before.places[2]).toMatchObject({ name: "Level", marking: "0.5" });
  expect(before.transitions).toHaveLength(5);

  await page.reload();
  await node(page, "Level").waitFor();
  expect(await model(page)).toEqual(before);
  await button(page, "Undo edit marking").click();
  await button(page, "Undo rename").click();
  await node(page, "Water").waitFor();
  await button(page, "Redo rename").click();
  await tab(page, "Simulate");
  await enter(page, "End", 42);
  await model(page);

  const other = await page.context().newPage();
  await other.goto(page.url());
  await page.close();
  await button(other, "Discard tank.andl").click();
  await button(other, "Close").click();
  await other
    .getByRole("list", { name: "Unsaved work" })
    .getByRole("button", { name: /^tank.andl/ })
    .click();
  await other.getByRole("tab", { name: "Simulate", selected: true }).waitFor();
  expect(await model(other)).toMatchObject({
    settings: { end: 42 },
    places: [{}, {}, { name: "Level", marking: "0" }],
  });
});

scenario("new elements take the look that the user prefers for their kind", async ({ page }) => {
  await button(page, "New net").click();
  await put(page, "p", 100, 100, { Name: "A" });
  await page.getByLabel("Brush", { exact: true }).fill("#ff0000");
  await page.getByLabel("New discrete places look like this").check();
  await put(page, "t", 250, 100, { Name: "t" });
  await join(page, "e", "A", "t");
  await page.getByLabel("Pen", { exact: true }).fill("#0000ff");
  await page.getByLabel("New standard arcs look like this").check();
  await page.reload();
  await canvas(page).waitFor();
  await put(page, "p", 400, 300, { Name: "B" });
  await page.getByLabel("New discrete places look like this").uncheck();
  await put(page, "p", 100, 400, { Name: "C" });
  await join(page, "e", "t", "B");

  const { places, transitions, arcs } = await model(page);
  const brushes = [...places, ...transitions].map(({ graphics }) => graphics[0].brush);
  expect(brushes).toEqual(["#ff0000", "#ff0000", undefined, undefined]);
  expect(arcs.map(({ graphics }) => graphics[0].pen)).toEqual(["#0000ff", "#0000ff"]);
});
