import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, it } from "vitest";
import { launchChromium } from "./chromium.ts";
import { adaptToFirefox, launchFirefox } from "./firefox.ts";

const PATIENCE = 30_000;
const CUSTOM_PLUGINS = ["plugin.ts"];

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox };
type BrowserName = keyof typeof LAUNCHERS;

const browsers = new Map<BrowserName, Promise<Browser>>();
let folder: string;

/** Each browser starts once, when a scenario first needs it. */
function browserOf(name: BrowserName) {
  if (!browsers.has(name)) browsers.set(name, LAUNCHERS[name]());
  return browsers.get(name);
}

/** Builds the app, once for all scenarios of the file. */
export function setUpWorkbench() {
  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), "hypetri-web-"));
    const vite = fileURLToPath(new URL("bin/vite.js", import.meta.resolve("vite/package.json")));
    await promisify(execFile)(process.execPath, [vite, "build", "--outDir", join(folder, "app")], {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      env: {
        ...process.env,
        NODE_ENV: "production",
        HYPETRI_PLUGINS: CUSTOM_PLUGINS.map((path) => fileURLToPath(new URL(path, import.meta.url))).join(),
      },
    });
  });
  afterAll(async () => {
    await Promise.allSettled([...browsers.values()].map(async (browser) => (await browser).close()));
    if (folder) await rm(folder, { recursive: true });
  });
}

export interface Workbench {
  page: Page;
  /** The built app. */
  root: string;
  /** An empty folder for the scenario's files. */
  scratch: string;
  /** Clicks a card of the gallery, which opens and runs the example. */
  openExample(name: RegExp | string): Promise<void>;
  /** Opens a file with this text, as the file dialog would. */
  openText(fileName: string, text: string): Promise<void>;
}

type Run = (workbench: Workbench) => Promise<void>;

/** A test in Chromium, in a fresh profile that starts at the gallery, opened from `file://`. Any console error fails it. */
export function scenario(name: string, run: Run) {
  scenarioIn("Chromium", name, run);
}

/** A scenario that runs in Firefox too. */
export function mainScenario(name: string, run: Run) {
  scenarioIn("Chromium", name, run);
  scenarioIn("Firefox", `${name}, in Firefox`, run);
}

function scenarioIn(browserName: BrowserName, name: string, run: Run) {
  it(name, async ({ expect }) => {
    const browser = await browserOf(browserName);
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    if (browserName === "Firefox") await adaptToFirefox(context, await mkdtemp(join(folder, "downloads-")));
    context.setDefaultTimeout(PATIENCE);
    const errors: string[] = [];
    context.on("console", (message) => void (message.type() === "error" && errors.push(message.text())));
    context.on("weberror", (failure) => errors.push(String(failure.error().stack)));
    const page = await context.newPage();
    const root = join(folder, "app");
    try {
      await page.goto(pathToFileURL(join(root, "index.html")).href);
      await run({
        page,
        root,
        scratch: await mkdtemp(join(folder, "files-")),
        async openExample(title) {
          await page.getByRole("list", { name: "Examples" }).getByRole("button", { name: title }).first().click();
          await page.getByRole("tab", { name: "Simulate", selected: true }).waitFor();
        },
        async openText(fileName, text) {
          const file = { name: fileName, mimeType: "text/plain", buffer: Buffer.from(text) };
          await page.getByLabel("Model file").setInputFiles(file);
          await page.getByRole("banner").getByText(fileName).waitFor();
        },
      });
    } finally {
      await context.close();
      expect.soft(errors, "console errors").toEqual([]);
    }
  });
}
