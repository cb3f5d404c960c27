import { basename } from "node:path";
import type { Page } from "playwright-core";
import { inWorkbench } from "../browser.ts";
import { inProject } from "../paths.ts";
import type { Context, Row, Sample, Workload } from "../row.ts";

/** Long enough for the checking, the draft and the drawing that follow a step. */
const SETTLING_MS = 2000;
const PATIENCE_MS = 120_000;

interface Tour {
  readonly name: string;
  path(context: Context): string;
  /** What is typed into the fields of the Simulate tab, by their labels. */
  readonly settings?: Readonly<Record<string, number>>;
}

/** From now on, keeps the longest time for which the page answered no timer. */
function watchPauses(): void {
  const watch = Object.assign(globalThis, { longestPause: 0 });
  let last = performance.now();
  setInterval(() => {
    watch.longestPause = Math.max(watch.longestPause, performance.now() - last);
    last = performance.now();
  }, 5);
}

function takeLongestPause(): number {
  const watch = globalThis as unknown as { longestPause: number };
  const pause = watch.longestPause;
  watch.longestPause = 0;
  return pause;
}

/** Elements are found by CSS, because looking for a role among thousands would itself stop the page. */
function stepsOf(page: Page, path: string, settings: Tour["settings"] = {}): Record<string, () => Promise<unknown>> {
  const showTab = (name: string) => (): Promise<void> => page.click(`[role=tab]:has-text("${name}")`);
  return {
    async opening() {
      await page.setInputFiles("input[type=file]", path);
      await page.waitForSelector(`header >> text=${basename(path)}`);
    },
    zooming: () => page.click('[aria-label="Zoom in"]', { clickCount: 12, delay: 50 }),
    async editing() {
      await page.focus(".canvas");
      for (const key of ["c", "Enter", "Escape", "Control+z"]) await page.keyboard.press(key, { delay: 200 });
    },
    "showing the text": showTab("Text"),
    "starting the token game": showTab("Animate"),
    async simulating() {
      await showTab("Simulate")();
      for (const [label, value] of Object.entries(settings)) {
        await page.getByLabel(label, { exact: true }).fill(String(value));
        await page.keyboard.press("Enter");
      }
      await page.click(".run-bar button");
      await page.waitForSelector(".run-bar >> text=/ in \\d/");
      await page.waitForSelector("[role=figure] svg");
    },
    plotting: () => page.selectOption("select[aria-label=Viewer]", "xy"),
  };
}

function longestPause({ name, path, settings }: Tour): Workload {
  const tour = async (page: Page, model: string): Promise<Sample> => {
    page.setDefaultTimeout(PATIENCE_MS);
    await page.waitForTimeout(SETTLING_MS);
    await page.evaluate(watchPauses);
    let longest: Sample = { seconds: 0 };
    for (const [step, take] of Object.entries(stepsOf(page, model, settings))) {
      await take();
      await page.waitForTimeout(SETTLING_MS);
      const seconds = (await page.evaluate(takeLongestPause)) / 1000;
      if (seconds > longest.seconds) longest = { seconds, note: `while ${step}` };
    }
    return { ...longest, peakBytes: NaN };
  };
  return {
    name: `the page's longest pause, ${name}`,
    trials: 2,
    prepare(context) {
      const model = path(context);
      return () => inWorkbench((page) => tour(page, model));
    },
  };
}

/** From now on, keeps the moment at which each new picture of a view was put on the page. */
function watchFrames(): void {
  const { shownAt } = Object.assign(globalThis, { shownAt: [] as number[] });
  let last: string | null | undefined;
  new MutationObserver(() => {
    const caption = document.querySelector("[role=figure] svg")?.getAttribute("aria-label");
    if (caption && caption !== last) shownAt.push(performance.now());
    last = caption;
  }).observe(document.body, { subtree: true, childList: true });
}

/** The page's longest pause from a tissue's first picture until its movie is saved, and how the pictures came. */
function playing(side: number): Workload {
  const rows = 200;
  const play = async (page: Page): Promise<Sample> => {
    page.setDefaultTimeout(PATIENCE_MS);
    const steps = stepsOf(page, inProject("examples/diffusion-grid.candl"), {
      "Value of D": side,
      "Value of k": 1,
      Points: rows,
    });
    await steps.opening();
    await page.evaluate(watchPauses);
    await page.evaluate(watchFrames);
    const firstPicture = page.waitForSelector("[role=figure] svg").then(() => page.evaluate(takeLongestPause));
    await Promise.all([steps.simulating(), firstPicture]);
    await page.waitForTimeout(SETTLING_MS);
    const frames = await page.evaluate(() => (globalThis as unknown as { shownAt: number[] }).shownAt);
    await page.click(".picture");
    for (const text of ["Export", "Movie…"]) await page.click(`text="${text}"`);
    await Promise.all([page.waitForEvent("download"), page.click("dialog footer button")]);
    const gaps = frames
      .slice(1)
      .map((moment, i) => Math.round(moment - frames[i]))
      .sort((a, b) => a - b);
    const pace = `${gaps[gaps.length >> 1]} ms apart in the median and ${gaps.at(-1)} ms at most`;
    const note = `${frames.length} of ${rows + 1} rows shown${gaps.length > 0 ? `, ${pace}` : ""}`;
    return { seconds: (await page.evaluate(takeLongestPause)) / 1000, note, peakBytes: NaN };
  };
  return {
    name: `the page's longest pause, a ${side} × ${side} tissue playing`,
    trials: 2,
    prepare: () => () => inWorkbench(play),
  };
}

const example = (file: string) => (): string => inProject(`examples/${file}`);
const baselines = [{ ...longestPause({ name: "", path: example("water-tank.andl") }), name: "the water tank" }];

const TOURS: readonly Tour[] = [
  { name: "a 600 × 600 grid", path: example("diffusion-grid.candl"), settings: { "Value of D": 600 } },
  { name: "500,000 rows", path: example("vilar-oscillator.andl"), settings: { Points: 500_000 } },
  { name: "BCR", path: ({ published }) => published("BCR.net"), settings: { End: 1 } },
  { name: "fceri_gamma2", path: ({ published }) => published("fceri_gamma2.net"), settings: { End: 1 } },
];

export default [
  ...TOURS.map((tour) => ({ ...longestPause(tour), baselines })),
  { ...playing(300), baselines: [{ ...playing(10), name: "10 × 10 cells" }] },
] satisfies Row[];
