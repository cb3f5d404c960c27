import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Plugin, UsageError } from "@hypetri/core";
import { loadPlugin } from "@hypetri/standard/node";
import { lendPackages } from "./lending.ts";

/** Looked for in the current folder alone: never beside a model, which may have come from anywhere. */
export const CONFIG_FILE = "hypetri.config.json";

const EXAMPLE = 'It should read like { "plugins": ["./my-plugin.js", "some-package"] }.';

/** Plugins add flags and commands, so these two flags are read before the others can be. */
function valuesOf(flag: string, args: readonly string[]): string[] {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return flags.flatMap((arg, i) => {
    if (arg === flag) return flags.slice(i + 1, i + 2);
    return arg.startsWith(`${flag}=`) ? [arg.slice(flag.length + 1)] : [];
  });
}

function pluginsIn(file: string): string[] {
  if (!existsSync(file)) throw new UsageError(`there is no configuration file "${file}"`);
  let config: unknown;
  try {
    config = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    throw new UsageError(`cannot read "${file}": ${(error as Error).message}`, EXAMPLE);
  }
  const { plugins = [], ...others } = Object(config) as { plugins?: unknown };
  const unknown = Object.keys(others).at(0);
  if (unknown !== undefined) throw new UsageError(`"${file}" has the unknown entry "${unknown}"`, EXAMPLE);
  if (Array.isArray(plugins) && plugins.every((plugin) => typeof plugin === "string")) return plugins;
  throw new UsageError(`"plugins" in "${file}" is not a list of names`, EXAMPLE);
}

/** The plugins of the configuration file, then those of `--plugin`. One that is named twice is loaded once. */
export async function pluginsAskedFor(args: readonly string[]): Promise<Plugin[]> {
  const found = !args.includes("--no-config") && existsSync(CONFIG_FILE) ? CONFIG_FILE : undefined;
  const file = valuesOf("--config", args).at(-1) ?? found;
  const wanted = [
    ...(file === undefined ? [] : pluginsIn(file).map((specifier) => [specifier, dirname(file)])),
    ...valuesOf("--plugin", args).map((specifier) => [specifier, "."]),
  ];
  if (wanted.length > 0) await lendPackages();
  const byUrl = new Map<string | undefined, Plugin>();
  for (const [specifier, folder] of wanted) {
    const plugin = await loadPlugin(specifier, folder);
    byUrl.set(plugin.url, plugin);
  }
  return [...byUrl.values()];
}
