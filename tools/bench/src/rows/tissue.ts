import { readFileSync } from "node:fs";
import type { Net } from "@hypetri/core";
import { lastEvent, type SimulateOptions } from "@hypetri/standard/node";
import { tissueSplit } from "../baselines.ts";
import { inProject } from "../paths.ts";
import { CLI, peakBytesOf } from "../processes.ts";
import type { Row } from "../row.ts";
import { readNet, simulated, workbench } from "../simulating.ts";

const TISSUE = inProject("tools/bench/models/tissue.candl");
const RUN = { end: 200, points: 1, columns: ["On", "Protein"] } as const;

function runsOf(name: string, read: () => Promise<Net>, options: SimulateOptions & { runs: number }): Row {
  return {
    name,
    unit: "run",
    async prepare() {
      const net = await read();
      return async () => {
        const { report, seconds } = await simulated(net, { ...RUN, ...options });
        return {
          seconds,
          work: options.runs,
          note: `${report.algorithm}, ${Math.round(report.steps / options.runs)} steps`,
        };
      };
    },
  };
}

function square(side: number, runs: number, method = "auto", set = {}): Row {
  return runsOf(`the tissue, ${side} × ${side}, ${method}`, () => readNet(TISSUE), {
    method,
    runs,
    set: { D: side, ...set },
  });
}

/** The same cells with other neighbours. */
function rewired(name: string, beside: string): Row {
  const text = readFileSync(TISSUE, "utf8").replace("abs(a-x) + abs(b-y) = 1", beside);
  return runsOf(`the tissue as ${name}`, async () => (await workbench.read(TISSUE, text)).net, { runs: 5 });
}

function onThreads(threads: number): Row {
  return {
    name: `the tissue, 316 × 316, on ${threads === 1 ? "one thread" : "two threads"}`,
    async prepare() {
      const net = await readNet(TISSUE);
      return async () => {
        const { result, report } = await lastEvent(
          workbench.simulate(net, { ...RUN, set: { D: 316 }, seed: 1, threads }),
        );
        return { seconds: report.seconds.simulate, note: `Protein ${result.column("Protein").mean[1]}` };
      };
    },
  };
}

const MILLION: Row = {
  name: "a million cells, from the file to the table",
  unit: "run",
  trials: 3,
  baselines: [tissueSplit(1000, 30, 1)],
  target: { atMost: 40, bytesPerUnit: 4e9 },
  prepare: () => () => {
    const began = performance.now();
    const flags = ["--set", "D=1000", "--end", "30", "--points", "1", "--seed", "1", "--columns", "On,Protein"];
    const peakBytes = peakBytesOf([CLI, "simulate", TISSUE, ...flags]);
    return { seconds: (performance.now() - began) / 1e3, peakBytes };
  },
};

const SPIKES: Row = {
  name: "a tissue with a threshold in each cell",
  unit: "cell",
  trials: 2,
  scales: "size",
  target: { growth: 3 },
  async prepare({ scale }) {
    const net = await readNet(inProject("tools/bench/models/spikes.candl"));
    const side = scale === 1 ? 100 : 316;
    return async () => {
      const { seconds } = await simulated(net, { set: { D: side }, end: 10, points: 1, columns: ["Count"] });
      return { seconds, work: side * side };
    };
  },
};

export default [
  { ...square(100, 10), baselines: [tissueSplit(100, 200, 10)], target: { atMost: 5 } },
  { ...square(316, 2), baselines: [square(100, 10)], target: { atMost: 13 } },
  MILLION,
  { ...onThreads(2), baselines: [onThreads(1)], target: { timesFaster: 1.5 } },
  // `auto` changes its method between these two.
  ...[5, 6].map((side) => ({
    ...square(side, 200),
    baselines: [square(side, 200, "exact"), square(side, 200, "multirate")],
    target: { atMost: 2 },
  })),
  ...[
    rewired("a hexagonal sheet", "b = y & abs(a-x) = 1 | abs(b-y) = 1 & (a = x | a = x - 1 + 2*(y%2))"),
    rewired(
      "a block of 100 × 10 × 10",
      "b = y & abs(a-x) = 1 | a = x & (abs(b-y) = 10 | abs(b-y) = 1 & (b-1)/10 = (y-1)/10)",
    ),
    rewired(
      "a scrambled graph",
      "a = (x*x*7 + y*13) % D + 1 & b = (y*y*11 + x*x*x) % D + 1 | a = (x*y + 3*y*y) % D + 1 & b = (x*x*5 + y*17) % D + 1",
    ),
    { ...square(100, 1, "auto", { diffuse: 100 }), name: "the tissue with 1,000 times the diffusion", trials: 2 },
  ].map((row) => ({ ...row, baselines: [square(100, 10)] })),
  SPIKES,
] satisfies Row[];
