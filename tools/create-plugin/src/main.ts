import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { KINDS } from "./kinds.ts";
import { scaffold } from "./scaffold.ts";

const USAGE = `Usage: create-hypetri-plugin KIND FOLDER [--name NAME] [--package PACKAGE]

Writes a working plugin, its test and a changeset into a new or empty folder.

${[...KINDS].map(([name, { description }]) => `  ${name.padEnd(14)} ${description}`).join("\n")}

  --name         what the plugin and its contribution are called; the folder's name by default
  --package      the package's name; hypetri-plugin-NAME by default`;

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { name: { type: "string" }, package: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  if (positionals.length !== 2) throw new Error(`give a kind and a folder.\n\n${USAGE}`);
  const [kind, folder] = positionals;
  // npm runs a script in its package's folder, and keeps the user's in INIT_CWD.
  const here = (process.env.npm_lifecycle_event === "create-plugin" && process.env.INIT_CWD) || ".";
  const made = scaffold({ kind, folder: resolve(here, folder), name: values.name, packageName: values.package });
  const hypetri = made.checkout ? `node ${resolve(made.checkout, "..")}` : "hypetri";
  const next = made.workspace
    ? ["npx pnpm@10 install", `npm test -- ${folder}`, `node . plugins --plugin ${folder}`]
    : [`cd ${folder}`, "npm install", "npm test", "npm run build", `${hypetri} plugins --plugin .`];
  console.log([`Wrote ${made.packageName} to ${folder}:`, ...made.files].join("\n  "));
  console.log(["Next:", ...next].join("\n  "));
}

try {
  main();
} catch (error) {
  console.error(`create-hypetri-plugin: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
