import { readAndl } from "@hypetri/io-formats/andl";
import { describe, expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { textOf } from "./typing.ts";

const axis = (name, spacing = "linear") => ({ name, spacing, from: 1, to: 2, count: 2, list: [] });

const { net: bare } = readAndl({
  name: "net.andl",
  text: `hpn [decay] { constants: valuesets[Main:Fast] parameter: double k = [1:2]; double m = 1;
    places: continuous: A = 100; B = 0;
    transitions: continuous: leave : : [A - 1] & [B + 1] : k * A; }`,
});

const setupWith = ({ k = "k", A = "A", Fast = "Fast", header = "k,Time,A,A.sd,B" } = {}) => ({
  experiment: "scan",
  axes: [axis(k), axis("parameter", "value sets")],
  conditions: [{ name: "Treated", set: { [A]: 5, m: 2 }, valueSets: { parameter: Fast } }],
  stopWhen: `${A} < 1`,
  sliders: [{ name: k, from: 0, to: 2 }],
  data: [{ name: "A.csv", text: `${header}\r\n1,0,A,2,3\r\n` }],
  analyses: [
    { name: "fit", options: { logScale: [A], saveAs: "k" }, columns: [A], ranges: [{ name: k, from: 1, to: 9 }] },
  ],
});

const net = { ...bare, setup: setupWith() };
const idOf = (name) => [...net.constants, ...net.places].find((one) => one.name === name).id;
const after = (edited, from = net) => editor.applyEdit(editor.createState(from), { net: edited, label: "Edit" }).net;

describe("a net's setup", () => {
  const renamed = setupWith({ k: "rate", A: "Drug", header: "rate,Time,Drug,Drug.sd,B" });

  it("follows renames, also in the header of its data", () => {
    expect(after(editor.rename(editor.rename(net, idOf("k"), "rate"), idOf("A"), "Drug")).setup).toEqual(renamed);
    expect(after(editor.renameValueSet(net, "parameter", "Fast", "Quick")).setup).toEqual(setupWith({ Fast: "Quick" }));
  });

  it("follows renames in the text, once", () => {
    const typed = textOf(net).type([/\bk\b/, "rate"], [/\bA\b/, "Drug"]).net;
    expect(typed.setup).toEqual(renamed);
    expect(after(typed).setup).toEqual(renamed);
    expect(textOf(net).type(["100", "50"]).net.setup).toBe(net.setup);
  });

  it("follows two names that swap", () => {
    const names = { A: "B", B: "A" };
    const places = net.places.map((place) => ({ ...place, name: names[place.name] }));
    expect(after({ ...net, places }).setup).toEqual(setupWith({ A: "B", header: "k,Time,B,B.sd,A" }));
  });

  it("loses what names a deleted element, and says so, but keeps the data", () => {
    const edited = { ...editor.removeValueSet(net, "parameter", "Fast"), constants: net.constants.slice(1) };
    expect(after(edited).setup).toEqual({
      experiment: "scan",
      conditions: [{ name: "Treated", set: { A: 5, m: 2 }, valueSets: {} }],
      stopWhen: "A < 1",
      data: net.setup.data,
      analyses: [{ name: "fit", options: { logScale: ["A"], saveAs: "k" }, columns: ["A"] }],
    });
    expect(editor.sideEffects(net, edited).map(({ message }) => message)).toEqual([
      'the scan no longer varies "k"',
      'the scan no longer varies "parameter"',
      'condition "Treated" no longer changes "parameter"',
      '"fit" no longer varies "k"',
    ]);
  });

  it("leaves a problem's own files alone, and tells when they fall behind", () => {
    const setup = { analyses: [{ name: "fit", files: [{ name: "parameters.tsv", text: "parameterId\nk\n" }] }] };
    const edited = editor.rename({ ...bare, setup }, idOf("k"), "rate");
    expect(after(edited, { ...bare, setup }).setup).toBe(setup);
    expect(editor.sideEffects({ ...bare, setup }, edited)[0].message).toBe('the files of "fit" still name "k"');
  });

  it("follows a table into its calls and its group of value sets", () => {
    const withTable = (name) => ({
      ...bare,
      tables: [{ id: "table", name, kind: "linear", columns: ["t", "v"] }],
      valueSets: [{ group: name, sets: ["Late"] }],
    });
    const setupOf = (name) => ({
      axes: [axis(name, "value sets")],
      conditions: [{ name: "c", valueSets: { [name]: "Late" } }],
      stopWhen: `A < ${name}(time)`,
    });
    const setup = setupOf("dose");
    expect(after({ ...withTable("rain"), setup }, { ...withTable("dose"), setup }).setup).toEqual(setupOf("rain"));
  });

  it("follows a coloured place into the columns of its instances", () => {
    const data = [{ name: "d", text: 'Time,A_1,"A[(1,all)].sd",AB\n' }];
    const coloured = { ...bare, colours: { sets: [], variables: [], functions: [] }, setup: { data } };
    const { setup } = after(editor.rename(coloured, idOf("A"), "Cell"), coloured);
    expect(setup.data[0].text).toBe('Time,Cell_1,"Cell[(1,all)].sd",AB\n');
  });
});
