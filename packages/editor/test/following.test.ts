import { describe, expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { named, read } from "./nets.ts";
import { textOf } from "./typing.ts";

function withValue(net, group, set, name, field, value) {
  const known = editor.setsOf(net, group).sets.includes(set) ? net : editor.addValueSet(net, group, set);
  return editor.setValue(known, named(net, name).id, field, value, set);
}

let net = read(`spn [gene] { constants: parameter: double k = 1; double d = 2; other: double e = 3;
  places: Gene = 1; Protein = 0;
  transitions: make : [Gene >= 1] : [Protein + 1] : k; decay : : [Protein - 1] : d * Protein; }`);
net = withValue(net, "markings", "Second", "Protein", "marking", "50");
net = withValue(net, "rates", "Fast", "decay", "timing", [{ value: "9 * Protein" }]);
net = withValue(net, "parameter", "wild type", "k", "value", "4");
net = withValue(net, "parameter", "knock-out", "k", "value", "0");
net = editor.chooseValueSet(net, "parameter", "wild type");
const idOf = (name) => named(net, name).id;
const DECAY = /decay\s*:[^;]*;/;

describe("an entry stays the element that it was", () => {
  it("when it is renamed and another is put above it", () => {
    const { net: next, told } = textOf(net).type([/(?=Protein =)/, "mRNA = 0; "], [/Protein/, "GFP"]);
    expect(named(next, "GFP")).toEqual({ ...named(net, "Protein"), name: "GFP" });
    expect(named(next, "mRNA")).toEqual({ id: expect.any(String), name: "mRNA", kind: "discrete", marking: "0" });
    expect(named(next, "decay").alternatives[0].value).toEqual([{ value: "9 * GFP" }]);
    expect(told).toEqual([]);
  });

  it("when a new entry takes its old name", () => {
    const { net: next } = textOf(net).type([/Protein/, "GFP"], [/(?=GFP =)/, "Protein = 0; "]);
    expect(named(next, "GFP").id).toBe(idOf("Protein"));
    expect(named(next, "Protein").alternatives).toBeUndefined();
  });

  it("when it swaps its name with another", () => {
    const { net: next } = textOf(net).type([/make/, "x"], [/decay/, "make"], [/\bx\b/, "decay"]);
    expect([named(next, "make").id, named(next, "decay").id]).toEqual([idOf("decay"), idOf("make")]);
  });

  it("when its line is doubled and either one is renamed", () => {
    for (const line of [/Protein(?= = 0; Protein)/, /(?<=0; )Protein/]) {
      const text = textOf(net);
      text.type([/(?=Protein =)/, "Protein = 0; "]);
      const { net: next } = text.type([line, "mRNA"]);
      expect(named(next, "Protein")).toEqual(named(net, "Protein"));
      expect(named(next, "mRNA").alternatives).toBeUndefined();
    }
  });

  it("when it is renamed, taken out, and put back elsewhere", () => {
    const text = textOf(net);
    text.type([/decay/, "loss"]);
    expect(text.type([/loss\s*:[^;]*;/, ""]).told).toEqual([
      'transition "decay" is deleted with its timing in the value set "Fast"',
    ]);
    const { net: next } = text.type([/(?=make)/, "loss : : [Protein - 1] : d * Protein;"]);
    expect(named(next, "loss")).toEqual({ ...named(net, "decay"), name: "loss" });
  });

  it("when it was typed in, and more is typed above it", () => {
    const text = textOf(net);
    const { id } = named(text.type([/(?=double e)/, "double z = 1;"]).net, "z");
    expect(named(text.type([/(?=Gene =)/, "Y = 1;"], [/(?=double z)/, "double y = 1;"]).net, "z").id).toBe(id);
  });
});

it("passes nothing on from a deleted transition to one that is typed in its place", () => {
  const { net: next } = textOf(net).type([DECAY, "export : : [Protein - 2] : 1;"]);
  expect(named(next, "export").alternatives).toBeUndefined();
  expect(named(next, "export").id).not.toBe(idOf("decay"));
});

it("says so when it takes a retyped entry for a renamed one", () => {
  expect(textOf(net).type([DECAY, "loss : : [Protein - 1] : d * Protein;"]).told).toEqual([
    'transition "loss" is taken for the one that it replaces, and keeps its timing in the value set "Fast"',
  ]);
});

it("says so when the value that was edited is not the one that runs", () => {
  const { told } = textOf(editor.chooseValueSet(net, "markings", "Second")).type([/Protein = 0/, "Protein = 7"]);
  expect(told).toEqual(['the text shows Main, but place "Protein" runs with its marking in the value set "Second"']);
});

describe("value sets", () => {
  it("keep the names that the text has to respell, and the choice", () => {
    const { net: next } = textOf(net).type([/:4:/, ":5:"]);
    expect(next).toEqual(editor.setValue(net, idOf("k"), "value", "5", "wild type"));
  });

  it("stay in use when they are renamed", () => {
    const { net: next, told } = textOf(net).type([/wild_type/, "Normal"]);
    expect(next).toEqual(editor.renameValueSet(net, "parameter", "wild type", "Normal"));
    expect(told).toEqual([]);
  });

  it("stay in use when their group is renamed", () => {
    const { net: next, told } = textOf(net).type([/parameter/, "kinetics"]);
    expect(editor.setsOf(next, "kinetics")).toEqual(editor.setsOf(net, "parameter"));
    expect(told).toEqual([]);
  });

  it("are not deleted in silence while in use", () => {
    const { net: next, told } = textOf(net).type([/wild_type:/, ""], [/:4:/, ":"]);
    expect(editor.setsOf(next, "parameter")).toEqual({ sets: ["Main", "knock-out"], chosen: "Main" });
    expect(told).toEqual(['the value set "wild type" was in use, so "parameter" goes back to Main']);
  });

  it("keep the value that the text spells out for them when Main's changes", () => {
    const sparse = editor.setValue(net, idOf("k"), "value", "", "wild type");
    const { net: next } = textOf(sparse).type([/\[1:1:0\]/, "[2:1:0]"]);
    expect(editor.valueIn(named(next, "k"), "value", "wild type").value).toBe("1");
  });
});

it("takes what can be read of a text with faults, and leaves their entries as they were", () => {
  const { net: next } = textOf(net).type([/e = 3/, "e = 8"], [/Protein - 1/, "Protein -"], [/Gene = 1/, "Gene 5"]);
  expect(next).toEqual(editor.setValue(net, idOf("e"), "value", "8"));
});

it("keeps what another format carries for an element that is edited", () => {
  const carrying = editor.updateElement(net, "places", idOf("Gene"), { foreign: { sbml: { sboTerm: 243 } } });
  const { net: next } = textOf(carrying).type([/Gene = 1/, "Gene = 2"], [/Gene/, "DNA"]);
  expect(named(next, "DNA")).toMatchObject({ marking: "2", foreign: { sbml: { sboTerm: 243 } } });
});
