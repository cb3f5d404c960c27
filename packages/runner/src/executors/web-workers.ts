import { definePlugin, type Executor, type Plugin } from "@hypetri/core";
import { Registry } from "@hypetri/registry";
import type { Notice, Outcome } from "../ledger/outcome.ts";
import { Pool, type WorkerHandle, type WorkerListener } from "./pool.ts";
import { answerTasks, type FromWorker, type ToWorker } from "./protocol.ts";

/** How long a worker waits for the next job, which a slider brings at once, before its memory is given back. */
const IDLE_MS = 30_000;

/** A Web Worker, or a stand-in for one that is reached through a port. */
export interface WorkerLink {
  postMessage(message: unknown): void;
  terminate(): void;
  onmessage: ((event: MessageEvent) => unknown) | null;
  onmessageerror: ((event: MessageEvent) => unknown) | null;
  onerror: ((event: ErrorEvent) => unknown) | null;
}

function createExecutor(createWorker: () => WorkerLink): Executor {
  const idle = new Map<WorkerLink, ReturnType<typeof setTimeout>>();

  function retire(worker: WorkerLink): void {
    idle.delete(worker);
    worker.terminate();
  }

  function spawn({ onMessage, onDeath }: WorkerListener): WorkerHandle {
    const worker = idle.keys().next().value ?? createWorker();
    clearTimeout(idle.get(worker));
    idle.delete(worker);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => onMessage(data);
    worker.onmessageerror = () => onDeath("its message could not be read");
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || "its script failed");
    };
    return {
      post: (message) => worker.postMessage(message),
      async release(isIdle) {
        worker.onmessage = worker.onmessageerror = worker.onerror = null;
        if (isIdle) idle.set(worker, setTimeout(retire, IDLE_MS, worker));
        else retire(worker);
      },
    };
  }

  const room = (): number => globalThis.navigator?.hardwareConcurrency ?? 2;
  return { start: async (job, { host, threads }) => new Pool({ job, host, threads, callerWorks: false, room, spawn }) };
}

/**
 * A plugin that moves unfolding, compiling and runs off the page. `createWorker` starts a Web Worker whose script calls
 * `serveWebWorker`.
 */
export function webWorkers(createWorker: () => WorkerLink): Plugin {
  const executor = createExecutor(createWorker);
  return definePlugin({
    name: "@hypetri/runner/web-workers",
    executors: [
      { name: "web-workers", description: "Runs in Web Workers", preferred: true, load: async () => executor },
    ],
  });
}

/** The tables that a worker has no more use for. Copying a large one would hold up the thread that draws them. */
function spentBuffers(message: FromWorker, blocks: number): ArrayBufferLike[] {
  if (message.type === "outcome" && blocks === 1) {
    const { shares } = message.outcome as Outcome;
    return shares.flatMap(({ subtrees }) => subtrees.map(({ cells }) => cells.sum.buffer));
  }
  const notice = message.type === "notice" ? (message.notice as Notice) : undefined;
  return notice?.type === "rows" ? [notice.rows.mean.buffer] : [];
}

/**
 * Makes this Web Worker serve a page's `webWorkers`, or with `port` those at its other end. It needs their methods,
 * solvers and rate patterns.
 */
export function serveWebWorker(plugins: readonly Plugin[], port?: MessagePort): void {
  const client = port ?? (globalThis as unknown as MessagePort);
  const registry = new Registry(plugins);
  let blocks = 0;
  const answer = answerTasks(
    async () => registry,
    (message) => client.postMessage(message, { transfer: spentBuffers(message, blocks) }),
  );
  client.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    if (data.type === "open") ({ blocks } = data.job);
    answer(data);
  });
  port?.start();
}
