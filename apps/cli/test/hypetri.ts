import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";

const root = mkdtempSync(join(tmpdir(), "hypetri-cli-"));
const bin = join(root, "cli/bin/hypetri.js");

export const dist = join(root, "cli/dist");

/** The user's folder. It starts with the fixtures and the examples. */
export const home = join(root, "home");

export function useCli() {
  beforeAll(() => {
    execFileSync(process.execPath, [join(import.meta.dirname, "../build.js"), join(root, "cli")]);
    cpSync(join(import.meta.dirname, "fixtures"), home, { recursive: true });
    for (const name of ["t7-phage.andl", "water-tank.andl"]) {
      cpSync(join(import.meta.dirname, "../../../examples", name), join(home, name));
    }
  });
  afterAll(() => rmSync(root, { recursive: true }));
}

/** Starts a call, given as on a command line with blanks between the arguments. */
export function start(line, ...more) {
  return watched(spawn(process.execPath, [bin, ...line.split(" "), ...more], { cwd: home }));
}

/** Starts a line of the shell, in which `hypetri` takes the shell's place. */
export function inShell(line) {
  return watched(spawn("sh", ["-c", line.replace("hypetri", `exec "${process.execPath}" "${bin}"`)], { cwd: home }));
}

function watched(child) {
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
  const ended = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  return { child, output, ended };
}

export const hypetri = (...args) => start(...args).ended;

/** The standard output of a call that has to succeed. */
export async function outputOf(...args) {
  const { status, stdout, stderr } = await hypetri(...args);
  if (status !== 0) throw new Error(`status ${status}: ${stderr}`);
  return stdout;
}

export const read = (name) => readFileSync(join(home, name), "utf8");

/** The rows of a CSV text as objects. */
export function rowsOf(csv) {
  const [header, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], isNaN(cell) ? cell : Number(cell)])));
}
