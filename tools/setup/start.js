import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, relative } from "node:path";
import { prepare, root, run, userFolder } from "./prepare.js";
import { swallowedFlags } from "./surroundings.js";

const cli = join(root, "apps/cli/bin/hypetri.js");
const args = process.argv.slice(2);

prepare();
if (process.env.npm_lifecycle_event === "start") {
  const asked = [cli, args[0] ?? "simulate", "--help", "--no-config"];
  const swallowed = swallowedFlags(spawnSync(process.execPath, asked, { encoding: "utf8" }).stdout, process.env);
  if (swallowed.length > 0) {
    console.error(`hypetri: npm has kept ${swallowed.join(", ")} for itself, as it does in PowerShell or without "--"`);
    console.error(`  In every shell, this takes the same arguments: node ${relative(userFolder, root) || "."}`);
    process.exit(2);
  }
}
// Ctrl-C reaches the CLI too, which has to stop its workers before the prompt returns.
process.on("SIGINT", () => undefined);
if (args.length > 0) run(process.execPath, [cli, ...args], { cwd: userFolder });
else {
  const [table, plot] = ["results/t7-phage.csv", "results/t7-phage.png"];
  mkdirSync(join(root, "results"), { recursive: true });
  const experiment = ["examples/t7-phage.andl", "--end", "200", "--runs", "1000", "--stats", "mean,sd"];
  run(process.execPath, [cli, "simulate", ...experiment, "-o", table, "--plot", plot]);
  console.error(`Wrote ${table} and ${plot}. Next: node . open`);
}
