import { decodeFile } from "@hypetri/io-formats";
import { refuse, requiredAttribute, type XmlElement } from "@hypetri/io-formats/xml";
import { blaming, MAX_DEPTH, type SedDocument } from "../document.ts";
import { idOf, listIn, numberOf, textIn, unsupported } from "../elements.ts";
import type { Calculator } from "../values/calculator.ts";
import { applyChange, setValue } from "./changes.ts";
import { INITIAL_STATE, SbmlModel } from "./model.ts";
import { entriesFor, isTime, quantityOf } from "./quantity.ts";
import { ModelText } from "./text.ts";

/** The models of a document, each made when it is first needed. */
export class Models {
  readonly #document: SedDocument;
  readonly #calculator: Calculator;
  readonly #made = new Map<XmlElement, Promise<SbmlModel>>();
  readonly #making = new Set<XmlElement>();

  constructor(document: SedDocument, calculator: Calculator) {
    [this.#document, this.#calculator] = [document, calculator];
  }

  /** Calls must not overlap, but for those that one makes itself. */
  async get(element: XmlElement): Promise<SbmlModel> {
    if (this.#making.has(element))
      refuse(`model "${idOf(element)}" is derived from itself`, "Give it a file as its source.", element);
    if (this.#making.size >= MAX_DEPTH) refuse(`models are derived more than ${MAX_DEPTH} deep`, undefined, element);
    let made = this.#made.get(element);
    if (!made) {
      this.#making.add(element);
      made = blaming(element, () => this.#make(element)).finally(() => this.#making.delete(element));
      this.#made.set(element, made);
    }
    return made;
  }

  async #make(element: XmlElement): Promise<SbmlModel> {
    const document = this.#document;
    const { budget, context } = document.study;
    const text = await this.#source(element);
    const { length } = text.text;
    budget.spend(length, element);
    for (const change of listIn(element, "listOfChanges")) {
      // The others have the text parsed again.
      budget.spend(length / (change.name === "changeAttribute" ? 512 : 4), change);
      await blaming(change, async () => {
        if (change.name !== "computeChange") return applyChange({ document, text, change });
        const value = await this.#calculator.scalar(change, (variable) => this.#valueOf(variable, element, text));
        setValue({ document, text, change }, String(value));
      });
      await context.pause();
    }
    text.settle();
    return new SbmlModel(document.study, text);
  }

  async #source(element: XmlElement): Promise<ModelText> {
    const document = this.#document;
    const { files, context } = document.study;
    const [source, language = "sbml"] = [requiredAttribute(element, "source"), textIn(element, "language")];
    if (!/sbml|:xml$/i.test(language)) unsupported(`the model language "${language}"`, element, "Only SBML is.");
    const base = document.find("model", source.replace(/^#/, ""));
    if (base && (base !== element || source.startsWith("#"))) return (await this.get(base)).text.copy();
    if (source.startsWith("#")) refuse(`there is no model "${source.slice(1)}"`, undefined, element);
    const tell = (message: string): void => document.warn("source", message, undefined, element);
    const { path, bytes } = await files.open(source, document.path, tell);
    const text = new ModelText(path, await decodeFile(files.nameOf(path), bytes, { maxBytes: context.maxBytes }));
    if (text.root.name !== "sbml")
      refuse(`"${source}" is not SBML: it begins with <${text.root.name}>`, undefined, element);
    return text;
  }

  /** The initial value of a variable of a change to `own`, whose earlier changes have been made in `text`. */
  async #valueOf(variable: XmlElement, own: XmlElement, text: ModelText): Promise<number> {
    if (isTime(variable)) return 0;
    const element = textIn(variable, "modelReference")
      ? this.#document.named("model", variable, "modelReference")
      : own;
    const other = element === own ? undefined : await this.get(element);
    const from = other?.text ?? text;
    const [quantity, target] = [quantityOf(variable, from), from.target(variable)];
    const isPlain =
      !quantity.isRuled && entriesFor(from, "listOfInitialAssignments", "symbol", quantity.id).length === 0;
    const stated =
      isPlain && !quantity.isRate ? numberOf(from.attribute(target.element, target.attribute ?? "value")) : undefined;
    return stated ?? (other ?? new SbmlModel(this.#document.study, text.copy())).valueOf(quantity, INITIAL_STATE);
  }
}
