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

/** A change in the length of one of these cannot be made value by value. */
const STRUCTURE = ["places", "transitions", "arcs", "constants"];

/** The fields that hold ids, which readers make of names. */
const REFERENCE = /(?:^|\.)(?:id|place|transition|from|to|page)$/;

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

function shortfall(original: Pick<ReadResult, "unread">, saved?: ReadResult): Diagnostic[] {
  const [before = {}, after = {}] = [original.unread, saved?.unread];
  const parts = Object.entries(before)
    .map(([kind, count]) => [kind, count - (after[kind] ?? 0), count] as const)
    .filter(([, lost]) => lost > 0)
    .map(([kind, lost, count]) => `${kind} (${lost} of ${count})`);
  return parts.length > 0 ? [warning(`these parts of the original file are left out: ${parts.join(", ")}`)] : [];
}

/** One net on its way into the file that it came from. */
class Saving {
  private readonly origin: Origin;
  private readonly carrier: Carrier;
  private readonly net: Net;
  private readonly context: WriteContext;
  private written: TextResult | undefined;

  constructor(origin: Origin, carrier: Carrier, net: Net, context: WriteContext) {
    [this.origin, this.carrier, this.net, this.context] = [origin, carrier, net, context];
  }

  run(): TextResult {
    const original = this.open(this.origin.text);
    if (!original) return { ...this.fresh, losses: [...this.fresh.losses, ...shortfall(this.origin)] };
    return this.inPlace(original) ?? this.merged(original);
  }

  inPlace(original = this.open(this.origin.text)): TextResult | undefined {
    const { carrier, net, context } = this;
    if (!original || context.options.anew === true || carrier.fits?.(original, net, context) === false)
      return undefined;
    return this.patched(original);
  }

  private get fresh(): TextResult {
    return (this.written ??= this.carrier.write(this.net, this.context));
  }

  private write(net: Net): TextResult | undefined {
    return attempt(() => (net === this.net ? this.fresh : this.carrier.write(net, this.context)));
  }

  private open(text: string | undefined): Version | undefined {
    if (text === undefined) return undefined;
    const result = attempt(() => this.carrier.read({ name: this.origin.name, text }));
    return result?.diagnostics.every(({ severity }) => severity !== "fault") ? { ...result, text } : undefined;
  }

  private patched(original: Version): TextResult | undefined {
    const { carrier, net } = this;
    const changes = changesBetween(original.net, net);
    if (changes.length === 0) return { content: original.text, losses: [] };
    if (changes.some(({ part, field }) => field === "" && STRUCTURE.includes(part))) return undefined;
    const splices = attempt(() => carrier.patch(original, changes, net)) ?? [];
    const patched = splices.length > 0 ? this.open(spliced(original.text, splices)) : original;
    const [got, wanted] = [patched?.net ?? net, net].map((one) => carrier.normal?.(one) ?? one);
    const losses = patched && this.lossesBetween(got, wanted);
    return losses && { content: patched.text, losses: [...losses, ...shortfall(original, patched)] };
  }

  /** What a file that reads as `got` lacks of `wanted`; `undefined` if the format has room for some of that. */
  private lossesBetween(got: Net, wanted: Net): Diagnostic[] | undefined {
    const rest = changesBetween(got, wanted);
    if (rest.length === 0) return [];
    const [has, needs] = [this.write(got), this.write(wanted)];
    if (!has || has.content !== needs?.content) return undefined;
    const anyway = new Set(has.losses.map(({ message }) => message));
    const losses = needs.losses.filter(({ message }) => !anyway.has(message));
    const unnamed = losses.length > 0 ? [] : rest.filter(({ field }) => !REFERENCE.test(field));
    if (unnamed.length === 0) return losses;
    return unnamed.every(({ field }) => field.startsWith("graphics")) ? [warning("the layout is left out")] : undefined;
  }

  private merged(original: Version): TextResult {
    const { content, losses } = this.fresh;
    const merged = this.merge(original, this.net, content);
    const stated = this.carrier.sideEffects?.(original) ?? [];
    const effects =
      merged || stated.length > 0 ? stated : [warning("the file is written anew, in another order and spacing")];
    const said = effects.length > 0 && this.isOurs(original) ? [] : effects;
    const lost = shortfall(original, merged ?? this.open(content));
    return { content: merged?.text ?? content, losses: [...losses, ...said, ...lost] };
  }

  private merge(original: Version, net: Net, text: string | undefined): Version | undefined {
    const written = this.open(text);
    const merged = written && this.open(attempt(() => this.carrier.merge(original, written, net, this.context)));
    if (!merged) return undefined;
    const [got, wanted] = [merged, written].map((file) =>
      this.write(withoutComments(file.net))?.content.replace(/\s/g, ""),
    );
    return got === wanted ? merged : undefined;
  }

  /** Whether writing the file anew would give the same text. */
  private isOurs(original: Version): boolean {
    const text = this.write(original.net)?.content;
    return text === original.text || this.merge(original, original.net, text)?.text === original.text;
  }
}

/**
 * Writes a net. If it came from a file of this format, that file is changed where the net has changed: value by value
 * if possible, and else by a merge with the newly written net. Whatever else differs is among the losses.
 */
export function save(carrier: Carrier, carrying: Net, context: WriteContext): TextResult {
  const origin = originsOf(carrying)[carrier.format];
  const net = withOrigins(carrying, {});
  if (!origin) return carrier.write(net, context);
  const { content, losses } = new Saving(origin, carrier, net, context).run();
  return { content: declaredAsUtf8(content), losses };
}

/** Like `save`, but gives nothing unless the net's file can be changed value by value. */
export function saveInPlace(carrier: Carrier, carrying: Net, context: WriteContext): TextResult | undefined {
  const origin = originsOf(carrying)[carrier.format];
  const saved = origin && new Saving(origin, carrier, withOrigins(carrying, {}), context).inPlace();
  return saved && { ...saved, content: declaredAsUtf8(saved.content) };
}
