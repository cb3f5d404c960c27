import { fault, ModelError, type Span } from "@hypetri/core";

export type FileData = Readonly<Record<string, unknown>>;

/** Turns the data of one format version into that of the next. The result is validated afterwards. */
export type Migration = (file: FileData) => FileData;

/** Entry i leads from version i + 1 to version i + 2. Each new version adds one here, and a fixture to the tests. */
export const MIGRATIONS: readonly Migration[] = [
  // Version 2 only adds parts: tables, colour sets from a column, algebraic rules and fast transitions.
  (file) => file,
  // Version 3 only adds the setup.
  (file) => file,
];

/** The file's data in the newest version. `versionSpan` finds the version in the file's text. */
export function migrate(file: FileData, migrations: readonly Migration[], versionSpan: () => Span): FileData {
  const [{ version }, newest] = [file, migrations.length + 1];
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    const hint = `Write "version": ${newest}.`;
    throw new ModelError(fault("the file states no valid format version", { span: versionSpan(), hint }));
  }
  if (version > newest) {
    const message = `the file is from a newer Hypetri: it has format version ${version}, and this one reads up to ${newest}`;
    throw new ModelError(fault(message, { span: versionSpan(), hint: "Update Hypetri to open it." }));
  }
  return { ...migrations.slice(version - 1).reduce((data, step) => step(data), file), version: newest };
}
