// Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isSupportedNode } from "./surroundings.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** npm runs scripts in the root, and keeps the user's folder in INIT_CWD. */
export const userFolder = process.env.INIT_CWD ?? process.cwd();

const STDERR = 2;

/** Runs a command, and ends this process with its status if it fails. */
export function run(command, args, options = {}) {
  const { status, signal, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(signal === "SIGINT" ? 130 : (status ?? 1));
}

/** Runs an installed tool. Standard output is kept for results. */
function runTool(command, args, variables = {}) {
  const PATH = [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, ...variables };
  run(command, args, { env, stdio: ["ignore", STDERR, STDERR], shell: process.platform === "win32" });
}

/** A hash of all the files that decide what is installed. */
function hashOfManifests() {
  const manifests = ["packages", "plugins", "apps", "tools", "examples"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name, "package.json")),
  );
  const hash = createHash("sha256");
  for (const path of ["pnpm-lock.yaml", "pnpm-workspace.yaml", "package.json", ...manifests]) {
    if (existsSync(join(root, path))) hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}

/** Installs with the pinned pnpm, which npm fetches. In CI, pnpm refuses a lock file that is out of date. */
export function install() {
  if (!isSupportedNode(process.versions.node)) {
    console.error(`Hypetri needs Node 20.19 or a later 20, or else 22.12 or later. This is ${process.versions.node}.`);
    process.exit(1);
  }
  const stamp = join(root, "node_modules", ".installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hashOfManifests()) return;
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = ["--prod=false", "--config.confirm-modules-purge=false", "--config.update-notifier=false"];
  runTool("npx", ["--yes", "--prefer-offline", packageManager, "install", ...flags]);
  writeFileSync(stamp, hashOfManifests());
}

/** Turbo cannot see the files of a custom build's plugins, so such a build never comes from its cache. */
function customBuild() {
  const specifiers = (process.env.HYPETRI_PLUGINS ?? "").split(",").flatMap((entry) => entry.trim() || []);
  if (specifiers.length === 0) return {};
  const absolute = specifiers.map((entry) => (entry.startsWith(".") ? resolve(userFolder, entry) : entry));
  return { HYPETRI_PLUGINS: absolute.join(","), HYPETRI_BUILD_TIME: String(Date.now()) };
}

/** Installs, and runs those of turbo.json's tasks that are out of date. */
export function prepare(tasks = ["build", "bundle"]) {
  install();
  runTool("turbo", ["run", ...tasks, "--output-logs=errors-only", "--ui=stream", "--concurrency=100%"], {
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    ...customBuild(),
  });
}
