import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect, it } from "vitest";
import { createNet } from "../src/index.ts";
import { NET_FILE_SCHEMA } from "../src/schema/index.ts";

const PUBLISHED = fileURLToPath(new URL("../schema/net.schema.json", import.meta.url));

// The compiler ties each part of the schema to its type. After a change, `vitest -u` publishes the schema anew.
it("publishes the schema that is built from the Net's types", async () => {
  const options = { ...(await resolveConfig(PUBLISHED)), parser: "json" };
  await expect(await format(JSON.stringify(NET_FILE_SCHEMA), options)).toMatchFileSnapshot(PUBLISHED);
});

it("describes every field that the Net type declares", () => {
  const sources = ["net", "layout", "settings", "setup", "colour-declarations"].map((name) =>
    readFileSync(new URL(`../src/net/${name}.ts`, import.meta.url), "utf8"),
  );
  const declared = [...sources.join("").matchAll(/readonly (\w+)\??:/g)].map(([, field]) => field);
  const schema = JSON.stringify(NET_FILE_SCHEMA);
  expect(declared).toEqual(expect.arrayContaining(Object.keys(createNet())));
  expect(declared.filter((field) => !schema.includes(`"${field}":{`))).toEqual([]);
});
