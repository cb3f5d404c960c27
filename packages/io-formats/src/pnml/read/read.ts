import { createNet, warning, type Arc, type ReadResult, type SourceFile } from "@hypetri/core";
import { UniqueNames } from "../../unique-names.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/read.ts";
import { refuse } from "../../xml/refuse.ts";
import { TOOL } from "../tool.ts";
import { capacityOf, enforceCapacities } from "./capacities.ts";
import { dialectOf, inscriptionsOf } from "./dialects.ts";
import { Drawing } from "./graphics.ts";
import { labelOf, toolData } from "./labels.ts";
import { Names } from "./names.ts";
import { isStandIn, withStoredData } from "./stored.ts";
import { Structure, type Link, type Node, type Page } from "./structure.ts";
import { surveyUnread } from "./unread.ts";

/** The label that holds each field, for pointing at a fault. */
const LABELS: ReadonlyMap<string, readonly string[]> = new Map([
  ["marking", ["hlinitialMarking", "initialMarking"]],
  ["weight", ["hlinscription", "inscription"]],
  ["guard", ["condition"]],
  ["timing.0.value", ["rate"]],
]);

type OpenArc = { -readonly [Field in keyof Arc]: Arc[Field] };

/** An arc of a subprocess's symbol is no arc: it is how one on the subprocess's page is drawn outside. */
function arcsOf(links: readonly Link[], make: (link: Link) => OpenArc, drawing: Drawing): OpenArc[] {
  const inside = new Map<Page, Map<string, OpenArc>>();
  const key = ({ kind, place }: Link): string => `${kind} ${place.id}`;
  const draw = (arc: OpenArc | undefined, link: Link): void => {
    const graphic = drawing.ofArc(link);
    if (arc && graphic) arc.graphics = [...(arc.graphics ?? []), graphic];
  };
  const arcs = links
    .filter(({ transition }) => !transition.subprocess)
    .map((link) => {
      const arc = make(link);
      draw(arc, link);
      for (let page = link.page; page; page = page.outer)
        inside.set(page, (inside.get(page) ?? new Map()).set(key(link), arc));
      return arc;
    });
  for (const link of links)
    if (link.transition.subprocess) draw(inside.get(link.transition.subprocess)?.get(key(link)), link);
  return arcs;
}

/** The net that is read, the components that belong to it, and the nets that are not read. */
export function netsIn(root: XmlElement): { net: XmlElement; components: XmlElement[]; others: XmlElement[] } {
  // ProM wraps its net in a module.
  const all =
    root.name === "pnml" ? [root, ...root.childrenNamed("module")].flatMap((one) => one.childrenNamed("net")) : [];
  const net = all.find((candidate) => candidate.attribute("active") !== "false") ?? all.at(0);
  if (!net) refuse("the file holds no <net> inside <pnml>", "Save the net again from its tool.", root);
  const rest = all.filter((other) => other !== net);
  const isComponent = (other: XmlElement): boolean => other.attribute("active") === "true";
  return { net, components: rest.filter(isComponent), others: rest.filter((other) => !isComponent(other)) };
}

/** A file's net, with the elements that its parts come from by their ids, and the names of the labels that were read. */
export interface Parsed extends ReadResult {
  readonly sources: ReadonlyMap<string, XmlElement>;
  readonly labels: string;
}

export function parse(root: XmlElement, fileName: string): Parsed {
  const { net: element, components, others } = netsIn(root);
  const structure = new Structure(root, element, components);
  const sources = new Map<string, XmlElement>();
  const nodes = [...structure.nodes.values()].filter(({ subprocess }) => !subprocess);
  const [placeNodes, transitionNodes] = ["place", "transition"].map((kind) =>
    nodes.filter((node) => node.kind === kind),
  );
  const dialect = dialectOf(root, element, structure);
  const names = new Names([...placeNodes, ...transitionNodes]);
  const ids = new UniqueNames(structure.nodes.keys());
  const drawing = new Drawing(structure, dialect, ids);
  const inscriptions = inscriptionsOf(root, structure, names, dialect);
  for (const node of nodes) sources.set(node.id, node.element);

  const arcs = arcsOf(
    structure.links.filter((link) => !isStandIn(link.element)),
    (link) => {
      const id = ids.claim(link.element.attribute("id") ?? "arc");
      sources.set(id, link.element);
      return {
        id,
        kind: link.kind,
        place: link.place.id,
        transition: link.transition.id,
        weight: inscriptions.weight(link),
      };
    },
    drawing,
  );
  const capacities = new Map(
    placeNodes.map((place) => [place.id, capacityOf(place)] as const).filter(([, most]) => most > 0),
  );
  for (const arc of enforceCapacities(arcs, capacities)) arcs.push({ id: ids.claim("capacity"), ...arc });
  // Formulas may rename a place, so all are read before any name is.
  const markings = placeNodes.map((place) => inscriptions.place(place));
  const timings = transitionNodes.map((transition) => inscriptions.transition(transition));
  const common = (node: Node): { id: string; name: string } => ({
    id: node.id,
    name: names.of(node),
    ...drawing.ofNode(node),
  });
  const { parts, diagnostics = [] } = inscriptions.rest();
  const net = createNet({
    name: labelOf(element, "name") ?? (fileName.replace(/^.*[\\/]|\.\w*$/g, "") || "net"),
    places: placeNodes.map((place, i) => ({ ...common(place), kind: "discrete", ...markings[i] })),
    transitions: transitionNodes.map((transition, i) => ({ ...common(transition), ...timings[i] })),
    arcs,
    coarseNodes: drawing.coarseNodes(),
    notes: drawing.notes(ids),
    ...parts,
  });
  const { labels } = inscriptions;
  const { unread, warnings } = surveyUnread(structure, labels);
  unread.add("further nets", others.length);
  unread.add("queries", root.childrenNamed("query").length);
  for (const { tag } of others.filter((other) => other.attribute("active") !== "false").slice(0, 1)) {
    warnings.push(
      warning("only the first net of the file is read", { hint: "Put each net in a file of its own.", span: tag }),
    );
  }
  const stored = toolData(element, TOOL);
  const read = stored
    ? withStoredData(net, stored, sources)
    : { net, diagnostics: [...names.warnings, ...diagnostics] };
  return { net: read.net, diagnostics: [...read.diagnostics, ...warnings], unread: unread.counts, sources, labels };
}

/**
 * Reads a place/transition net, in the standard's form or that of PIPE, WoPeD, ProM, TAPAAL or SNAKES, or a symmetric
 * net as a coloured one.
 */
export function readPnml({ name, text }: SourceFile): ReadResult {
  const root = readXml(text);
  const { net, diagnostics, unread, sources } = parse(root, name);
  return {
    net,
    diagnostics,
    unread,
    locate({ id, field = "" }) {
      const source = sources.get(id) ?? toolData(netsIn(root).net, TOOL);
      return (
        LABELS.get(field)
          ?.map((label) => source?.child(label))
          .find(Boolean) ?? source
      )?.tag;
    },
  };
}
