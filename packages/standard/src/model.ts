import {
  type Diagnostic,
  fault,
  type FormatContribution,
  isModelError,
  locateDiagnostics,
  ModelError,
  type Net,
  originsOf,
  partsOfSetup,
  type SourceFile,
  UsageError,
  warning,
  withOrigins,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import type { Registry } from "@hypetri/registry";
import { warnOfUnknown } from "./known-options.ts";
import { type FolderOptions, neighboursOf } from "./neighbours.ts";

/** A net with the file that it came from. */
export interface Model {
  readonly net: Net;
  readonly file: SourceFile;
  /** The name of the file's format. */
  readonly format: string;
  /** What the reader noticed. With a fault among them the net is incomplete: it can be mended, but not simulated. */
  readonly diagnostics: readonly Diagnostic[];
  /** Gives diagnostics about the net their line and column in the file. */
  locate(diagnostics: readonly Diagnostic[]): Diagnostic[];
}

/** The limit on a file that is read, and where the files are that it names. */
export interface ReadOptions extends FolderOptions {
  /** The largest file, before and after unzipping. */
  readonly maxBytes?: number;
}

async function recognise(registry: Registry, { text }: SourceFile): Promise<FormatContribution> {
  const readable = registry.all("formats").filter(({ recognises }) => recognises);
  for (const format of readable) {
    if (await registry.blaming("formats", format.name, () => format.recognises?.(text))) return format;
  }
  const hint = `The formats that can be read are ${readable.map(({ name }) => name).join(", ")}.`;
  const start = text.search(/\S/);
  throw new ModelError(fault("the file is in no known format", { hint, span: { start, end: start + 1 } }));
}

export async function readModel(
  registry: Registry,
  name: string,
  content: Uint8Array | string,
  options: ReadOptions,
): Promise<Model> {
  warnOfUnknown("read", options);
  const file = await decodeFile(
    name,
    typeof content === "string" ? new TextEncoder().encode(content) : content,
    options,
  );
  try {
    const format = await recognise(registry, file);
    const code = await registry.load("formats", format.name);
    const read = code.readLinked ?? code.read;
    if (!read) throw new UsageError(`${registry.describe("formats", format.name)} has no reader`);
    const neighbours = neighboursOf(name, options);
    const result = await registry.blaming("formats", format.name, async () => read(file, { neighbours }));
    const { unread, linked } = result;
    const origin = unread && { name: name.replace(/^.*[\\/]/, ""), text: file.text, unread, ...(linked && { linked }) };
    const net = origin ? withOrigins(result.net, { [format.name]: origin }) : result.net;
    const locate = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
      locateDiagnostics(diagnostics, file, result.locate);
    return { net, file, format: format.name, diagnostics: locate(result.diagnostics), locate };
  } catch (error) {
    if (!isModelError(error)) throw error;
    throw Object.assign(new ModelError(locateDiagnostics(error.diagnostics, file)), { cause: error.cause });
  }
}

/** The format to write: the one of this name or extension, or else the one that the file's name ends in. */
export function formatToWrite(
  registry: Registry,
  { format, fileName = "" }: { format?: string; fileName?: string },
): FormatContribution {
  const writable = registry.all("formats").filter(({ writes }) => writes);
  const ending = `.${format ?? fileName}`.toLowerCase();
  const byExtension = writable
    .flatMap((entry) => entry.extensions.map((extension) => ({ entry, extension })))
    .filter(({ extension }) => ending.endsWith(`.${extension}`))
    .sort((a, b) => b.extension.length - a.extension.length);
  const found = writable.find(({ name }) => name === format) ?? byExtension.at(0)?.entry;
  if (found) return found;
  const choices = writable.map(({ name, extensions }) => `${name} (.${extensions[0]})`).join(", ");
  throw new UsageError(
    format === undefined ? `cannot tell which format "${fileName}" should have` : `cannot write the format "${format}"`,
    `The formats that can be written are ${choices}.`,
  );
}

/** What a net's origins hold beyond it, and a file of another format therefore lacks. */
export function lostOrigins(net: Net, { name, keepsOrigins }: FormatContribution): Diagnostic[] {
  return Object.entries(keepsOrigins ? {} : originsOf(net)).flatMap(([format, origin]) => {
    const parts = Object.entries(origin?.unread ?? {}).map(([kind, count]) => `${kind} (${count})`);
    if (format === name || parts.length === 0) return [];
    const hint = `The formats ${format} and native keep them.`;
    return warning(`these parts of the ${format} source are left out: ${parts.join(", ")}`, { hint });
  });
}

/** The net as a format can take it, and a warning if a model's file then lacks what is set up around it. */
export function fitSetup(net: Net, format: FormatContribution): { readonly net: Net; readonly losses: Diagnostic[] } {
  const { setup, ...bare } = net;
  if (!setup || format.keepsSetup) return { net, losses: [] };
  const parts = format.recognises ? partsOfSetup(setup) : [];
  const message = `what is set up around the model is left out: ${parts.join(", ")}`;
  const hint = "The native format (.hypetri.json) keeps it.";
  return { net: bare, losses: parts.length > 0 ? [warning(message, { code: "write/setup-lost", hint })] : [] };
}
