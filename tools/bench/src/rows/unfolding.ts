import { unfold } from "@hypetri/colour-unfolder";
import { Workbench, type SimulateOptions } from "@hypetri/standard";
import { ssaDirect } from "../baselines.ts";
import { inProject } from "../paths.ts";
import type { Row } from "../row.ts";
import { readNet, simulated, timed } from "../simulating.ts";

const GRID = "examples/diffusion-grid.candl";

/** The cost of a transition when a net on a square of this side is unfolded. */
function unfolding(name: string, file: string, side: number): Row {
  return {
    name: `unfolding ${name}`,
    unit: "transition",
    trials: 3,
    baselines: [ssaDirect("t7")],
    async prepare({ scale }) {
      const net = await readNet(inProject(file));
      const set = new Map([["D", Math.round(side * Math.sqrt(scale))]]);
      return async () => {
        const { value, seconds } = await timed(() => unfold(net, { set }).net.transitions.count);
        return { seconds, work: value };
      };
    },
  };
}

/** The cost of a cell when each of so many reads the sum of all, and its neighbours' mean. */
function summing(cells: number): Row {
  const text = (n: number): string => `colcpn [sums] { colorsets: Cell = {1..${n}}; variables: Cell : c; Cell : d;
    places: Cell A = 1\`all; transitions: crowd : : [A - {c}] : A[all]*mean([abs(c-d) = 1] A[d]); }`;
  return {
    name: `unfolding ${cells.toLocaleString("en-GB")} cells that read sums`,
    unit: "cell",
    trials: 3,
    baselines: [ssaDirect("t7")],
    async prepare({ scale }) {
      const { net } = await new Workbench().read("sums.candl", text(Math.round(cells * scale)));
      return async () => {
        const { value, seconds } = await timed(() => unfold(net, { shareSums: true }).net.transitions.count);
        return { seconds, work: value };
      };
    },
  };
}

/** That the largest grid runs, and keeps its 10,000 tokens. */
function simulating(how: string, options: SimulateOptions): Row {
  return {
    name: `the 1000 × 1000 grid to t = 10, ${how}`,
    trials: 1,
    async prepare() {
      const net = await readNet(inProject(GRID));
      return async () => {
        const { result, seconds } = await simulated(net, {
          set: { D: 1000 },
          end: 10,
          points: 1,
          columns: ["P"],
          ...options,
        });
        const total = result.column("P").mean[1];
        if (Math.abs(total - 10_000) > 1e-3) throw new Error(`the grid ends with ${total} tokens instead of 10000`);
        return { seconds };
      };
    },
  };
}

export default [
  // One trial, so that the peak is that of one unfolding.
  { ...unfolding("the 1000 × 1000 grid", GRID, 1000), trials: 1, target: { atMost: 40, bytesPerUnit: 200 } },
  { ...unfolding("the 316 × 316 grid", GRID, 316), scales: "size", target: { growth: 1.2 } },
  unfolding("the 300 × 300 tissue, whose guard is a distance", "examples/hybrid-tissue.candl", 300),
  { ...summing(200_000), scales: "size", target: { growth: 1.2 } },
  simulating("stochastic", { method: "stochastic" }),
  simulating("as ODEs", { method: "continuous" }),
] satisfies Row[];
