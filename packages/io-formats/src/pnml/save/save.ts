import { warning, type Net, type Transition, type WriteContext } from "@hypetri/core";
import { counterparts } from "../../carry/changes.ts";
import { save, type Carrier, type TextResult, type Version } from "../../carry/save.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { STOCHASTIC_TOOL } from "../read/prom.ts";
import { netsIn, parse, readPnml } from "../read/read.ts";
import { labelsRead, unreadChildren } from "../read/unread.ts";
import * as plain from "../write/write.ts";
import { patch } from "./patch.ts";

const timingOf = ({ kind, timing }: Partial<Transition>): string => JSON.stringify([kind, timing]);

/** The newly written file, with other tools' data and labels put back on the elements that are still there. */
function graft(original: Version, written: Version, net: Net): string {
  const [from, into] = [new XmlEditor(original.text), new XmlEditor(written.text)];
  const [old, fresh] = [parse(from.root, ""), parse(into.root, "")];
  const labels = labelsRead(old.labels);
  const [inOriginal, inWritten] = [
    counterparts(net, original.net, "id", "name"),
    counterparts(net, written.net, "name"),
  ];
  const pairs = [...net.places, ...net.transitions, ...net.arcs].flatMap((now) => {
    const before = inOriginal.get(now.id);
    const [source, target] = [old.sources.get(before?.id ?? ""), fresh.sources.get(inWritten.get(now.id)?.id ?? "")];
    const retimed = "timing" in now && timingOf(now) !== timingOf(before ?? {});
    return source && target ? { source, target, retimed } : [];
  });
  const ids = new Map(pairs.map(({ source, target }) => [source.attribute("id"), target.attribute("id")]));
  const copy = (source: XmlElement, target: XmlElement, retimed = false): void => {
    for (const child of unreadChildren(source, labels)) {
      // A `<value>` in a label would make the file pass for PIPE's.
      if (child.name !== "toolspecific" && child.child("value")) continue;
      if (retimed && child.attribute("tool") === STOCHASTIC_TOOL) continue;
      into.append(
        target,
        from.markupOf(child).replace(/(?<=\sidref=")[^"]*/g, (id) => ids.get(id) ?? id),
      );
    }
  };
  for (const { source, target, retimed } of pairs) copy(source, target, retimed);
  const [oldNets, newNet] = [netsIn(from.root), netsIn(into.root).net];
  for (const source of [oldNets.net, ...oldNets.net.childrenNamed("page")]) copy(source, newNet);
  for (const other of oldNets.others) into.after(newNet, from.markupOf(other));
  return into.result;
}

const carrier: Carrier = {
  format: "pnml",
  read: readPnml,
  write: plain.writePnml,
  patch,
  merge: graft,
  sideEffects: () => [
    warning("the file is written anew as standard PNML, with other ids, order and positions of labels", {
      hint: "A change of values or positions alone leaves the rest of the file as it is.",
    }),
  ],
};

/**
 * Writes PNML: the file that the net came from if only values have changed, and else a place/transition net by the
 * standard. All else then goes into tool-specific elements, which `readPnml` puts back.
 */
export function writePnml(net: Net, context: WriteContext): TextResult {
  return save(carrier, net, context);
}
