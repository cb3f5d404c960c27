/** The C programs in `baselines/`, as workloads. Each is compiled when it is first needed. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "./paths.ts";
import { type Context, Skipped, type Workload } from "./row.ts";

const SOURCES = inProject("tools/bench/baselines");
const BINARIES = inProject("node_modules/.cache/hypetri-baselines");
const SUNDIALS = ["-I/usr/include/suitesparse", "-lsundials_cvode", "-lsundials_sunlinsolklu", "-lklu"];

/** A mode of `network_cvode` that takes longer than this is not the better one. */
const PATIENCE_SECONDS = 40;

function compiled(name: string, libraries: readonly string[]): string {
  const [source, binary] = [join(SOURCES, `${name}.c`), join(BINARIES, name)];
  if ((statSync(binary, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(source).mtimeMs) return binary;
  mkdirSync(BINARIES, { recursive: true });
  const { status } = spawnSync("cc", ["-O3", "-march=native", source, "-o", binary, ...libraries, "-lm"], {
    stdio: "inherit",
  });
  if (status !== 0)
    throw new Skipped(`needs a C compiler${libraries.length > 0 ? ", libsundials-dev and libsuitesparse-dev" : ""}`);
  return binary;
}

function report(binary: string, ...args: readonly (string | number)[]): { seconds: number; firings: number } {
  return JSON.parse(execFileSync(binary, args.map(String), { encoding: "utf8" })) as {
    seconds: number;
    firings: number;
  };
}

/** A firing of the direct method, written in C for one model. */
export function ssaDirect(model: "t7" | "vilar"): Workload {
  return {
    name: `\`ssa_direct\` on ${model === "t7" ? "T7" : "Vilar"}`,
    unit: "firing",
    prepare() {
      const binary = compiled("ssa_direct", []);
      return () => {
        const { seconds, firings } = report(binary, model, model === "t7" ? 5 : 15);
        return { seconds, work: firings };
      };
    },
  };
}

/** A run of `models/tissue.candl` by Strang splitting at a fixed step of 0.5. */
export function tissueSplit(side: number, end: number, runs: number): Workload {
  return {
    name: `\`tissue_split ${side} ${end} 0.5\``,
    unit: "run",
    prepare() {
      const binary = compiled("tissue_split", []);
      return () => ({ seconds: report(binary, side, end, 0.5, runs).seconds, work: runs });
    },
  };
}

/** A hybrid run of T7 to t = 200 by CVODE. */
export const hybridCvode: Workload = {
  name: "`hybrid_cvode`",
  unit: "run",
  prepare({ quick }) {
    const [binary, runs] = [compiled("hybrid_cvode", SUNDIALS), quick ? 20 : 50];
    return () => ({ seconds: report(binary, runs).seconds, work: runs });
  },
};

/** Both modes of CVODE on a published BioNetGen network, at rtol 1e-6 and atol 1e-9. */
export function networkCvode(file: string, end: number): Workload[] {
  return ["klu", "gmres"].map((mode) => ({
    name: `\`network_cvode ${mode}\` on ${file} to t = ${end}`,
    prepare({ published }: Context) {
      const input = execFileSync(process.execPath, [join(SOURCES, "flatten-net.mjs"), published(file)], {
        maxBuffer: Infinity,
      });
      const binary = compiled("network_cvode", SUNDIALS);
      return () => {
        const { status, stdout } = spawnSync(binary, [mode, String(end)], {
          input,
          encoding: "utf8",
          timeout: 1000 * PATIENCE_SECONDS,
        });
        return { seconds: status === 0 ? (JSON.parse(stdout) as { seconds: number }).seconds : Infinity };
      };
    },
  }));
}

/** The STAT5 model of Boehm et al. (2014) with its forward sensitivities, by CVODES. */
export const gradientCvodes: Workload = {
  name: "`gradient_cvodes`",
  unit: "gradient",
  prepare() {
    const binary = compiled("gradient_cvodes", ["-lsundials_cvodes"]);
    return () => ({ seconds: report(binary, 200).seconds });
  },
};
