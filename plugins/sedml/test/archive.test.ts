import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readArchive, writeArchive } from "../src/index.ts";
import { model, run, sedml, vessel } from "./kit.ts";

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
const manifest = (...masters) =>
  `<omexManifest>${masters.map((location) => `<content location="${location}" format="sed-ml" master="true"/>`).join("")}</omexManifest>`;
const reading = (source) => sedml({ models: model("", source) });

it("writes the same bytes for the same files, which another reader unpacks", async () => {
  const files = [
    { path: "a/study.sedml", content: "ä", master: true },
    { path: "b.csv", content: Uint8Array.of(1, 2) },
  ];
  const bytes = writeArchive(files);
  expect(writeArchive(files)).toEqual(bytes);
  // The date and time of the first entry: noon on 1 January 2000.
  expect([...bytes.subarray(10, 14)]).toEqual([0, 0x60, 0x21, 0x28]);
  expect(Object.keys(unzipSync(bytes))).toEqual(["manifest.xml", "a/study.sedml", "b.csv"]);
  expect((await readArchive(bytes)).entries).toEqual([
    {
      path: "a/study.sedml",
      bytes: strToU8("ä"),
      format: "http://identifiers.org/combine.specifications/sed-ml",
      master: true,
    },
    { path: "b.csv", bytes: Uint8Array.of(1, 2), format: "http://purl.org/NET/mediatypes/text/csv", master: false },
  ]);
  expect(() => writeArchive([{ path: "../a", content: "" }])).toThrow("no path in an archive");
});

it.each([
  [
    "with folders",
    { "manifest.xml": manifest("./run/a.xml"), "run/a.xml": reading("../models/m.xml"), "models/m.xml": vessel() },
  ],
  ["with sources from the root", { "run/a.sedml": reading("models/m.xml"), "models/m.xml": vessel() }],
  [
    "on Windows",
    {
      "manifest.xml": manifest(".\\run\\A.sedml"),
      "run\\a.sedml": reading("C:\\work\\My%20Model.xml"),
      "run\\my model.xml": vessel(),
    },
  ],
  [
    "as a folder on a Mac",
    {
      "s/manifest.xml": manifest("a.sedml"),
      "s/a.sedml": reading("m.xml"),
      "s/m.xml": vessel(),
      "__MACOSX/s/._a.sedml": "x",
    },
  ],
  [
    "with a copy of a BioModel",
    { "a.sedml": reading("urn:miriam:biomodels.db:BIOMD0000000001"), "BIOMD0000000001.xml": vessel() },
  ],
  ["with a broken manifest", { "manifest.xml": "<omexManifest>", "a.xml": reading("./m.xml"), "m.xml": vessel() }],
  [
    "with a file that is no master",
    { "manifest.xml": manifest("a.sedml"), "a.sedml": reading("m.xml"), "b.sedml": "<", "m.xml": vessel() },
  ],
])("runs an archive that was saved %s", async (_, files) => {
  const { outputs, faults } = await run(zip(files));
  expect([faults, Object.keys(outputs), outputs["report.csv"].X[0]]).toEqual(["", ["report.csv"], 3]);
});

it("gives each of several files a folder, and goes on past a broken one", async () => {
  const { outputs, faults } = await run(
    zip({ "a.sedml": reading("m.xml"), "b.sedml": "<sedML>", "c/d.sedml": reading("../m.xml"), "m.xml": vessel() }),
  );
  expect(Object.keys(outputs)).toEqual(["a/report.csv", "c/d/report.csv"]);
  expect(faults).toContain("the file ends inside <sedML>");
});

it("reads nothing beside the archive, and no entry that leads out of it", async () => {
  for (const source of ["vessel.xml", "../vessel.xml"]) {
    const { report, faults, warnings } = await run(zip({ "a.sedml": reading(source), "../vessel.xml": vessel() }));
    expect([report, faults]).toEqual([undefined, expect.stringContaining("cannot open")]);
    expect(warnings).toContain("leads out of the archive");
  }
});

it("refuses what unpacks past the limit, whatever size it states", async () => {
  const bytes = zipSync({ "a.xml": new Uint8Array(100_000) });
  await expect(run(bytes, {}, { maxBytes: 50_000 })).rejects.toThrow("more than the limit of 50000 bytes");
  const view = new DataView(bytes.buffer);
  view.setUint32(view.getUint32(bytes.length - 6, true) + 24, 10, true);
  await expect(readArchive(bytes, 50_000)).rejects.toThrow("larger than the 10 bytes it states");
});

it("refuses a tiny archive of millions of tags", async () => {
  const bytes = zip({ "a.sedml": `<sedML>${"<".repeat(4_000_000)}` });
  expect([bytes.length < 10_000, (await run(bytes)).faults]).toEqual([true, expect.stringContaining("4,000,000 tags")]);
});

it("refuses an archive that is cut off or changed", async () => {
  const bytes = zipSync({ "a.xml": strToU8("<sbml/>") }, { level: 0 });
  await expect(readArchive(bytes.subarray(0, 60))).rejects.toThrow("damaged or cut off");
  await expect(readArchive(bytes.with(36, 0x41))).rejects.toThrow('damaged in "a.xml"');
});
