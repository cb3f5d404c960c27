import { aligned, type Contribution } from "@hypetri/core";
import { EXTENSION_POINTS, type ExtensionPoint, type Registry } from "@hypetri/registry";
import type { Workbench } from "@hypetri/standard/node";
import type { Command } from "commander";
import { describeOption } from "../flags/schema-flags.ts";
import { print, printJson } from "../output/print.ts";

const POINTS = Object.keys(EXTENSION_POINTS) as ExtensionPoint[];

function describe(registry: Registry, point: ExtensionPoint): string {
  const entries: readonly Contribution[] = registry.all(point);
  const lines = aligned(
    entries.map((entry) => [entry.name, `${entry.description} [${registry.pluginOf(entry)?.name}]`]),
    "  ",
  ).split("\n");
  const optionsOf = ({ options }: Contribution): string =>
    aligned(
      Object.entries(options?.properties ?? {}).map(([name, schema]) => [name, describeOption(schema)]),
      "      ",
    );
  const { many } = EXTENSION_POINTS[point];
  return `${many[0].toUpperCase()}${many.slice(1)}\n${entries.map((entry, i) => `${lines[i]}\n${optionsOf(entry)}`).join("")}`;
}

export function addPlugins(program: Command, { registry }: Workbench): void {
  program
    .command("plugins")
    .description("List what is registered, with each option and its default")
    .option("--json", "print JSON")
    .action((flags: { json?: boolean }) => {
      const listing = (point: ExtensionPoint): object[] =>
        registry.all(point).map((entry) => ({ ...entry, plugin: registry.pluginOf(entry)?.name }));
      if (flags.json) return printJson(Object.fromEntries(POINTS.map((point) => [point, listing(point)])));
      const filled = POINTS.filter((point) => registry.all(point).length > 0);
      return print(filled.map((point) => describe(registry, point)).join("\n"));
    });
}
