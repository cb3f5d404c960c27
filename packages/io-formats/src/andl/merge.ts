import type { Net, Span } from "@hypetri/core";
import { counterparts } from "../carry/changes.ts";
import { insertion, removal, replacement, spliced, type Splice } from "../carry/splice.ts";
import type { Passage } from "./draft.ts";
import { parse, type Parsed } from "./read.ts";
import { respell } from "./respell.ts";
import { commentLines } from "./write-text.ts";

/** A file as its headings and entries. */
class Outline {
  readonly text: string;
  readonly parsed: Parsed;
  readonly passages: readonly Passage[];
  readonly entries: ReadonlyMap<string | undefined, Passage>;

  constructor(text: string) {
    this.text = text;
    this.parsed = parse(text, true);
    this.passages = this.parsed.draft.passages ?? [];
    this.entries = new Map(this.passages.filter(({ id }) => id).map((entry) => [entry.id, entry]));
  }

  codeOf({ start, end }: Span): string {
    return this.parsed.scanner.code.slice(start, end);
  }

  commentOf({ id = "" }: Passage): string | undefined {
    return this.parsed.draft.comments.get(id);
  }

  /** The kind or group in force at a passage, of this file or of one that is about to get its type. */
  headingAt({ section, heading }: Pick<Passage, "section" | "heading">): string | undefined {
    const continuous = this.parsed.net.netClass === "continuous";
    if (section === "observers") return heading?.replace(/s$/, "") ?? "place";
    if (section === "places") return heading ?? (continuous ? "continuous" : "discrete");
    if (section === "transitions") return heading ?? (continuous ? "continuous" : "stochastic");
    return section === "constants" ? (heading ?? "all") : undefined;
  }

  /** Where a passage ends, with a comment on the rest of its line. */
  endOf({ end }: Span): number {
    const lineEnd = this.text.indexOf("\n", end);
    const rest = { start: end, end: lineEnd < 0 ? this.text.length : lineEnd };
    const opensBlock = /\/\*(?!.*\*\/)/.test(this.text.slice(end, rest.end));
    return this.codeOf(rest).trim() === "" && !opensBlock ? rest.end : end;
  }
}

/** Edits the original entry by entry. What reads the same in `before` and `after`, as we write them, is not touched. */
class Merge {
  readonly splices: Splice[] = [];
  private readonly original: Outline;
  private readonly before: Outline;
  private readonly after: Outline;
  /** For each passage of the original that stays: what it becomes, and the new entries that follow it. */
  private readonly becomes = new Map<Passage, Passage>();
  private readonly followers = new Map<Passage, Passage[]>();
  private readonly newSections = new Map<string | undefined, Passage[]>();
  private inForce: string | undefined;

  constructor(original: Outline, before: Outline, after: Outline, formerIds: ReadonlyMap<string, string>) {
    [this.original, this.before, this.after] = [original, before, after];
    const last = new Map<string | undefined, Passage>();
    for (const passage of original.passages) if (!last.has(passage.section)) last.set(passage.section, passage);
    for (const entry of after.entries.values()) {
      const formerId = formerIds.get(entry.id ?? "") ?? entry.id;
      const [old, previous] = [original.entries.get(formerId), last.get(entry.section)];
      if (old && previous && old.section === entry.section && old.start > previous.start) {
        this.becomes.set(old, entry);
        last.set(entry.section, old);
      } else if (old || !this.isUnchanged(formerId, entry)) {
        const list = previous ? this.followers.get(previous) : this.newSections.get(entry.section);
        if (list) list.push(entry);
        else if (previous) this.followers.set(previous, [entry]);
        else this.newSections.set(entry.section, [entry]);
      }
    }
  }

  run(): void {
    const { original, after } = this;
    this.mergeHead();
    let end = original.endOf({
      start: 0,
      end: original.parsed.scanner.code.indexOf("{", original.parsed.header.end) + 1,
    });
    for (const passage of original.passages) {
      const entry = this.becomes.get(passage);
      if (passage.id === undefined) {
        if (passage.heading === undefined) this.addSections(end, passage.section);
        this.inForce = after.headingAt(passage);
      } else if (entry) {
        this.splices.push(insertion(end, this.headingFor(entry)));
        this.update(passage, entry);
      } else this.remove(passage);
      end = original.endOf(passage);
      this.add(end, this.followers.get(passage) ?? []);
    }
    this.addSections(end, undefined);
  }

  private isUnchanged(formerId: string | undefined, entry: Passage): boolean {
    const former = this.before.entries.get(formerId);
    return former !== undefined && this.before.codeOf(former) === this.after.codeOf(entry);
  }

  private mergeHead(): void {
    const { original, before, after } = this;
    const { header, comments } = original.parsed;
    const wanted = after.codeOf(after.parsed.header);
    if (before.codeOf(before.parsed.header) !== wanted) this.splices.push(replacement(header, wanted));
    const description = after.parsed.net.info?.description;
    if (description === before.parsed.net.info?.description) return;
    const lines = commentLines(description).map((line) => `${line}\n`);
    this.splices.push(
      replacement({ start: Math.min(comments[0]?.start ?? 0, header.start), end: header.start }, lines.join("")),
    );
  }

  /** Puts the sections that the original lacks before the first one that follows them as we write. */
  private addSections(at: number, next: string | undefined): void {
    const order = [...new Set(this.after.passages.map(({ section }) => section))];
    for (const [section, entries] of this.newSections) {
      if (next !== undefined && order.indexOf(next) < order.indexOf(section)) continue;
      this.newSections.delete(section);
      this.inForce = undefined;
      this.splices.push(insertion(at, `\n${section}:`));
      this.add(at, entries);
    }
  }

  private headingFor(entry: Passage): string {
    const wanted = this.after.headingAt(entry);
    if (entry.id === "valuesets" || wanted === this.inForce) return "";
    this.inForce = wanted;
    return `\n${wanted}:`;
  }

  private add(at: number, entries: readonly Passage[]): void {
    for (const entry of entries) {
      const lines = [...commentLines(this.after.commentOf(entry), "  "), `  ${this.after.codeOf(entry)}`];
      this.splices.push(insertion(at, `${this.headingFor(entry)}\n${lines.join("\n")}`));
    }
  }

  private update(old: Passage, entry: Passage): void {
    const { original, before, after } = this;
    if (!this.isUnchanged(old.id, entry)) {
      this.splices.push(...respell(original.text, original.parsed.scanner.code, old, after.codeOf(entry)));
    }
    if (after.commentOf(entry) === before.commentOf(old)) return;
    for (const comment of old.comments ?? []) this.splices.push(removal(original.text, comment));
    const lines = commentLines(after.commentOf(entry)).map((line) => `${line}\n  `);
    this.splices.push(insertion(old.start, lines.join("")));
  }

  /** The comments right above an entry go with it, unless they hold an entry that is commented out. */
  private remove(old: Passage): void {
    const { text } = this.original;
    let { start, end } = old;
    for (const comment of (old.comments ?? []).toReversed()) {
      if (comment.start >= end) end = comment.end;
      else if (
        /^[ \t]*\n?[ \t]*$/.test(text.slice(comment.end, start)) &&
        !text.slice(comment.start, start).includes(";")
      ) {
        start = comment.start;
      } else break;
    }
    this.splices.push(removal(text, { start, end }));
  }
}

/** The original text with the edits that lead from `before` to `after`: its net, and `net`, as we write them. */
export function mergeAndl(original: string, before: string, after: string, net: Net): string {
  const [old, former, written] = [original, before, after].map((text) => new Outline(text));
  // The text may have been typed after the net got its ids, so names count first.
  const inOriginal = counterparts(net, old.parsed.net, "name", "id");
  const formerIds = new Map<string, string>();
  for (const [id, { id: writtenId }] of counterparts(net, written.parsed.net, "name")) {
    formerIds.set(writtenId, inOriginal.get(id)?.id ?? "");
  }
  const merge = new Merge(old, former, written, formerIds);
  merge.run();
  return spliced(original, merge.splices);
}
