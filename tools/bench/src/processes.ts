/** Timing whole Node processes. */
import { spawnSync } from "node:child_process";
import { inProject } from "./paths.ts";

export const CLI = inProject("apps/cli/bin/hypetri.js");

const PEAK_PROBE = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Gives what the process wrote to stderr. Extra certificates would make Node itself slow to start. */
function runNode(args: readonly string[]): string {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stderr } = spawnSync(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(String(stderr));
  return String(stderr);
}

export function wallSecondsOf(args: readonly string[]): number {
  const began = performance.now();
  runNode(args);
  return (performance.now() - began) / 1e3;
}

export function peakBytesOf(args: readonly string[]): number {
  const lines = runNode(["--import", PEAK_PROBE, ...args]).trim();
  return 1024 * Number(lines.slice(lines.lastIndexOf("\n") + 1));
}
