import { type Contribution, type Job, type Parcel, type Plugin, UsageError } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import type { Call } from "../analysis/call.ts";
import { decodeParcel, encodeParcel } from "../codec.ts";
import type { Settings } from "../experiment/options.ts";
import type { Experiment } from "../experiment/plan.ts";
import { VERSION } from "../version.ts";

/** The items of one call of an analysis's `distribute`. */
export interface AnalysisWork extends Call {
  readonly settings: Settings;
  readonly input: Parcel;
}

type Work = Experiment | AnalysisWork;

type Description = {
  readonly version: string;
  /** The names of the plugins whose code the work runs, and the digests of that code where it is known. */
  readonly plugins: readonly string[];
  readonly digests?: Readonly<Partial<Record<string, string>>>;
} & (Experiment | { readonly parcel: string });

/** Writing a large net as JSON takes longer than compiling it, so a job that stays on its thread never is. */
const atHome = new WeakMap<Job, Work>();

function contributionsUsed(registry: Registry, work: Work): Contribution[] {
  const { net, settings } = work;
  const rates = JSON.stringify(net.transitions.map(({ timing, alternatives }) => [timing, alternatives]));
  return [
    ...("analysis" in work ? [registry.get("analyses", work.analysis)] : []),
    registry.get("strategies", settings.method),
    registry.get("odeSolvers", settings.solver),
    registry.get("linearSolvers", settings.linearSolver),
    ...registry.all("ratePatterns").filter(({ name }) => rates.includes(name)),
  ];
}

function pluginsOf(registry: Registry, used: readonly Contribution[]): Plugin[] {
  return [...new Set(used.flatMap((entry) => registry.pluginOf(entry) ?? []))];
}

function describe(registry: Registry, work: Work): Description {
  const plugins = pluginsOf(registry, contributionsUsed(registry, work));
  return {
    version: VERSION,
    plugins: plugins.map(({ name }) => name),
    digests: Object.fromEntries(plugins.map(({ name, digest }) => [name, digest])),
    // An analysis's input may hold typed arrays and NaN, which JSON does not.
    ...("analysis" in work ? { parcel: bytesToHex(encodeParcel(work)) } : work),
  };
}

export function createJob(registry: Registry, work: Work, blocks: number): Job {
  let text: string | undefined;
  const job = {
    blocks,
    get description(): string {
      return (text ??= JSON.stringify(describe(registry, work)));
    },
  };
  atHome.set(job, work);
  return job;
}

/** Throws a UsageError when this worker would not compute what the client would. */
export function workOf(registry: Registry, job: Job): Work {
  const own = atHome.get(job);
  if (own) return own;
  const { version, plugins, digests, ...content } = JSON.parse(job.description) as Description;
  if (version !== VERSION) throw new UsageError(`the job is for Hypetri ${version}, and the worker has ${VERSION}`);
  for (const name of plugins) {
    const plugin = registry.plugins.find((other) => other.name === name);
    if (!plugin) {
      throw new UsageError(
        `the worker lacks plugin "${name}"`,
        "Threads get the plugins that were loaded by name or path; other workers have to load them themselves.",
      );
    }
    if (plugin.digest && plugin.digest !== (digests?.[name] ?? plugin.digest)) {
      throw new UsageError(
        `the worker's plugin "${name}" has other code than the client's`,
        "Give all machines the same copy of it.",
      );
    }
  }
  const work = "parcel" in content ? (decodeParcel(hexToBytes(content.parcel)) as AnalysisWork) : content;
  const replacements = contributionsUsed(registry, work).filter(({ replaces }) => replaces);
  const foreign = pluginsOf(registry, replacements).find(({ name }) => !plugins.includes(name));
  if (foreign === undefined) return work;
  throw new UsageError(`the worker's plugin "${foreign.name}" replaces something that the job uses`);
}
