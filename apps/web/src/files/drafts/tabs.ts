import type { Surroundings } from "./keeper.ts";

/** The path holds the token, so a tab that goes to another server starts afresh. */
const TAB_KEY = `hypetri-draft ${location.pathname}`;
/** The locks of a page that has just been left may outlast it by so long. */
const LINGER_MS = 250;

const lockOf = (id: string): string => `hypetri-draft ${id}`;
/** A page from a file or from plain HTTP may have no locks, or be refused them. */
const locks = navigator.locks as LockManager | undefined;

async function heldNow(ids: readonly string[]): Promise<string[]> {
  const names = new Set((await locks?.query().catch(() => undefined))?.held?.map(({ name }) => name));
  return ids.filter((id) => names.has(lockOf(id)));
}

/** Which tab has which draft. */
export const tabs: Pick<Surroundings<unknown>, "tab" | "hold" | "held"> = {
  tab: {
    get id() {
      return sessionStorage.getItem(TAB_KEY) ?? undefined;
    },
    set id(id) {
      sessionStorage.setItem(TAB_KEY, id ?? "");
    },
  },
  hold(id) {
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    locks?.request(lockOf(id), () => released).catch(() => undefined);
    return () => release();
  },
  async held(ids) {
    if ((await heldNow(ids)).length === 0) return new Set();
    await new Promise((resolve) => setTimeout(resolve, LINGER_MS));
    return new Set(await heldNow(ids));
  },
};
