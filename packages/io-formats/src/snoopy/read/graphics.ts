import type { ArcGraphic, Graphic, Label, LabelKind, NodeGraphic } from "@hypetri/core";
import type { XmlElement } from "../../xml/index.ts";
import type { SnoopyClass } from "../classes.ts";
import { labelKindsOf, LOOKS, OUTLINES, State, type Look } from "../vocabulary.ts";
import type { Item } from "./item.ts";

type Labels = Partial<Record<LabelKind, Label>>;

/** Some versions wrote coordinates in the user's locale. */
function numberOf(element: XmlElement, attribute: string, fallback = 0): number {
  const value = Number(element.attribute(attribute)?.replace(",", "."));
  return Number.isFinite(value) ? value || 0 : fallback;
}

function colourOf(element: XmlElement, attribute: string): string | undefined {
  const channels = /^(\d+), ?(\d+), ?(\d+)$/.exec(element.attribute(attribute) ?? "")?.slice(1);
  return channels && `#${channels.map((value) => Math.min(255, +value).toString(16).padStart(2, "0")).join("")}`;
}

export function graphicsOf(element: XmlElement): readonly XmlElement[] {
  return element.child("graphics")?.children ?? [];
}

/** Reads the appearances of nodes, and then those of the arcs between them. */
export class GraphicsReader {
  /** From a page's number in the file to its coarse node's id. */
  readonly pages = new Map<string | undefined, string>();
  /** From a node graphic's id in the file to its id in the net. */
  private readonly symbols = new Map<string | undefined, string>();
  private readonly labelKinds: ReadonlyMap<string, LabelKind>;

  constructor(snoopyClass: SnoopyClass) {
    this.labelKinds = labelKindsOf(snoopyClass);
  }

  /** A logical node may be stored as several items. */
  ofNode(id: string, items: readonly Item[], look: Look): NodeGraphic[] {
    let count = 0;
    return items.flatMap((item) => {
      const labels = look === LOOKS.note ? new Map() : this.labelsOf(item);
      return graphicsOf(item.element).map((graphic) => {
        const own = `${id}@${++count}`;
        const [width, height] = [numberOf(graphic, "w"), numberOf(graphic, "h")];
        const outline = OUTLINES[numberOf(graphic, "designtype", -1)] ?? look.outline;
        if (look !== LOOKS.note) this.symbols.set(graphic.attribute("id"), own);
        return {
          id: own,
          x: numberOf(graphic, "x"),
          y: numberOf(graphic, "y"),
          ...(width > 0 && width !== look.width && { width }),
          ...(height > 0 && height !== look.height && { height }),
          ...(outline !== look.outline && { outline }),
          ...(numberOf(graphic, "state") === State.border && { border: true }),
          ...this.common(graphic, item, look, labels),
        };
      });
    });
  }

  /** A line to a symbol that the file lacks is left out, to be drawn anew. */
  ofArc(item: Item, backwards: boolean): ArcGraphic[] {
    const labels = this.labelsOf(item);
    return graphicsOf(item.element).flatMap((graphic) => {
      const [from, to] = ["source", "target"].map((end) => this.symbols.get(graphic.attribute(end)));
      if (from === undefined || to === undefined) return [];
      const points = graphic.child("points")?.children.slice(1, -1) ?? [];
      const bends = points.map((point) => ({ x: numberOf(point, "x"), y: numberOf(point, "y") }));
      return {
        ...(backwards ? { from: to, to: from } : { from, to }),
        ...(bends.length > 0 && { bends: backwards ? bends.toReversed() : bends }),
        ...this.common(graphic, item, LOOKS.arc, labels),
      };
    });
  }

  private common(graphic: XmlElement, item: Item, look: Look, all: ReadonlyMap<string | undefined, Labels>): Graphic {
    const page = this.pages.get(graphic.attribute("net") ?? item.element.attribute("net"));
    const [pen, brush] = [colourOf(graphic, "pen") ?? look.pen, colourOf(graphic, "brush") ?? look.brush];
    const thickness = numberOf(graphic, "thickness");
    const labels = all.get(graphic.attribute("id"));
    return {
      ...(page !== undefined && { page }),
      ...(pen !== look.pen && { pen }),
      ...(brush !== look.brush && { brush }),
      ...(thickness > 0 && thickness !== look.thickness && { thickness }),
      ...(graphic.attribute("show") === "0" && { hidden: true }),
      ...(labels && { labels }),
    };
  }

  /** By the id of the graphic that they belong to. Hidden numbers and empty texts would only clutter the net. */
  private labelsOf(item: Item): Map<string | undefined, Labels> {
    const byParent = new Map<string | undefined, Labels>();
    for (const attribute of item.attributes) {
      const kind = this.labelKinds.get(attribute.attribute("name") ?? "");
      const empty = attribute.text.trim() === "" && !attribute.child("colList");
      if (!kind || (empty && (kind !== "name" || item.element.name === "edge"))) continue;
      for (const graphic of graphicsOf(attribute)) {
        const hidden = empty || graphic.attribute("show") === "0";
        if (hidden && kind === "id") continue;
        const parent = graphic.attribute("grparent");
        const label = { dx: numberOf(graphic, "xoff"), dy: numberOf(graphic, "yoff"), ...(hidden && { hidden }) };
        byParent.set(parent, { ...byParent.get(parent), [kind]: label });
      }
    }
    return byParent;
  }
}
