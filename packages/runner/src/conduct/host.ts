import {
  type Diagnostic,
  type Execution,
  type Executor,
  type ExecutorContribution,
  type ExecutorHost,
  type Job,
  type Options,
  warning,
} from "@hypetri/core";
import { checkOptions, defaultOptions, type Registry } from "@hypetri/registry";
import { decodeParcel, encodeParcel } from "../codec.ts";
import { inline } from "../executors/inline.ts";
import type { SimulateOptions } from "../experiment/options.ts";
import { VERSION } from "../version.ts";
import { openJob } from "../work/job-runner.ts";

/** What executors get to work with. */
export function createHost(registry: Registry, warn: (message: string) => void): ExecutorHost {
  const host: ExecutorHost = {
    version: VERSION,
    pluginUrls: registry.plugins.flatMap(({ url }) => url ?? []),
    open: (job, spareThreads) => openJob(registry, job, spareThreads),
    async startApart(job, signal) {
      const local = chooseExecutor(registry);
      const executor = await loadExecutor(registry, local);
      return executor.start(job, { host, options: defaultOptions(local), threads: 1, apart: true, signal });
    },
    encode: encodeParcel,
    decode: decodeParcel,
    warn,
  };
  return host;
}

/** `inline` is there without being registered. */
export function loadExecutor(registry: Registry, chosen: ExecutorContribution): Promise<Executor> {
  return registry.pluginOf(chosen) ? registry.load("executors", chosen.name) : chosen.load();
}

/**
 * The executor of this name; else the one whose required options are given; else the preferred one.
 * @deprecated Every call chooses by itself, from its `executor` and `executorOptions`.
 */
export function chooseExecutor(registry: Registry, name?: string, given: Options = {}): ExecutorContribution {
  if (name !== undefined) return registry.get("executors", name);
  const executors = registry.all("executors");
  const isAskedFor = ({ options }: ExecutorContribution): boolean =>
    Boolean(options?.required?.length) && (options?.required ?? []).every((option) => given[option] !== undefined);
  return executors.findLast(isAskedFor) ?? executors.findLast(({ preferred }) => preferred) ?? inline;
}

/** Starts a job, has `conduct` hand out its tasks, and closes it. Resolves with the number of workers that took part. */
export type Execute = (job: Job, conduct: (execution: Execution) => Promise<void>) => Promise<number>;

/** Chooses, checks and loads the executor that a call asks for. */
export async function executorFor(
  registry: Registry,
  { executor: name, executorOptions, threads }: SimulateOptions,
  signal: AbortSignal,
  warn: (warning: Diagnostic) => void,
): Promise<Execute> {
  const chosen = chooseExecutor(registry, name, executorOptions);
  const host = createHost(registry, (message) => warn(warning(message, { code: "run/executor" })));
  const setup = { host, options: await checkOptions(chosen, executorOptions), threads, signal };
  const executor = await loadExecutor(registry, chosen);
  return async (job, conduct) => {
    signal.throwIfAborted();
    const start = (): Promise<Execution> => executor.start(job, setup);
    const execution = await (registry.pluginOf(chosen) ? registry.blaming("executors", chosen.name, start) : start());
    let finished = false;
    try {
      await conduct(execution);
      finished = true;
    } finally {
      await execution.close(finished);
    }
    return execution.workers;
  };
}
