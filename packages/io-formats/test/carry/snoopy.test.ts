import { describe, expect, it } from "vitest";
import { readSnoopy, writeSnoopy } from "../../src/snoopy/index.ts";
import { andlNet } from "../fixtures/index.ts";
import { context, messagesOf, said } from "../writing.ts";
import { addPlace, change, editor, rate } from "./edits.ts";

const net = andlNet("spn [n] { constants: double k = 2; places: A = 4000.000000; transitions: t : : [A - 1] : k*A; }");
const OURS = writeSnoopy(net, context("n.spn")).content;
const IMAGE = `<metadataclass count="1" name="Image"><metadata id="900" net="1">
<attribute name="Filename" id="901" net="1"><![CDATA[cell.png]]><graphics count="0"/></attribute>
<graphics count="1"><graphic x="5.00" y="6.00" id="902" net="1" show="1"/></graphics></metadata></metadataclass>`;
const CAPACITY = '<attribute name="Capacity" id="903" net="1"><![CDATA[9]]><graphics count="0"/></attribute>';
const TEXT = OURS.replace('revision="2.5"', 'revision="1.13"')
  .replace('<metadataclass count="0" name="Image"/>', IMAGE)
  .replace(/grparent="\d+"/, '$& pen="255,0,0"')
  .replace('<attribute name="Logic"', `${CAPACITY}$&`);
const saved = editor("snoopy", readSnoopy, writeSnoopy, "n.spn");
const read = (text) => readSnoopy({ name: "model", text });

describe("a Snoopy file that is opened, edited and saved", () => {
  it.each([
    ["a marking", change("places", "A", { marking: "7" }), "[4000]", "[7]"],
    ["a constant", change("constants", "k", { value: "3" }), "CDATA[2]", "CDATA[3]"],
    ["a rate", rate("t", "k"), "k*A", "k"],
  ])("differs only in %s", (_, edit, before, after) => {
    expect(saved(TEXT, edit)).toEqual({ content: TEXT.replace(before, after), losses: "" });
  });

  it("keeps images, colours of labels and unknown attributes when it is written anew", () => {
    const { content, losses } = saved(TEXT, addPlace);
    expect(read(content).unread).toEqual({ images: 1, "colours of labels": 1, "unknown attributes": 1 });
    expect(losses).toMatch(/^the file is written anew in revision 2.5[^\n]*$/);
    const ids = content.match(/ id="\d+"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });

  it("brings no notice if we wrote it", () => {
    expect(saved(OURS, addPlace).losses).toBe("");
  });

  it("changes class with the extension", () => {
    expect(editor("snoopy", readSnoopy, writeSnoopy, "n.hpn")(TEXT).content).toContain('"Hybrid Petri Net"');
  });
});

it("warns of a Snoopy attribute that it does not understand", () => {
  expect(said(readSnoopy, TEXT)).toContain('the attribute "Capacity" is not understood');
});

it("leaves Snoopy's factory absolute tolerance to the solver, and applies any other", () => {
  const written = (atol) => writeSnoopy({ ...net, settings: { atol } }, context("n.cpn"));
  expect(read(written(1e-10).content).net.settings.atol).toBeUndefined();
  expect(messagesOf(written(1e-10))).toContain("no longer apply: atol");
  expect(read(written(1e-14).content).net.settings.atol).toBe(1e-14);
});
