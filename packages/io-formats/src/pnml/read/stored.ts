import {
  fault,
  isModelError,
  isStackOverflow,
  ModelError,
  type Arc,
  type Net,
  type NetNode,
  type ReadResult,
} from "@hypetri/core";
import { readNative } from "../../native/read.ts";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { storable } from "../../xml/write.ts";
import { TOOL } from "../tool.ts";
import { labelOf, toolData } from "./labels.ts";

const MEND = `Remove the <toolspecific tool="${TOOL}"> elements to open the plain net.`;

/** Not checked yet: the native reader does that once all parts are together. */
function recordIn<Record>(data: XmlElement | undefined): Partial<Record> | undefined {
  const json = data?.child("json");
  if (!json) return undefined;
  let record: unknown;
  try {
    record = JSON.parse(json.text);
  } catch {
    record = undefined;
  }
  return typeof record === "object" && record ? record : refuse(`${TOOL}'s data here is not a JSON object`, MEND, json);
}

function listIn<Entry>(list: readonly Entry[] | undefined): readonly Entry[] {
  return Array.isArray(list) ? list : [];
}

/** Puts what we stored beside the place/transition net back on it. What another tool has changed since then wins. */
class Overlay {
  /** Our ids, by PNML's. */
  readonly ids = new Map<string, string>();
  private readonly sources: Map<string, XmlElement>;
  private readonly newSources = new Map<string, XmlElement>();

  constructor(sources: Map<string, XmlElement>) {
    this.sources = sources;
  }

  /** `field` is the part of the element that a standard label shows too. */
  element<Part extends NetNode | Arc>(plain: Part, field?: keyof Part): Part {
    const source = this.sources.get(plain.id);
    const data = source && toolData(source, TOOL);
    const record = recordIn<Part>(data);
    if (!source || !record) return plain;
    const id = record.id ?? plain.id;
    this.ids.set(plain.id, id);
    this.newSources.set(id, source);
    const changed = field !== undefined && plain[field] !== data?.child("written")?.text;
    return { ...record, id, ...(changed && { [field]: plain[field], alternatives: undefined }) } as Part;
  }

  node<Node extends NetNode>(plain: Node, field?: keyof Node): Node {
    const node = this.element(plain, field);
    const source = this.sources.get(plain.id);
    if (node === plain || !source) return plain;
    const renamed = labelOf(source, "name") !== (storable(String(node.name)).trim() || undefined);
    const graphics = listIn(node.graphics);
    const [shown, moved] = [graphics.findIndex((graphic) => !graphic?.border), plain.graphics?.[0]];
    return {
      ...node,
      ...(renamed && { name: plain.name }),
      ...(moved && shown >= 0 && { graphics: graphics.with(shown, { ...graphics[shown], x: moved.x, y: moved.y }) }),
    };
  }

  arc(plain: Arc): Arc {
    const [place, transition] = [plain.place, plain.transition].map((end) => this.ids.get(end) ?? end);
    return { ...this.element(plain, "weight"), kind: plain.kind, place, transition };
  }

  finish(): void {
    for (const [id, source] of this.newSources) this.sources.set(id, source);
  }
}

/** Whether the arc is one half of the loop that stands for a read arc. */
export function isStandIn(arc: XmlElement): boolean {
  return toolData(arc, TOOL)?.child("standIn") !== undefined;
}

/** `sources` has the element of each of the plain net's ids, and gets those of ours. */
export function withStoredData(plain: Net, data: XmlElement, sources: Map<string, XmlElement>): ReadResult {
  const rest = recordIn<Net>(data) ?? {};
  const overlay = new Overlay(sources);
  const places = plain.places.map((place) => overlay.node(place, "marking"));
  const transitions = plain.transitions.map((transition) => overlay.node(transition));
  const present = new Set([...places, ...transitions].map(({ id }) => id));
  const arcs = [
    ...plain.arcs.map((arc) => overlay.arc(arc)),
    ...listIn(rest.arcs).filter((arc) => present.has(arc?.place) && present.has(arc?.transition)),
  ];
  overlay.finish();
  const version = Number(data.attribute("version"));
  try {
    const text = JSON.stringify({ ...rest, format: "hypetri", version, places, transitions, arcs });
    return readNative({ name: "", text });
  } catch (error) {
    // JSON that is nested thousands deep overflows the stack.
    if (!isModelError(error) && !isStackOverflow(error)) throw error;
    throw new ModelError(
      fault(`${TOOL}'s data in this file is damaged: ${(error as Error).message}`, { hint: MEND, span: data.tag }),
    );
  }
}
