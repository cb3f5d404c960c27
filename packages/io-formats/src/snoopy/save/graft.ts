import type { Net } from "@hypetri/core";
import { counterparts } from "../../carry/changes.ts";
import type { Version } from "../../carry/save.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/index.ts";
import { graphicsOf } from "../read/graphics.ts";
import { itemsOf, type Item } from "../read/item.ts";
import { isDrawn, unknownAttributes } from "../read/unread.ts";

const LABEL_STYLE = ["pen", "brush", "thickness"];

/** The classes of which a file has one item, which no element of the net stands for. */
const SINGLE = /^General$|Colorset Class$|^Variable Class$|^Auxiliary/;

const CDATA_OR_NUMBER = /<!\[CDATA\[.*?\]\]>|(?<=\s)(id|grparent|net)="(\d+)"/gs;

function allItems({ root }: XmlEditor): Item[] {
  return ["nodeclasses", "edgeclasses", "metadataclasses"].flatMap((section) => itemsOf(root, section));
}

function attributeOf(item: Item, like: XmlElement): XmlElement | undefined {
  return item.attributes.find((attribute) => attribute.attribute("name") === like.attribute("name"));
}

/** Copies from the original file into the new one. */
class Grafter {
  /** From the original's page numbers to the new ones. */
  readonly pages = new Map<string | undefined, string | undefined>();
  private readonly from: XmlEditor;
  private readonly into: XmlEditor;
  private readonly ids = new Map<string, number>();
  private lastId = 0;

  constructor(from: XmlEditor, into: XmlEditor) {
    [this.from, this.into] = [from, into];
    for (const [, name, number] of into.text.matchAll(CDATA_OR_NUMBER)) {
      if (name === "id") this.lastId = Math.max(this.lastId, Number(number));
    }
  }

  /** A node, an arc or a note, which we draw ourselves. */
  drawn(old: Item, fresh: Item): void {
    for (const attribute of old.attributes) {
      const own = attributeOf(fresh, attribute);
      const labels = own ? graphicsOf(own) : [];
      for (const [i, label] of graphicsOf(attribute).slice(0, labels.length).entries()) {
        for (const name of LABEL_STYLE) this.into.setAttribute(labels[i], name, label.attribute(name));
      }
    }
    for (const attribute of unknownAttributes(old)) {
      const markup = this.copy(attribute).replace(/<graphics\b.*(?=<\/attribute>$)/s, '<graphics count="0"/>');
      this.into.after(fresh.attributes.at(-1) ?? fresh.element.children[0], markup);
    }
  }

  /** A declaration, which the canvas may show. */
  declared(old: Item, fresh: Item): void {
    const pairs = old.attributes.map((attribute) => [attribute, attributeOf(fresh, attribute)] as const);
    for (const [source, target] of [[old.element, fresh.element] as const, ...pairs]) {
      const part = source.attribute("name") === "AuxiliaryVariableList" ? "colList" : "graphics";
      const [wanted, written] = [source.child(part), target?.child(part)];
      if (wanted?.children.length && written) this.into.replace(written, this.copy(wanted));
    }
  }

  /** The items of a class that the net knows nothing of. */
  wholeClass(name: string, items: readonly Item[]): void {
    const groups = this.into.root.children.flatMap(({ children }) => children);
    const group = groups.find((candidate) => candidate.attribute("name") === name);
    const fitting = items.filter(
      ({ className, element }) => className === name && group?.name === `${element.name}class`,
    );
    if (!group || fitting.length === 0) return;
    this.into.setAttribute(group, "count", String(fitting.length));
    for (const { element } of fitting) this.into.append(group, this.copy(element));
  }

  private copy(element: XmlElement): string {
    return this.from.markupOf(element).replace(CDATA_OR_NUMBER, (all, name: string | undefined, number: string) => {
      if (name === undefined) return all;
      if (name === "net") return `net="${this.pages.get(number) ?? 1}"`;
      if (!this.ids.has(number)) this.ids.set(number, ++this.lastId);
      return `${name}="${this.ids.get(number)}"`;
    });
  }
}

/** The newly written file, with what the original has beyond the net put back on the elements that are still there. */
export function graft(original: Version, written: Version, net: Net): string {
  const [from, into] = [new XmlEditor(original.text), new XmlEditor(written.text)];
  const [oldItems, newItems] = [allItems(from), allItems(into)];
  const items = new Map([...oldItems, ...newItems].map((item) => [item.element, item]));
  const itemOf = ({ locate }: Version, editor: XmlEditor, id: string | undefined): Item | undefined => {
    const element = editor.around(id === undefined ? id : locate?.({ id })?.start, "node", "edge", "metadata");
    return element && items.get(element);
  };
  const inWritten = counterparts(net, written.net, "name");
  const pairs = new Map<Item | undefined, Item | undefined>();
  for (const [id, old] of counterparts(net, original.net, "id", "name")) {
    pairs.set(itemOf(written, into, inWritten.get(id)?.id), itemOf(original, from, old.id));
  }
  for (const item of newItems.filter(({ className }) => SINGLE.test(className))) {
    pairs.set(
      item,
      oldItems.find(({ className }) => className === item.className),
    );
  }

  const grafter = new Grafter(from, into);
  for (const [fresh, old] of pairs)
    grafter.pages.set(old?.element.attribute("coarse"), fresh?.element.attribute("coarse"));
  for (const [fresh, old] of pairs) {
    if (!fresh || !old) continue;
    if (isDrawn(old) || old.className === "Comment") grafter.drawn(old, fresh);
    else grafter.declared(old, fresh);
  }
  grafter.wholeClass("Image", oldItems);
  return into.result;
}
