import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import type { Dialect } from "./graphics.ts";
import { placeTransitionInscriptions, type Inscriptions } from "./inscriptions.ts";
import { toolData } from "./labels.ts";
import type { Names } from "./names.ts";
import { PipeInscriptions } from "./pipe.ts";
import { Prom, STOCHASTIC_TOOL } from "./prom.ts";
import type { Node, Structure } from "./structure.ts";
import { symmetricInscriptions } from "./symmetric.ts";
import { checkAges, isTapaal, Tapaal } from "./tapaal.ts";
import { withTimings } from "./timings.ts";

export function dialectOf(root: XmlElement, net: XmlElement, structure: Structure): Dialect {
  if (isTapaal(root, structure)) return "tapaal";
  const hasValues = ({ element }: Node): boolean =>
    element.children.some((label) => label.name !== "toolspecific" && label.child("value")?.children.length === 0);
  if (net.child("token") || net.child("tokenclass") || [...structure.nodes.values()].some(hasValues)) return "pipe";
  return net.attribute("type")?.endsWith("ptNetb") ? "woped" : "standard";
}

export function inscriptionsOf(root: XmlElement, structure: Structure, names: Names, dialect: Dialect): Inscriptions {
  if (dialect === "pipe") return new PipeInscriptions(structure, names);
  const nodes = [...structure.nodes.values()];
  // SNAKES's types have a domain, and no bearing on black tokens.
  const types = nodes.flatMap(({ kind, element }) => (kind === "place" && element.child("type")) || []);
  const typed = types.some((type) => type.attribute("domain") === undefined);
  if (dialect === "tapaal") {
    checkAges(structure);
    const tapaal = new Tapaal(root, structure, names);
    const counted = nodes.every(({ kind, element }) => kind !== "place" || element.attribute("initialMarking"));
    const isPlain = !typed || (counted && types.every((type) => type.child("text")?.text.trim() === "dot"));
    const inhibitor = structure.links.find(({ kind }) => kind === "inhibitor");
    if (!isPlain && inhibitor) {
      refuse("TAPAAL's inhibitor arcs are not supported in a coloured net", "Unfold it in TAPAAL.", inhibitor.element);
    }
    return withTimings(isPlain ? tapaal.inscriptions : symmetricInscriptions(structure, names), tapaal);
  }
  const untimed = typed ? symmetricInscriptions(structure, names) : placeTransitionInscriptions(structure);
  const fromProm = nodes.some(({ element }) => toolData(element, STOCHASTIC_TOOL));
  return fromProm ? withTimings(untimed, new Prom(structure.containers)) : untimed;
}
