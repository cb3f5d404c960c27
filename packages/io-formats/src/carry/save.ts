import { isModelError, originsOf, warning, withOrigins } from "@hypetri/core";
import type { Diagnostic, Net, Origin, ReadNet, ReadResult, WriteContext, WriteResult } from "@hypetri/core";
import { declaredAsUtf8 } from "../xml/edit.ts";
import { changesBetween, type Change } from "./changes.ts";
import { spliced, type Splice } from "./splice.ts";

export type TextResult = WriteResult & { readonly content: string };

/** A file, and what its reader makes of it. */
export interface Version extends ReadResult {
  readonly text: string;
}

/** How a format saves a net into the file that it came from. What these give is read back before it is believed. */
export interface Carrier {
  readonly format: string;
  readonly read: ReadNet;
  /** Writes a net with no regard to its origin. */
  write(net: Net, context: WriteContext): TextResult;
  /** Makes of a net's changed values the splices of its file. It may leave out those that it cannot make. */
  patch(original: Version, changes: readonly Change[], net: Net): Splice[];
  /** One text from the original and the newly written one, for all other edits. */
  merge(original: Version, written: Version, net: Net, context: WriteContext): string | undefined;
  /** What `merge` changes beyond the edits. */
  sideEffects?(original: Version): Diagnostic[];
  /** The net without the differences in spelling that the format cannot tell. */
  normal?(net: Net): Net;
  /** Whether the original is the variant of the format that is asked for. */
  fits?(original: Version, net: Net, context: WriteContext): boolean;
}

function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (isModelError(error)) return undefined;
    throw error;
  }
}

/** A merge may read back with other comments: one that stays in its spot can come to stand above another entry. */
function withoutComments(net: Net): Net {
  return JSON.parse(
    JSON.stringify({ ...net, info: undefined }, (key, value) => (key === "comment" ? undefined : value)),
  );
}

function shortfall({ unread: before = {} }: Version, { unread: after = {} }: ReadResult): Diagnostic[] {
  const parts = Object.entries(before)
    .map(([kind, count]) => [kind, count - (after[kind] ?? 0), count] as const)
    .filter(([, lost]) => lost > 0)
    .map(([kind, lost, count]) => `${kind} (${lost} of ${count})`);
  return parts.length > 0 ? [warning(`these parts of the original file are left out: ${parts.join(", ")}`)] : [];
}

/**
 * Writes a net. If it came from a file of this format, that file is changed where the net has changed: value by value
 * if possible, and else by a merge with the newly written net. Whatever else differs is among the losses.
 */
export function save(carrier: Carrier, carrying: Net, context: WriteContext): TextResult {
  const origin = originsOf(carrying)[carrier.format];
  const net = withOrigins(carrying, {});
  if (!origin) return carrier.write(net, context);
  const { content, losses } = saveInto(origin, carrier, net, context);
  return { content: declaredAsUtf8(content), losses };
}

function saveInto(origin: Origin, carrier: Carrier, net: Net, context: WriteContext): TextResult {
  const open = (text: string): Version | undefined => {
    const result = attempt(() => carrier.read({ name: origin.name, text }));
    return result?.diagnostics.every(({ severity }) => severity !== "fault") ? { ...result, text } : undefined;
  };
  const textOf = (one: Net): string | undefined => attempt(() => carrier.write(one, context).content);
  let cached: TextResult | undefined;
  const fresh = (): TextResult => (cached ??= carrier.write(net, context));
  const original = open(origin.text);
  if (!original) {
    const lost = shortfall({ ...origin, net, diagnostics: [] }, { net, diagnostics: [] });
    return { ...fresh(), losses: [...fresh().losses, ...lost] };
  }

  if (context.options.anew !== true && (carrier.fits?.(original, net, context) ?? true)) {
    const changes = changesBetween(original.net, net);
    if (changes.length === 0) return { content: original.text, losses: [] };
    const splices = attempt(() => carrier.patch(original, changes, net)) ?? [];
    const patched = splices.length > 0 ? open(spliced(original.text, splices)) : original;
    const [got, wanted] = [patched?.net ?? net, net].map((one) => carrier.normal?.(one) ?? one);
    const exact = changesBetween(got, wanted).length === 0;
    // What else differs, such as a layout, is then something that the format has no room for.
    if (patched && (exact || textOf(got) === (textOf(wanted) ?? fresh().content))) {
      return { content: patched.text, losses: [...(exact ? [] : fresh().losses), ...shortfall(original, patched)] };
    }
  }

  const merge = (one: Net, text: string | undefined): Version | undefined => {
    const written = text === undefined ? undefined : open(text);
    const merged = written && open(attempt(() => carrier.merge(original, written, one, context)) ?? "");
    const [got, wanted] = [merged, written].map(
      (file) => file && textOf(withoutComments(file.net))?.replace(/\s/g, ""),
    );
    return got === wanted ? merged : undefined;
  };
  const { content, losses } = fresh();
  const merged = merge(net, content);
  const stated = carrier.sideEffects?.(original) ?? [];
  const effects =
    merged || stated.length > 0 ? stated : [warning("the file is written anew, in another order and spacing")];
  // A file that we wrote ourselves comes out the same.
  const before = effects.length > 0 ? textOf(original.net) : undefined;
  const isOurs =
    before !== undefined && (before === original.text || merge(original.net, before)?.text === original.text);
  const lost = shortfall(original, merged ?? open(content) ?? { net, diagnostics: [] });
  return { content: merged?.text ?? content, losses: [...losses, ...(isOurs ? [] : effects), ...lost] };
}
