import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { UsageError } from "@hypetri/core";
import { loadAppFiles } from "./app-files.ts";
import { admit, Refusal, SECURITY_HEADERS } from "./guard.ts";
import { ModelFile } from "./model-file.ts";
import { BESIDE_PATH, DRAFTS_META, DRAFTS_PATH, MODEL_META, MODEL_PATH } from "./protocol.ts";
import { StateFolder } from "./state-folder.ts";

/** What to serve, and where. */
export interface ServeOptions {
  /** The one file that the workbench opens and may overwrite. If it does not exist, the first save creates it. */
  readonly file?: string;
  /** By default the one that the file had last time, or else 7437, or else any free port. */
  readonly port?: number;
  /** The folder of a custom build of the workbench. */
  readonly app?: string;
  /** A folder in which unsaved work is kept, so that it is found again from any port and browser. */
  readonly state?: string;
}

/** A running server. */
export interface WorkbenchServer {
  /** The address to open. It holds the token, without which every request is refused. */
  readonly url: string;
  /** Whether unsaved work is kept in the folder `state`. */
  readonly keepsDrafts?: boolean;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
/** A browser keeps what it stores by port: preferences, and changes that were made while no server ran. */
const USUAL_PORT = 7437;

/** Takes the first of these ports that is free. */
async function listen(server: Server, [port, ...others]: readonly number[]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const reason = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "cannot be used";
    throw new UsageError(`port ${port} ${reason}`, "Choose another, or leave the port out.");
  }
}

/** Serves the workbench on the loopback address. Throws a UsageError when the file, the port or the build is no good. */
export async function serveWorkbench({ file, port, app, state }: ServeOptions = {}): Promise<WorkbenchServer> {
  const model = file === undefined ? undefined : await ModelFile.at(file);
  const kept = state === undefined ? undefined : await StateFolder.at(state);
  const files = await loadAppFiles(app ?? fileURLToPath(new URL("../../dist/app", import.meta.url)), {
    [MODEL_META]: model?.identity,
    [DRAFTS_META]: kept && "",
  });
  const token = randomBytes(24).toString("base64url");

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admit(request, token);
    if (model && path === MODEL_PATH) return model.answer(request, response);
    if (model && path.startsWith(BESIDE_PATH)) {
      return model.answerBeside(decodeURIComponent(path.slice(BESIDE_PATH.length)), request, response);
    }
    if (kept && path.startsWith(DRAFTS_PATH)) return kept.answer(path.slice(DRAFTS_PATH.length), request, response);
    const found = files.get(path || "index.html");
    if (!found) throw new Refusal(404, "There is no such file.");
    if (request.method !== "GET" && request.method !== "HEAD") throw new Refusal(405, "This file can only be read.");
    response.writeHead(200, { "Content-Type": found.type }).end(found.content);
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    answer(request, response).catch((error: Error) => {
      response.writeHead(error instanceof Refusal ? error.status : 500, {
        "Content-Type": "text/plain; charset=utf-8",
      });
      response.end(error.message);
    });
  });
  const last = model && (await kept?.portOf(model.identity));
  const taken = await listen(server, port === undefined ? [last ?? USUAL_PORT, USUAL_PORT, 0] : [port]);
  if (model && port === undefined && taken !== (last ?? USUAL_PORT)) await kept?.notePort(model.identity, taken);
  return {
    url: `http://${LOOPBACK}:${taken}/${token}/`,
    keepsDrafts: kept !== undefined,
    async close() {
      await Promise.all([model?.settled(), kept?.settled()]);
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
