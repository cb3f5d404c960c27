/**
 * Node reserves some 10 GB of addresses for each WebAssembly memory, so that the processor checks its bounds. Batch
 * systems limit address space to less. The flag that makes Node do without counts only when it starts.
 */
const FLAG = "--disable-wasm-trap-handler";
/** Room for a hundred memories: each thread has some, and a scan leaves some to the garbage collector. */
const AMPLE_BYTES = 2 ** 40;
/** A signal may have reached the child too. After this long, it can tell the copy from a second one. */
const RELAY_MS = 100;

/** Whether this process could run out of addresses for WebAssembly, and one with the flag would not. */
export function isCramped(): boolean {
  if (process.platform !== "linux" || [...process.execArgv, process.env.NODE_OPTIONS].join().includes(FLAG))
    return false;
  try {
    const limits = process.getBuiltinModule("node:fs").readFileSync("/proc/self/limits", "latin1");
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1]) < AMPLE_BYTES;
  } catch {
    return false;
  }
}

/** Hands this call to a Node that has the flag, and ends as that does. */
export function restartWithinLimit(): void {
  const args = [...process.execArgv, FLAG, ...process.argv.slice(1)];
  // Each thread's arena of glibc's allocator would reserve another 64 MB.
  const env = { MALLOC_ARENA_MAX: "2", ...process.env };
  const child = process.getBuiltinModule("node:child_process").spawn(process.execPath, args, { stdio: "inherit", env });
  for (const name of ["SIGHUP", "SIGINT", "SIGTERM"] as const) {
    process.on(name, () => setTimeout(() => child.kill(name), RELAY_MS));
  }
  child.on("error", ({ message }) => {
    console.error(`hypetri: address space is limited (ulimit -v), and Node cannot be started with ${FLAG}: ${message}`);
    process.exit(1);
  });
  child.on("exit", (status, signal) =>
    process.exit(signal ? 128 + process.getBuiltinModule("node:os").constants.signals[signal] : status),
  );
}
