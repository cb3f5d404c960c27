import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { inProject } from "./paths.ts";
import { Skipped } from "./row.ts";

const QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"];

/** Does some work on the built workbench, in a Chromium of its own. */
export async function inWorkbench<Result>(
  work: (page: Page) => Promise<Result>,
  flags: readonly string[] = [],
): Promise<Result> {
  const app = inProject("apps/web/dist/app/index.html");
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!existsSync(app)) throw new Skipped("the workbench is not built");
  if (!executablePath) throw new Skipped("needs chromium on the PATH, or CHROMIUM");
  const browser = await chromium.launch({ executablePath, args: [...flags, ...QUIET] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(pathToFileURL(app).href);
    return await work(page);
  } finally {
    await browser.close();
  }
}
