import { warning, type Arc, type Diagnostic, type Net, type WriteContext, type WriteResult } from "@hypetri/core";
import { chosenValue } from "@hypetri/core/meaning";
import { toIdentifier } from "../../xml/identifier.ts";
import { checkItemCount } from "../../xml/item-limit.ts";
import { writeXml, xml, type XmlContent, type XmlNode } from "../../xml/write.ts";
import { TOOL } from "../tool.ts";
import { Counts } from "./counts.ts";
import { label, Pages } from "./pages.ts";

const GRAMMAR = "http://www.pnml.org/version-2009/grammar";
/** The version of the native format that the tool data is in. It has no setup, so earlier releases read it. */
const STORED_VERSION = 2;
const KEPT_FOR_US = "Hypetri reads them back from its tool-specific data; other tools do not.";

function toolData(...content: readonly XmlContent[]): XmlNode {
  return xml("toolspecific", { tool: TOOL, version: STORED_VERSION }, content);
}

/** An element in the native format's words, and the count that stands for it in the standard label. */
function stored(record: object, written?: string): XmlNode {
  // The two characters that JSON lets through and XML does not.
  const json = JSON.stringify(record).replace(/[\uFFFE\uFFFF]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16)}`);
  return toolData(written && xml("written", {}, String(Number(written))), xml("json", {}, json));
}

/** A standard arc of weight 0 is no arc, and PNML has no such weight. */
function isStandard(arc: Arc): arc is Arc & { kind: "input" | "output" } {
  return (arc.kind === "input" || arc.kind === "output") && arc.weight.trim() !== "0";
}

function lossesOf(net: Net, hidden: readonly Arc[], counts: Counts): Diagnostic[] {
  const kinds = [...new Set(hidden.map(({ kind }) => kind))];
  const isTimed = net.netClass !== "plain" && net.netClass !== "extended";
  const unseen = [
    isTimed && "rates or kinds of nodes",
    kinds.length > 0 && `${kinds.join(", ")} arcs`,
    net.places.some(({ fixed }) => fixed) && "fixed places",
    net.rules.length + net.events.length > 0 && "rules and events",
    net.places.some(({ equation }) => equation !== undefined) && "algebraic rules",
    net.transitions.some(({ fast }) => fast) && "fast transitions",
  ].filter(Boolean);
  const losses =
    unseen.length > 0 ? [warning(`a place/transition net has no ${unseen.join("; no ")}`, { hint: KEPT_FOR_US })] : [];
  if (!counts.inexact) return losses;
  const message = "markings and weights that are not constant whole numbers are written as such";
  return [...losses, warning(message, { hint: KEPT_FOR_US, subject: { id: counts.inexact.id } })];
}

/** Writes a place/transition net by the standard. All else goes into tool-specific elements, which `readPnml` puts back. */
export function writePnml(drawn: Net, context: WriteContext): WriteResult & { readonly content: string } {
  const net = drawn.colours ? context.unfold(drawn) : drawn;
  checkItemCount(net, "PNML", 1_000_000);
  const { places, transitions, arcs, setup, ...rest } = net;
  const [pages, counts] = [new Pages(net), new Counts(net)];
  for (const place of places) {
    const marking = counts.marking(chosenValue(net, "markings", place.marking, place.alternatives), place);
    pages.addNode("place", place, label("initialMarking", marking), stored(place, marking));
  }
  for (const transition of transitions) pages.addNode("transition", transition, stored(transition));

  const pairOf = ({ place, transition }: Arc): string => JSON.stringify([place, transition]);
  const joined = new Set(arcs.filter(isStandard).map(pairOf));
  const hidden: Arc[] = [];
  for (const arc of arcs) {
    const weight = (): string => counts.weight(chosenValue(net, "arcs", arc.weight, arc.alternatives), arc);
    if (isStandard(arc)) {
      const count = weight();
      pages.addArc(arc, arc.kind, count, stored(arc, count));
    } else if (arc.kind === "read" && !joined.has(pairOf(arc))) {
      for (const direction of ["input", "output"] as const)
        pages.addArc(arc, direction, weight(), toolData(xml("standIn")));
    } else if (!["input", "output", "modifier"].includes(arc.kind)) hidden.push(arc);
  }

  const content = [
    label("name", net.name),
    stored({ ...rest, arcs: arcs.filter((arc) => !isStandard(arc)) }),
    pages.elements(),
  ];
  const element = xml("net", { id: pages.ids.claim(toIdentifier(net.name)), type: `${GRAMMAR}/ptnet` }, content);
  const unfolded = drawn.colours ? [warning("PNML is written without colours, so the net is unfolded")] : [];
  return {
    content: writeXml(xml("pnml", { xmlns: `${GRAMMAR}/pnml` }, element)),
    losses: [...unfolded, ...lossesOf(net, hidden, counts)],
  };
}
