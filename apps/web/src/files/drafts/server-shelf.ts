import { parse, stringify } from "devalue";
import { DRAFTS_PATH, type DraftSummary } from "../../server/protocol.ts";
import { request } from "../request.ts";
import type { Draft } from "./draft.ts";
import type { Shelf } from "./keeper.ts";

/**
 * The lengths of the parts as a line of JSON, and then the parts: the draft as text in which what was one object stays
 * one, and the blobs of its large nets.
 */
function encode({ file, ...rest }: Draft): Blob {
  const blobs: Blob[] = [];
  // Only the browser can hold on to a file from its picker.
  const draft = { ...rest, file: file.target?.type === "handle" ? { ...file, target: undefined } : file };
  const text = stringify(draft, { Blob: (value: unknown) => value instanceof Blob && blobs.push(value) });
  const parts = [new Blob([text]), ...blobs];
  return new Blob([`${JSON.stringify(parts.map(({ size }) => size))}\n`, ...parts]);
}

async function decode(bytes: Uint8Array<ArrayBuffer>): Promise<Draft> {
  let end = bytes.indexOf(10) + 1;
  const sizes = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))) as number[];
  const parts = sizes.map((size) => new Blob([bytes.subarray(end, (end += size))]));
  return parse(await parts[0].text(), { Blob: (index: number) => parts[index] }) as Draft;
}

export const serverShelf: Shelf<Draft> = {
  list: async () => (await request(DRAFTS_PATH)).json() as Promise<DraftSummary[]>,
  async load(id) {
    const bytes = new Uint8Array(await (await request(DRAFTS_PATH + id)).arrayBuffer());
    return bytes.length > 0 ? decode(bytes) : undefined;
  },
  async put(summary, draft) {
    const body = new Blob([`${JSON.stringify(summary)}\n`, draft ? encode(draft) : ""]);
    await request(DRAFTS_PATH + summary.id, { method: "PUT", body });
  },
};
