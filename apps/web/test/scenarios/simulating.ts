import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";

export const DECAY = `hpn [decay] {
constants: double k = 0.05; double twice = 2 * k;
places: continuous: A = 100; B = 0;
transitions: continuous: convert : : [A - 1] & [B + 1] : twice * A / 2;
}`;

/** A token that leaves after an exponential time of mean 10. */
export const LEAVING = `spn [leaving] {
places: discrete: Here = 1; Gone = 0;
transitions: leave : : [Here - 1] & [Gone + 1] : 0.1 * Here;
}`;

export const poll = (read) => expect.poll(read, { timeout: 30_000 });
export const figure = (page: Page) => page.getByRole("figure");
export const status = (page: Page) => page.getByRole("status", { name: "Progress of the run" });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

export async function enter(page: Page, label: string, value: string | number) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(String(value));
  await field.press("Enter");
}

export async function finished(page: Page) {
  await status(page)
    .getByText(/ in \d/)
    .waitFor();
}

export async function run(page: Page) {
  await button(page, "Run").click();
  await finished(page);
}

export async function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
}

export async function openFolder(page, folder) {
  const choose = () => page.getByRole("menuitem", { name: "Open a folder…" }).click();
  await button(page, "File").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), choose()]);
  await chooser.setFiles(folder);
}

/** Drops files with these texts on the window. */
export function drop(page: Page, files: Record<string, string>) {
  return page.evaluate((entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, Object.entries(files));
}

export async function downloadOf(page: Page, act: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFile(await download.path());
}

export function exported(page: Page, item: string) {
  return downloadOf(page, async () => {
    await button(page, "Export").click();
    await page.getByRole("menuitem", { name: item }).click();
  });
}

/** The shown view's rows, each with its cells by heading. */
export async function exportedRows(page: Page) {
  const [names, ...rows] = String(await exported(page, "CSV"))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [names[i], Number(cell)])));
}
