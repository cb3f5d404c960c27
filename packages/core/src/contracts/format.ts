import type { Diagnostic, Span, Subject } from "../diagnostics/diagnostic.ts";
import type { Net, Origin } from "../net/net.ts";
import type { Options } from "../net/settings.ts";
import type { LazyContribution } from "./contribution.ts";
import type { RatePattern } from "./rate-pattern.ts";

/** A file after unzipping and decoding, with `\n` for every line end. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** The net in a file, with what its reader noticed. */
export interface ReadResult {
  readonly net: Net;
  /** What the reader itself noticed. Broken formulas and connection rules are left to the checker. */
  readonly diagnostics: readonly Diagnostic[];
  /** Finds a spot of the net in the file's text. It is called only for diagnostics, so it may be slow. */
  locate?(subject: Subject): Span | undefined;
  /**
   * What the file holds and the net does not, counted by kind, as in `{ annotations: 40 }`. A reader that gives this,
   * even empty, has the file kept among the net's origins, for its writer to carry over.
   */
  readonly unread?: Origin["unread"];
  /** The texts of the files that this one names, by their paths from its folder, to be kept with it. */
  readonly linked?: Readonly<Record<string, string>>;
}

/** A file that another one names. */
export interface Neighbour extends SourceFile {
  /** For the files that it names in turn. */
  readonly neighbours: Neighbours;
}

/**
 * The files beside one that is being read, by paths relative to it. Each call rejects with a ModelError for a URL, for
 * a file that is missing or too large, and for one outside the model's folder unless the caller has allowed that.
 */
export interface Neighbours {
  /** Unzipped and decoded like a model. One file has one `name`, whatever path leads to it. */
  open(path: string): Promise<Neighbour>;
  bytes(path: string): Promise<Uint8Array>;
}

/** What a reader may use beside the file. */
export interface ReadContext {
  readonly neighbours: Neighbours;
}

/** What a writer may use beside the net. */
export interface WriteContext {
  readonly options: Options;
  /** The name of the file being written, whose extension may choose a variant of the format. */
  readonly fileName?: string;
  readonly ratePatterns: readonly RatePattern[];
  /** The files beside the one being written. It is given only where the result's `files` will be written, too. */
  readonly neighbours?: Neighbours;
  /** The equivalent uncoloured net, for a format without colours. */
  unfold(net: Net): Net;
}

/** A file's content, and what could not go into it. */
export interface WriteResult {
  readonly content: string | Uint8Array;
  /** Further files for the same folder, by their names. */
  readonly files?: readonly { readonly name: string; readonly content: string | Uint8Array }[];
  /** A warning for each thing that the format had to lose or change. */
  readonly losses: readonly Diagnostic[];
}

/** Throws a ModelError when the text gives no net at all. */
export type ReadNet = (file: SourceFile) => ReadResult;
/** Writes a net in one format. */
export type WriteNet = (net: Net, context: WriteContext) => WriteResult | Promise<WriteResult>;

/** The code of a format. */
export interface FormatCode {
  readonly read?: ReadNet;
  /** Used in place of `read`, by a format whose files name other files. What it needs of those goes into the net. */
  readonly readLinked?: (file: SourceFile, context: ReadContext) => Promise<ReadResult>;
  readonly write?: WriteNet;
}

/** A file format, which may read, write or do both. */
export interface FormatContribution extends LazyContribution<FormatCode> {
  /** In lower case and without the leading dot; the first is the usual one. */
  readonly extensions: readonly string[];
  /** Whether the text is in this format. A format without it cannot be read. */
  readonly recognises?: (text: string) => boolean;
  readonly writes: boolean;
  /** Whether its files hold a net's origins. With any other format, what only those have is listed as lost. */
  readonly keepsOrigins?: boolean;
  /** Whether its writer takes a net with tables. Any other gets piecewise functions in their place. */
  readonly keepsTables?: boolean;
  /** Whether its files hold a net's `setup`. Any other format gets the net without it, and it is listed as lost. */
  readonly keepsSetup?: boolean;
  /** Set by a format that people type: an editor shows nets of this kind in it, and merges what is typed into them. */
  readonly sourceOf?: "uncoloured" | "coloured";
  /** The extension that suits a net best, where they differ in what they hold. */
  readonly extensionFor?: (net: Net) => string;
}
