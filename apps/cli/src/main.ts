import { Workbench, workerThreads } from "@hypetri/standard/node";
import { pluginsAskedFor } from "./config.ts";
import { bundledPlugins } from "./plugins.ts";
import { createProgram } from "./program.ts";
import { Session } from "./session.ts";

export async function main(): Promise<never> {
  const session = new Session();
  try {
    const args = process.argv.slice(2);
    const threads = workerThreads(new URL("./thread.js", import.meta.url));
    const workbench = new Workbench({ plugins: [...bundledPlugins, threads, ...(await pluginsAskedFor(args))] });
    await createProgram(workbench, session).parseAsync(args, { from: "user" });
  } catch (error) {
    session.fail(error);
  }
  return session.exit();
}
