import { closestName, fault, isModelError, ModelError, type Diagnostic } from "@hypetri/core";
import type { CommentQueue } from "./comments.ts";
import type { Draft, Passage } from "./draft.ts";
import { PLACE_KINDS, SECTIONS, TRANSITION_KINDS, type Section } from "./net-types.ts";
import { readColourFunction, readColourSet, readVariables } from "./read-colours.ts";
import { readConstant, readFunction, readObserver, readValueSets } from "./read-declarations.ts";
import { readPlace, readTransition } from "./read-nodes.ts";
import { readTable } from "./read-tables.ts";
import type { Piece, Scanner } from "./scanner.ts";

/** A name and a colon, unless what follows makes it a transition or a variable. */
const HEADING = /[A-Za-z_]\w*(?=\s*:(?!\s*[:[]))/y;
const VARIABLE = /\w+\s*:\s*\w+\s*[;,]/y;

const COLOUR_SECTIONS: readonly Section[] = ["colorsets", "variables", "colorfunctions"];
const OBSERVER_KINDS = ["place", "places", "transition", "transitions"];

/** Reads what stands between a net's braces. An entry with a fault is reported and skipped. */
export class SectionReader {
  private readonly scanner: Scanner;
  private readonly draft: Draft;
  private readonly comments: CommentQueue;
  private section: Section | undefined;
  /** The last kind or group heading in the section. */
  private heading: string | undefined;
  private lastPlacesHeading: number | undefined;

  constructor(scanner: Scanner, draft: Draft, comments: CommentQueue) {
    this.scanner = scanner;
    this.draft = draft;
    this.comments = comments;
  }

  readAll(): void {
    const { scanner } = this;
    while (!scanner.take("}")) {
      if (scanner.atEnd) throw new ModelError(scanner.faults, this.cutOff('before the closing "}" of the net'));
      if (scanner.tooManyFaults) throw new ModelError(scanner.faults, fault("there are too many faults to read on"));
      const heading = this.takeHeading();
      if (heading) {
        this.enter(heading);
        this.note(heading.start);
      } else if (!scanner.take(";")) this.readEntryOrSkip();
    }
    if (!scanner.atEnd) {
      const span = { start: scanner.previousEnd - 1, end: scanner.previousEnd };
      scanner.report('text follows this "}", which closes the net', span, "A file holds one net.");
    }
  }

  private note(start: number, entry?: Pick<Passage, "id" | "comments">): void {
    const { section, heading, scanner } = this;
    this.draft.passages?.push({ start, end: scanner.previousEnd, section, heading, ...entry });
  }

  private cutOff(where: string): Diagnostic {
    const end = this.scanner.code.trimEnd().length;
    return fault(`the file ends ${where}`, { span: { start: end, end }, hint: "It may have been cut off." });
  }

  private takeHeading(): Piece | undefined {
    const { scanner } = this;
    const word = scanner.match(HEADING);
    if (word === undefined) return undefined;
    if (this.section === "variables" && (scanner.match(VARIABLE) || !SECTIONS.includes(word as Section))) {
      if (!closestName(word, SECTIONS) || scanner.match(VARIABLE)) return undefined;
    }
    const heading = scanner.takeMatch(HEADING);
    scanner.take(":");
    return heading;
  }

  /** Among observers, `places:` and `transitions:` may be kinds rather than the next section. */
  private isObserverKind({ text, start }: Piece): boolean {
    if (this.section !== "observers" || !OBSERVER_KINDS.includes(text)) return false;
    if (text === "transitions") return this.scanner.match(/(\w+\s+)?\w+\s*=/y) !== undefined;
    if (text !== "places" || this.draft.places.length > 0) return true;
    this.lastPlacesHeading ??= [...this.scanner.code.matchAll(/\bplaces\s*:/g)].at(-1)?.index ?? 0;
    return start < this.lastPlacesHeading;
  }

  private enter(heading: Piece): void {
    const { scanner, draft } = this;
    const { text } = heading;
    if (text === "simplecolorsets" || text === "compoundcolorsets") {
      const hint = "Import it into Snoopy and export it again.";
      throw new ModelError(fault("this is the old dialect of CANDL, from 2015", { span: heading, hint }));
    }
    const kinds = this.section === "places" ? PLACE_KINDS : this.section === "transitions" ? TRANSITION_KINDS : [];
    const section = SECTIONS.find((known) => known === text);
    // A group of constants may be called "tables", too.
    const isGroup = text === "tables" && this.section === "constants" && scanner.match(/(const|int|double|bool)\s+\w/y);
    if (isGroup || this.isObserverKind(heading) || kinds.some((kind) => kind === text)) this.heading = text;
    else if (section) {
      [this.section, this.heading] = [section, undefined];
      if (draft.coloured || !COLOUR_SECTIONS.includes(section)) return;
      const hint = 'Put "col" before the net type in the first line, as in colhpn.';
      throw new ModelError(scanner.faults, fault(`an uncoloured net has no ${text}`, { span: heading, hint }));
    } else if (this.section === "constants" && scanner.match(/(const|int|double|bool|valuesets)\b|\w+\s*:|\}/y)) {
      this.heading = text;
    } else this.enterMisspelt(heading, [...kinds, ...SECTIONS]);
  }

  /** Goes on under the heading that was probably meant, so that one slip is one fault. */
  private enterMisspelt(heading: Piece, known: readonly string[]): void {
    const meant = closestName(
      heading.text,
      this.section === "constants" ? known.filter((one) => one !== "tables") : known,
    );
    if (meant === undefined && this.section === "constants") {
      this.heading = heading.text;
      return;
    }
    const hint = meant ? `Did you mean "${meant}"?` : `The headings here are ${known.join(", ")}.`;
    this.scanner.report(`unknown heading "${heading.text}"`, heading, hint);
    if (meant) this.enter({ ...heading, text: meant });
  }

  private readEntryOrSkip(): void {
    const { scanner, comments } = this;
    const start = scanner.at;
    try {
      const above = comments.before(start);
      const id = this.readEntry();
      const beside = comments.beside(scanner.previousEnd);
      const own = id === undefined ? [] : [...above, ...beside];
      this.note(start, { id: id ?? "valuesets", comments: own });
      if (id === undefined || own.length === 0) return;
      const comment = [comments.textOf(above), comments.textOf(beside)].filter(Boolean).join("\n");
      if (comment !== "") this.draft.comments.set(id, comment);
      this.draft.commentsUsed += own.length;
    } catch (error) {
      if (!isModelError(error)) throw error;
      if (scanner.atEnd)
        throw new ModelError(scanner.faults, this.cutOff(`in the middle of its ${this.section ?? "first section"}`));
      scanner.faults.push(...error.diagnostics);
      scanner.skipEntry();
    }
  }

  private readEntry(): string | undefined {
    const { scanner, draft, heading } = this;
    const continuous = heading === undefined && draft.netClass === "continuous";
    switch (this.section) {
      case "constants":
        if (!scanner.takeMatch(/valuesets(?=\s*\[)/y)) return readConstant(scanner, draft, heading ?? "all");
        readValueSets(scanner, draft);
        return undefined;
      case "functions":
        return readFunction(scanner, draft);
      case "tables":
        return readTable(scanner, draft);
      case "colorsets":
        return readColourSet(scanner, draft);
      case "variables":
        return readVariables(scanner, draft);
      case "colorfunctions":
        return readColourFunction(scanner, draft);
      case "observers":
        return readObserver(scanner, draft, heading?.startsWith("transition") ? "transitions" : "places");
      case "places":
        return readPlace(scanner, draft, continuous || heading === "continuous" ? "continuous" : "discrete");
      case "transitions": {
        const kind = TRANSITION_KINDS.find((known) => known === heading);
        return readTransition(scanner, draft, kind ?? (continuous ? "continuous" : "stochastic"));
      }
      default:
        return scanner.expected('a section such as "places:"');
    }
  }
}
