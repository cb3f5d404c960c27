import type { ArcGraphic, CoarseNode, Graphic, NodeGraphic, Note, Point } from "@hypetri/core";
import type { UniqueNames } from "../../unique-names.ts";
import type { XmlElement } from "../../xml/element.ts";
import { labelOf } from "./labels.ts";
import type { Appearance, Link, Node, Page, Structure } from "./structure.ts";

/** The standard places a node by its centre and a label by its offset; the tools place both by a corner. */
export type Dialect = "standard" | "pipe" | "woped" | "tapaal";

const NODE_SIZE = { pipe: 30, woped: 40, tapaal: 30 } as const;

/** Pages that have no position stand in a column this far left of the origin, and this far apart, in pixels. */
const PAGE_SPACING = 60;

function pointOf(element: XmlElement | undefined, names = ["x", "y"]): Point | undefined {
  const [x, y] = names.map((name) => parseFloat(element?.attribute(name) ?? ""));
  return Number.isFinite(x + y) ? { x, y } : undefined;
}

function paintOf(graphics: XmlElement | undefined): Graphic {
  const [pen, brush] = ["line", "fill"].map(
    (part) => /^#[\da-f]{6}$/i.exec(graphics?.child(part)?.attribute("color") ?? "")?.[0],
  );
  return { ...(pen && { pen }), ...(brush && { brush }) };
}

/** The layout of a net. */
export class Drawing {
  private readonly dialect: Dialect;
  private readonly pageIds = new Map<Page | undefined, string>();
  private readonly drawn = new Map<Appearance, NodeGraphic>();
  private readonly structure: Structure;

  /** `ids` knows the nodes' ids. */
  constructor(structure: Structure, dialect: Dialect, ids: UniqueNames) {
    this.structure = structure;
    this.dialect = dialect;
    for (const node of structure.nodes.values()) {
      for (const [i, appearance] of node.appearances.entries()) {
        const graphic = this.graphicOf(appearance.id, appearance.element);
        if (!graphic) continue;
        // A page on which nothing has a position would only be an empty box.
        for (let page = appearance.page; page && !this.pageIds.has(page); page = page.outer) {
          this.pageIds.set(page, ids.claim(`page ${page.id}`));
        }
        const border = i > 0 && appearance.element.name === "place" && !appearance.page?.isComponent;
        this.drawn.set(appearance, { ...graphic, ...this.onPage(appearance.page), ...(border && { border }) });
      }
    }
  }

  ofNode({ appearances }: Node): { graphics?: NodeGraphic[]; logical?: true } {
    const graphics = appearances.flatMap((appearance) => this.drawn.get(appearance) ?? []);
    const logical = graphics.filter(({ border }) => !border).length > 1;
    return { ...(graphics.length > 0 && { graphics }), ...(logical && { logical }) };
  }

  ofArc({ element, page, ends }: Link): ArcGraphic | undefined {
    const [from, to] = ends.map((end) => (end.page === page ? this.drawn.get(end) : undefined));
    if (!from || !to) return undefined;
    const graphics = element.child("graphics");
    const points = [...(graphics?.childrenNamed("position") ?? []), ...element.childrenNamed("arcpath").slice(1, -1)];
    const bends = points.flatMap((point) => pointOf(point) ?? pointOf(point, ["xCoord", "yCoord"]) ?? []);
    const { pen } = paintOf(graphics);
    return { from: from.id, to: to.id, ...this.onPage(page), ...(bends.length > 0 && { bends }), ...(pen && { pen }) };
  }

  coarseNodes(): CoarseNode[] {
    return this.structure.pages.flatMap((page, i): CoarseNode[] => {
      const id = this.pageIds.get(page);
      if (id === undefined) return [];
      const node = this.structure.nodes.get(page.id);
      const symbol = node?.subprocess === page ? node : undefined;
      const graphic = (symbol && this.drawn.get(symbol.appearances[0])) ?? {
        ...(this.graphicOf(id, page.element) ?? { id, x: -PAGE_SPACING, y: PAGE_SPACING * i }),
        ...this.onPage(page.outer),
      };
      return [
        { id, kind: "transition", name: labelOf((symbol ?? page).element, "name") ?? page.id, graphics: [graphic] },
      ];
    });
  }

  /** PIPE's and TAPAAL's boxes of text. */
  notes(ids: UniqueNames): Note[] {
    return this.structure.containers
      .flatMap((container) => container.childrenNamed("labels"))
      .flatMap((box) => {
        const [corner, text] = [
          pointOf(box) ?? pointOf(box, ["positionX", "positionY"]),
          (box.child("text") ?? box).text.trim(),
        ];
        if (!corner || !text) return [];
        const [width, height] = ["width", "height"].map((size) => parseInt(box.attribute(size) ?? "") || 0);
        const id = ids.claim("note");
        return { id, text, graphics: [{ id, x: corner.x + width / 2, y: corner.y + height / 2 }] };
      });
  }

  private onPage(page: Page | undefined): Graphic {
    const id = this.pageIds.get(page);
    return id === undefined ? {} : { page: id };
  }

  private graphicOf(id: string, element: XmlElement): NodeGraphic | undefined {
    const graphics = element.child("graphics");
    const position = pointOf(graphics?.child("position")) ?? pointOf(element, ["positionX", "positionY"]);
    if (!position) return undefined;
    const given = pointOf(graphics?.child("dimension"));
    const size = given && given.x > 0 && given.y > 0 ? given : undefined;
    if (this.dialect !== "standard") {
      const { x: width, y: height } = size ?? { x: NODE_SIZE[this.dialect], y: NODE_SIZE[this.dialect] };
      return { id, x: position.x + width / 2, y: position.y + height / 2, width, height };
    }
    const offset = pointOf(element.child("name")?.child("graphics")?.child("offset"));
    return {
      id,
      ...position,
      ...(size && { width: size.x, height: size.y }),
      ...paintOf(graphics),
      // Many tools write an offset of 0 for a label that they place themselves.
      ...(offset && (offset.x !== 0 || offset.y !== 0) && { labels: { name: { dx: offset.x, dy: offset.y } } }),
    };
  }
}
