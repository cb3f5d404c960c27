import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { GROUPS } from "../src/gallery/presets.ts";

it("has a card for every model among the examples", () => {
  const root = join(import.meta.dirname, "../../../examples");
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const paths = ["", ...folders.map(({ name }) => `${name}/`)].flatMap((folder) =>
    readdirSync(join(root, folder)).map((name) => folder + name),
  );
  const shown = GROUPS.flatMap(({ presets }) => presets.map(({ file }) => file));
  expect(new Set(shown)).toEqual(new Set(paths.filter((path) => /\.(c?andl|hypetri\.json)$/.test(path))));
});
