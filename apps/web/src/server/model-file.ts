import { createHash } from "node:crypto";
import { readFile, realpath, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname, resolve } from "node:path";
import { MAX_FILE_BYTES, UsageError } from "@hypetri/core";
import { folderOf, writeAtomically } from "@hypetri/standard/node";
import { bodyOf, Refusal } from "./guard.ts";
import { ABSENT, IDENTITY_HEADER, NAME_HEADER } from "./protocol.ts";

function hashOf(content: Buffer | string): string {
  return createHash("sha256").update(content).digest("base64url");
}

function tagOf(content: Buffer | undefined): string {
  return content ? `"${hashOf(content)}"` : ABSENT;
}

/** The one file that the page may write, and the files beside it, which it may read. */
export class ModelFile {
  readonly identity: string;
  private readonly path: string;
  private readonly name: string;
  /** Saves take turns, so that two of them cannot both find the file unchanged. */
  private saving: Promise<unknown> = Promise.resolve();

  private constructor(path: string, name: string) {
    this.identity = hashOf(path);
    this.path = path;
    this.name = name;
  }

  /** A link is followed now, so that a save replaces its target rather than the link. */
  static async at(given: string): Promise<ModelFile> {
    // A file has one identity before and after it is made, also in a folder that is reached by a link.
    const inRealFolder = async (): Promise<string> => resolve(await realpath(dirname(given)), basename(given));
    const path = await realpath(given)
      .catch(inRealFolder)
      .catch(() => resolve(given));
    const [file, folder] = await Promise.all([path, dirname(path)].map((at) => stat(at).catch(() => undefined)));
    if (file && !file.isFile()) throw new UsageError(`${given} is not a file`, "Name a model file.");
    if (!folder?.isDirectory()) throw new UsageError(`the folder of ${given} does not exist`, "Check the path.");
    return new ModelFile(path, basename(given));
  }

  async settled(): Promise<void> {
    await this.saving;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === "PUT") {
      response.writeHead(204, { ETag: await this.receive(request) }).end();
      return;
    }
    if (request.method !== "GET" && request.method !== "HEAD")
      throw new Refusal(405, "The model can be read and saved.");
    const content = await this.read();
    response.writeHead(content ? 200 : 204, {
      "Content-Type": "application/octet-stream",
      ETag: tagOf(content),
      [NAME_HEADER]: encodeURIComponent(this.name),
      [IDENTITY_HEADER]: this.identity,
    });
    response.end(content);
  }

  /** Gives an ordinary file in the model's folder or below it, unless it is hidden. */
  async answerBeside(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== "GET") throw new Refusal(405, "A file beside the model can only be read.");
    if (/(^|[\\/])\.|^[\\/]|:/.test(path)) throw new Refusal(403, "it is hidden, or outside the model's folder");
    const content = await folderOf(this.path)(path, { maxBytes: MAX_FILE_BYTES, allowOutside: false });
    response.writeHead(content ? 200 : 204, { "Content-Type": "application/octet-stream" }).end(content);
  }

  private async read(): Promise<Buffer | undefined> {
    try {
      return await readFile(this.path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT") return undefined;
      throw new Refusal(500, `${this.name} cannot be read (${code}).`);
    }
  }

  private async receive(request: IncomingMessage): Promise<string> {
    const expected = request.headers["if-match"];
    if (expected === undefined) throw new Refusal(428, "A save has to say which version it replaces.");
    const content = await bodyOf(request);
    const saved = this.saving.then(async () => {
      if (tagOf(await this.read()) !== expected) throw new Refusal(412, `${this.name} has changed on the disk.`);
      await writeAtomically(this.path, content);
    });
    this.saving = saved.catch(() => undefined);
    await saved;
    return tagOf(content);
  }
}
