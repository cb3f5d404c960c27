import { didYouMean, isModelError, locateDiagnostics, ModelError, type SourceFile } from "@hypetri/core";
import { refuse, requiredAttribute, XmlEditor, type XmlElement } from "@hypetri/io-formats/xml";
import { checkTags } from "../budget.ts";
import { once } from "../elements.ts";
import { select, type Selected } from "./xpath.ts";

/** The XML of a model while it is being changed. Its lines stay where they are, as far as the changes let them. */
export class ModelText {
  /** Of the file that it came from. */
  readonly path: string;
  readonly #name: string;
  #editor: XmlEditor;
  /** Changed attributes wait here, so that a thousand of them cost one parse. */
  readonly #attributes = new Map<XmlElement, Map<string, string | undefined>>();

  constructor(path: string, file: SourceFile) {
    [this.path, this.#name] = [path, file.name];
    checkTags(file);
    this.#editor = this.#parsed(file.text);
  }

  get root(): XmlElement {
    return this.#editor.root;
  }

  get isLevel1(): boolean {
    return this.root.attribute("level")?.trim() === "1";
  }

  get text(): string {
    this.settle();
    return this.#editor.text;
  }

  /** Writes the changed attributes into the text. Elements that were selected before are then no longer the model's. */
  settle(): void {
    if (this.#attributes.size > 0) this.edit(() => undefined);
  }

  copy(): ModelText {
    return new ModelText(this.path, { name: this.#name, text: this.text });
  }

  attribute(element: XmlElement, name: string): string | undefined {
    const changed = this.#attributes.get(element);
    return changed?.has(name) ? changed.get(name) : element.attribute(name);
  }

  setAttribute(element: XmlElement, name: string, value: string | undefined): void {
    once(this.#attributes, element, () => new Map()).set(name, value);
  }

  /** Makes changes of structure, to elements that were selected after `settle`. */
  edit(change: (editor: XmlEditor) => void): void {
    change(this.#editor);
    for (const [element, changed] of this.#attributes) {
      for (const [name, value] of changed) this.#editor.setAttribute(element, name, value);
    }
    this.#attributes.clear();
    this.#editor = this.#parsed(this.#editor.result);
  }

  select(path: string): Selected[] {
    return select(path, this.root, (element, name) => this.attribute(element, name));
  }

  /** What the target of a SED-ML element selects, which is at least one thing. */
  targets(by: XmlElement): Selected[] {
    const path = requiredAttribute(by, "target");
    // The specification's own examples leave out the <model>.
    const spellings = [path, path.replace(/^(\/[\w:]*sbml)(?=\/[\w:]*listOf)/, "$1/model")];
    for (const spelling of new Set(spellings)) {
      const found = this.select(spelling);
      if (found.length > 0) return found;
    }
    const id = /^.*@id\s*=\s*["']([^"']*)/s.exec(path)?.[1] ?? "";
    const named = this.select("//*[@id]").map(({ element }) => element);
    const other = named.find((element) => element.attribute("id") === id);
    const ids = named.map((element) => element.attribute("id") ?? "");
    const hint = other ? `"${id}" is a <${other.name}> there; check the steps that lead to it.` : didYouMean(id, ids);
    return refuse(`the target selects nothing in ${this.path}: ${path}`, hint, by);
  }

  target(by: XmlElement): Selected {
    const found = this.targets(by);
    if (found.length > 1) refuse(`the target selects ${found.length} elements, not one`, "Name one by its id.", by);
    return found[0];
  }

  #parsed(text: string): XmlEditor {
    try {
      return new XmlEditor(text);
    } catch (error) {
      throw isModelError(error)
        ? new ModelError(locateDiagnostics(error.diagnostics, { name: this.#name, text }))
        : error;
    }
  }
}
