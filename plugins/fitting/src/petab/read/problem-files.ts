import { UsageError } from "@hypetri/core";
import type { ProblemFile } from "../study.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { Table } from "./table.ts";

/** A problem's files and tables, by their paths in its YAML file. */
export class ProblemFiles {
  readonly manifest: Manifest;
  readonly #named: readonly ProblemFile[];
  readonly #tables = new Map<string, Table>();

  private constructor(manifest: Manifest, named: readonly ProblemFile[]) {
    [this.manifest, this.#named] = [manifest, named];
  }

  /** From the YAML file, and after it those that it names, in the order of its `paths`. */
  static async of([first, ...named]: readonly ProblemFile[]): Promise<ProblemFiles> {
    const files = new ProblemFiles(readManifest(first), named);
    const { paths, parts } = files.manifest;
    if (named.length > paths.length)
      throw new UsageError(
        `a PEtab problem takes no other data, such as "${named.at(-1)?.name}"`,
        "List it in the problem.",
      );
    if (named.length < paths.length)
      throw new UsageError("the problem came without all of its files", `After it, give ${paths.join(", ")}.`);
    for (const path of paths) {
      if (!parts.some(({ model }) => model === path)) files.#tables.set(path, await Table.of(files.file(path)));
    }
    return files;
  }

  file(path: string): ProblemFile {
    return this.#named[this.manifest.paths.indexOf(path)];
  }

  table(path: string): Table {
    const table = this.#tables.get(path);
    if (!table) throw new UsageError(`the problem names "${path}" both as a model and as a table`);
    return table;
  }

  /** In the order in which their rows are numbered. */
  measurementTables(): Table[] {
    return [...new Set(this.manifest.parts.flatMap(({ measurement }) => measurement))].map((path) => this.table(path));
  }
}
