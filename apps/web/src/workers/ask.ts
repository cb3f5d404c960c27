import type { ModelService } from "./model-service.ts";
import { Remote } from "./remote.ts";
import { spawnWorker } from "./spawn.ts";

/** A cancelled call may finish within this many milliseconds, which is cheaper than starting another worker. */
const GRACE = 500;
const MOST_IDLE = 2;

const idle: Remote<ModelService>[] = [];

/** Does work on a model in a worker, so that no model can freeze the page. Rejects with an AbortError when cancelled. */
export async function ask<Name extends keyof ModelService>(
  method: Name,
  args: Parameters<ModelService[Name]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<ModelService[Name]>>> {
  signal?.throwIfAborted();
  const remote = idle.pop() ?? new Remote<ModelService>(spawnWorker("model"));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const abort = (): void => void (timer = setTimeout(() => remote.end(), GRACE));
  signal?.addEventListener("abort", abort);
  try {
    return await remote.call(method, ...args).finally(() => signal?.throwIfAborted());
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
    if (remote.alive && idle.length < MOST_IDLE) idle.push(remote);
    else remote.end();
  }
}
