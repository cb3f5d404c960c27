/// <reference types="node" />
import { availableParallelism, freemem } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import { definePlugin, type Executor, type Plugin } from "@hypetri/core";
import { Registry } from "@hypetri/registry";
import { type Helpers, Pool, type WorkerHandle, type WorkerListener } from "../executors/pool.ts";
import { answerTasks } from "../executors/protocol.ts";
import { importPlugin } from "./import-plugin.ts";

function spawnThread(entry: URL, { onMessage, onDeath }: WorkerListener): WorkerHandle {
  // These two flags describe the program that started the process, and would stop a thread from loading its own.
  const execArgv = process.execArgv.some((flag) => /^(--input-type|--eval|-e$|-p$)/.test(flag)) ? [] : undefined;
  const worker = new Worker(entry, { execArgv });
  worker.on("message", onMessage);
  worker.on("error", (error) => onDeath(error.message));
  worker.on("exit", (status) => onDeath(`it ended with status ${status}`));
  return { post: (message) => worker.postMessage(message), release: () => worker.terminate() };
}

/** All that a helper runs. Loading the packages would take it longer than many a run lasts. */
const HELPER = `const { module, memory, entry, thread } = require("node:worker_threads").workerData;
new WebAssembly.Instance(module, { env: { memory } }).exports[entry](thread);`;

const startHelper: Helpers["start"] = (workerData) => {
  const worker = new Worker(`{${HELPER}}`, { eval: true, execArgv: [], workerData });
  // The run does not wait for a helper that fails to start.
  worker.on("error", () => undefined);
  return () => worker.terminate();
};

/** A thread needs about as much memory as the process did before it had any. */
function roomForThreads(): () => number {
  let fitting: number | undefined;
  return () => {
    fitting ??= 1 + Math.floor((process.availableMemory?.() ?? freemem()) / process.memoryUsage.rss());
    return Math.min(availableParallelism(), fitting);
  };
}

/** A plugin that spreads runs over the calling thread and worker threads. `entry` is a module that calls `serveThread`. */
export function workerThreads(entry: URL): Plugin {
  const executor: Executor = {
    start: async (job, { host, threads, apart }) =>
      new Pool({
        job,
        host,
        threads,
        callerWorks: apart ? "as-last-resort" : true,
        helpers: { cores: availableParallelism(), start: startHelper },
        room: roomForThreads(),
        spawn: (listener) => spawnThread(entry, listener),
      }),
  };
  return definePlugin({
    name: "@hypetri/runner/threads",
    executors: [
      {
        name: "threads",
        description: "Runs on the threads of this machine",
        preferred: true,
        load: async () => executor,
      },
    ],
  });
}

/** Makes this worker thread serve `workerThreads`, with these plugins and those that its parent loaded at run time. */
export function serveThread(plugins: readonly Plugin[]): void {
  const port = parentPort;
  if (!port) throw new Error("serveThread is for a worker thread");
  const registryWith = async (urls: readonly string[]): Promise<Registry> =>
    new Registry([...plugins, ...(await Promise.all(urls.map((url) => importPlugin(url))))]);
  port.on(
    "message",
    answerTasks(registryWith, (message) => port.postMessage(message)),
  );
}
