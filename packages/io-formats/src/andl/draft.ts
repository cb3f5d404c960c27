import type {
  Arc,
  ColourFunction,
  ColourSet,
  ColourVariable,
  Constant,
  NetClass,
  Observer,
  Place,
  Span,
  Subject,
  Table,
  Transition,
  UserFunction,
} from "@hypetri/core";
import type { Piece } from "./scanner.ts";

/** `place` holds the place's name until the whole file is read, since sections may come in any order. */
type PendingArc = Arc & { place: string };

/** A heading or an entry, as it stands in the file. */
export interface Passage extends Span {
  /** The section, and the kind or group, that are in force after it. */
  readonly section: string | undefined;
  readonly heading: string | undefined;
  /** An entry's element, or `valuesets`. A heading has none. */
  readonly id?: string;
  /** The comments that make up the element's comment. */
  readonly comments?: readonly Span[];
}

/** The parts of a net while its file is being read. */
export class Draft {
  readonly netClass: NetClass;
  readonly coloured: boolean;
  readonly places: Place[] = [];
  readonly transitions: Transition[] = [];
  readonly arcs: PendingArc[] = [];
  /** Where each arc names its place. */
  readonly placeOffsets: number[] = [];
  readonly constants: Constant[] = [];
  readonly functions: UserFunction[] = [];
  readonly tables: Table[] = [];
  readonly observers: Observer[] = [];
  readonly colourSets: ColourSet[] = [];
  readonly variables: ColourVariable[] = [];
  readonly colourFunctions: ColourFunction[] = [];
  /** The value sets, in the order of a constant's values. */
  valueSets: string[] = ["Main"];
  /** The ids of the colour sets that are marked `enum`. */
  readonly declaredEnums = new Set<string>();
  /** The names of the transitions that lack the last field, in a net that has time. */
  readonly withoutTiming: Piece[] = [];
  /** The comment of each element that has one. */
  readonly comments = new Map<string, string>();
  /** How many of the file's comments those are made of. */
  commentsUsed = 0;
  /** Kept with the sites. */
  readonly passages: Passage[] | undefined;

  private readonly uses = new Map<string, number>();
  private readonly sites: Map<string, Span> | undefined;

  /** Sites take more memory than the net, so they are kept only when a diagnostic asks for one. */
  constructor(netClass: NetClass, coloured: boolean, keepSites: boolean) {
    this.netClass = netClass;
    this.coloured = coloured;
    this.sites = keepSites ? new Map() : undefined;
    this.passages = keepSites ? [] : undefined;
  }

  get untimed(): boolean {
    return this.netClass === "plain" || this.netClass === "extended";
  }

  /** Ids are made of names, so that they survive edits elsewhere in the text. */
  declare(stem: string, site: Span, uses: Map<string, number> = this.uses): string {
    const count = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, count);
    const id = count === 1 ? stem : `${stem}#${count}`;
    this.sites?.set(id, site);
    return id;
  }

  /** Notes where a field was written, and gives its text. */
  field(id: string, field: string, piece: Piece): string {
    this.sites?.set(`${id} ${field}`, piece);
    return piece.text;
  }

  locate(code: string, { id, field, span }: Subject): Span | undefined {
    const piece = this.sites?.get(`${id} ${field}`) as Piece | undefined;
    const site = piece ?? this.sites?.get(`${id} ${field}.value`) ?? this.sites?.get(id);
    if (!piece || !span) return site && { start: site.start, end: site.end };
    const start = offsetIn(code, piece, span.start);
    return { start, end: span.end > span.start ? offsetIn(code, piece, span.end - 1) + 1 : start };
  }
}

/** Where a character of a piece's text is in the file. The two differ in their blanks only. */
function offsetIn(code: string, piece: Piece, index: number): number {
  let at = piece.start;
  for (let i = 0; i <= index && i < piece.text.length; i++) {
    if (/\s/.test(piece.text[i])) continue;
    while (/\s/.test(code[at])) at++;
    if (i === index) return at;
    at++;
  }
  return at;
}
