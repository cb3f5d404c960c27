import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createNet } from "@hypetri/core";
import { createState } from "@hypetri/editor";
import { expect, it, onTestFinished, vi } from "vitest";
import { serverShelf } from "../src/files/drafts/server-shelf.ts";
import { folderOf } from "../src/files/neighbours.ts";
import { serveWorkbench } from "../src/server/index.ts";
import { pack, unpack } from "../src/workers/packing.ts";

/** A server whose folder has a table, and a `fetch` that finds it as its page would. */
async function serve() {
  const app = await mkdtemp(join(tmpdir(), "hypetri-shelf-"));
  await writeFile(join(app, "index.html"), "<head></head>");
  await writeFile(join(app, "ä b.csv"), "1,2");
  const server = await serveWorkbench({ app, file: join(app, "net.xml"), state: join(app, "state"), port: 0 });
  const plain = fetch;
  vi.stubGlobal("fetch", (path, init) => plain(new URL(path, server.url), init));
  onTestFinished(async () => {
    vi.unstubAllGlobals();
    await server.close();
    await rm(app, { recursive: true });
  });
}

it("a large draft comes back from the server whole, and what was one net is still one", async () => {
  await serve();
  const places = Array.from({ length: 5000 }, (_, i) => ({
    id: `p${i}`,
    name: `Pü${i}`,
    kind: "discrete",
    marking: "1",
  }));
  const net = createNet({ places });
  const draft = { editor: createState(net), file: { saved: { net } }, setup: { overrides: new Map([["k", 2]]) } };
  await serverShelf.put({ id: "large", name: "n", time: 1, edited: true }, pack(draft));
  const again = await unpack(await serverShelf.load("large"));
  expect(again).toEqual(draft);
  expect(again.file.saved.net).toBe(again.editor.net);
});

it("the files beside a model come from its server, or from those that were dropped with it", async () => {
  await serve();
  const limits = { maxBytes: 10, allowOutside: false };
  const [served, dropped] = [{ url: "beside/" }, { files: new Map([["ä b.csv", new Blob(["1,2"])]]) }].map((one) =>
    folderOf(one),
  );
  const content = new TextEncoder().encode("1,2");
  expect([await served("ä b.csv", limits), await dropped("data/ä b.csv", limits)]).toEqual([content, content]);
  expect(await served("other.csv", limits)).toBeUndefined();
  await expect(dropped("other.csv", limits)).rejects.toThrow(/not opened with the model/);
});
