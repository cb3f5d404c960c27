import type { Diagnostic, Net } from "@hypetri/core";
import { sbmlSymbols, type SbmlSymbol } from "@hypetri/io-formats/sbml";
import { toIdentifier, XmlEditor, type XmlElement } from "@hypetri/io-formats/xml";
import type { Overrides, Workbench } from "@hypetri/standard";

const LISTS: Readonly<Partial<Record<SbmlSymbol["kind"], string>>> = {
  ...{ species: "listOfSpecies", parameter: "listOfParameters" },
  ...{ compartment: "listOfCompartments", reaction: "listOfReactions" },
};

/** A net as SBML, and the targets that its names have there. Each species is an amount. */
export class WrittenModel {
  readonly losses: readonly Diagnostic[];
  readonly #editor: XmlEditor;
  readonly #symbols: Map<string, Pick<SbmlSymbol, "id" | "kind">>;
  readonly #elements: ReadonlyMap<string | undefined, XmlElement>;
  readonly #added: string[] = [];

  private constructor(text: string, losses: readonly Diagnostic[]) {
    [this.#editor, this.losses] = [new XmlEditor(text), losses];
    const symbols = sbmlSymbols(text).filter(({ kind }) => kind in LISTS);
    this.#symbols = new Map(
      (["name", "id"] as const).flatMap((key) => symbols.map((symbol) => [symbol[key], symbol] as const)),
    );
    const elements = this.#model.children.flatMap(({ children }) => children);
    this.#elements = new Map(elements.map((element) => [element.attribute("id"), element]));
  }

  static async of(workbench: Workbench, net: Net, overrides: Overrides): Promise<WrittenModel> {
    const options = { format: "sbml", options: { anew: true }, limits: overrides.limits };
    const { content, losses } = await workbench.write(workbench.withOverrides(net, overrides), options);
    return new WrittenModel(typeof content === "string" ? content : new TextDecoder().decode(content), losses);
  }

  get namespace(): string {
    return this.#editor.root.namespace;
  }

  get text(): string {
    return this.#editor.result;
  }

  get #model(): XmlElement {
    return this.#editor.root.child("model") ?? this.#editor.root;
  }

  /** The XPath of what has this name in the net, if SBML has it. */
  targetOf(name: string): string | undefined {
    const symbol = this.#symbolOf(name);
    return symbol && `/sbml:sbml/sbml:model/sbml:${LISTS[symbol.kind]}/sbml:${symbol.kind}[@id='${symbol.id}']`;
  }

  compartmentOf(name: string): string | undefined {
    return this.#elementOf(name)?.attribute("compartment");
  }

  /** The text without the element of this name; undefined if there is none. */
  without(name: string): string | undefined {
    const [element, { text }] = [this.#elementOf(name), this.#editor];
    return element && text.slice(0, element.start) + text.slice(element.end);
  }

  /** Adds a parameter that nothing reads, and gives its name. */
  addParameter(wanted: string, value: number): string {
    let id = toIdentifier(wanted);
    while (this.#symbols.has(id) || this.#elements.has(id)) id += "_";
    this.#symbols.set(id, { id, kind: "parameter" });
    this.#added.push(`<parameter id="${id}" value="${value}" constant="true"/>`);
    return id;
  }

  /** Puts the added parameters into the text. */
  finish(): this {
    const [editor, markup] = [this.#editor, this.#added.splice(0).join("")];
    const [list, species] = ["listOfParameters", "listOfSpecies"].map((name) => this.#model.child(name));
    if (markup && list) editor.append(list, markup);
    else if (markup && species) editor.after(species, `<listOfParameters>${markup}</listOfParameters>`);
    return this;
  }

  #symbolOf(name: string): Pick<SbmlSymbol, "id" | "kind"> | undefined {
    const renamed = this.#elements.get(toIdentifier(name))?.attribute("name") === name;
    return this.#symbols.get(renamed ? toIdentifier(name) : name);
  }

  #elementOf(name: string): XmlElement | undefined {
    return this.#elements.get(this.#symbolOf(name)?.id ?? "");
  }
}
