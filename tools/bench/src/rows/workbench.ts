import { createNet, type Arc, type Net, type NodeGraphic } from "@hypetri/core";
import type { Page } from "playwright-core";
import { inWorkbench } from "../browser.ts";
import type { Row, Sample, Workload } from "../row.ts";
import { workbench } from "../simulating.ts";

const FRAMES = 200;
const SPACING = 50;
// At the screen's pace, every frame that is fast enough would take the same 17 ms.
const UNPACED = ["--disable-frame-rate-limit", "--disable-gpu-vsync"];

/** Places and transitions by turns, each joined to the next, in rows that fill the window. */
function chain(nodes: number): Net {
  const columns = Math.ceil(Math.sqrt(nodes));
  const graphics = (i: number): NodeGraphic[] => {
    const [row, step] = [Math.floor(i / columns), i % columns];
    return [{ id: `g${i}`, x: SPACING * (row % 2 ? columns - 1 - step : step), y: SPACING * row }];
  };
  const each = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
  const node = (i: number): { id: string; name: string; graphics: NodeGraphic[] } => ({
    id: `n${i}`,
    name: `n${i}`,
    graphics: graphics(i),
  });
  return createNet({
    places: each(nodes / 2, (i) => ({ ...node(2 * i), kind: "discrete", marking: "1" })),
    transitions: each(nodes / 2, (i) => ({ ...node(2 * i + 1), kind: "stochastic", timing: [{ value: "1" }] })),
    arcs: each(nodes - 1, (i): Arc => ({
      id: `a${i}`,
      kind: i % 2 ? "output" : "input",
      place: `n${i + (i % 2)}`,
      transition: `n${i + 1 - (i % 2)}`,
      weight: "1",
      graphics: [{ from: `g${i}`, to: `g${i + 1}` }],
    })),
  });
}

/** Holds a node and moves it once a frame, with the whole net in sight. */
async function timeDragging(page: Page, nodes: number): Promise<Sample> {
  const name = `n${nodes / 2}`;
  const centre = async (): Promise<{ x: number; y: number }> => {
    const box = await page.locator(`.canvas [aria-label="place ${name}"]`).boundingBox();
    if (!box) throw new Error("the node is not in sight");
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  };
  await page.getByRole("button", { name: "No faults" }).waitFor();
  await page.waitForFunction((count) => document.querySelectorAll("[data-arc]").length === count, nodes - 1);
  const start = await centre();
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 20, start.y + 20, { steps: 10 });
  const milliseconds = await page.evaluate(
    async ({ x, y, frames }) => {
      const began = performance.now();
      for (let frame = 1; frame <= frames; frame++) {
        const at = { clientX: x + 60 * Math.cos(frame / 2), clientY: y + 60 * Math.sin(frame / 2) };
        document.querySelector(".canvas")?.dispatchEvent(new PointerEvent("pointermove", { ...at, bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      return performance.now() - began;
    },
    { ...start, frames: FRAMES },
  );
  const end = await centre();
  if (Math.abs(Math.hypot(end.x - start.x, end.y - start.y) - 60) > 15)
    throw new Error("the node did not follow the pointer");
  return { seconds: milliseconds / 1000, work: FRAMES, peakBytes: NaN };
}

function dragging(nodes: number): Workload {
  return {
    name: `dragging in a net of ${nodes.toLocaleString("en")} nodes`,
    unit: "frame",
    trials: 3,
    async prepare() {
      const { content } = await workbench.write(chain(nodes), { format: "hypetri.json" });
      const file = { name: "chain.hypetri.json", mimeType: "text/plain", buffer: Buffer.from(content) };
      return () =>
        inWorkbench(async (page) => {
          await page.getByLabel("Model file").setInputFiles(file);
          return timeDragging(page, nodes);
        }, UNPACED);
    },
  };
}

export default [{ ...dragging(2000), baselines: [dragging(20)], target: { atMost: 2 } }] satisfies Row[];
