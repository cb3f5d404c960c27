import { isModelError } from "@hypetri/core";
import { readNative, writeNative } from "@hypetri/io-formats/native";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { chain, expectSound, meaning, read, write } from "./nets.ts";

const pick = (list, n) => list[n % list.length];
const onPage = ({ net, page }) => [...editor.selectAll(net, page).graphics];
const some = (state, bits) => editor.select(onPage(state).filter((_, i) => (bits >> (i % 16)) & 1));
const real = ({ net }) => [...net.places, ...net.transitions];
const spot = (a, b) => ({ x: a % 500, y: b % 500 });

/** Each takes a state and two arbitrary numbers. These change the drawing and nothing else. */
const REDRAWINGS = {
  move: (state, a, b) => editor.move(state.net, some(state, a), spot(a, b)),
  align: (state, a, b) => editor.align(state.net, some(state, a), pick(["x", "y"], b), "middle"),
  coarsen: (state, a) => editor.coarsen(state.net, some(state, a)),
  coarsenOne: (state, a) => editor.coarsen(state.net, editor.select([pick(onPage(state), a)])),
  flatten: ({ net }, a) => editor.flatten(net, pick(net.coarseNodes, a)?.id),
  copyLogically: (state, a, b) => editor.addLogicalCopy(state.net, pick(real(state), a)?.id, spot(a, b), state.page),
  gather: (state, a) => editor.setLogical(state.net, pick(real(state), a)?.id, false),
  restyle: (state, a) => editor.restyle(state.net, some(state, a), { pen: "#ff0000" }),
};
const COMMANDS = {
  ...REDRAWINGS,
  place: ({ net, page }, a, b) =>
    editor.addNode(net, { role: "place", kind: pick(["discrete", "continuous"], a) }, spot(a, b), page),
  transition: ({ net, page }, a, b) =>
    editor.addNode(
      net,
      { role: "transition", kind: pick(["stochastic", "continuous", "scheduled"], a) },
      spot(a, b),
      page,
    ),
  arc: (state, a, b) => editor.connect(state.net, "standard", pick(onPage(state), a), pick(onPage(state), b)),
  testArc: (state, a, b) =>
    editor.connect(state.net, pick(["read", "equal", "reset"], a + b), pick(onPage(state), a), pick(onPage(state), b)),
  remove: (state, a) => editor.remove(state.net, editor.select([pick(onPage(state), a)])),
  duplicate: (state, a) => editor.duplicate(state.net, some(state, a), { x: 10, y: 10 }),
  rename: (state, a, b) =>
    editor.rename(state.net, pick(real(state), a)?.id, pick(["A", "B", "bind", "__proto__", "constructor"], b)),
  convert: (state, a, b) =>
    editor.convert(state.net, some(state, a), { transitions: pick(["immediate", "continuous"], b) }).net,
  turn: ({ net }, a, b) =>
    editor.convert(net, editor.select([], [pick(net.arcs, a)?.id]), { arcs: pick(["input", "output"], b) }).net,
};

function stepsOf(commands) {
  const number = fc.noBias(fc.nat(65535));
  return fc.array(fc.tuple(fc.constantFrom("open", ...Object.keys(commands)), number, number), {
    maxLength: 30,
    size: "max",
  });
}

function apply(state, [label, a, b]) {
  if (label === "open") return editor.openPage(state, pick([undefined, ...state.net.coarseNodes], a)?.id);
  try {
    const result = COMMANDS[label](state, a, b);
    return editor.applyEdit(state, { label, ...("net" in result ? result : { net: result }) });
  } catch (error) {
    if (!isModelError(error)) throw error;
    return state;
  }
}

const start = editor.createState(chain());
const states = stepsOf(COMMANDS).map((steps) => steps.reduce(apply, start));
const check = (property, numRuns = 150) => fc.assert(property, { seed: 6, numRuns });

describe("after any commands", () => {
  it("the drawing is sound, and a file holds it exactly", () => {
    check(
      fc.property(stepsOf(COMMANDS), (steps) => {
        const { net } = steps.reduce(apply, start);
        expectSound(net);
        expect(readNative({ name: "net", text: writeNative(net).content })).toMatchObject({ net, diagnostics: [] });
      }),
    );
  });

  it("undo passes through every earlier net, and redo comes back", () => {
    check(
      fc.property(stepsOf(COMMANDS), (steps) => {
        let state = start;
        const seen = [[state.net, JSON.stringify(state.net)]];
        for (const step of steps) {
          state = apply(state, step);
          if (state.net !== seen.at(-1)[0]) seen.push([state.net, JSON.stringify(state.net)]);
        }
        for (const [, text] of seen.toReversed()) {
          expect(JSON.stringify(state.net)).toBe(text);
          state = editor.undo(state);
        }
        expect(state.done).toBeUndefined();
        for (const [net] of seen.slice(1)) expect((state = editor.redo(state)).net).toBe(net);
      }),
      50,
    );
  });

  it("redrawing leaves the meaning alone", () => {
    check(
      fc.property(
        states,
        stepsOf(REDRAWINGS),
        (state, steps) => void expect(meaning(steps.reduce(apply, state).net)).toEqual(meaning(state.net)),
      ),
      60,
    );
  });

  it("deleting what was pasted gives the meaning back", () => {
    check(
      fc.property(states, ({ net }) => {
        const pasted = editor.paste(net, editor.copy(net, editor.selectAll(net, undefined)), { x: 0, y: 0 });
        // An arc between two logical nodes is the same arc in the copy.
        const isLogical = (id) => editor.findElement(net, id).element.logical;
        const shared = net.arcs.filter(({ place, transition }) => isLogical(place) && isLogical(transition));
        expect(pasted.net.arcs).toHaveLength(2 * net.arcs.length - shared.length);
        expect(meaning(editor.remove(pasted.net, pasted.selection))).toEqual(meaning(net));
      }),
      60,
    );
  });

  it("merging an unchanged text changes nothing, and merging another net's text gives that net", () => {
    const lines = (net) =>
      write(net)
        .split("\n")
        .map((line) =>
          line
            .split(/[\s;&]+/)
            .sort()
            .join(" "),
        )
        .sort();
    check(
      fc.property(states, states, ({ net }, other) => {
        const shown = read(write(net));
        expect(editor.mergeText(net, shown, shown)).toEqual(net);
        expect(lines(editor.mergeText(net, shown, read(write(other.net))))).toEqual(lines(other.net));
      }),
      60,
    );
  });
});

it("undoes ten thousand edits", () => {
  let state = editor.withSelection(start, editor.selectAll(start.net, undefined));
  for (let i = 0; i < 10_000; i++)
    state = editor.applyEdit(state, { label: "Move", net: editor.move(state.net, state.selection, { x: 1, y: 0 }) });
  expect(state.net.places[0].graphics[0].x).toBe(10_000);
  while (state.done) state = editor.undo(state);
  expect(state.net).toBe(start.net);
});

it("undoes the keystrokes in one field together", () => {
  const type = (state, name) => editor.applyEdit(state, { label: "Type", merge: "name", net: { ...state.net, name } });
  expect(editor.undo(type(type(start, "a"), "ab")).net).toBe(start.net);
});
