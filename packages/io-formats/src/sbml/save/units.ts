import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";

/** The units that level 2 knows without a definition. Its area has no base unit to stand for it. */
const BUILT_IN: ReadonlyMap<string, string | undefined> = new Map([
  ["substance", "mole"],
  ["time", "second"],
  ["volume", "litre"],
  ["length", "metre"],
  ["area", undefined],
]);

const UNIT_DEFAULTS = { exponent: "1", scale: "0", multiplier: "1" };

/** A model's units, as level 3 has to spell them. */
export class Units {
  private readonly from: XmlEditor;
  private readonly list: XmlElement | undefined;
  private readonly isLevel2: boolean;

  constructor(from: XmlEditor, model: XmlElement) {
    this.from = from;
    this.list = model.child("listOfUnitDefinitions");
    this.isLevel2 = from.root.attribute("level") !== "3";
  }

  /** The model's attributes for what level 2 takes for granted. */
  get defaults(): [attribute: string, unit: string | undefined][] {
    const kinds = this.isLevel2 ? [...BUILT_IN.keys(), "extent"] : [];
    return kinds.map((kind) => [`${kind}Units`, this.named(kind === "extent" ? "substance" : kind)]);
  }

  get definitions(): string | undefined {
    if (!this.list?.child("unitDefinition")) return undefined;
    const editor = new XmlEditor(this.from.markupOf(this.list));
    for (const unit of editor.root.children.flatMap((one) => one.child("listOfUnits")?.childrenNamed("unit") ?? [])) {
      for (const [name, value] of Object.entries(UNIT_DEFAULTS))
        editor.setAttribute(unit, name, unit.attribute(name) ?? value);
      if (Number(unit.attribute("offset")) === 0) editor.setAttribute(unit, "offset", undefined);
    }
    return editor.result;
  }

  named(unit: string): string | undefined {
    const defined = this.list?.children.some((definition) => definition.attribute("id") === unit);
    return this.isLevel2 && !defined && BUILT_IN.has(unit) ? BUILT_IN.get(unit) : unit;
  }
}
