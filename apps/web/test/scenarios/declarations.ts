import { expect } from "vitest";
import { scenario } from "../harness.ts";
import {
  centreOf,
  click,
  example,
  fill,
  join,
  menu,
  model,
  node,
  put,
  select,
  tab,
  table,
  textbox,
} from "./editing.ts";
import { button, DECAY, enter, exportedRows, poll, run } from "./simulating.ts";

scenario("the repressilator, built with colours, unfolds and simulates", async ({ page }) => {
  await button(page, "New coloured net").click();
  await tab(page, "Tables");
  await table(page, "Colour sets");
  await button(page, "Add colour set").click();
  await page.keyboard.type("GeneSet\n");
  await select(page, "Type of GeneSet", "enum");
  await fill(page, { "Colours of GeneSet": "a, b, c" });
  await table(page, "Variables");
  await button(page, "Add variable").click();

  await tab(page, "Draw");
  const places = [
    ["p", 300, 300, "gene", "1`all"],
    ["p", 300, 90, "blocked", "0`all"],
    ["Shift+P", 300, 510, "protein", "5`a"],
  ];
  for (const [key, x, y, Name, Marking] of places) {
    await put(page, key, x, y, { Name, Marking });
    await select(page, "Colour set", "GeneSet");
  }
  await put(page, "t", 120, 210, { Name: "block" });
  await put(page, "t", 480, 210, { Name: "unblock", Rate: "MassAction(0.01)" });
  await put(page, "Shift+T", 300, 405, { Name: "generate", Rate: "0.1*gene" });
  await put(page, "Shift+T", 480, 510, { Name: "degrade", Rate: "MassAction(0.01)" });
  const flows = "gene>block block>blocked blocked>unblock unblock>gene generate>protein protein>degrade";
  for (const flow of flows.split(" ")) await join(page, "e", ...flow.split(">"));
  await join(page, "e", "protein", "block", { Expression: "-x" });
  await join(page, "e", "unblock", "protein", { Expression: "-x" });
  await join(page, "m", "gene", "generate");

  await page.keyboard.press("s");
  await click(page, "block");
  await button(page, "Show bindings").click();
  await poll(() => page.getByRole("dialog").getByRole("cell").allTextContents()).toEqual(["a", "b", "c"]);
  await page.keyboard.press("Escape");

  await tab(page, "Simulate");
  await run(page);
  const rows = await exportedRows(page);
  expect(rows[0]).toMatchObject({ gene_a: 1, gene_b: 1, gene_c: 1, protein_a: 5, protein_b: 0 });
  for (const row of rows) for (const gene of "abc") expect(row[`gene_${gene}`] + row[`blocked_${gene}`]).toBe(1);
  // Protein a blocks gene b at the rate 5, and for as long as it lasts blocks it again.
  expect(rows.filter(({ blocked_b }) => blocked_b === 1).length).toBeGreaterThan(50);
});

scenario(
  "a formula completes names, shows its fault, and the problem list leads back to it",
  async ({ page, openText }) => {
    await openText("decay.andl", DECAY);
    await click(page, "convert");
    const rate = textbox(page, "Rate");
    await rate.fill("");
    await button(page, "Show what can go here").click();
    await poll(() => page.getByRole("listbox").getByRole("option").first().textContent()).toBe("Apre-place");
    await rate.pressSequentially("MassA");
    await page.getByRole("option", { name: /^MassA\s?ction/ }).click();
    await rate.pressSequentially("twise");
    expect(await rate.textContent()).toBe("MassAction(twise)");
    await page
      .getByRole("status")
      .getByText(/Did you mean "twice"/)
      .waitFor();

    await tab(page, "Tables");
    await button(page, "1 fault").click();
    await page.getByRole("button", { name: /Transition convert: .*twise/ }).click();
    await poll(() => rate.evaluate((field) => field === document.activeElement)).toBe(true);
    await rate.fill("MassAction(twice)");
    await button(page, "No faults").waitFor();
  },
);

scenario(
  "a value set, chosen in its table, changes the run; a renamed constant takes its uses along",
  async ({ page, openText }) => {
    await openText("decay.andl", DECAY);
    await tab(page, "Tables");
    await fill(page, { "Name of k": "rate" });
    await poll(() => textbox(page, "Value of twice").textContent()).toBe("2 * rate");
    await button(page, "Add value set").click();
    await page.keyboard.type("Fast\n");
    await fill(page, { "Value in Fast of rate": "0.1" });
    await menu(page, "Value set Fast", "Use this set");
    await tab(page, "Simulate");
    await enter(page, "End", 10);
    await run(page);
    expect((await exportedRows(page)).at(-1).A).toBeCloseTo(100 * Math.exp(-1), 2);
  },
);

scenario("the text and the drawing follow each other, and the layout stays", async ({ page, openText }) => {
  const tank = await example("water-tank.andl");
  await openText("tank.andl", tank);
  await click(page, "Water");
  await page.keyboard.press("Shift+ArrowDown");
  const spot = await centreOf(page, "Water");

  await tab(page, "Text");
  const text = textbox(page, "The net as text");
  await text.fill(tank.replace("Water = 0", "Level = 0"));
  await page
    .getByRole("button", { name: /Unknown place "Water"/ })
    .first()
    .waitFor();
  await tab(page, "Simulate");
  await button(page, "Mend the text").click();
  await text.fill(tank.replaceAll("[Water", "[Level").replace("Water = 0;", "Level = 0; Spare = 3;"));
  await tab(page, "Draw");
  await node(page, "Spare").waitFor();
  expect(await centreOf(page, "Level")).toEqual(spot);
  expect((await model(page)).arcs).toHaveLength(11);

  await click(page, "fill");
  await fill(page, { Rate: "0.375" });
  await tab(page, "Text");
  await text.getByText("0.375").waitFor();
});

scenario("colour declarations are taken over from a CANDL file", async ({ page, openText }) => {
  await openText("decay.andl", DECAY);
  const candl =
    "colspn [grid] { constants: int N = 4; colorsets: Cell = {1..N}; variables: Cell : c; places: transitions: }";
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), menu(page, "File", "Import declarations…")]);
  await chooser.setFiles({ name: "grid.candl", mimeType: "text/plain", buffer: Buffer.from(candl) });
  await page.getByText("Took over the declarations of grid.candl.").waitFor();
  const { constants, colours, places } = await model(page);
  expect(constants.map(({ name }) => name)).toEqual(["k", "twice", "N"]);
  expect(colours.variables).toMatchObject([{ name: "c", colourSet: "Cell" }]);
  expect(places).toHaveLength(2);
});
