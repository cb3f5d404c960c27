// What the server and the page agree on. The page imports this file, so it imports nothing.

/** The model's address, relative to the page. GET gives its bytes with an ETag, and PUT needs that tag as If-Match. */
export const MODEL_PATH = "model";
/** The version of a file that does not exist. */
export const ABSENT = '"absent"';
/** GET gives the file beside the model whose percent-encoded path follows, or status 204. */
export const BESIDE_PATH = "beside/";
/** The name of the `<meta>` by which the page knows that there is a model. It holds the identity. */
export const MODEL_META = "hypetri-model";
/** The model's file name, percent-encoded. */
export const NAME_HEADER = "Hypetri-Name";
/** Tells one file from another of the same name, without giving its path away. */
export const IDENTITY_HEADER = "Hypetri-Identity";

/**
 * GET lists the drafts. With an id after it, GET gives that draft's content, and PUT takes its summary as a line of JSON
 * and then its content.
 */
export const DRAFTS_PATH = "drafts/";
/** The name of the `<meta>` by which the page knows that the server keeps drafts. */
export const DRAFTS_META = "hypetri-drafts";

/** What is known of a draft without reading it. */
export interface DraftSummary {
  readonly id: string;
  readonly name: string;
  /** When it was written. It grows with every write. */
  readonly time: number;
  readonly edited: boolean;
  /** The identity of the served file that it is a draft of. */
  readonly identity?: string;
  /** The version of that file which it started from. */
  readonly base?: string;
  /** The user has opened the file in its place. */
  readonly rejected?: boolean;
  /** It was discarded, or goes on under another id. */
  readonly closed?: boolean;
}
