import { readFileSync } from "node:fs";
import { FORMAT_VERSION, NET_FILE_SCHEMA } from "@hypetri/core/schema";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { readNative, writeNative } from "../../src/native/index.ts";
import { migrate, MIGRATIONS } from "../../src/native/migrations.ts";
import { ADDITIONS, everyField, VERSION_1 } from "../fixtures/index.ts";

const VERSION_2 = readFileSync(new URL("../fixtures/version-2.hypetri.json", import.meta.url), "utf8");
const VERSION_3 = readFileSync(new URL("../fixtures/version-3.hypetri.json", import.meta.url), "utf8");
import { located, said } from "../writing.ts";

/** Notes each field of the schema that the data meets, and whether the data has it. */
function noteFields(schema, data, path, used) {
  if (schema.$ref) {
    const name = schema.$ref.split("/").at(-1);
    return noteFields(NET_FILE_SCHEMA.definitions[name], data, name, used);
  }
  for (const item of schema.items ? data : []) noteFields(schema.items, item, path, used);
  for (const { then } of schema.allOf ?? []) {
    const [type] = then.properties.type.enum;
    used.set(`${path} ${type}`, used.get(`${path} ${type}`) || data.type === type);
    if (data.type === type) noteFields(then, data, `${path} ${type}`, used);
  }
  for (const [key, field] of Object.entries(schema.properties ?? {})) {
    used.set(`${path}.${key}`, used.get(`${path}.${key}`) || key in data);
    if (key in data) noteFields(field, data[key], `${path}.${key}`, used);
  }
}

const edited = (change) => {
  const data = JSON.parse(VERSION_1);
  change(data);
  return JSON.stringify(data, null, 2);
};

describe("format version 1", () => {
  it("has fixtures that use every field of the schema", () => {
    const used = new Map();
    noteFields(NET_FILE_SCHEMA, JSON.parse(VERSION_1), "net", used);
    noteFields(NET_FILE_SCHEMA, JSON.parse(ADDITIONS), "net", used);
    noteFields(NET_FILE_SCHEMA, JSON.parse(VERSION_2), "net", used);
    noteFields(NET_FILE_SCHEMA, JSON.parse(VERSION_3), "net", used);
    expect(used.size).toBeGreaterThan(200);
    expect([...used].filter(([, present]) => !present)).toEqual([]);
  });

  it("opens as the very net that the file holds, and is written without loss", () => {
    const { $schema, format, version, ...net } = JSON.parse(VERSION_1);
    expect(everyField).toStrictEqual(net);
    expect(JSON.parse(writeNative(everyField).content)).toStrictEqual({ format, version, ...net });
  });

  it("has a schema that is valid draft 7", () => {
    expect(
      new Ajv({ strict: true, strictRequired: false, strictTypes: false }).compile(NET_FILE_SCHEMA)(
        JSON.parse(VERSION_1),
      ),
    ).toBe(true);
  });

  it("may leave out what is empty", () => {
    expect(readNative({ name: "model", text: '{"format":"hypetri","version":1}' }).net).toMatchObject({
      places: [],
      settings: {},
    });
  });
});

describe("other versions", () => {
  it("have one migration each", () => {
    expect(MIGRATIONS).toHaveLength(FORMAT_VERSION - 1);
  });

  it("are written only for a net that needs them", () => {
    for (const text of [VERSION_2, VERSION_3]) {
      const { net } = readNative({ name: "model", text });
      expect(JSON.parse(writeNative(net).content)).toMatchObject(JSON.parse(text));
    }
    expect(JSON.parse(writeNative(everyField).content).version).toBe(1);
  });

  it("include what an earlier release wrote of a net with tables, which is written back as it was", () => {
    const text = readFileSync(new URL("../fixtures/earlier/epidemic.hypetri.json", import.meta.url), "utf8");
    expect(JSON.parse(writeNative(readNative({ name: "model", text }).net).content)).toEqual(JSON.parse(text));
  });

  it("pass through the later migrations in order", () => {
    const steps = ["1 to 2", "2 to 3", "3 to 4"].map((step) => (file) => ({ ...file, log: [...file.log, step] }));
    expect(migrate({ version: 2, log: [] }, steps, () => undefined)).toEqual({ version: 4, log: ["2 to 3", "3 to 4"] });
  });

  it("are refused when newer, before anything else is judged", () => {
    const text = '{\n  "format": "hypetri",\n  "version": 99,\n  "novelty": 1\n}';
    expect(said(readNative, text)).toMatch(
      /^model:3:14: the file is from a newer Hypetri[^]*Update Hypetri to open it.$/,
    );
  });
});

describe("a faulty file", () => {
  const small = (place) =>
    `{\n  "format": "hypetri", "version": 1,\n  "places": [{ "id": "p", "name": "P", ${place} }]\n}`;
  it.each([
    [
      "a misspelt field",
      small('"kind": "discrete", "marking": "1", "fixd": true'),
      /model:3:76: places\[0\] has an unknown field "fixd"[^]*"fixed"/,
    ],
    [
      "a misspelt kind",
      small('"kind": "discret", "marking": "1"'),
      /model:3:48: places\[0\].kind cannot be "discret"[^]*"discrete"/,
    ],
    ["a missing field", small('"kind": "discrete"'), /model:3:14: places\[0\] lacks the field "marking"/],
    ["a number for a formula", small('"kind": "discrete", "marking": 5'), /must be text[^]*Write "5"/],
    ["a comma too many", small('"kind": "discrete",'), /model:3:\d+: the JSON is not valid/],
    ["a decimal comma", VERSION_1.replace(/"end": ?50/, '"end": 50,5'), /decimal comma/],
    ["an arc from nowhere", edited((data) => (data.arcs[0].place = "gen")), /no place has the id "gen"[^]*"gene"/],
    ["a repeated id", edited((data) => (data.rules[0].id = "size")), /the id "size" is used twice/],
    ["deep nesting", `{"format":"hypetri","foreign":${"[".repeat(1e5)}`, /nested more than/],
  ])("has %s named and placed", (_, text, message) => {
    expect(said(readNative, text)).toMatch(message);
  });

  it("says where it ends, wherever it is cut", () => {
    const text = writeNative(everyField).content.trimEnd();
    for (let length = 1; length < text.length; length += 7) {
      const cut = text.slice(0, length);
      expect(said(readNative, cut)).toMatch(
        new RegExp(`^model:${cut.trimEnd().split("\n").length}:\\d+: the file ends`),
      );
    }
  });

  it("still opens when only its drawing is damaged", () => {
    const text = edited((data) => {
      data.coarseNodes[0].graphics[0].page = "inside";
      data.arcs[0].graphics[1].to = "gone";
    });
    const { net, diagnostics } = readNative({ name: "model", text });
    expect([net.coarseNodes[0].graphics[0].page, net.arcs[0].graphics.length, diagnostics[0].severity]).toEqual([
      undefined,
      1,
      "warning",
    ]);
  });

  it("has a part of a formula found behind escapes", () => {
    const text = small('"kind": "discrete", "marking": "\\u0031 +\\n typo"');
    expect(located(readNative, text, { id: "p", field: "marking", span: { start: 5, end: 9 } })).toBe("typo");
  });
});
