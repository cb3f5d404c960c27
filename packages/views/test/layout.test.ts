import { createNet } from "@hypetri/core";
import { expect, it } from "vitest";
import { drawPage, layOut } from "../src/drawing/index.ts";

/** Places that each regulate the turnover of two others, with every node at `spot` if that is given. */
function regulation(count, spot?) {
  const drawn = (id) => ({ id, name: id, ...(spot && { graphics: [{ id: `${id}.g`, ...spot }] }) });
  const places = Array.from({ length: count }, (_, i) => ({ ...drawn(`P${i}`), kind: "continuous", marking: "1" }));
  const transitions = Array.from({ length: 2 * count }, (_, i) => ({
    ...drawn(`t${i}`),
    kind: "continuous",
    timing: [{ value: "1" }],
  }));
  const arcs = transitions.flatMap(({ id }, i) =>
    [
      ["input", i],
      ["output", i + 1],
      ["modifier", 5 * i + 3],
    ].map(([kind, place]) => ({ id: `${kind} ${id}`, kind, place: `P${place % count}`, transition: id, weight: "1" })),
  );
  return createNet({ places, transitions, arcs });
}

function closest({ nodes }) {
  return Math.min(...nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y))));
}

it("keeps a net full of cycles within a window, the same each time", async () => {
  const net = await layOut(regulation(21));
  const drawing = drawPage(net);
  expect(Math.max(drawing.bounds.width / 1300, drawing.bounds.height / 900)).toBeLessThan(1);
  expect(closest(drawing)).toBeGreaterThan(30);
  expect(await layOut(regulation(21))).toEqual(net);
});

it("spreads out a pile, and then leaves it alone", async () => {
  const net = await layOut(regulation(4, { x: 20, y: 20 }));
  expect(closest(drawPage(net))).toBeGreaterThan(30);
  expect(await layOut(net)).toBe(net);
});
