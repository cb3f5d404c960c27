import { fault, isUsageError, ModelError, UsageError } from "@hypetri/core";
import type { Model, StudyContext, StudyOptions } from "@hypetri/standard";
import { archivePath, spellingsOf } from "./archive/paths.ts";

const ADDRESS = /^(?!file:)([a-z][a-z\d+.-]+:|\/\/)/i;
const BIOMODEL = /(BIOMD|MODEL)\d{10}/;

/** A file that a study names. Its path starts at the study's folder, or at the archive's root. */
export interface NamedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** The files in a study's folder or in its archive, and no others. */
export class Files {
  readonly #context: StudyContext;
  readonly #folder: StudyOptions["folder"];
  readonly #prefix: string;
  readonly #where: string;

  /** `name` is the study's own, and `archive` gives its entries if it has any. */
  constructor(context: StudyContext, name: string, archive?: StudyOptions["folder"]) {
    [this.#context, this.#folder] = [context, archive ?? context.given.folder];
    this.#prefix = archive ? `${name}/` : name.replace(/[^\\/]*$/, "");
    this.#where = archive ? "the archive" : "the SED-ML file's folder";
  }

  /** What messages call it. */
  nameOf(path: string): string {
    return this.#prefix + path;
  }

  /**
   * The file that the one at `from` calls `source`. Tools also count from an archive's root, and leave paths of their own
   * machine; `tell` hears when a file is taken for such a one.
   */
  async open(source: string, from: string, tell: (message: string) => void): Promise<NamedFile> {
    const refuse = (reason: string, hint: string): never => {
      throw new ModelError(fault(`cannot open "${source}": ${reason}`, { code: "sedml/source", hint }));
    };
    const hint = `Put the file into ${this.#where}, and give its path as the source.`;
    if (ADDRESS.test(source)) {
      const id = BIOMODEL.exec(source)?.[0];
      const { found: copy } = await this.#first(
        id ? [`${id}.xml`, `${id}_url.xml`].map((name) => archivePath(name, from)) : [],
      );
      if (copy) tell(`"${source}" is not fetched, and "${copy.path}" in ${this.#where} is taken for it`);
      const instead = id ? `Download it, and put it beside the SED-ML file as ${id}.xml.` : `Download it. ${hint}`;
      return copy ?? refuse("no URL or URN is fetched", instead);
    }
    const spellings = spellingsOf(source.replace(/^file:(\/\/)?/i, ""));
    const proper = spellings.map((spelling) => archivePath(spelling, from));
    const guesses = spellings.flatMap((spelling) => [
      archivePath(spelling.replace(/^\//, "")),
      /^([\\/]|[a-z]:)/i.test(spelling) ? archivePath(spelling.replace(/^.*[\\/]/, ""), from) : undefined,
    ]);
    const { found, refusal } = await this.#first([...proper, ...guesses]);
    if (refusal) refuse(refusal.message, refusal.hint ?? hint);
    if (found && !proper.includes(found.path)) tell(`"${source}" is taken to mean "${found.path}" in ${this.#where}`);
    return found ?? refuse(proper[0] === undefined ? `it lies outside ${this.#where}` : "there is no such file", hint);
  }

  /** Reads `text` as the model at `path`. Rejects with its faults. */
  async readModel(path: string, text: string): Promise<Model> {
    const { workbench, maxBytes, given } = this.#context;
    const folder = (beside: string): Promise<Uint8Array | undefined> => {
      const whole = archivePath(beside, path);
      if (whole === undefined) throw new UsageError(`it lies outside ${this.#where}`, "Move it there.");
      return this.#read(whole);
    };
    // A model may look above its own folder, as far as `folder` lets it.
    const model = await workbench.read(this.nameOf(path), text, { maxBytes, folder, allowOutside: true });
    if (model.diagnostics.some(({ severity }) => severity === "fault")) throw new ModelError(model.diagnostics);
    this.#context.tell(...model.diagnostics);
    given.onEvent?.({ type: "model", model });
    return model;
  }

  /** A folder may refuse a path with a reason, as a page does for a file that it was not given. The next is still tried. */
  async #first(paths: readonly (string | undefined)[]): Promise<{ found?: NamedFile; refusal?: UsageError }> {
    let refusal: UsageError | undefined;
    for (const path of new Set(paths)) {
      try {
        const bytes = path && (await this.#read(path));
        if (bytes) return { found: { path, bytes } };
      } catch (error) {
        if (!isUsageError(error)) throw error;
        refusal ??= error;
      }
    }
    return { refusal };
  }

  async #read(path: string): Promise<Uint8Array | undefined> {
    const content = await this.#folder?.(path, { maxBytes: this.#context.maxBytes, allowOutside: false });
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  }
}
