import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Workbench } from "@hypetri/standard";
import { parse, uneval } from "devalue";
import { expect, onTestFinished } from "vitest";
import { serveWorkbench } from "../../src/server/index.ts";
import { scenario } from "../harness.ts";
import { serve } from "../serve.ts";
import { canvas, click, example, fill, menu, node, put, select, tab, textbox } from "./editing.ts";
import { button, DECAY, downloadOf, poll } from "./simulating.ts";

scenario("saving names what the format drops, and warns when the file has changed on the disk", async (workbench) => {
  const { page } = workbench;
  const file = await serve(workbench, "decay.andl", DECAY);
  await click(page, "A");
  await fill(page, { Marking: "75" });
  await page.keyboard.press("Control+s");
  await page
    .getByRole("dialog", { name: "decay.andl cannot hold everything" })
    .getByText(/layout|drawing|position/i)
    .waitFor();
  expect(await readFile(file, "utf8")).toBe(DECAY);
  await button(page, "Save anyway").click();
  await poll(() => readFile(file, "utf8")).toMatch(/A = 75;/);
  await page.getByText("Edited").waitFor({ state: "detached" });

  const theirs = DECAY.replace("B = 0", "B = 9");
  await writeFile(file, theirs);
  await fill(page, { Marking: "50" });
  await page.reload();
  await page.getByText("Edited").waitFor();
  await page.keyboard.press("Control+s");
  await page.getByRole("dialog", { name: "decay.andl has changed on the disk" }).waitFor();
  expect(await readFile(file, "utf8")).toBe(theirs);
  await button(page, "Overwrite").click();
  await poll(() => readFile(file, "utf8")).toMatch(/A = 50;/);
});

scenario("a file with faults opens as text, and is saved as it was mended", async (workbench) => {
  const { page } = workbench;
  const file = await serve(workbench, "broken.andl", DECAY.replace("B = 0;", "B 0;"));
  await page.getByRole("button", { name: /Line 3/ }).waitFor();
  const mended = DECAY.replace("B = 0;", "B = 0; /* mended */");
  await textbox(page, "The net as text").fill(mended);
  await page.keyboard.press("Control+s");
  await button(page, "Save anyway").click();
  await poll(() => readFile(file, "utf8")).toBe(mended);
  await tab(page, "Draw");
  await node(page, "convert").waitFor();
});

scenario(
  "a dropped file opens, its text never becomes markup, and a file of no format is turned away",
  async ({ page }) => {
    const markup = '<img src="x" onerror="console.error(1)">';
    const net = {
      format: "hypetri",
      version: 1,
      name: markup,
      notes: [{ id: "n", text: markup, graphics: [{ id: "g", x: 0, y: 0 }] }],
    };
    const drop = (name, text) =>
      page.evaluate(
        ([name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        },
        [name, text],
      );
    await button(page, "New net").waitFor();
    await drop("odd.hypetri.json", JSON.stringify(net));
    await canvas(page).getByText(markup).waitFor();
    expect(await page.locator("img[src=x]").count()).toBe(0);
    await drop("shopping.txt", "milk, eggs");
    await page
      .getByRole("dialog", { name: "shopping.txt cannot be opened" })
      .getByText(/no known format/)
      .waitFor();
    await button(page, "OK").click();
    await canvas(page).getByText(markup).waitFor();
  },
);

scenario("the model exports in every format, and what can be read again has its places", async ({ page, openText }) => {
  await openText("t7.andl", await example("t7-phage.andl"));
  const reader = new Workbench();
  for (const format of reader.registry.all("formats").filter(({ writes }) => writes)) {
    await menu(page, "File", "Export…");
    await select(page, "Format", format.name);
    const dialog = page.getByRole("dialog");
    const content = await downloadOf(page, () => dialog.getByRole("button", { name: "Export" }).click());
    if (format.recognises) {
      const { net } = await reader.read("exported", content);
      expect(net.places.map(({ name }) => name).sort(), format.name).toEqual(["gen", "struct", "tem"]);
    } else expect(content.toString("latin1"), format.name).toMatch(format.name === "png" ? /^.PNG/ : /struct/);
  }
});

scenario("a file chosen in the browser's picker is saved in place from then on", async ({ page, root }) => {
  const server = await serveWorkbench({ port: 0, app: root });
  onTestFinished(() => server.close());
  // A headless browser shows no picker, so the page's private file system stands in for the user's.
  await page.addInitScript(() => {
    globalThis.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
  });
  const saved = () =>
    page.evaluate(async () => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle("mine.hypetri.json");
      return JSON.parse(await (await handle.getFile()).text()).places[0];
    });
  await page.goto(server.url);
  await button(page, "New net").click();
  await put(page, "p", 100, 100, { Marking: "1" });
  await page.keyboard.press("Control+s");
  await fill(page, { "File name": "mine" });
  await button(page, "Save").click();
  await page.getByText("Saved mine.hypetri.json.").waitFor();
  expect((await saved()).marking).toBe("1");

  await textbox(page, "Name").fill("Typed");
  await page.keyboard.press("Control+s");
  await page.getByText("Edited").waitFor({ state: "detached" });
  await poll(async () => (await saved()).name).toBe("Typed");
});

scenario(
  "a file from the browser's picker is saved in place, also after a reload, unless it has changed",
  async ({ page, root }) => {
    const server = await serveWorkbench({ port: 0, app: root });
    onTestFinished(() => server.close());
    await page.addInitScript(() => {
      globalThis.picked = async () =>
        (await navigator.storage.getDirectory()).getFileHandle("picked.andl", { create: true });
      globalThis.showOpenFilePicker = async () => [await globalThis.picked()];
    });
    const write = (text) =>
      page.evaluate(
        async (text) => new Blob([text]).stream().pipeTo(await (await globalThis.picked()).createWritable()),
        text,
      );
    const read = () => page.evaluate(async () => (await (await globalThis.picked()).getFile()).text());
    await page.goto(server.url);
    await write(DECAY);
    await button(page, "Open a file").click();
    await setMarking(page, "75");
    await page.reload();
    await page.getByText("Edited").waitFor();
    await saveAnyway(page);
    await poll(read).toMatch(/A = 75;/);

    await write(DECAY.replace("B = 0", "B = 999"));
    await setMarking(page, "50");
    await page.keyboard.press("Control+s");
    await button(page, "Open the file").click();
    await page.getByText("Edited").waitFor({ state: "detached" });
    expect(await read()).toMatch(/B = 999/);
  },
);

async function setMarking(page, marking) {
  await click(page, "A");
  await fill(page, { Marking: marking });
  await page.getByText("Edited").waitFor();
}

async function markingOf(page) {
  await click(page, "A");
  return textbox(page, "Marking").innerText();
}

/** Whether or not the format loses something. */
async function saveAnyway(page) {
  await page.keyboard.press("Control+s");
  const [question, saved] = [button(page, "Save anyway"), page.getByText(/^Saved /)];
  await question.or(saved).waitFor();
  if (await question.isVisible()) await question.click();
  await page.getByText("Edited").waitFor({ state: "detached" });
}

scenario(
  "unsaved changes stay with their tab, come back at another port, and not once turned down",
  async (workbench) => {
    const { page, root, scratch } = workbench;
    const [file, state] = [join(scratch, "decay.andl"), join(scratch, "state")];
    await writeFile(file, DECAY);
    const serveAnew = async () => {
      const server = await serveWorkbench({ file, state, port: 0, app: root });
      onTestFinished(() => server.close());
      return server.url;
    };
    const tabAt = async (url) => {
      const opened = await page.context().newPage();
      await opened.goto(url);
      return opened;
    };
    const url = await serveAnew();
    const first = await tabAt(url);
    await setMarking(first, "75");
    const second = await tabAt(url);
    await second.getByText("decay.andl has unsaved changes in another tab.").waitFor();
    await setMarking(second, "60");
    await second.keyboard.press("Control+z");
    await second.getByText("Edited").waitFor({ state: "detached" });
    await first.reload();
    expect(await markingOf(first)).toBe("75");
    await first.close();

    const third = await tabAt(await serveAnew());
    await third.getByText("Restored unsaved changes to decay.andl.").waitFor();
    expect(await markingOf(third)).toBe("75");
    await writeFile(file, DECAY.replace(/A = \d+/, "A = 9"));
    await button(third, "Open the file instead").click();
    await third.getByText("Edited").waitFor({ state: "detached" });
    expect(await markingOf(third)).toBe("9");
    await writeFile(file, DECAY);
    await third.close();

    await page.goto(await serveAnew());
    await node(page, "A").waitFor();
    expect(await page.getByText(/Edited|unsaved changes/).count()).toBe(0);
    await button(page, "Gallery").click();
    await page.getByRole("list", { name: "Unsaved work" }).getByText("decay.andl").click();
    expect(await markingOf(page)).toBe("75");
    await second.close();
  },
);

scenario("a file that is missing, or deleted later, is called that", async (workbench) => {
  const { page } = workbench;
  await serve(workbench, "typo.hpn");
  await page.getByText("There is no file typo.hpn").waitFor();
  const file = await serve(workbench, "decay.andl", DECAY);
  await node(page, "A").waitFor();
  await rm(file);
  await page.reload();
  await button(page, "Save it").click();
  const [question, again] = [button(page, "Save anyway"), button(page, "Write it again")];
  await question.or(again).waitFor();
  if (await question.isVisible()) await question.click();
  await again.click();
  await poll(() => readFile(file, "utf8").catch(() => "")).toMatch(/convert/);
});

scenario("a draft of release 0.1 comes back, with its undo", async ({ page, root, scratch }) => {
  const file = join(scratch, "decay.andl");
  await writeFile(file, DECAY);
  const server = await serveWorkbench({ file, state: join(scratch, "state"), port: 0, app: root });
  onTestFinished(() => server.close());
  const { headers } = await fetch(`${server.url}model`);
  const stored = await readFile(new URL("../fixtures/draft-0.1.json", import.meta.url), "utf8");
  const records = parse(stored.replaceAll("IDENTITY", headers.get("Hypetri-Identity")));
  records[0][1].file.target.version = headers.get("ETag");
  // A page of that origin in which the app does not run.
  await page.route("**/blank", (route) =>
    route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto(`${server.url}blank`);
  await page.evaluate(`void (globalThis.records = ${uneval(records)})`);
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const opening = indexedDB.open("hypetri");
        opening.onupgradeneeded = () => {
          const store = opening.result.createObjectStore("drafts");
          for (const [key, value] of globalThis.records) store.put(value, key);
        };
        opening.onsuccess = () => resolve(opening.result.close());
      }),
  );
  await page.goto(server.url);
  await page.getByText("Restored unsaved changes to decay.andl.").waitFor();
  expect(await markingOf(page)).toBe("75");
  await page.getByRole("button", { name: /^Undo/ }).click();
  await page.getByText("Edited").waitFor({ state: "detached" });
});
