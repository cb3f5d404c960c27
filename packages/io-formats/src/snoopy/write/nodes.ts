import type { Table, Arc, ArcKind, CoarseNode, Net, NetClass, NetNode, Note, Place, Transition } from "@hypetri/core";
import type { XmlNode } from "../../xml/index.ts";
import { isTimed, type SnoopyClass } from "../classes.ts";
import {
  COARSE_CLASSES,
  EDGE_CLASSES,
  LOOKS,
  PLACE_CLASSES,
  standInName,
  TIMING_TABLES,
  TRANSITION_CLASSES,
} from "../vocabulary.ts";
import { lookupTableValues } from "../lookup-tables.ts";
import { counted, flag, type Elements, type Values } from "./elements.ts";
import { GraphicsWriter } from "./graphics.ts";
import { Tables } from "./tables.ts";

const TIMED = ["Immediate Transition", "Deterministic Transition", "Scheduled Transition"];

const NODE_CLASSES: Readonly<Record<NetClass, readonly string[]>> = {
  plain: ["Place", "Transition"],
  extended: ["Place", "Transition"],
  stochastic: ["Place", "Transition", ...TIMED],
  continuous: ["Place, Continuous", "Transition, Continuous"],
  hybrid: ["Place", "Place, Continuous", "Transition", "Transition, Continuous", ...TIMED],
};

/** The kinds of arcs that each class has. */
export const ARC_KINDS: Readonly<Record<NetClass, readonly ArcKind[]>> = {
  plain: ["input", "output"],
  extended: ["input", "output", "read", "inhibitor", "reset", "equal"],
  stochastic: ["input", "output", "read", "inhibitor", "reset", "equal", "modifier"],
  continuous: ["input", "output", "read", "inhibitor", "modifier"],
  hybrid: ["input", "output", "read", "inhibitor", "reset", "equal", "modifier"],
};

type Classed = readonly [className: string, item: XmlNode];

function grouped(tag: string, names: readonly string[], items: readonly Classed[]): XmlNode {
  const itemsOf = (name: string): XmlNode[] => items.filter(([own]) => own === name).map(([, item]) => item);
  return counted(
    `${tag}es`,
    {},
    [...new Set(names)].map((name) => counted(tag, { name }, itemsOf(name))),
  );
}

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Writes what is drawn: the nodes first, and then the arcs. */
export class NodeWriter {
  private readonly net: Net;
  private readonly snoopyClass: SnoopyClass;
  private readonly elements: Elements;
  private readonly graphics: GraphicsWriter;
  private readonly tables: Tables;
  /** From a node's id in the net to its id in the file. */
  private readonly ids = new Map<string, number>();

  constructor(net: Net, snoopyClass: SnoopyClass, elements: Elements) {
    this.net = net;
    this.snoopyClass = snoopyClass;
    this.elements = elements;
    this.graphics = new GraphicsWriter(net, snoopyClass, elements);
    this.tables = new Tables(net);
  }

  nodeClasses(): XmlNode {
    const { net, snoopyClass } = this;
    const legacy = snoopyClass.coloured && isTimed(snoopyClass) ? ["Parameter", "Coarse Parameter"] : [];
    if (snoopyClass.netClass === "stochastic") legacy.unshift("LookupTable");
    return grouped(
      "nodeclass",
      [...NODE_CLASSES[snoopyClass.netClass], ...Object.values(COARSE_CLASSES), ...legacy],
      [
        ...net.places.map((place, i) => this.place(place, i)),
        ...net.transitions.map((transition, i) => this.transition(transition, i)),
        ...net.coarseNodes.map((node) => this.coarseNode(node)),
        ...(net.tables ?? []).map((table, i) => this.lookupTable(table, i)),
      ],
    );
  }

  edgeClasses(): XmlNode {
    const names = ARC_KINDS[this.snoopyClass.netClass].map((kind) => EDGE_CLASSES[kind]);
    return grouped(
      "edgeclass",
      names,
      this.net.arcs.map((arc) => this.arc(arc)),
    );
  }

  note({ text, graphics }: Note): XmlNode {
    return this.elements.item("metadata", {}, { Comment: text }, this.graphics.ofNode(graphics, LOOKS.note));
  }

  /** Tables stand in a row along the top of the first page. */
  private lookupTable(table: Table, number: number): Classed {
    const drawn = this.graphics.ofNode([{ id: `${table.id}/graphic`, x: 80 + 80 * number, y: 20 }], LOOKS.note);
    return ["LookupTable", this.elements.item("node", {}, lookupTableValues(table, number), drawn)];
  }

  private place(place: Place, number: number): Classed {
    const { coloured, netClass } = this.snoopyClass;
    return this.node(place, PLACE_CLASSES[place.kind], number, `${capitalised(place.kind)} Place`, {
      Marking: coloured ? "0" : place.marking,
      Fixed: netClass !== "plain" || place.fixed ? flag(place.fixed) : undefined,
      ...(coloured && { MarkingList: this.tables.marking(place), Colorset: place.colourSet ?? "Dot" }),
    });
  }

  private transition(transition: Transition, number: number): Classed {
    const { kind, guard = "", alternativeGuards, reversible } = transition;
    const timed = isTimed(this.snoopyClass);
    const guards = this.tables.rowSets("guards", ["Guard set", "Guard"], [guard, alternativeGuards], (text) => [
      text || "true",
    ]);
    return this.node(
      transition,
      TRANSITION_CLASSES[kind],
      number,
      `${timed ? capitalised(kind) : "Discrete"} Transition`,
      {
        ...(timed && { [TIMING_TABLES[kind].attribute]: this.tables.timing(transition) }),
        Reversible: this.snoopyClass.netClass === "continuous" || reversible ? flag(reversible) : undefined,
        GuardList: this.snoopyClass.coloured ? guards : undefined,
      },
    );
  }

  private node(
    node: NetNode & Pick<Place | Transition, "kind">,
    className: string,
    number: number,
    type: string,
    own: Values,
  ): Classed {
    const { name, graphics = [] } = node;
    const id = this.elements.nextId();
    this.ids.set(node.id, id);
    const logical = node.logical || graphics.filter(({ border }) => !border).length > 1;
    const values = {
      Name: name === standInName(className, this.snoopyClass, number) ? "" : name,
      ID: String(number),
      Logic: flag(logical),
      Comment: node.comment ?? "",
      "Node Type": this.snoopyClass.netClass === "plain" ? undefined : type,
      ...own,
    };
    const drawn = this.graphics.ofNode(graphics, LOOKS[node.kind]);
    return [className, this.elements.item("node", { id, logic: logical ? 1 : undefined }, values, drawn)];
  }

  private coarseNode({ id, kind, name, comment = "", graphics }: CoarseNode): Classed {
    const [own, drawn] = [{ coarse: this.graphics.pageNumber(id) }, this.graphics.ofNode(graphics, LOOKS.coarse)];
    return [COARSE_CLASSES[kind], this.elements.item("node", own, { Name: name, Comment: comment }, drawn)];
  }

  private arc(arc: Arc): Classed {
    const { coloured, netClass } = this.snoopyClass;
    const [place, transition] = [this.ids.get(arc.place), this.ids.get(arc.transition)];
    const ends = arc.kind === "output" ? { source: transition, target: place } : { source: place, target: transition };
    const label = netClass === "extended" && EDGE_CLASSES[arc.kind] !== "Edge" ? "Inscription" : "Expression";
    const values = {
      Comment: arc.comment ?? "",
      Multiplicity: arc.kind === "reset" || arc.kind === "modifier" ? undefined : coloured ? "1" : arc.weight,
      ...(coloured && {
        ExpressionList: this.tables.rowSets("arcs", [`${label} set`, label], [arc.weight, arc.alternatives], (text) => [
          text,
        ]),
      }),
    };
    return [EDGE_CLASSES[arc.kind], this.elements.item("edge", ends, values, this.graphics.ofArc(arc))];
  }
}
