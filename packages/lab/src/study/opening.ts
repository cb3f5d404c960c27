import {
  type Diagnostic,
  fault,
  type InputFile,
  isUsageError,
  MAX_FILE_BYTES,
  ModelError,
  type Net,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import type { FolderOptions, Workbench } from "@hypetri/standard";
import { withStoredAnalysis } from "../setup/stored.ts";

/** The model of a study or of a fitting problem, with as much of it set up as a front end holds. */
export interface OpenedStudy {
  /** The name of the model's file, without its folder. */
  readonly name: string;
  readonly format: string;
  readonly net: Net;
  /** Trial values. */
  readonly overrides?: ReadonlyMap<string, number>;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The model of a problem file such as PEtab's, with the problem's files stored for the first analysis that unpacks it.
 * Undefined for any other file.
 */
export async function openProblem(
  workbench: Workbench,
  problem: InputFile,
  folder: NonNullable<FolderOptions["folder"]>,
): Promise<OpenedStudy | undefined> {
  async function beside(name: string): Promise<InputFile> {
    const refuse = (reason: string, hint?: string): never => {
      throw new ModelError(fault(`${problem.name} names "${name}": ${reason}`, { code: "read/problem-file", hint }));
    };
    const path = name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
    if (/^\/|:|(^|\/)\.\.\//.test(path)) refuse("it lies outside the problem's folder", "Put the file beside it.");
    try {
      const content =
        (await folder(path, { maxBytes: MAX_FILE_BYTES, allowOutside: false })) ?? refuse("there is no such file");
      return { name: path, bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
    } catch (error) {
      if (isUsageError(error)) refuse(error.message, error.hint);
      throw error;
    }
  }

  for (const analysis of workbench.registry.all("analyses")) {
    const named = await analysis.unpack?.(problem);
    if (!named) continue;
    const [source, ...others] = await Promise.all([named.model, ...named.files].map(beside));
    const files = await Promise.all([problem, ...others].map(({ name, bytes }) => decodeFile(name, bytes)));
    const { net, format, diagnostics } = await workbench.read(source.name, source.bytes, { folder });
    const name = source.name.replace(/.*\//, "");
    return { name, format, diagnostics, net: withStoredAnalysis(net, analysis.name, { files }) };
  }
  return undefined;
}
