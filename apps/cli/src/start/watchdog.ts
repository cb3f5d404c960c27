/**
 * A thread that hears Ctrl-C while the main thread is in work that never pauses, where no listener can run. A script
 * with `breakOnSigint` is the one way in which another thread gets the signal.
 */
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { Cell, ECHO_MS, QUIT } from "../signals/protocol.ts";

const cells = workerData as Int32Array;

/** Whether Ctrl-C came within this time. */
function isInterrupted(ms: number): boolean {
  const sleep = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  try {
    runInNewContext("sleep()", { sleep }, { breakOnSigint: true });
    return false;
  } catch {
    return true;
  }
}

/** The inspector runs code on the main thread in the middle of whatever that does, so its files are cleared away. */
function quit(): void {
  try {
    const session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connectToMainThread();
    session.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${QUIT}")]()` });
    session.disconnect();
  } catch {
    process.kill(process.pid, "SIGINT");
  }
}

isInterrupted(Infinity);
parentPort?.postMessage("interrupted");
for (const until = performance.now() + ECHO_MS; performance.now() < until;) isInterrupted(until - performance.now());
if (Atomics.load(cells, Cell.heard) || Atomics.load(cells, Cell.holdsWork)) isInterrupted(Infinity);
quit();
