import { isModelError, originsOf, warning, withOrigins } from "@hypetri/core";
import type { Diagnostic, Net, Origin, SourceFile, WriteContext } from "@hypetri/core";
import type { Change } from "../../carry/changes.ts";
import { saveInPlace, type TextResult } from "../../carry/save.ts";
import { spliced, type Splice } from "../../carry/splice.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/read.ts";
import { readSbml } from "../read/read.ts";
import { patch, patchSettings } from "../save/patch.ts";
import { carrier, writeSbml } from "../save/save.ts";
import { readRestated } from "./read.ts";
import type { Restatement } from "./restatement.ts";

/** `linked` holds the files that this one names. */
export type Restate = (file: SourceFile, linked: Readonly<Record<string, string>>) => Restatement;

/** Changes the values in the printout, and carries each change back to the element that it came from. */
function patchThrough(restatement: Restatement, changes: readonly Change[], net: Net): Splice[] {
  const { source, printout } = restatement;
  const { text } = printout;
  const values = changes.filter(({ element }) => element);
  const patched = new XmlEditor(spliced(text, patch({ ...readSbml({ ...source.file, text }), text }, values, net)));
  const carry = (before: XmlElement, after: XmlElement): void => {
    if (text.slice(before.start, before.end) === patched.text.slice(after.start, after.end)) return;
    const spot = printout.spotAt(before);
    if (before.name === "math") {
      if (spot.source === source) restatement.setMath(spot, before, after, (element) => patched.markupOf(element));
      return;
    }
    for (const name of spot.source === source
      ? new Set([...before.attributes.keys(), ...after.attributes.keys()])
      : []) {
      const value = after.attribute(name);
      if (value !== before.attribute(name)) restatement.setAttribute(spot, name, value);
    }
    if (before.children.length === after.children.length)
      before.children.forEach((child, i) => carry(child, after.children[i]));
  };
  carry(readXml(text), patched.root);
  const model = source.editor.root.child("model");
  if (model) patchSettings(source.editor, model, changes, net);
  return source.editor.splices;
}

function withoutPages(net: Net): Net {
  const undrawn = <T extends { graphics?: unknown; logical?: boolean }>({
    graphics: _graphics,
    logical: _logical,
    ...rest
  }: T): T => rest as T;
  const { places, transitions, arcs } = net;
  return {
    ...net,
    places: places.map(undrawn),
    transitions: transitions.map(undrawn),
    arcs: arcs.map(undrawn),
    coarseNodes: [],
  };
}

/**
 * Saves a net whose file had to be restated: into that file where the changes can be said there, and else into its
 * printout. A file that names others is kept only under its own name, since a copy elsewhere would not find them.
 */
export function saveRestated(restate: Restate, origin: Origin, net: Net, context: WriteContext): TextResult {
  const linked = origin.linked ?? {};
  const paths = Object.keys(linked);
  const restated = (text: string): Restatement => restate({ name: origin.name, text }, linked);
  const findsItsFiles = paths.length === 0 || context.fileName?.replace(/^.*[\\/]/, "") === origin.name;
  const inPlace =
    findsItsFiles &&
    saveInPlace(
      {
        ...carrier,
        read: ({ text }) => readRestated(restated(text)),
        patch: ({ text }, changes, changed) => patchThrough(restated(text), changes, changed),
      },
      net,
      context,
    );
  if (inPlace) {
    const hint = "Save under another name to get one file with everything in it.";
    const needs: Diagnostic[] =
      paths.length > 0 ? [warning(`the file needs these beside it: ${paths.join(", ")}`, { hint })] : [];
    return { ...inPlace, losses: [...inPlace.losses, ...needs] };
  }
  let restatement: Restatement;
  try {
    restatement = restated(origin.text);
  } catch (error) {
    // An origin that someone has damaged: all that it held is listed as lost.
    if (isModelError(error)) return writeSbml(net, context);
    throw error;
  }
  const origins = { ...originsOf(net), sbml: { ...origin, text: restatement.printout.text } };
  const { content, losses } = writeSbml(withOrigins(restatement.complete ? withoutPages(net) : net, origins), context);
  return { content, losses: [restatement.loss, ...losses] };
}
