import { didYouMean, isModelError, MAX_FILE_BYTES, MAX_NESTING, ModelError, warning } from "@hypetri/core";
import type { Diagnostic, Neighbours, SourceFile } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { otherKindOf, requiredPackages } from "../read/packages.ts";
import { levelOf } from "../read/unsupported.ts";
import { Source, type Spot } from "../restated/restatement.ts";
import { attributeOf, entriesOf, refuseAt, requiredAt } from "./elements.ts";

const MOST_FILES = 1000;
/** What an instance costs however short its definition is, in characters. */
const LEAST_SIZE = 1000;

const isExternal = ({ element }: Spot): boolean => element.name === "externalModelDefinition";

function submodelsOf({ source, element }: Spot): Spot[] {
  return entriesOf(element, "listOfSubmodels").map((submodel) => ({ source, element: submodel }));
}

/** The path that an external definition gives as a URI. */
function pathIn(external: Spot): string {
  const uri = requiredAt(external, "source").replace(/^file:(?:\/\/(?=\/))?/i, "");
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** The definitions of models, in a file and in those that it names. */
export class Library {
  readonly main: Spot;
  readonly warnings: Diagnostic[] = [];
  /** The texts of the other files, by their paths from the folder of the model's own. */
  readonly linked: Map<string, string>;
  private readonly sources = new Map<string, Source>();
  private readonly paths = new Map<Source, string>();
  private readonly indices = new Map<Source, Map<string | undefined, XmlElement>>();
  private readonly targets = new Map<XmlElement, Spot>();
  private readonly sizes = new Map<XmlElement, number>();

  constructor(file: SourceFile, linked: Readonly<Record<string, string>> = {}) {
    this.linked = new Map(Object.entries(linked).filter(([, text]) => typeof text === "string"));
    this.main = this.modelOf(this.add(file.name.replace(/^.*[\\/]/, ""), new Source(file)));
  }

  /** Opens the files that the model needs, and no others. */
  async gather(neighbours: Neighbours): Promise<void> {
    const folders = new Map([[this.main.source, neighbours]]);
    const needed = new Map([[this.main.element, this.main]]);
    for (const spot of needed.values()) {
      const opened = isExternal(spot) ? await this.open(spot, folders.get(spot.source) ?? neighbours) : undefined;
      const next = (isExternal(spot) ? [spot] : submodelsOf(spot)).map((user) => this.named(user));
      if (opened) folders.set(next[0].source, opened);
      for (const definition of next) needed.set(definition.element, definition);
    }
  }

  /** The model that a submodel is an instance of. */
  definitionOf(submodel: Spot): Spot {
    const passed: Spot[] = [];
    for (let spot = this.named(submodel); ; spot = this.named(spot)) {
      if (!isExternal(spot)) return spot;
      this.checkCycle(passed, spot, spot);
      passed.push(spot);
    }
  }

  /** Refuses a model that holds itself, or that is too large once written out, before any of it is. */
  measure(model: Spot = this.main, outer: readonly Spot[] = []): number {
    const { element, source } = model;
    const known = this.sizes.get(element);
    if (known !== undefined) return known;
    const otherKind = otherKindOf(element);
    if (otherKind) throw new ModelError(source.locate(otherKind));
    const chain = [...outer, model];
    let size = Math.max(LEAST_SIZE, element.end - element.start);
    for (const submodel of submodelsOf(model)) {
      const definition = this.definitionOf(submodel);
      this.checkCycle(chain, definition, submodel);
      if (chain.length >= MAX_NESTING)
        refuseAt(submodel, "too-large", `submodels are nested more than ${MAX_NESTING} deep`);
      size += this.measure(definition, chain);
      if (size > MAX_FILE_BYTES) {
        refuseAt(
          submodel,
          "too-large",
          "the model is too large once its submodels are written out",
          "Use a coloured net for so many copies.",
        );
      }
    }
    this.sizes.set(element, size);
    return size;
  }

  private checkCycle(chain: readonly Spot[], next: Spot, at: Spot): void {
    const start = chain.findIndex(({ element }) => element === next.element);
    if (start < 0) return;
    const names = [...chain.slice(start), next].map(({ source, element }) => {
      const id = attributeOf(element, "id") ?? "the model";
      return source.anchor ? `${id} (${this.paths.get(source)})` : id;
    });
    refuseAt(
      at,
      "submodel-cycle",
      `the models import each other in a cycle: ${names.join(" -> ")}`,
      "Remove one of these imports.",
    );
  }

  private add(path: string, source: Source): Source {
    const { root } = source.editor;
    if (root.name !== "sbml" || levelOf(root) !== "3") {
      refuseAt(
        { source, element: root },
        "submodel-file",
        "a file of submodels has to be SBML of level 3",
        "Convert it with --to sbml --anew.",
      );
    }
    const faults = source.blamed(() => requiredPackages(root));
    const model = root.child("model");
    if (faults.length > 0) throw new ModelError(source.locate((model && otherKindOf(model)) ?? faults[0]));
    const definitions = ["listOfModelDefinitions", "listOfExternalModelDefinitions"].flatMap((list) =>
      entriesOf(root, list),
    );
    const index = new Map<string | undefined, XmlElement>();
    for (const element of [...root.childrenNamed("model"), ...definitions]) {
      const id = attributeOf(element, "id");
      if (index.has(id))
        refuseAt(
          { source, element },
          "submodel-reference",
          `the model "${id}" is defined twice`,
          "Rename one of the two.",
        );
      index.set(id, element);
    }
    this.indices.set(source, index);
    this.sources.set(path, source);
    this.paths.set(source, path);
    return source;
  }

  private modelOf(source: Source): Spot {
    const { root } = source.editor;
    const element = root.child("model");
    return element
      ? { source, element }
      : refuseAt({ source, element: root }, "submodel-file", "the file holds no <model>");
  }

  private pathOf(external: Spot): string {
    const written = pathIn(external).replaceAll("\\", "/");
    const base = /^(?:[a-z][a-z\d+.-]*:|\/)/i.test(written) ? "" : (this.paths.get(external.source) ?? "");
    const parts: string[] = [];
    for (const part of (base.replace(/[^/]*$/, "") + written).split("/")) {
      if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
      else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
    }
    return parts.join("/");
  }

  private async open(external: Spot, neighbours: Neighbours): Promise<Neighbours | undefined> {
    const path = this.pathOf(external);
    if (this.sources.has(path)) return undefined;
    if (this.linked.size >= MOST_FILES)
      refuseAt(external, "too-large", `the model names more than ${MOST_FILES} files`);
    try {
      const file = await neighbours.open(pathIn(external));
      this.linked.set(path, file.text);
      return file.neighbours;
    } catch (error) {
      if (isModelError(error)) refuseAt(external, "submodel-file", error.message, error.diagnostics[0].hint);
      throw error;
    }
  }

  private sourceOf(external: Spot): Source {
    const path = this.pathOf(external);
    if (attributeOf(external.element, "md5")) {
      const details = {
        code: "read/ignored",
        hint: "Make sure that it is the version meant.",
        span: external.element.tag,
      };
      this.warnings.push(external.source.locate(warning(`the checksum of "${path}" is not verified`, details)));
    }
    const known = this.sources.get(path);
    if (known) return known;
    const text = this.linked.get(path) ?? refuseAt(external, "submodel-file", `the file "${path}" is missing`);
    const name = (path.startsWith("/") ? "" : this.main.source.file.name.replace(/[^\\/]*$/, "")) + path;
    return this.add(path, new Source({ name, text }, external.source.anchor ?? external.element));
  }

  /** What a submodel or an external definition names, which may be an external definition again. */
  private named(user: Spot): Spot {
    const known = this.targets.get(user.element);
    if (known) return known;
    const source = isExternal(user) ? this.sourceOf(user) : user.source;
    const id = isExternal(user) ? attributeOf(user.element, "modelRef") : requiredAt(user, "modelRef");
    const index = this.indices.get(source);
    const element = id === undefined ? this.modelOf(source).element : index?.get(id);
    if (!element) {
      const hint =
        didYouMean(
          id ?? "",
          [...(index?.keys() ?? [])].flatMap((key) => key ?? []),
        ) ?? "Define it there.";
      refuseAt(user, "submodel-reference", `there is no model "${id}" in ${this.paths.get(source)}`, hint);
    }
    this.targets.set(user.element, { source, element });
    return { source, element };
  }
}
