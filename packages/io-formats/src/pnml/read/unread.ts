import { warning, type Diagnostic } from "@hypetri/core";
import { Tally } from "../../carry/tally.ts";
import type { XmlElement } from "../../xml/element.ts";
import { TOOL } from "../tool.ts";
import { STOCHASTIC_TOOL } from "./prom.ts";
import type { Structure } from "./structure.ts";

/** The children and attributes that make up the structure and the drawing of any type of net. */
const STRUCTURE = `id idref ref name source target transition type arctype graphics arcpath capacity invariant xmlns
  place referencePlace referenceTransition arc inputArc outputArc inhibitorArc transportArc page net labels active
  declaration positionX positionY`;

/** Labels that say nothing about how a net runs. */
const HARMLESS = `orientation angle tagged displayName nameOffsetX nameOffsetY markingOffsetX markingOffsetY description
  comment documentation finalmarkings finalMarking initialmarkings stategroup label text`;

const ABOUT_BEHAVIOUR = /rate|delay|time(?!unit|stamp)|weight|priorit|distribut|guard|capacit|inhibit|probability$/i;
const NO_EFFECT = /^(?:|0|0\.0|false)$/i;
const MOST_WARNINGS = 20;

const wordsOf = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The children of a net, node or arc that the net has no place for. `labels` are those that were read. */
export function unreadChildren(element: XmlElement, labels: ReadonlySet<string>): XmlElement[] {
  return element.children.filter((child) =>
    child.name === "toolspecific" ? child.attribute("tool") !== TOOL : !labels.has(child.name),
  );
}

export function labelsRead(own: string): Set<string> {
  return wordsOf(`${STRUCTURE} ${own}`);
}

/** The name of something in a tool's data that looks as if it decided how the net runs. */
function behaviourIn(data: XmlElement): string | undefined {
  const own = [data.attribute("key") ?? data.name, data.attribute("value") ?? data.text.trim()] as const;
  const found = [own, ...data.attributes].find(([name, value]) => {
    const neutral = NO_EFFECT.test(value) || (/probability|weight/i.test(name) && Number(value) === 1);
    return ABOUT_BEHAVIOUR.test(name) && name !== "rateDefinition" && !neutral;
  });
  return found?.[0] ?? data.children.map(behaviourIn).find(Boolean);
}

/** An empty label, a guard that is true and a flag that is off change nothing. */
function isIdle(label: XmlElement): boolean {
  const text = label.deepText().trim();
  if (text === "") return label.children.length + label.attributes.size === 0;
  return (label.name === "guard" || label.name === "condition" ? /^true$/i : NO_EFFECT).test(text);
}

/** Counts what the net will lack, and warns once of each label that may bear on its behaviour. */
export function surveyUnread(
  { containers, nodes, links }: Structure,
  own: string,
): { unread: Tally; warnings: Diagnostic[] } {
  const [labels, harmless, unread] = [labelsRead(own), wordsOf(HARMLESS), new Tally()];
  const warnings = new Map<string, Diagnostic>();
  const warn = (what: string, owner: XmlElement, { tag }: XmlElement): void => {
    const message = `${what} of <${owner.name}> is not understood, and is ignored`;
    const hint = "The net may behave differently in its own tool.";
    if (warnings.size < MOST_WARNINGS && !warnings.has(message))
      warnings.set(message, warning(message, { hint, span: tag }));
  };
  const drawn = [...nodes.values()].flatMap(({ appearances }) => appearances);
  for (const element of new Set([...containers, ...[...drawn, ...links].map((part) => part.element)])) {
    if (element.name === "pnml") continue;
    for (const [name, value] of element.attributes) {
      if (labels.has(name) || name.includes(":")) continue;
      unread.add("other attributes");
      if (!harmless.has(name) && !NO_EFFECT.test(value)) warn(`the attribute "${name}"`, element, element);
    }
    for (const child of unreadChildren(element, labels)) {
      const tool = child.name === "toolspecific" ? (child.attribute("tool") ?? "") : undefined;
      unread.add(tool === undefined ? "other labels" : "tool-specific elements");
      const found = tool !== undefined && tool !== STOCHASTIC_TOOL && behaviourIn(child);
      if (found) warn(`"${found}" in ${tool}'s data`, element, child);
      else if (tool === undefined && !harmless.has(child.name) && !isIdle(child))
        warn(`<${child.name}>`, element, child);
    }
  }
  return { unread, warnings: [...warnings.values()] };
}
