import { expect } from "vitest";
import { mainScenario, scenario } from "../harness.ts";
import { canvas, centreOf, click, model, node, tab, textbox } from "./editing.ts";
import { button, DECAY } from "./simulating.ts";

const notice = (page, text) => page.getByRole("status").getByText(text).waitFor();

mainScenario("a net is pasted into another window with its own constants", async ({ page, openText }) => {
  await openText("decay.andl", DECAY);
  await canvas(page).press("Control+a");
  await page.keyboard.press("Control+c");

  const other = await page.context().newPage();
  await other.goto(page.url());
  const host = "hpn [host] { constants: double k = 9; places: continuous: A = 1; transitions: }";
  await other
    .getByLabel("Model file")
    .setInputFiles({ name: "host.andl", mimeType: "text/plain", buffer: Buffer.from(host) });
  await node(other, "A").waitFor();
  await canvas(other).press("Control+v");
  await notice(other, /another "k", so the pasted constant is "k_2"/);
  const { constants, transitions, arcs } = await model(other);
  expect(constants.map(({ name, value }) => `${name} = ${value}`)).toEqual(["k = 9", "k_2 = 0.05", "twice = 2 * k_2"]);
  expect([transitions[0].timing, arcs.length]).toEqual([[{ value: "twice * A_2 / 2" }], 2]);
});

mainScenario(
  "an entry that is renamed in the text keeps its spot from one typed above it",
  async ({ page, openText }) => {
    await openText("two.andl", "spn [two] {\nplaces:\nProtein = 0;\ntransitions:\n}");
    const spot = await centreOf(page, "Protein");
    await tab(page, "Text");
    await textbox(page, "The net as text").press("Control+Home");
    for (const key of ["ArrowDown", "ArrowDown", "Control+Delete"]) await page.keyboard.press(key);
    await page.keyboard.type("mRNA = 0;\nGFP");
    await tab(page, "Draw");
    await node(page, "mRNA").waitFor();
    expect(await centreOf(page, "GFP")).toEqual(spot);
  },
);

scenario(
  "a name that will not do, and an arc that goes with a border copy, get a notice",
  async ({ page, openText }) => {
    await openText("decay.andl", DECAY);
    await click(page, "A");
    await textbox(page, "Name").fill("NF-kB");
    await click(page, "convert");
    await page
      .getByRole("alert")
      .getByText(/as in NF_kB/)
      .waitFor();

    await page.keyboard.press("g");
    await node(page, "page_1").dblclick({ force: true });
    await node(page, "convert").waitFor();
    await click(page, "A");
    await page.keyboard.press("Delete");
    await notice(page, /The arc "A → convert" is deleted/);
    await button(page, "Undo").click();
    await node(page, "A").waitFor();
  },
);

mainScenario("declarations that are nested past the stack are a fault of the net", async ({ page, openText }) => {
  const nested = (call) => `${"(1 + ".repeat(150)}${call}${")".repeat(150)}`;
  const functions = Array.from(
    { length: 90 },
    (_, i) => `int f${i}(int a) { ${nested(i < 89 ? `f${i + 1}(a)` : "a")} };`,
  );
  await openText("deep.candl", `colspn [deep] { colorfunctions: ${functions.join("\n")} places: transitions: }`);
  await page.getByRole("button", { name: /^\d+ faults?$/ }).click();
  await page
    .getByText(/the declarations that this uses are nested too deep/i)
    .first()
    .waitFor();
});
