import { mkdir, open, readdir, readFile, rm } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { writeAtomically } from "@hypetri/standard/node";
import { bodyOf, Refusal } from "./guard.ts";
import type { DraftSummary } from "./protocol.ts";

const ID = /^[\w-]{1,80}$/;
const MOST_SUMMARY_BYTES = 8192;
/** The mark of a draft that is over keeps a browser's stale copy from coming back, for so long. */
const MARK_MS = 365 * 24 * 3_600_000;

function summaryIn(bytes: Buffer, id: string): DraftSummary | undefined {
  try {
    const line = bytes.subarray(0, bytes.subarray(0, MOST_SUMMARY_BYTES).indexOf("\n") + 1);
    const summary = JSON.parse(line.toString()) as DraftSummary;
    return summary.id === id && Number.isFinite(summary.time) ? summary : undefined;
  } catch {
    return undefined;
  }
}

/** What outlasts a server: a file for each draft, and the port on which each model was last served. */
export class StateFolder {
  private readonly drafts: string;
  private readonly ports: string;
  /** Writes take turns, so that an earlier draft cannot replace a later one. */
  private writing: Promise<unknown> = Promise.resolve();

  private constructor(path: string) {
    this.drafts = join(path, "drafts");
    this.ports = join(path, "ports");
  }

  /** Gives nothing where the folder cannot be made. */
  static async at(path: string): Promise<StateFolder | undefined> {
    const folder = new StateFolder(path);
    const made = [folder.drafts, folder.ports].map((part) => mkdir(part, { recursive: true, mode: 0o700 }));
    return Promise.all(made).then(
      () => folder,
      () => undefined,
    );
  }

  async portOf(identity: string): Promise<number | undefined> {
    return Number(await readFile(join(this.ports, identity), "utf8").catch(() => "")) || undefined;
  }

  async notePort(identity: string, port: number): Promise<void> {
    await writeAtomically(join(this.ports, identity), String(port)).catch(() => undefined);
  }

  async settled(): Promise<void> {
    await this.writing;
  }

  async answer(id: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (id !== "" && !ID.test(id)) throw new Refusal(404, "There is no such draft.");
    if (id !== "" && request.method === "PUT") {
      await this.put(id, await bodyOf(request));
      response.writeHead(204).end();
    } else if (request.method !== "GET") throw new Refusal(405, "A draft can be read and written.");
    else if (id === "")
      response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(await this.list()));
    else {
      const bytes = await readFile(join(this.drafts, id)).catch(() => Buffer.alloc(0));
      response
        .writeHead(200, { "Content-Type": "application/octet-stream" })
        .end(bytes.subarray(bytes.indexOf("\n") + 1));
    }
  }

  private async summaryOf(id: string): Promise<DraftSummary | undefined> {
    const file = await open(join(this.drafts, id)).catch(() => undefined);
    try {
      return file && summaryIn((await file.read(Buffer.alloc(MOST_SUMMARY_BYTES))).buffer, id);
    } finally {
      await file?.close();
    }
  }

  private async list(): Promise<DraftSummary[]> {
    await this.writing;
    const summaries: DraftSummary[] = [];
    for (const id of (await readdir(this.drafts)).filter((name) => ID.test(name))) {
      const summary = await this.summaryOf(id);
      if (!summary) continue;
      if (summary.edited || Date.now() - summary.time < MARK_MS) summaries.push(summary);
      else await rm(join(this.drafts, id), { force: true });
    }
    return summaries;
  }

  private put(id: string, bytes: Buffer): Promise<void> {
    const summary = summaryIn(bytes, id);
    if (!summary) throw new Refusal(400, "A draft has to begin with its summary.");
    const written = this.writing.then(async () => {
      const earlier = await this.summaryOf(id);
      if (!earlier || earlier.time < summary.time) await writeAtomically(join(this.drafts, id), bytes);
    });
    this.writing = written.catch(() => undefined);
    return written;
  }
}
