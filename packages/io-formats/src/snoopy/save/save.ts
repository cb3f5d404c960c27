import { originsOf, warning, type Net, type WriteContext } from "@hypetri/core";
import type { Change } from "../../carry/changes.ts";
import { save, type Carrier, type TextResult, type Version } from "../../carry/save.ts";
import { replacement, type Splice } from "../../carry/splice.ts";
import { withoutTables } from "../../tables/as-formulas.ts";
import { hasData } from "../../tables/has-data.ts";
import { withWholeNumbers } from "../../whole-numbers.ts";
import { XmlEditor } from "../../xml/edit.ts";
import { storable } from "../../xml/write.ts";
import { isLookupTable } from "../lookup-tables.ts";
import { Item } from "../read/item.ts";
import { readSnoopy } from "../read/read.ts";
import * as plain from "../write/write.ts";
import { graft } from "./graft.ts";

const TOKEN = /[\w.]+|\S/g;

/** A coloured marking is put together from a table. This finds the cell that the one changed token was. */
function patchMarking(editor: XmlEditor, offset: number, from: string, to: string): Splice[] {
  const [old, fresh] = [from, to].map((text) => text.match(TOKEN) ?? []);
  const [at, ...more] = old.flatMap((token, i) => (token === fresh[i] ? [] : i));
  const node = editor.around(offset, "node");
  if (!node || old.length !== fresh.length || more.length > 0 || old[at + 1] !== "`") return [];
  const row = old.slice(0, at).filter((token) => token === "`").length;
  const cell = new Item(node, "").table("MarkingList")?.rows.at(row)?.at(1);
  if (cell?.text !== old[at]) return [];
  const start = editor.text.indexOf(cell.text, editor.text.indexOf("<![CDATA[", cell.site.start));
  return [{ start, end: start + cell.text.length, text: fresh[at] }];
}

function patch({ text, locate }: Version, changes: readonly Change[]): Splice[] {
  let editor: XmlEditor | undefined;
  return changes.flatMap(({ element, field, from, to }) => {
    if (!element || typeof from !== "string" || typeof to !== "string" || to.includes("]]>")) return [];
    const span = locate?.({ id: element.id, field });
    if (!span) return [];
    if (text.slice(span.start, span.end) === from) return replacement(span, storable(to));
    return field === "marking" ? patchMarking((editor ??= new XmlEditor(text)), span.start, from, to) : [];
  });
}

const carrier: Carrier = {
  format: "snoopy",
  read: readSnoopy,
  write: plain.writeSnoopy,
  patch,
  merge: graft,
  fits({ net: { netClass, colours } }, net, { fileName }) {
    const target = plain.targetClass(net, fileName);
    return target.netClass === netClass && target.coloured === Boolean(colours);
  },
  sideEffects: () => [
    warning(`the file is written anew in revision ${plain.REVISION}, with other numbers and spacing`, {
      hint: "A change of values alone leaves the rest of the file as it is.",
    }),
  ],
};

/** Only Snoopy's uncoloured stochastic nets have lookup tables. */
function withSnoopysTables(given: Net, context: WriteContext): ReturnType<typeof withoutTables> {
  const { netClass, coloured } = plain.targetClass(given, context.fileName);
  const { net, changes } = withoutTables(
    given,
    context,
    (table) => netClass === "stochastic" && !coloured && isLookupTable(table),
  );
  const strict = net.tables?.filter(({ otherwise }) => otherwise === undefined) ?? [];
  return {
    net,
    changes: [...changes, ...strict.map(({ name }) => warning(`table "${name}" gives 0 for a key that it lacks`))],
  };
}

/**
 * Writes Snoopy's XML in the class that the file name's extension stands for, converting the net where it has to.
 * What the Snoopy file that the net came from has beyond it is carried over.
 */
export function writeSnoopy(given: Net, context: WriteContext): TextResult {
  const fitted = hasData(given) ? withSnoopysTables(given, context) : { net: given, changes: [] };
  const { net, changes } = withWholeNumbers(fitted.net);
  const { content, losses } = save(carrier, net, context);
  return { content, losses: [...fitted.changes, ...losses, ...(originsOf(net).snoopy ? changes : [])] };
}
