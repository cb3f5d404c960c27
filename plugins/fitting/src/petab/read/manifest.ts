import {
  type Diagnostic,
  didYouMean,
  fault,
  type InputFile,
  locateDiagnostics,
  ModelError,
  type Span,
  warning,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import { isNode, parseDocument } from "yaml";
import type { ProblemFile } from "../study.ts";

export const TABLE_KINDS = ["condition", "experiment", "observable", "measurement", "mapping"] as const;

/** A model with the paths of its tables. In version 2 all models share theirs, and `modelId` picks the measurements. */
export interface Part extends Readonly<Record<(typeof TABLE_KINDS)[number], readonly string[]>> {
  readonly modelId?: string;
  readonly model: string;
}

/** What a problem's YAML file says. */
export interface Manifest {
  readonly version: 1 | 2;
  readonly parameters: readonly string[];
  readonly parts: readonly Part[];
  /** Each file once. */
  readonly paths: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

type Path = readonly (string | number)[];

const PART_KEYS = [...TABLE_KINDS.map((kind) => `${kind}_files`), "visualization_files"];
const TOP_KEYS = ["format_version", "parameter_file", "parameter_files", "extensions", "id", "$schema"];

export async function decode({ name, bytes }: InputFile): Promise<ProblemFile> {
  return { name, text: (await decodeFile(name, bytes)).text };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

class ManifestReader {
  readonly #file: ProblemFile;
  readonly #document: ReturnType<typeof parseDocument>;
  readonly #root: unknown;
  readonly #warnings: Diagnostic[] = [];

  constructor(file: ProblemFile) {
    this.#file = file;
    // With this schema every scalar is text, so that a file may be called 1.0 or null.
    this.#document = parseDocument(file.text, { prettyErrors: false, schema: "failsafe" });
    for (const { message, pos } of this.#document.errors)
      this.#fail({ start: pos[0], end: pos[1] }, `this is not YAML: ${message}`);
    try {
      this.#root = this.#document.toJS();
    } catch (error) {
      this.#fail([], `this is not YAML: ${(error as Error).message}`);
    }
  }

  read(): Manifest {
    const given = this.#at(["format_version"]);
    if (given === undefined)
      this.#fail([], 'this is no PEtab problem: it has no "format_version"', "Add `format_version: 1` or `2.0.0`.");
    if (typeof given !== "string" || !/^[12](\.\d+){0,2}$/.test(given))
      this.#fail(["format_version"], "this version of PEtab is not known", "Versions 1 and 2 are read.");
    const version = given.startsWith("1") ? 1 : 2;
    this.#checkExtensions();
    const problems = this.#at(["problems"]);
    if (version === 1 && !(Array.isArray(problems) && problems.length > 0))
      this.#fail(["problems"], '"problems" has to list a model and its tables');
    if (Array.isArray(problems)) this.#checkKeys([], [...TOP_KEYS, "problems"]);
    const parts = Array.isArray(problems)
      ? problems.flatMap((_, index) => this.#parts(["problems", index], []))
      : this.#parts([], TOP_KEYS);
    if (parts.length === 0) this.#fail(["problems"], "the problem names no model");
    const key = this.#at(["parameter_file"]) === undefined && version === 2 ? "parameter_files" : "parameter_file";
    const parameters = this.#paths([key], true);
    const named = parts.flatMap((part) => [part.model, ...TABLE_KINDS.flatMap((kind) => part[kind])]);
    return { version, parameters, parts, paths: [...new Set([...parameters, ...named])], warnings: this.#warnings };
  }

  #parts(at: Path, otherKeys: readonly string[]): Part[] {
    this.#checkKeys(at, [...otherKeys, ...PART_KEYS, "sbml_files", "model_files"]);
    const plots = [...at, "visualization_files"];
    if (this.#paths(plots, false).length > 0) this.#warn(plots, "visualisation tables are not read");
    const tables = {
      condition: this.#paths([...at, "condition_files"], false),
      experiment: this.#paths([...at, "experiment_files"], false),
      observable: this.#paths([...at, "observable_files"], true),
      measurement: this.#paths([...at, "measurement_files"], true),
      mapping: this.#paths([...at, "mapping_files"], false),
    };
    const models = this.#at([...at, "model_files"]);
    if (models === undefined) {
      const [model, second] = this.#paths([...at, "sbml_files"], true);
      if (second) this.#fail([...at, "sbml_files"], "a problem has one model", "Give each a problem of its own.");
      return [{ model, ...tables }];
    }
    if (!isRecord(models)) this.#fail([...at, "model_files"], "each model needs an id, a location and a language");
    return Object.keys(models).map((modelId) => {
      const entry = [...at, "model_files", modelId];
      const language = this.#at([...entry, "language"]);
      if (typeof language !== "string" || language.toLowerCase() !== "sbml")
        this.#fail([...entry, "language"], `the language of model "${modelId}" is not sbml`, "Export it to SBML.");
      return { modelId, model: this.#paths([...entry, "location"], true)[0], ...tables };
    });
  }

  #checkExtensions(): void {
    const extensions = this.#at(["extensions"]);
    for (const name of isRecord(extensions) ? Object.keys(extensions) : []) {
      const at = ["extensions", name];
      if (/^false$/i.test(String(this.#at([...at, "required"])))) this.#warn(at, `extension "${name}" is not read`);
      else this.#fail(at, `the problem needs the extension "${name}", which is not supported`);
    }
  }

  #checkKeys(at: Path, known: readonly string[]): void {
    const record = this.#at(at);
    for (const key of isRecord(record) ? Object.keys(record) : [])
      if (!known.includes(key)) this.#warn([...at, key], `"${key}" is not read`, didYouMean(key, known));
  }

  #paths(at: Path, required: boolean): string[] {
    const given = this.#at(at) ?? "";
    const paths = (Array.isArray(given) ? given : /^(|~|null)$/.test(String(given)) ? [] : [given]) as unknown[];
    if (required && paths.length === 0) this.#fail(at, `"${at.at(-1)}" is missing, or names no file`);
    return paths.map((path, index) => {
      if (typeof path !== "string" || path === "") this.#fail([...at, index], "this is not the name of a file");
      if (paths.indexOf(path) < index) this.#fail([...at, index], `"${path}" is listed twice`, "Keep one.");
      if (/^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(path))
        this.#fail([...at, index], "URLs are not followed", "Put a copy beside the problem, and name that.");
      return path;
    });
  }

  #at(path: Path): unknown {
    return path.reduce<unknown>(
      (held, key) => (Object.hasOwn(Object(held), key) ? Object(held)[key] : undefined),
      this.#root,
    );
  }

  /** Of the innermost node on the path that is there. */
  #spanOf(path: Path): Span {
    const node = this.#document.getIn(path, true);
    if (isNode(node) && node.range) return { start: node.range[0], end: node.range[1] };
    return path.length > 0 ? this.#spanOf(path.slice(0, -1)) : { start: 0, end: 0 };
  }

  #warn(at: Path, message: string, hint?: string): void {
    const found = warning(message, { code: "read/petab-unread", hint, span: this.#spanOf(at) });
    this.#warnings.push(...locateDiagnostics([found], this.#file));
  }

  #fail(at: Path | Span, message: string, hint?: string): never {
    const span = "start" in at ? at : this.#spanOf(at);
    throw new ModelError(locateDiagnostics([fault(message, { code: "read/petab", hint, span })], this.#file));
  }
}

export function readManifest(file: ProblemFile): Manifest {
  return new ManifestReader(file).read();
}
