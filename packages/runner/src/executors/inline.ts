import {
  definePlugin,
  type Execution,
  type ExecutorContribution,
  type ExecutorHost,
  type Job,
  type Plugin,
  type SpareThreads,
} from "@hypetri/core";

/** Short enough for lively partial results, and long enough for a thread's messages to cost under a per cent. */
export const LOCAL_TASK_SECONDS = 0.15;

export function startInline(job: Job, host: ExecutorHost, spareThreads?: SpareThreads): Execution {
  const runner = host.open(job, spareThreads);
  const controller = new AbortController();
  return {
    taskSeconds: LOCAL_TASK_SECONDS,
    workers: 1,
    capacity: () => 1,
    run: (task, notify) => runner.run(task, notify, controller.signal),
    close: async () => controller.abort(),
  };
}

export const inline: ExecutorContribution = {
  name: "inline",
  description: "Runs on the calling thread, in slices of a few milliseconds",
  load: async () => ({ start: async (job, { host }) => startInline(job, host) }),
};

/** Makes `inline` a choice beside other executors. It is what runs when no executor is preferred. */
export const inlineExecutor: Plugin = definePlugin({ name: "@hypetri/runner/inline", executors: [inline] });
