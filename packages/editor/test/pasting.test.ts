import { createNet, withOrigins } from "@hypetri/core";
import { describe, expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { chain, expectSound, meaning, named, picked } from "./nets.ts";

const AT = { x: 0, y: 300 };
const messages = (diagnostics) => diagnostics.map(({ message }) => message);
const plain = editor.declare(chain(), "constants", { name: "k_1", value: "5" });
const idOf = (name) => named(plain, name).id;
const net = editor.setValue(plain, idOf("bind"), "timing", [{ value: "k_1 * A" }]);
const fragment = editor.copy(net, picked(net, "A", "bind"));
const lastRate = ({ transitions }) => transitions.at(-1).timing[0].value;

describe("into another net", () => {
  const host = (value) => editor.declare(createNet(), "constants", { name: "k_1", value });

  it("a constant keeps its value beside another of its name", () => {
    const { net: next, remarks } = editor.paste(host("9"), fragment, AT);
    expect(next.constants.map(({ name, value }) => `${name} = ${value}`)).toEqual(["k_1 = 9", "k_2 = 5"]);
    expect(lastRate(next)).toBe("k_2 * A");
    expect(messages(remarks)).toEqual(['this net has another "k_1", so the pasted constant is "k_2"']);
  });

  it("a constant that is the same is shared", () => {
    expect(editor.paste(host("5"), fragment, AT)).toMatchObject({ net: { constants: [{ name: "k_1" }] }, remarks: [] });
  });

  it("a function that reads the same is another if its constant is", () => {
    const withFunction = (one) => editor.declare(one, "functions", { name: "f", body: "k_1 * x" });
    const source = editor.setValue(withFunction(net), idOf("bind"), "timing", [{ value: "f(A)" }]);
    const { net: next } = editor.paste(withFunction(host("9")), editor.copy(source, picked(net, "A", "bind")), AT);
    expect([lastRate(next), next.functions[1].body]).toEqual(["f_2(A)", "k_2 * x"]);
  });

  it("a formula does not take the net's place in silence", () => {
    const { remarks } = editor.paste(chain(), editor.copy(net, picked(net, "bind")), AT);
    expect(messages(remarks)).toEqual([`the pasted formulas use this net's "A"`]);
  });
});

it("follows what was renamed and changed since the copy", () => {
  const later = editor.setValue(editor.rename(net, idOf("k_1"), "speed"), idOf("k_1"), "value", "6");
  const { net: next } = editor.paste(later, fragment, AT, undefined, net);
  expect(next.constants).toBe(later.constants);
  expect(lastRate(next)).toBe("speed * A_2");
});

describe("an event", () => {
  const timed = editor.declare(net, "events", { name: "dose", assignments: [{ place: idOf("A"), value: "A + k_1" }] });

  it("loses an assignment with a word, and has it back after cut and paste", () => {
    const selection = picked(net, "A");
    const cut = editor.remove(timed, selection);
    expect(messages(editor.sideEffects(timed, cut))).toEqual(['event "dose" loses its assignment to "A"']);
    const { net: next, remarks } = editor.paste(cut, editor.copy(timed, selection), AT, undefined, timed);
    expect([next.events, meaning(next).places, remarks]).toEqual([timed.events, meaning(timed).places, []]);
  });

  it("sets a copy as it does the original", () => {
    const { net: next, remarks } = editor.duplicate(timed, picked(net, "A"), AT);
    expect(next.events[0].assignments[1]).toEqual({ place: named(next, "A_2").id, value: "A_2 + k_1" });
    expect(messages(remarks)).toEqual(['event "dose" sets the pasted "A_2"']);
  });
});

it("draws a logical transition once more", () => {
  const logical = editor.setLogical(net, idOf("bind"), true);
  const { net: next } = editor.duplicate(logical, picked(net, "bind"), AT);
  expect(meaning(next)).toEqual(meaning(net));
  expect(named(next, "bind").graphics).toHaveLength(2);
  expectSound(next);
});

it("tells of the arc that goes with a border copy", () => {
  const paged = editor.coarsen(net, picked(net, "bind")).net;
  const next = editor.remove(paged, editor.select([named(paged, "A").graphics[1].id]));
  expect(messages(editor.sideEffects(paged, next))).toEqual(['the arc "A → bind" is deleted from the whole net']);
  expect(editor.sideEffects(paged, editor.remove(paged, picked(paged, "A")))).toEqual([]);
});

describe("a constant that moves to another group", () => {
  const sets = editor.setValue(editor.addValueSet(net, "parameter", "High"), idOf("k_1"), "value", "50", "High");
  const high = editor.chooseValueSet(sets, "parameter", "High");

  it("takes the set in use along", () => {
    const next = editor.setConstantGroup(high, idOf("k_1"), "other");
    expect([editor.setsOf(next, "other").chosen, editor.sideEffects(high, next)]).toEqual(["High", []]);
  });

  it("says so where that group uses another", () => {
    const before = editor.chooseValueSet(editor.addValueSet(high, "other", "Low"), "other", "Low");
    expect(messages(editor.sideEffects(before, editor.setConstantGroup(before, idOf("k_1"), "other")))).toEqual([
      '"other" uses the value set "Low", so "k_1" is 5 instead of 50',
    ]);
  });
});

describe("a table that a formula calls", () => {
  const curve = (name, value) => ({ name, kind: "steps", columns: ["t", "v"], rows: { keys: [[0]], values: [value] } });
  const tabled = editor.addTable(editor.addTable(net, curve("spare", 0)), curve("feed", 3));
  const source = editor.setValue(tabled, idOf("bind"), "timing", [{ value: "feed(time) * A" }]);
  const copied = editor.copy(source, picked(source, "A", "bind"));
  const tablesOf = ({ tables }) => tables.map(({ name, rows }) => `${name} = ${rows.values}`);

  it("comes along once", () => {
    const once = editor.paste(createNet(), copied, AT).net;
    expect([once, editor.paste(once, copied, AT).net].map(tablesOf)).toEqual([["feed = 3"], ["feed = 3"]]);
  });

  it("keeps its data beside another of its name", () => {
    const { net: next, remarks } = editor.paste(editor.addTable(createNet(), curve("feed", 8)), copied, AT);
    expect([tablesOf(next), lastRate(next)]).toEqual([["feed = 8", "feed_2 = 3"], "feed_2(time) * A"]);
    expect(messages(remarks)).toEqual(['this net has another "feed", so the pasted table is "feed_2"']);
  });

  it("is followed through a rename in its own net", () => {
    const renamed = editor.updateTable(source, source.tables[1].id, { name: "supply" });
    const { net: next } = editor.paste(renamed, copied, AT, undefined, source);
    expect([tablesOf(next), lastRate(next)]).toEqual([["spare = 0", "supply = 3"], "supply(time) * A_2"]);
  });
});

it("keeps what formats carry for an element, and leaves the net's source behind", () => {
  const carried = { comment: "measured", foreign: { sbml: { name: "A" } } };
  const origins = { sbml: { name: "a.xml", text: '<species id="e90"/>', unread: {} } };
  const source = withOrigins(editor.updateElement(net, "places", idOf("A"), carried), origins);
  const { net: next } = editor.duplicate(source, picked(net, "A"), AT);
  expect(named(next, "A_2")).toMatchObject(carried);
  expect(Number(named(next, "A_2").id.slice(1)), "an id that the file has never used").toBeGreaterThan(90);
  expect([next.foreign, editor.copy(source, picked(net, "A")).foreign]).toEqual([source.foreign, undefined]);
});

it("finds a free spot for each node that is put down on the same one", () => {
  let next = createNet();
  for (let i = 0; i < 3; i++) next = editor.addNode(next, { role: "note" }, editor.freeSpot(next, AT)).net;
  expect(next.notes.map(({ graphics: [{ x, y }] }) => `${x} ${y}`)).toEqual(["0 300", "80 300", "-80 300"]);
});
