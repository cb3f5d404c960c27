import { originsOf, warning, type Net, type WriteContext } from "@hypetri/core";
import type { Change } from "../carry/changes.ts";
import { save, type Carrier, type TextResult, type Version } from "../carry/save.ts";
import type { Splice } from "../carry/splice.ts";
import { hasData } from "../tables/has-data.ts";
import { withWholeNumbers } from "../whole-numbers.ts";
import { cautionsForSnoopy } from "./cautions.ts";
import { blankComments } from "./comments.ts";
import { findHeader } from "./header.ts";
import { mergeAndl } from "./merge.ts";
import { readAndl } from "./read.ts";
import { respell } from "./respell.ts";
import { dataLeftOut, withoutData } from "./write-tables.ts";
import * as plain from "./write.ts";

const squeezed = (text: string): string => text.replace(/\s+/g, "");

function patch({ text, locate }: Version, changes: readonly Change[]): Splice[] {
  const header = findHeader(text);
  const code = header ? blankComments(text, header).code : text;
  return changes.flatMap(({ element, field, from, to }) => {
    if (!element || field === "name" || typeof from !== "string" || typeof to !== "string") return [];
    const span = locate?.({ id: element.id, field });
    return span && squeezed(code.slice(span.start, span.end)) === squeezed(from) ? respell(text, code, span, to) : [];
  });
}

function saveAs(format: string, write: Carrier["write"], given: Net, context: WriteContext): TextResult {
  if (format === "andl" && given.colours && hasData(given)) {
    const { content, losses } = saveAs(format, write, context.unfold(given), context);
    return { content, losses: [warning("ANDL has no colours, so the net is unfolded"), ...losses] };
  }
  const keepsText = context.options.portable !== true && context.options.anew !== true;
  const carrier: Carrier = {
    format,
    read: readAndl,
    write,
    patch,
    fits: () => keepsText,
    merge: (original, written, net) =>
      keepsText ? mergeAndl(original.text, write(original.net, context).content, written.text, net) : undefined,
  };
  const { net, changes } = withWholeNumbers(given);
  const { content, losses } = save(carrier, hasData(net) ? withoutData(net) : net, context);
  const left = hasData(net) && !context.neighbours ? dataLeftOut(net) : [];
  const cautions = cautionsForSnoopy(format === "andl" ? { ...net, colours: undefined } : net);
  return { content, losses: [...losses, ...(originsOf(net)[format] ? changes : []), ...left, ...cautions] };
}

/** Writes ANDL, into the text that the net came from if there is one. A coloured net is unfolded first. */
export function writeAndl(net: Net, context: WriteContext): TextResult {
  return saveAs("andl", plain.writeAndl, net, context);
}

/** Writes CANDL, into the text that the net came from if there is one. An uncoloured net is put on `Dot` first. */
export function writeCandl(net: Net, context: WriteContext): TextResult {
  return saveAs("candl", plain.writeCandl, net, context);
}
