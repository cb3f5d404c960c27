import { availableParallelism } from "node:os";
import { axisOver, lastEvent, type SimulateOptions } from "@hypetri/standard/node";
import { inProject } from "../paths.ts";
import { CLI, peakBytesOf, wallSecondsOf } from "../processes.ts";
import { type Row, Skipped, type Workload } from "../row.ts";
import { readNet, timed, workbench } from "../simulating.ts";

const T7 = inProject("examples/t7-phage.andl");
const SCAN_POINTS = 1000;

function wholeProcess(name: string, argsAt: (scale: number) => readonly string[]): Workload {
  return {
    name,
    trials: 20,
    prepare({ scale }) {
      const args = argsAt(scale);
      return () => ({ seconds: wallSecondsOf(args), peakBytes: peakBytesOf(args) });
    },
  };
}

/** The end and the rows grow together from their defaults. */
function waterTank(scale: number): string[] {
  const length = String(100 * scale);
  return [CLI, "simulate", inProject("examples/water-tank.andl"), "--end", length, "--points", length];
}

/** Wall time, with the start of the threads and their compiling. */
function ensemble(name: string, threads: number): Workload {
  return {
    name,
    unit: "run",
    async prepare({ quick, scale }) {
      if (availableParallelism() < threads) throw new Skipped(`needs ${threads} cores`);
      const [net, runs] = [await readNet(T7), quick ? 8000 : 60_000 * scale];
      return async () => {
        const { report } = await lastEvent(workbench.simulate(net, { end: 200, runs, seed: 1, threads }));
        return { seconds: report.seconds.wall, work: runs };
      };
    },
  };
}

/** The points lie so close together that each costs what the ensemble's runs do. */
function scanned(runsPerPoint: number): Row {
  const options: SimulateOptions = { end: 200, seed: 1, threads: 1 };
  const prepare =
    (asScan: boolean): Workload["prepare"] =>
    async ({ scale }) => {
      const [net, points] = [await readNet(inProject("examples/vilar-oscillator.andl")), SCAN_POINTS * scale];
      const { name, value } = net.constants[0];
      const axis = axisOver(name, 0.999 * Number(value), 1.001 * Number(value), points);
      const short = { ...options, end: 2 };
      return async () => {
        const { value: last, seconds } = await timed(async () =>
          asScan
            ? lastEvent(workbench.scan(net, [axis], { ...short, runs: runsPerPoint }))
            : lastEvent(workbench.simulate(net, { ...short, runs: points * runsPerPoint })),
        );
        return { seconds, work: last.report.firings };
      };
    };
  return {
    name: `a scan of 1,000 points of the Vilar oscillator, ${runsPerPoint} short run${runsPerPoint > 1 ? "s" : ""} each`,
    unit: "firing",
    scales: "length",
    prepare: prepare(true),
    baselines: [{ name: `${SCAN_POINTS * runsPerPoint} runs alone`, unit: "firing", prepare: prepare(false) }],
    target: { atMost: 1.2 },
  };
}

/** At ten times the scale, the peak memory should be the same. */
const manyRuns: Row = {
  name: "an ensemble of 100,000 short runs of T7",
  unit: "run",
  scales: "length",
  trials: 2,
  async prepare({ scale }) {
    const [net, runs] = [await readNet(T7), 100_000 * scale];
    const options = { end: 1, points: 10, runs, seed: 1, threads: 1, quantiles: [0.5] };
    return async () => ({
      seconds: (await timed(() => lastEvent(workbench.simulate(net, options)))).seconds,
      work: runs,
    });
  },
};

export default [
  {
    ...wholeProcess("`hypetri simulate` on the water tank, whole process", waterTank),
    baselines: [wholeProcess("`node -e 0`", () => ["-e", "0"])],
    scales: "length",
    target: { atMost: 5 },
  },
  {
    ...ensemble("60,000 runs of hybrid T7 on two threads", 2),
    baselines: [ensemble("one thread", 1)],
    scales: "length",
    target: { timesFaster: 1.8 },
  },
  scanned(1),
  scanned(10),
  manyRuns,
] satisfies Row[];
