/**
 * Which unsaved work is kept, and which comes back. Nothing here knows a page.
 *
 * Each opening of a model in a tab writes a draft under an id of its own, so no tab overwrites another's. A draft lies
 * in the browser, which takes it even while the page closes but only for this port, and on the server, which has it for
 * every port. Of the two copies the later counts.
 */
import type { DraftSummary } from "../../server/protocol.ts";

/** A place where drafts lie. */
export interface Shelf<Content> {
  list(): Promise<DraftSummary[]>;
  load(id: string): Promise<Content | undefined>;
  /** Without content it leaves the summary alone there, and never replaces a later one. */
  put(summary: DraftSummary, content?: Content): Promise<void>;
}

export interface Surroundings<Content> {
  readonly browser: Shelf<Content> & { remove(id: string): Promise<void> };
  readonly server?: Shelf<Content>;
  /** The id of the draft that this tab wrote last. It outlasts a reload. */
  readonly tab: { id: string | undefined };
  /** Marks a draft as open in this tab, until the result is called or the tab closes. */
  hold(id: string): () => void;
  /** Those of these drafts that are open in some tab. */
  held(ids: readonly string[]): Promise<ReadonlySet<string>>;
  now(): number;
  newId(): string;
}

/** What the open model is. */
export type Facts = Pick<DraftSummary, "name" | "edited" | "identity" | "base">;

/** What a page that starts has to do with drafts. */
export interface Start {
  /** What this tab had before it was reloaded. */
  readonly own?: DraftSummary;
  /** Changes to this very version of the file, which a closed tab has left. */
  readonly left?: DraftSummary;
  /** Other changes to the file that are in no tab. They are only offered. */
  readonly offered?: DraftSummary;
  /** Whether another tab has changes to the file. */
  readonly isOpenElsewhere: boolean;
}

/** Unedited drafts only serve a reload of their tab. */
const MOST_UNEDITED = 10;

interface Opening {
  readonly id: string;
  readonly release: () => void;
  time: number;
  /** The draft that it goes on from, which is closed once this one is safe. */
  replaces?: DraftSummary;
  isOnServer: boolean;
}

export class DraftKeeper<Content> {
  readonly #around: Surroundings<Content>;
  #opening: Opening | undefined;

  constructor(surroundings: Surroundings<Content>) {
    this.#around = surroundings;
  }

  /** The unsaved work that no tab has open, the latest first. */
  async unsaved(): Promise<DraftSummary[]> {
    const edited = (await this.#list()).filter(({ edited, id }) => edited && id !== this.#opening?.id);
    const held = await this.#around.held(edited.map(({ id }) => id));
    return edited.filter(({ id }) => !held.has(id));
  }

  async start(file?: { readonly identity: string; readonly version: string }): Promise<Start> {
    const all = await this.#list();
    const own = all.find(({ id, closed }) => id === this.#around.tab.id && !closed);
    const ofFile = all.filter(
      (one) => one !== own && one.edited && file && one.identity === file.identity && !one.rejected,
    );
    const held = await this.#around.held(ofFile.map(({ id }) => id));
    const free = ofFile.filter(({ id }) => !held.has(id));
    const left = own ? undefined : free.find(({ base }) => base === file?.version);
    return { own, left, offered: free.find((one) => one !== left), isOpenElsewhere: held.size > 0 };
  }

  async load({ id, time }: DraftSummary): Promise<Content | undefined> {
    const { browser, server } = this.#around;
    const isHere = (await browser.list().catch(() => [])).some((one) => one.id === id && one.time >= time);
    return isHere ? browser.load(id) : server?.load(id);
  }

  /** What is written from now on is another draft, which takes the place of the one that it was opened from. */
  begin(replaces?: DraftSummary): void {
    this.#opening?.release();
    const id = this.#around.newId();
    this.#opening = { id, replaces, time: 0, isOnServer: false, release: this.#around.hold(id) };
  }

  /**
   * The browser's write has begun when this returns. `rejected` says that the user leaves these changes for the file.
   * Resolves with which of the two places failed.
   */
  async write(facts: Facts, content: Content, rejected = false): Promise<{ browser: boolean; server: boolean }> {
    const [opening, { browser, server, tab }] = [this.#opening, this.#around];
    if (!opening) return { browser: false, server: false };
    const time = (opening.time = Math.max(this.#around.now(), opening.time + 1));
    const summary: DraftSummary = { ...facts, id: opening.id, time, ...(rejected && { rejected }) };
    tab.id = opening.id;
    opening.isOnServer ||= facts.edited;
    const [here, there] = (
      await Promise.allSettled([
        browser.put(summary, content),
        opening.isOnServer && server?.put(summary, facts.edited ? content : undefined),
      ])
    ).map(({ status }) => status === "fulfilled");
    const { replaces } = opening;
    if (replaces && (here || (server && there))) {
      opening.replaces = undefined;
      // A tab that was duplicated starts from the draft of one that is still open.
      if ((await this.#around.held([replaces.id])).size === 0) await this.#close(replaces, there);
    }
    return { browser: !here, server: !there };
  }

  discard(summary: DraftSummary): Promise<void> {
    return this.#close(summary, true);
  }

  /** Clears the browser of what can never be needed again. */
  async tidy(): Promise<void> {
    const { browser, server, tab } = this.#around;
    const edited = new Set((await server?.list())?.flatMap(({ id, edited }) => (edited ? id : [])));
    const spent = (await browser.list())
      .filter((one) => !one.edited && !edited.has(one.id) && one.id !== tab.id)
      .sort((a, b) => b.time - a.time);
    const stale = [
      ...spent.filter(({ closed }) => closed),
      ...spent.filter(({ closed }) => !closed).slice(MOST_UNEDITED),
    ];
    const held = await this.#around.held(stale.map(({ id }) => id));
    for (const { id } of stale) if (!held.has(id)) await browser.remove(id);
  }

  /** A mark stays, or a copy at another port would come back. It outranks what was seen, and nothing written since. */
  async #close(summary: DraftSummary, onServerToo: boolean): Promise<void> {
    const mark: DraftSummary = { ...summary, time: summary.time + 0.5, edited: false, closed: true };
    const { browser, server } = this.#around;
    await Promise.allSettled([browser.put(mark), onServerToo && summary.edited && server?.put(mark)]);
  }

  /** The later copy of each draft, the latest first. The server is told what it has missed. */
  async #list(): Promise<DraftSummary[]> {
    const { browser, server } = this.#around;
    const [here, there] = await Promise.all([browser.list().catch(() => []), server?.list().catch(() => undefined)]);
    const latest = new Map(there?.map((summary) => [summary.id, summary]));
    // Changes go first, so that a draft is never closed before the one that replaces it has arrived.
    for (const summary of here.toSorted((a, b) => Number(b.edited) - Number(a.edited))) {
      const other = latest.get(summary.id);
      if (other && other.time >= summary.time) {
        if (summary.edited && !other.edited) await browser.put(other).catch(() => undefined);
        continue;
      }
      latest.set(summary.id, summary);
      if (!there || !(summary.edited || other)) continue;
      const content = summary.edited ? await browser.load(summary.id) : undefined;
      if (content || !summary.edited) await server?.put(summary, content).catch(() => undefined);
    }
    return [...latest.values()].sort((a, b) => b.time - a.time);
  }
}
