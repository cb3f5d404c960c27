import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { didYouMean, UsageError } from "@hypetri/core";
import type { Command } from "commander";
import { number } from "../flags/values.ts";
import { print } from "../output/print.ts";
import type { Session } from "../session.ts";

/** Where this system's programs keep what they need from one start to the next. */
function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Application Support" : ".local/state";
  return join(XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), usual), "hypetri");
}

export function addOpen(program: Command, session: Session): void {
  program
    .command("open")
    .description("Serve the web app on this machine, and open it in a browser")
    .argument("[model]", "the file to edit; a new one is made by the first save")
    .option("--port <n>", "the port on the loopback address; 0 takes any free one", number)
    .option("--no-browser", "only print the address")
    .action(async (file: string | undefined, { port, browser }: { port?: number; browser: boolean }) => {
      if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 65536)) {
        throw new UsageError(`there is no port ${port}`, "Ports are numbered up to 65535.");
      }
      const { serveWorkbench } = await import("@hypetri/web/server");
      const state = stateFolder();
      const server = await serveWorkbench({ file, port, state, app: fileURLToPath(new URL("app", import.meta.url)) });
      await print(`${server.url}\n`);
      if (file !== undefined && !existsSync(file)) {
        const hint = didYouMean(basename(file), readdirSync(dirname(file))) ?? "";
        session.note(`There is no file "${file}", so the net is empty; the first save makes the file. ${hint}`.trim());
      }
      if (!server.keepsDrafts) session.note(`${state} cannot be made, so unsaved work is kept only for this port.`);
      session.note("Hypetri runs at this address until you press Ctrl-C.");
      if (browser) {
        const sorry = (): void => session.note("No browser could be started; open the address yourself.");
        await import("open")
          .then(async ({ default: open }) => (await open(server.url)).on("error", sorry))
          .catch(sorry);
      }
      if (!session.signal.aborted) await once(session.signal, "abort");
      await server.close();
    });
}
