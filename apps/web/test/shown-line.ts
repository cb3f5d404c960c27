import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Workbench } from "./harness.ts";
import { downloadOf } from "./scenarios/simulating.ts";

const run = promisify(execFile);
let built: Promise<unknown> | undefined;

/** Runs a line in a shell, with a `hypetri` that is built from the sources, and gives what it prints. */
export async function inShell({ root, scratch }: Pick<Workbench, "root" | "scratch">, line: string) {
  const cli = join(root, "../cli");
  await (built ??= run(process.execPath, [fileURLToPath(new URL("../../cli/build.js", import.meta.url)), cli]));
  const command = line.replace("hypetri", `"${process.execPath}" "${join(cli, "bin/hypetri.js")}"`);
  return (await run("sh", ["-c", command], { cwd: scratch })).stdout;
}

/** Does what a user would with the result's command line: saves the files that it asks for, and runs it in a shell. */
export async function runShownLine({ page, root, scratch }: Pick<Workbench, "page" | "root" | "scratch">) {
  const group = page.getByRole("group", { name: "Command line" });
  const toggle = group.getByRole("button", { name: "The command line", exact: true });
  await toggle.click();
  const needs = [];
  for (const button of await group.getByRole("button", { name: /\.\w+$/ }).all()) {
    needs.push(await button.textContent());
    await writeFile(join(scratch, needs.at(-1)), await downloadOf(page, () => button.click()));
  }
  const line = await group.getByRole("code").textContent();
  await toggle.click();
  return { line, needs, stdout: await inShell({ root, scratch }, line) };
}
