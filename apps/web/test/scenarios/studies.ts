import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import sedml from "@hypetri/sedml/plugin";
import spike from "@hypetri/spike/plugin";
import { Workbench } from "@hypetri/standard";
import { checkArchive } from "@hypetri/studies";
import studies from "@hypetri/studies/plugin";
import { unzipSync, zipSync } from "fflate";
import { expect, onTestFinished } from "vitest";
import { serveWorkbench } from "../../src/server/index.ts";
import { scenario } from "../harness.ts";
import { click, example, fill, menu, tab } from "./editing.ts";
import {
  button,
  DECAY,
  downloadOf,
  drop,
  enter,
  exportedRows,
  figure,
  LEAVING,
  openFolder,
  writeFiles,
  run,
} from "./simulating.ts";

const library = new Workbench({ plugins: [studies, sedml, spike] });

const script = (runs) => `import: { from: "C:\\work\\model\\leaving.andl"; }
configuration: {
  model: { places: { Here: 100; } }
  simulation: {
    type: stochastic: { solver: direct: { runs: [[${runs}]]; colour: "red"; } }
    interval: 0:10:10;
    export: { places: []; csv: { sep: ";"; file: "data/runs_" << type.solver.runs << ".csv"; } }
  }
}`;

const progress = (page) => page.getByRole("status", { name: "Progress of the study" });

scenario(
  "a script's folder is run until it is stopped, gives the library's tables, and loses no work",
  async (workbench) => {
    const { page, scratch } = workbench;
    await writeFiles(scratch, {
      "long.spc": script("20, 2e9"),
      "broken.spc": script("20,,"),
      "model/leaving.andl": LEAVING,
    });
    await workbench.openText("mine.andl", DECAY);
    await click(page, "A");
    await fill(page, { Marking: "75" });

    await openFolder(page, scratch);
    await page.getByRole("button", { name: "broken.spc" }).click();
    await page.getByRole("dialog", { name: "broken.spc cannot be opened" }).getByText("Line 5").waitFor();
    await button(page, "OK").click();
    await page.getByRole("banner").getByText("mine.andl").waitFor();

    await openFolder(page, scratch);
    await page.getByRole("button", { name: "long.spc" }).click();
    await page.getByText("Your changes to mine.andl are kept").waitFor();
    await figure(page).getByText("Gone").waitFor();
    await page
      .getByRole("region", { name: "Notes" })
      .getByText(/"colour" is not understood/)
      .waitFor();
    await button(page, "Stop").click();
    await page.getByText("Stopped early").waitFor();

    const seed = Number(/--seed (\d+)/.exec(await page.getByRole("group", { name: "Command line" }).innerText())[1]);
    let expected;
    await library.runStudy(
      { name: "short.spc", bytes: Buffer.from(script("20")) },
      { seed, folder: () => LEAVING, write: ({ content }) => void (expected = [...content].join("")) },
    );
    expect(String(await downloadOf(page, () => button(page, "Save").click()))).toBe(expected);
    const zipped = unzipSync(await downloadOf(page, () => button(page, "Save all").click()));
    expect(Object.entries(zipped).map(([path, bytes]) => [path, String(Buffer.from(bytes))])).toEqual([
      ["data/runs_20.csv", expected],
    ]);
    await tab(page, "Table");
    await page.getByRole("cell", { name: expected.trim().split(";").at(-1), exact: true }).waitFor();

    await tab(page, "Draw");
    await click(page, "Here");
    await fill(page, { Marking: "2" });
    await tab(page, "Study");
    await page.getByText("Your changes to the model are not in them").waitFor();
    await menu(page, "File", "Gallery");
    await page.getByRole("button", { name: /^mine.andl/ }).click();
    await page.getByRole("tab", { name: "Study" }).waitFor({ state: "detached" });

    const sedmlFile = { "feeds.sedml": await example("sedml/feeds.sedml") };
    await drop(page, sedmlFile);
    await page.getByText('Cannot open "vessel.xml": it was not opened with the study').waitFor();
    await button(page, "OK").click();
    await drop(page, { ...sedmlFile, "vessel.xml": await example("sedml/vessel.xml") });
    await page.getByRole("img", { name: "filling.svg" }).waitFor();
  },
);

scenario("a saved archive passes the check, and is served with its setup and never overwritten", async (workbench) => {
  const { page, scratch, root } = workbench;
  // A zipped model is no archive.
  const buffer = Buffer.from(zipSync({ "leaving.andl": Buffer.from(LEAVING) }));
  await page.getByLabel("Model file").setInputFiles({ name: "leaving.zip", mimeType: "application/zip", buffer });
  await tab(page, "Simulate");
  await enter(page, "End", 20);
  await enter(page, "Runs", 50);
  await run(page);
  const rows = await exportedRows(page);
  await menu(page, "File", "Save as archive…");
  const bytes = await downloadOf(page, () => button(page, "Run and save").click());
  const verdict = await checkArchive(library, { name: "leaving.omex", bytes }, { write: () => undefined });
  expect(verdict.outcome).toBe("agree");
  expect(verdict.files.find(({ path }) => path.endsWith(".csv")).outcome).toBe("identical");

  const file = join(scratch, "leaving.omex");
  await writeFile(file, bytes);
  const server = await serveWorkbench({ file, port: 0, app: root });
  onTestFinished(() => server.close());
  await page.goto(server.url);
  await progress(page).getByText("Done").waitFor();
  await page.getByRole("region", { name: "Figures" }).getByRole("button").first().waitFor();
  await tab(page, "Simulate");
  await run(page);
  expect(await exportedRows(page)).toEqual(rows);

  await enter(page, "End", 30);
  await page.keyboard.press("Control+s");
  await page.getByRole("dialog").getByLabel("File name").waitFor();
  expect(await readFile(file)).toEqual(bytes);
  await page.reload();
  await page.getByText("These are your changes.").waitFor();
  expect(await page.getByLabel("End", { exact: true }).inputValue()).toBe("30");
  await button(page, "Open it again").click();
  await progress(page).getByText("Done").waitFor();
});
