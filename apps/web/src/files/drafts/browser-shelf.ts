import { createStore, delMany, get, promisifyRequest } from "idb-keyval";
import type { DraftSummary } from "../../server/protocol.ts";
import type { Draft } from "./draft.ts";
import type { Surroundings } from "./keeper.ts";

const store = createStore("hypetri", "drafts");
const keysOf = (id: string): [string, string] => [`summary ${id}`, `draft ${id}`];

/** Release 0.1 has the version that a draft started from only in the draft itself. */
async function withBase(summary: DraftSummary): Promise<DraftSummary> {
  if (summary.identity === undefined || summary.base !== undefined || !summary.edited) return summary;
  return { ...summary, base: (await browserShelf.load(summary.id))?.file.target?.version };
}

export const browserShelf: Surroundings<Draft>["browser"] = {
  async list() {
    const read = (objects: IDBObjectStore): Promise<DraftSummary[]> =>
      promisifyRequest(objects.getAll(IDBKeyRange.bound("summary ", "summary!")));
    return Promise.all((await store("readonly", read)).map(withBase));
  },
  load: (id) => get<Draft>(keysOf(id)[1], store),
  put: async (summary, draft) =>
    store("readwrite", (objects) => {
      const [summaryKey, draftKey] = keysOf(summary.id);
      if (draft) {
        objects.put(summary, summaryKey);
        objects.put(draft, draftKey);
        // Said outright, the commit goes through even if the page is closing.
        objects.transaction.commit();
      } else {
        const earlier = objects.get(summaryKey) as IDBRequest<DraftSummary | undefined>;
        earlier.onsuccess = () => {
          if (earlier.result && earlier.result.time >= summary.time) return;
          objects.put(summary, summaryKey);
          objects.delete(draftKey);
        };
      }
      return promisifyRequest(objects.transaction);
    }),
  remove: (id) => delMany(keysOf(id), store),
};
