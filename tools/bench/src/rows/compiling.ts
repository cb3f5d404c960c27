import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { networkCvode } from "../baselines.ts";
import { networkCopies } from "../network-copies.ts";
import { CLI, peakBytesOf } from "../processes.ts";
import type { Row, Sample } from "../row.ts";
import { readNet, simulated, timed } from "../simulating.ts";

const PHASES = ["load", "unfold", "compile"] as const;
type Phases = Readonly<Record<(typeof PHASES)[number], number>>;

function sampleOf(seconds: Phases): Sample {
  return {
    seconds: PHASES.reduce((sum, phase) => sum + seconds[phase], 0),
    note: PHASES.map((phase) => `${phase} ${Math.round(1e3 * seconds[phase])} ms`).join(", "),
  };
}

/** What the command line reports before its first step. Each trial is a new process, so no code is warm. */
function coldStart(model: string, folder: string): Sample {
  const [table, report] = [join(folder, "table.csv"), join(folder, "report.json")];
  const run = ["simulate", model, "--method", "continuous", "--end", "1e-9", "--points", "1", "--seed", "1"];
  const peakBytes = peakBytesOf([CLI, ...run, "-o", table, "--report", report]);
  const { seconds } = JSON.parse(readFileSync(report, "utf8")) as { seconds: Phases };
  return { ...sampleOf(seconds), peakBytes };
}

/** The same through the library, in a process that has done it before. Nothing of the net is kept between trials. */
async function warmStart(model: string): Promise<Sample> {
  const read = await timed(() => readNet(model));
  const { report } = await simulated(read.value, { method: "continuous", end: 1e-9, points: 1 });
  return sampleOf({ ...report.seconds, load: read.seconds });
}

/** At ten times the size, the cost is that of one of ten copies in a file. */
function start(how: string, trial: (model: string, folder: string) => Sample | Promise<Sample>): Row {
  return {
    name: `reading and compiling fceri_gamma2, ${how}`,
    baselines: networkCvode("fceri_gamma2.net", 150),
    target: { atMost: 0.1 },
    scales: "size",
    prepare({ published, scale }) {
      const original = published("fceri_gamma2.net");
      const folder = mkdtempSync(join(tmpdir(), "hypetri-bench-"));
      process.once("exit", () => rmSync(folder, { recursive: true }));
      const model = scale === 1 ? original : join(folder, "copies.net");
      if (scale > 1) writeFileSync(model, networkCopies(readFileSync(original, "utf8"), scale));
      return async () => ({ ...(await trial(model, folder)), work: scale });
    },
  };
}

export default [start("in a running process", warmStart), start("in a new process", coldStart)] satisfies Row[];
