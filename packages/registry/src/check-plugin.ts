import { CONTRACT_VERSION, didYouMean, type Plugin, UsageError } from "@hypetri/core";
import { EXTENSION_POINTS, type ExtensionPoint, POINT_NAMES } from "./extension-points.ts";

/** The fields, beside a name and a description, without which an entry cannot work. */
const REQUIRED_FIELDS: Readonly<Record<ExtensionPoint, readonly string[]>> = {
  strategies: ["load", "regime"],
  odeSolvers: ["load"],
  linearSolvers: ["load"],
  formats: ["load", "extensions"],
  ratePatterns: ["expand", "parameters"],
  viewers: ["load", "shows"],
  executors: ["load"],
  analyses: ["load"],
  studies: ["load", "extensions", "recognises"],
};

const OWN_FIELDS = ["name", "contractVersion", "url", "digest", "yields"];

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function checkEntries(plugin: string, point: ExtensionPoint, entries: unknown): void {
  if (!Array.isArray(entries)) throw new UsageError(`"${point}" of plugin "${plugin}" is not a list`);
  const { one } = EXTENSION_POINTS[point];
  for (const entry of entries as unknown[]) {
    if (!isObject(entry) || typeof entry.name !== "string" || !entry.name) {
      throw new UsageError(`an entry in "${point}" of plugin "${plugin}" has no name`);
    }
    const missing = ["description", ...REQUIRED_FIELDS[point]].find((field) => entry[field] === undefined);
    if (missing) throw new UsageError(`${one} "${entry.name}" of plugin "${plugin}" has no "${missing}"`);
    const { options } = entry;
    if (options !== undefined && !(isObject(options) && isObject(options.properties))) {
      throw new UsageError(
        `the options of ${one} "${entry.name}" of plugin "${plugin}" are not a JSON Schema`,
        'Write them as { type: "object", properties: { ... } }.',
      );
    }
  }
}

/** Plugins may be plain JavaScript, so nothing that their type promises is taken on trust. */
export function checkPlugin(plugin: unknown): asserts plugin is Plugin {
  if (!isObject(plugin) || typeof plugin.name !== "string" || typeof plugin.contractVersion !== "number") {
    const source = isObject(plugin) ? (plugin.url ?? plugin.name) : undefined;
    throw new UsageError(
      typeof source === "string" ? `"${source}" is not a Hypetri plugin` : "one of the plugins is not a Hypetri plugin",
      "A plugin is made by definePlugin({ name, ... }) of @hypetri/core.",
    );
  }
  if (plugin.contractVersion !== CONTRACT_VERSION) {
    throw new UsageError(
      `plugin "${plugin.name}" was built for version ${plugin.contractVersion} of the plugin contracts, ` +
        `and this Hypetri has version ${CONTRACT_VERSION}`,
      plugin.contractVersion > CONTRACT_VERSION ? "Update Hypetri." : "Update the plugin.",
    );
  }
  for (const [field, entries] of Object.entries(plugin)) {
    if (OWN_FIELDS.includes(field) || entries === undefined) continue;
    const point = POINT_NAMES.find((name) => name === field);
    if (!point) {
      throw new UsageError(
        `plugin "${plugin.name}" contributes to "${field}", which is no extension point`,
        didYouMean(field, POINT_NAMES) ?? `The extension points are ${POINT_NAMES.join(", ")}.`,
      );
    }
    checkEntries(plugin.name, point, entries);
  }
}
