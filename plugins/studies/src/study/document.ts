import {
  type Diagnostic,
  didYouMean,
  fault,
  type InputFile,
  locateDiagnostics,
  ModelError,
  type SourceFile,
  type Span,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import { Ajv, type ErrorObject } from "ajv";
import { isMap, isNode, isScalar, type Node, parseDocument, visit } from "yaml";

/** The way to a value, by keys and indices. */
export type Path = readonly (string | number)[];

const MAX_FAULTS = 20;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  ...{ string: "text", number: "a number", integer: "a whole number", boolean: "true or false" },
  ...{ array: "a list", object: "keys with values" },
};

function spanOf(node: unknown): Span | undefined {
  return isNode(node) && node.range ? { start: node.range[0], end: node.range[1] } : undefined;
}

function typeHint(types: readonly string[], data: unknown): string | undefined {
  if (typeof data === "object") return undefined;
  if (types.includes("array")) return `Put it in square brackets: [${String(data)}].`;
  if (types.includes("object")) return "Write it as { name: value }, with a blank after the colon.";
  return types.includes("string") ? `Put it in quotes: "${String(data)}".` : undefined;
}

/** A file in YAML or JSON, which knows where its values stand. */
export class Document {
  readonly data: unknown;
  readonly #file: SourceFile;
  readonly #tree: ReturnType<typeof parseDocument>;

  private constructor(file: SourceFile) {
    this.#file = file;
    const tree = (this.#tree = parseDocument(file.text, { prettyErrors: false, logLevel: "silent" }));
    const [broken] = [...tree.errors, ...tree.warnings];
    if (broken) {
      const { message, pos, code } = broken;
      const hint =
        code === "DUPLICATE_KEY" ? "Keep one of them." : "Check the indentation, and quote text with : or #.";
      const span = { start: pos[0], end: pos[1] };
      throw new ModelError(
        this.#located(`this is not YAML: ${message[0].toLowerCase()}${message.slice(1)}`, span, hint),
      );
    }
    try {
      this.data = tree.toJS();
    } catch (error) {
      throw new ModelError(this.fault([], `its anchors cannot be followed: ${(error as Error).message}`));
    }
  }

  static async read({ name, bytes }: InputFile, maxBytes?: number): Promise<Document> {
    return new Document(await decodeFile(name, bytes, { maxBytes }));
  }

  /** A fault at a value; or at what holds it, if it is not written there. */
  fault(path: Path, message: string, hint?: string): Diagnostic {
    return this.#located(message, this.#valueAt(path), hint);
  }

  keyFault(path: Path, key: string, message: string, hint?: string): Diagnostic {
    const map = this.#tree.getIn(path, true);
    const pair = isMap(map)
      ? map.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    return this.#located(message, spanOf(pair?.key) ?? this.#valueAt(path), hint);
  }

  /** Places a diagnostic that knows nothing of this file: at a word that it quotes, in the first of `paths` to have it. */
  blame(diagnostic: Diagnostic, ...paths: readonly Path[]): Diagnostic {
    const words = Array.from(diagnostic.message.matchAll(/"([^"]+)"/g), ([, word]) => word);
    const spans = new Map<string, Span | undefined>();
    for (const node of paths.map((path) => this.#tree.getIn(path, true)).filter(isNode)) {
      visit(node as Node, {
        Pair: (_, { key }) => (isScalar(key) && (key.value === "do" || key.value === "name") ? visit.SKIP : undefined),
        Scalar: (_, scalar) =>
          void (spans.has(String(scalar.value)) || spans.set(String(scalar.value), spanOf(scalar))),
      });
    }
    const span = words.map((word) => spans.get(word)).find(Boolean) ?? this.#valueAt(paths[0]);
    return locateDiagnostics([{ ...diagnostic, subject: undefined, span }], this.#file)[0];
  }

  /** Throws a ModelError with each departure from a JSON Schema. */
  check(schema: object): void {
    const speed = { meta: false, validateSchema: false, code: { optimize: false } };
    const validate = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, ...speed }).compile(schema);
    if (validate(this.data)) return;
    const faults = (validate.errors ?? []).slice(0, MAX_FAULTS).map((error) => this.#explain(error));
    throw new ModelError(faults.sort((one, other) => (one.span?.start ?? 0) - (other.span?.start ?? 0)));
  }

  #explain({ keyword, params, data, parentSchema, instancePath, message }: ErrorObject): Diagnostic {
    const path = instancePath
      .split("/")
      .slice(1)
      .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
    const key = path.findLast((part) => !/^\d+$/.test(part));
    const what = key === undefined ? "the file" : `${key === path.at(-1) ? "" : "an entry of "}"${key}"`;
    if (keyword === "additionalProperties") {
      const [name, known] = [params.additionalProperty, Object.keys(parentSchema?.properties)];
      const hint = didYouMean(name, known) ?? `Its keys are ${known.join(", ")}.`;
      return this.keyFault(path, name, `${what} cannot have the key "${name}"`, hint);
    }
    if (keyword === "required") {
      const about = parentSchema?.properties[params.missingProperty]?.description;
      return this.fault(path, `${what} needs the key "${params.missingProperty}"`, about && `Add it: ${about}.`);
    }
    if (keyword === "enum")
      return this.fault(path, `${what} cannot be this`, `Write ${params.allowedValues.join(" or ")}.`);
    if (keyword !== "type") return this.fault(path, `${what} ${message?.replace("NOT", "not")}`);
    const types: string[] = [params.type].flat();
    return this.fault(
      path,
      `${what} must be ${types.map((type) => TYPE_NAMES[type]).join(", or ")}`,
      typeHint(types, data),
    );
  }

  #valueAt(path: Path): Span | undefined {
    const span = spanOf(this.#tree.getIn(path, true));
    return span ?? (path.length > 0 ? this.#valueAt(path.slice(0, -1)) : { start: 0, end: 0 });
  }

  #located(message: string, span: Span | undefined, hint?: string): Diagnostic {
    return locateDiagnostics([fault(message, { code: "study/file", span, hint })], this.#file)[0];
  }
}
