import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createNet, definePlugin } from "@hypetri/core";
import { afterAll, describe, expect, it } from "vitest";
import { Workbench } from "../src/index.ts";
import { folderOf } from "../src/node/folder.ts";

/** A file is `see PATH`, or else the net's name. */
async function follow(file, { neighbours }) {
  if (!file.text.startsWith("see "))
    return { net: createNet({ name: `${file.text} in ${file.name}` }), diagnostics: [] };
  const next = await neighbours.open(file.text.slice(4));
  return follow(next, next);
}

const format = {
  name: "links",
  description: "Links",
  extensions: ["link"],
  writes: false,
  recognises: (text) => text.startsWith("see "),
  load: async () => ({ readLinked: follow }),
};
const workbench = new Workbench({ plugins: [definePlugin({ name: "links", formats: [format] })] });
const nameBehind = async (path, options, model = "m/a.link") =>
  (await workbench.read(model, `see ${path}`, options)).net.name;

describe("a reader's neighbours", () => {
  const files = { "parts/b": "see ../data/c", "data/c": "found", "../d": "outside", "parts/e": "see ../../d" };
  const folder = (path) => files[path];

  it("are found from the file that names them", async () => {
    expect(await nameBehind(".\\parts\\b", { folder })).toBe("found in m/data/c");
  });

  it.each(["../d", "parts/../../d", "parts/e", "/d", "C:\\d"])("do not include %s", async (path) => {
    await expect(nameBehind(path, { folder })).rejects.toThrow("outside the model's folder");
  });

  it("include files outside when the caller allows it, but never a URL", async () => {
    const options = { folder, allowOutside: true };
    expect(await nameBehind("parts/e", options)).toBe("outside in m/../d");
    await expect(nameBehind("file:d", options)).rejects.toThrow("URLs are not followed");
  });

  it("are named when they are missing or too large", async () => {
    await expect(nameBehind("x", { folder })).rejects.toThrow('cannot open "x": there is no such file');
    await expect(nameBehind("x", {})).rejects.toThrow("without its folder");
    await expect(nameBehind("x", { folder: () => "y".repeat(11), maxBytes: 10 })).rejects.toThrow("limit of 10");
  });
});

describe("a folder on the disk", () => {
  const root = mkdtempSync(join(tmpdir(), "hypetri-"));
  afterAll(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "m/sub"), { recursive: true });
  writeFileSync(join(root, "m/sub/in"), "inside");
  writeFileSync(join(root, "out"), "outside");
  symlinkSync(join(root, "out"), join(root, "m/link"));
  const folder = folderOf(join(root, "m/a.link"));

  it("gives its files, and follows a link out of it only when allowed", async () => {
    expect(await nameBehind("sub/in", { folder })).toBe("inside in m/sub/in");
    await expect(nameBehind("sub", { folder })).rejects.toThrow("not an ordinary file");
    await expect(nameBehind("link", { folder })).rejects.toThrow("leads outside");
    expect(await nameBehind("link", { folder, allowOutside: true })).toBe("outside in m/link");
  });
});
