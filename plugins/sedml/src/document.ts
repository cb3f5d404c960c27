import {
  type Diagnostic,
  didYouMean,
  fault,
  isModelError,
  isUsageError,
  locateDiagnostics,
  ModelError,
  type SourceFile,
  warning,
} from "@hypetri/core";
import { readXml, refuse, requiredAttribute, type XmlElement } from "@hypetri/io-formats/xml";
import type { StudyContext } from "@hypetri/standard";
import { type Budget, checkTags } from "./budget.ts";
import { isContent, listIn, once, textIn } from "./elements.ts";
import type { Files } from "./files.ts";

const LISTS = {
  "data description": "listOfDataDescriptions",
  model: "listOfModels",
  simulation: "listOfSimulations",
  task: "listOfTasks",
  "data generator": "listOfDataGenerators",
  output: "listOfOutputs",
  style: "listOfStyles",
} as const;

type Kind = keyof typeof LISTS;

const KNOWN_PARTS = [...Object.values(LISTS), "listOfAlgorithmParameters"];

const MOST_TOLD = 100;

/** How deep models may derive from models, tasks repeat tasks, and so on. */
export const MAX_DEPTH = 50;

/** What all the SED-ML files of one study share. */
export interface Study {
  readonly context: StudyContext;
  readonly files: Files;
  readonly budget: Budget;
  /** Each reaches the user once. */
  note(text: string): void;
}

/** A SED-ML file. Its parts are read when they are needed, so that a fault costs only what depends on it. */
export class SedDocument {
  readonly study: Study;
  /** From the study's folder, or from the archive's root. */
  readonly path: string;
  readonly file: SourceFile;
  readonly root: XmlElement;
  readonly #byId = new Map<Kind, Map<string | undefined, XmlElement[]>>();
  readonly #told = new Map<Diagnostic["severity"], Set<string>>();

  constructor(study: Study, path: string, file: SourceFile) {
    [this.study, this.path, this.file] = [study, path, file];
    try {
      checkTags(file);
      this.root = readXml(file.text);
      study.budget.spend(file.text.length, this.root);
      this.#checkRoot(this.root);
    } catch (error) {
      throw isModelError(error) ? new ModelError(this.#located(error.diagnostics)) : error;
    }
  }

  all(kind: Kind): XmlElement[] {
    return listIn(this.root, LISTS[kind]);
  }

  find(kind: Kind, id: string): XmlElement | undefined {
    const [first, second] = this.#index(kind).get(id) ?? [];
    return second ? refuse(`there are two ${kind}s with the id "${id}"`, "Rename one of them.", second) : first;
  }

  /** The part whose id stands in this attribute. */
  named(kind: Kind, by: XmlElement, attribute: string): XmlElement {
    const id = requiredAttribute(by, attribute);
    const known = (): string[] => [...this.#index(kind).keys()].flatMap((key) => key ?? []);
    return this.find(kind, id) ?? refuse(`there is no ${kind} "${id}"`, didYouMean(id, known()), by);
  }

  warn(code: string, message: string, hint: string | undefined, element: XmlElement): void {
    this.#tell([warning(message, { code: `sedml/${code}`, hint, span: element.tag })]);
  }

  /** The outcome of some work on an element, or nothing once its fault has been told. */
  async attempt<Result>(element: XmlElement, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await blaming(element, work);
    } catch (error) {
      if (!isModelError(error)) throw error;
      this.#tell(error.diagnostics);
      return undefined;
    }
  }

  #index(kind: Kind): Map<string | undefined, XmlElement[]> {
    return once(this.#byId, kind, () => {
      const index = new Map<string | undefined, XmlElement[]>();
      for (const element of this.all(kind)) once(index, textIn(element, "id"), () => []).push(element);
      return index;
    });
  }

  #tell(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const { severity, message, span } = diagnostic;
      const [told, key] = [once(this.#told, severity, () => new Set<string>()), `${span?.start} ${message}`];
      if (told.has(key) || told.size > MOST_TOLD) continue;
      const rest = { severity, message: `"${this.path}" has more ${severity}s, which are not listed` };
      this.study.context.tell(...this.#located([told.add(key).size > MOST_TOLD ? rest : diagnostic]));
    }
  }

  #located(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return locateDiagnostics(diagnostics, this.file).map((one) => ({ ...one, code: one.code ?? "sedml" }));
  }

  #checkRoot(root: XmlElement): void {
    if (root.name !== "sedML") refuse(`this is not SED-ML: it begins with <${root.name}>`, undefined, root);
    const [level = "1", version = "1"] = [textIn(root, "level"), textIn(root, "version")];
    if (Number(level) !== 1) refuse(`SED-ML level ${level} is not supported`, "Save it as level 1.", root);
    if (!(Number(version) <= 4)) this.warn("version", `version ${version} is read as version 4`, undefined, root);
    for (const part of root.children.filter((child) => isContent(child) && !KNOWN_PARTS.includes(child.name))) {
      this.warn("unknown", `<${part.name}> is not known, and is passed over`, didYouMean(part.name, KNOWN_PARTS), part);
    }
  }
}

/** Puts the faults of some work that have no place of their own at this element. A bad setting is the file's fault. */
export async function blaming<Result>(element: XmlElement, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (isUsageError(error)) throw new ModelError(fault(error.message, { hint: error.hint, span: element.tag }));
    if (!isModelError(error)) throw error;
    throw new ModelError(error.diagnostics.map((one) => ({ ...one, span: one.span ?? element.tag })));
  }
}
