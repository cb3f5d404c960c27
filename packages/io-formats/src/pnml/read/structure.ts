import { didYouMean, type ArcKind } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { labelOf } from "./labels.ts";
import { kindInInscription } from "./snakes.ts";

export interface Page {
  readonly id: string;
  readonly element: XmlElement;
  /** Absent on the top page. */
  readonly outer: Page | undefined;
  /** One of TAPAAL's further nets, which has ids of its own. */
  readonly isComponent?: boolean;
}

/** A node, or a reference to one, on a page. */
export interface Appearance {
  readonly id: string;
  readonly element: XmlElement;
  readonly page: Page | undefined;
}

export interface Node {
  readonly id: string;
  readonly kind: "place" | "transition";
  readonly element: XmlElement;
  readonly appearances: Appearance[];
  /** WoPeD's subprocess: a transition that stands for the page with its id. */
  subprocess?: Page;
}

export interface Link {
  readonly element: XmlElement;
  readonly page: Page | undefined;
  readonly kind: ArcKind;
  readonly place: Node;
  readonly transition: Node;
  readonly ends: readonly [from: Appearance, to: Appearance];
}

/** What the tools that extend PNML call the kinds of arcs. */
const ARC_TYPES: ReadonlyMap<string, ArcKind | "standard"> = new Map([
  ["normal", "standard"],
  ["regular", "standard"],
  ["inhibitor", "inhibitor"],
  ["inhibition", "inhibitor"],
  ["read", "read"],
  ["test", "read"],
  ["reset", "reset"],
  ["timed", "standard"],
  ["transport", "standard"],
  ["tapninhibitor", "inhibitor"],
] as const);

/** TAPAAL's engines have an element for each type. */
const ARC_ELEMENTS: ReadonlyMap<string, string> = new Map([
  ["inputArc", "normal"],
  ["outputArc", "normal"],
  ["transportArc", "transport"],
  ["inhibitorArc", "inhibitor"],
]);

/** The nodes, arcs and pages of a `<net>`, with references followed. */
export class Structure {
  readonly nodes = new Map<string, Node>();
  readonly pages: Page[] = [];
  readonly links: Link[];
  /** The net and its pages: whatever may hold declarations. */
  readonly containers: XmlElement[] = [];
  private readonly references = new Map<string, Appearance>();
  private readonly arcs: Omit<Appearance, "id">[] = [];
  private readonly named = new Map<string, [Node, Appearance]>();
  /** WoPeD repeats a subprocess's neighbours on its page, under their own ids. */
  private readonly copies = new Map<Page | undefined, Map<string, Appearance>>();

  /** The nodes that TAPAAL's components have in common. */
  private readonly shared: ReadonlySet<string | undefined>;

  constructor(root: XmlElement, net: XmlElement, components: readonly XmlElement[]) {
    const shared = root.children.filter(({ name }) => name.startsWith("shared-"));
    this.shared = new Set(shared.map((node) => node.attribute("name")));
    this.containers.push(root);
    this.collect(net, undefined, !net.child("place") && !net.child("transition"));
    for (const element of components) {
      const page = { id: requiredAttribute(element, "id"), element, outer: undefined, isComponent: true };
      this.pages.push(page);
      this.collect(element, page);
    }
    for (const id of this.references.keys()) this.follow(id);
    const pagesInUse = new Set(this.arcs.map(({ page }) => page));
    for (const page of this.pages.filter((candidate) => pagesInUse.has(candidate))) {
      const node = this.nodes.get(page.id);
      if (node?.kind === "transition") node.subprocess = page;
    }
    this.links = this.arcs.flatMap(({ element, page }) => {
      const through = element.name === "transportArc" ? ["transition"] : [];
      const stops = ["source", ...through, "target"];
      return stops.slice(1).map((end, i) => this.link(element, page, [stops[i], end]));
    });
  }

  private idIn(element: XmlElement, attribute: string, page: Page | undefined): string {
    const id = requiredAttribute(element, attribute);
    return page?.isComponent && !this.shared.has(id) ? `${page.id}.${id}` : id;
  }

  /** The standard puts all nodes on pages. The first of them is then our top page. */
  private collect(container: XmlElement, page: Page | undefined, firstPageIsTop = false): void {
    this.containers.push(container);
    const top = firstPageIsTop ? container.child("page") : undefined;
    const inner: XmlElement[] = [];
    for (const element of container.children) {
      const { name } = element;
      if (name === "place" || name === "transition") this.addNode(name, element, page);
      else if (name === "referencePlace" || name === "referenceTransition") {
        const id = this.freeId(element, page);
        this.references.set(id, { id, element, page });
      } else if (name === "arc" || ARC_ELEMENTS.has(name)) this.arcs.push({ element, page });
      else if (name === "page" || name === "net") inner.push(element);
      else if (name.endsWith("Arc")) refuse(`<${name}> is not supported`, "Export the net as standard PNML.", element);
    }
    for (const element of inner) {
      if (element === top || element.name === "net") this.collect(element, page);
      else {
        const next = { id: element.attribute("id") ?? "page", element, outer: page };
        this.pages.push(next);
        this.collect(element, next);
      }
    }
  }

  private freeId(element: XmlElement, page: Page | undefined): string {
    const id = this.idIn(element, "id", page);
    if (this.nodes.has(id) || this.references.has(id))
      refuse(`the id "${id}" is used twice`, "Give each node its own.", element);
    return id;
  }

  private addNode(kind: Node["kind"], element: XmlElement, page: Page | undefined): void {
    const known = this.nodes.get(this.idIn(element, "id", page));
    if (
      known?.kind === kind &&
      page &&
      (page.isComponent ? this.shared.has(known.id) : kind === "place" && this.nodes.has(page.id))
    ) {
      const copy = { id: `${known.id} on ${page.id}`, element, page };
      known.appearances.push(copy);
      this.copies.set(page, (this.copies.get(page) ?? new Map()).set(known.id, copy));
      return;
    }
    const id = this.freeId(element, page);
    const node: Node = { id, kind, element, appearances: [{ id, element, page }] };
    this.nodes.set(id, node);
    this.named.set(id, [node, node.appearances[0]]);
  }

  private follow(start: string): void {
    const chain = new Set<Appearance>();
    let id = start;
    for (let next = this.references.get(id); next && !this.named.has(id); next = this.references.get(id)) {
      if (chain.has(next)) refuse(`the reference "${id}" leads back to itself`, "Point it at a node.", next.element);
      chain.add(next);
      id = requiredAttribute(next.element, "ref");
    }
    for (const reference of chain) {
      const [node] = this.find(id, reference.element);
      node.appearances.push(reference);
      this.named.set(reference.id, [node, reference]);
    }
  }

  private find(id: string, where: XmlElement): [Node, Appearance] {
    return this.named.get(id) ?? refuse(`no node has the id "${id}"`, didYouMean(id, this.named.keys()), where);
  }

  private link(element: XmlElement, page: Page | undefined, ends: readonly string[]): Link {
    const [[source, from], [target, to]] = ends.map((end) => {
      const [node, appearance] = this.find(this.idIn(element, end, page), element);
      return [node, this.copies.get(page)?.get(node.id) ?? appearance] as const;
    });
    if (source.kind === target.kind)
      refuse(`this arc joins two ${source.kind}s`, "Join a place and a transition.", element);
    const type = labelOf(element, "type") ?? labelOf(element, "arctype") ?? ARC_ELEMENTS.get(element.name) ?? "normal";
    const kind =
      kindInInscription(element) ??
      ARC_TYPES.get(type.toLowerCase()) ??
      refuse(`arcs of the type "${type}" are not supported`, "Use normal, read, inhibitor or reset arcs.", element);
    if (source.kind === "place") {
      return {
        element,
        page,
        kind: kind === "standard" ? "input" : kind,
        place: source,
        transition: target,
        ends: [from, to],
      };
    }
    if (kind === "standard")
      return { element, page, kind: "output", place: target, transition: source, ends: [from, to] };
    return refuse(`this ${kind} arc begins at a transition`, "Swap its source and its target.", element);
  }
}
