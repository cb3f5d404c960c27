import { type Diagnostic, fault, type InputFile, ModelError, warning } from "@hypetri/core";
import { type Archive, type ArchiveFile, readArchive, writeArchive } from "@hypetri/sedml/archive";
import type { RunStudy, StudyOptions, Workbench } from "@hypetri/standard";
import { folderOf } from "../steps/files.ts";
import { holdsRecord, RECORD_FILE } from "./name.ts";
import { type ArchiveRecord, INPUTS, readRecord } from "./record.ts";

/** An archive, and what it is rerun with. */
export interface Unpacked {
  readonly archive: Archive;
  /** A foreign archive has none. */
  readonly record?: ArchiveRecord;
  readonly file: InputFile;
  readonly options: StudyOptions;
}

export function entriesIn({ entries }: Archive, folder: string): ArchiveFile[] {
  return entries.flatMap(({ path, bytes, format, master }) =>
    path.startsWith(folder) ? { path: path.slice(folder.length), content: bytes, format, master } : [],
  );
}

/** What is amiss with the plugins that an archive was made with. It never causes one to load. */
export function pluginDoubts({ registry }: Workbench, { plugins }: ArchiveRecord): Diagnostic[] {
  return plugins.flatMap(({ name, digest }) => {
    const loaded = registry.plugins.findLast((plugin) => plugin.name === name);
    if (loaded && (loaded.digest ?? digest) === digest) return [];
    const message = `it was made with the plugin "${name}", which ${loaded ? "has other code here" : "is not loaded"}`;
    return warning(message, {
      code: "archive/plugin",
      hint: loaded ? undefined : "Get it, and load it with --plugin.",
    });
  });
}

/** The caller's settings come before the archive's. */
export async function unpack(outer: InputFile, given: StudyOptions): Promise<Unpacked> {
  const archive = await readArchive(outer.bytes, given.maxBytes);
  const stored = archive.folder(RECORD_FILE);
  if (!stored) return { archive, file: outer, options: given };
  const record = await readRecord(outer.name, stored);
  const { run, overrides: { seed, rtol, atol, limits } = {} } = record;
  const bytes = run === undefined ? writeArchive(entriesIn(archive, INPUTS)) : archive.folder(INPUTS + run);
  if (!bytes) throw new ModelError(fault(`the archive lacks "${INPUTS}${run}"`, { code: "archive/damaged" }));
  const options: StudyOptions = {
    ...{ ...given, seed: given.seed ?? seed, rtol: given.rtol ?? rtol, atol: given.atol ?? atol },
    ...{ limits: { ...limits, ...given.limits }, options: record.options, fallbackSeed: record.seed },
    folder: (path) => archive.folder(INPUTS + folderOf(run ?? "") + path),
  };
  return {
    archive,
    record,
    options,
    file: { name: run === undefined ? outer.name : `${outer.name}/${INPUTS}${run}`, bytes },
  };
}

/** Reruns an archive of ours. */
export const runArchive: RunStudy = async (outer, { workbench, given, tell }) => {
  const { archive, record, file, options } = await unpack(outer, given);
  if (!record) throw new ModelError(fault(`${RECORD_FILE} is not at the archive's root`, { code: "archive/damaged" }));
  if (holdsRecord(file.bytes))
    throw new ModelError(fault("the archive only leads to another", { code: "archive/damaged" }));
  tell(...archive.diagnostics, ...pluginDoubts(workbench, record));
  await workbench.runStudy(file, options);
};
