import { fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fault, ModelError, UsageError } from "@hypetri/core";
import { checkWritable, writeAtomically } from "@hypetri/standard/node";
import type { Content } from "@hypetri/studies/steps";

const ignore = (): void => undefined;

/** Writes to standard output no faster than it is read. A reader that has had enough, such as `head`, is no error. */
export async function print(content: Content, signal?: AbortSignal): Promise<void> {
  const { stdout } = process;
  // A thread's output is piped here, and a pipe's listener throws what nobody else hears.
  if (!stdout.listeners("error").includes(ignore)) stdout.on("error", ignore);
  for (const chunk of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => stdout.write(chunk, done));
    if (error?.code === "EPIPE" || error?.code === "ERR_STREAM_DESTROYED") return;
    if (error) throw new ModelError(fault(`cannot write to standard output: ${error.message}`));
    // A write to a file or a terminal returns at once, and a signal is noticed only between turns.
    await new Promise(setImmediate);
    signal?.throwIfAborted();
  }
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}

/** Writes to a file; without one, or with `-`, to standard output. */
export function deliver(file: string | undefined, content: Content, signal: AbortSignal): Promise<void> {
  return file === undefined || file === "-" ? print(content, signal) : writeAtomically(file, content, { signal });
}

function isStandardOutput(file: string): boolean {
  const [found, stdout] = [statSync(file, { throwIfNoEntry: false, bigint: true }), fstatSync(1, { bigint: true })];
  return stdout.isFile() && found?.ino === stdout.ino && found.dev === stdout.dev;
}

/** Finds out before the work, not after it, that a file cannot be written or would overwrite another of this call. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[]): void {
  const taken = new Set(inputs.map((file) => resolve(file)));
  for (const file of outputs) {
    if (file === undefined || file === "-") continue;
    const target = checkWritable(file);
    if (target === undefined) continue;
    if (taken.has(target) || taken.has(resolve(file)) || (outputs.includes("-") && isStandardOutput(target))) {
      throw new UsageError(`"${file}" is named twice, and would be overwritten`, "Give each output a file of its own.");
    }
    taken.add(target);
  }
}
