import { createNet, isModelError } from "@hypetri/core";
import { lastResult, Workbench } from "@hypetri/standard";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as editor from "../src/index.ts";
import { expectSound, join, named, put } from "./nets.ts";
import { textOf } from "./typing.ts";

const workbench = new Workbench();
const pick = (list, n) => list[n % list.length];
const SETS = { markings: ["Full"], rates: ["Fast"], parameter: ["wild type", "knock-out"], "my group": ["knock-out"] };
const NAMES = ["x", "x_2", "k_1", "A", "t", "min", "time", "f", "Q"];

/** A net in which names, sets, pages, logical nodes, an event and a view all depend on each other. */
function randomNet(numbers) {
  let next = 0;
  const below = (limit) => numbers[next++ % numbers.length] % limit;
  const one = (list) => list[below(list.length)];
  let net = createNet();
  for (const [group, sets] of Object.entries(SETS)) {
    for (const set of sets) net = editor.addValueSet(net, group, set);
    net = editor.chooseValueSet(net, group, one(["Main", ...sets]));
  }
  const vary = (name, field, group, value) => {
    net = editor.setValue(net, named(net, name).id, field, value());
    for (const set of SETS[group]) if (below(3)) net = editor.setValue(net, named(net, name).id, field, value(), set);
  };
  for (const name of ["k_1", "k_2", "k_3"]) {
    const group = one(["parameter", "my group"]);
    net = editor.declare(net, "constants", { name, group });
    vary(name, "value", group, () => `${1 + below(9)}`);
  }
  net = editor.declare(net, "functions", { name: "f", parameters: ["x"], body: "k_1 * min(x, 9) / 5" });
  const places = ["A", "B", "C"];
  for (const [i, name] of places.entries()) {
    net = put(net, name, "place", "discrete", 100 * i, 0);
    vary(name, "marking", "markings", () => one(["k_2", "7", "20"]));
  }
  for (const [i, name] of ["t", "u", "v"].entries()) {
    net = join(join(put(net, name, "transition", "stochastic", 100 * i, 90), places[i], name), name, one(places));
    vary(name, "timing", "rates", () => [{ value: one(["MassAction(k_3)", `f(${one(places)})`, "k_2 + 1"]) }]);
  }
  const assignments = [{ place: named(net, one(places)).id, value: `${one(places)} + k_1` }];
  net = editor.declare(net, "events", { trigger: "time >= 0.5", assignments });
  if (below(2)) net = editor.addLogicalCopy(net, named(net, one(["A", "t"])).id, { x: 0, y: 200 }).net;
  if (below(2)) net = editor.coarsen(net, editor.select([named(net, "u").graphics[0].id])).net;
  const view = { id: "view", name: "View", viewer: "xy", of: "places", pattern: one(["^(A|B)$", "[AC]", "^B"]) };
  return { ...net, views: [{ ...view, invertPattern: below(2) === 0, curves: [] }] };
}

const declared = (net) => [...net.places, ...net.transitions, ...net.constants, ...net.functions];
const everything = (net) => editor.selectAll(net, undefined);
const word = (name) => new RegExp(`\\b${name}\\b(?!\\()`);

/** Each takes a net and two arbitrary numbers. These have to keep the results in every set, and have nothing to tell. */
const HARMLESS = {
  rename: (net, a, b) => {
    const [{ id }, name] = [pick(declared(net), a), pick(NAMES, b)];
    return declared(net).some((other) => other.name === name) ? net : editor.rename(net, id, name);
  },
  renameSet: (net, a) => {
    const { group, sets } = pick(net.valueSets, a);
    return sets.length > 0 ? editor.renameValueSet(net, group, pick(sets, a), `set ${a}`) : net;
  },
  cutAndPaste: (net) =>
    editor.paste(
      editor.remove(net, everything(net)),
      editor.copy(net, everything(net)),
      { x: 0, y: 0 },
      undefined,
      net,
    ),
  cutRenameAndPaste: (net, a) => {
    const cut = editor.rename(editor.remove(net, everything(net)), pick(net.constants, a).id, `c${a}`);
    return editor.paste(cut, editor.copy(net, everything(net)), { x: 0, y: 0 }, undefined, net).net;
  },
  renameInText: (net, a) => {
    const { name } = pick([...net.places, ...net.transitions], a);
    if (net.functions[0].parameters.includes(name)) return net;
    return textOf(net).type([word(name), `n${a}`], [/(?<=places:\s*discrete:)/, ` spare${a} = 0;`]);
  },
  reformatText: (net) => textOf(net).type([/;/, " ;"]),
};
/** These may change the results, but not in silence. */
const DOUBTFUL = {
  regroup: (net, a, b) =>
    editor.setConstantGroup(net, pick(net.constants, a).id, pick(["parameter", "my group", "new"], b)),
  sort: (net) => editor.sortNodes(net, "name"),
  deleteCopy: (net, a) => {
    const copies = [...net.places, ...net.transitions].flatMap(({ graphics = [] }) => graphics.slice(1));
    return copies.length > 0 ? editor.remove(net, editor.select([pick(copies, a).id])) : net;
  },
  // A file, or another window: the net has the same names, with other values.
  pasteElsewhere: (net, a) => {
    const host = editor.declare(createNet(), "constants", { name: pick(net.constants, a).name, value: "77" });
    const { net: pasted, remarks } = editor.paste(host, editor.copy(net, everything(net)), { x: 0, y: 0 });
    return { net: pasted, remarks: remarks.filter(({ code }) => code === "edit/other-set"), elsewhere: true };
  },
};

async function table(net, places) {
  const result = await lastResult(workbench.simulate(net, { end: 1, points: 5, seed: 3 }));
  return places.map(({ name }) => [...result.column(name).mean]);
}

function withLastSets(net) {
  return net.valueSets.reduce(
    (next, { group, sets }) => editor.chooseValueSet(next, group, sets.at(-1) ?? "Main"),
    net,
  );
}

function shownBy({ views: [{ pattern, invertPattern, curves }] }, { name }) {
  const curve = curves.find((one) => one.name === name);
  return curve ? !curve.hidden : new RegExp(pattern).test(name) !== invertPattern;
}

/** New nodes have no graphics until they are laid out, and cutting needs them. */
const drawn = (net) => ({ ...net, places: net.places.filter(({ graphics }) => graphics) });

it("an edit that should not change the meaning leaves the seeded table as it was, or tells the user", async () => {
  const number = fc.noBias(fc.nat(9999));
  const edits = { ...HARMLESS, ...DOUBTFUL };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), number, number), {
    minLength: 4,
    maxLength: 4,
  });
  const compared = new Set();
  const law = fc.asyncProperty(fc.array(number, { minLength: 60, maxLength: 60 }), steps, async (numbers, plan) => {
    let net = randomNet(numbers);
    let before = await table(net, net.places);
    for (const [label, a, b] of plan) {
      let result;
      try {
        result = edits[label](net, a, b);
      } catch (error) {
        if (isModelError(error) && error.diagnostics[0].code === "edit/refused") continue;
        throw error;
      }
      const { net: next, remarks = [], elsewhere } = "net" in result ? result : { net: result };
      if (next === net) continue;
      const heirs = elsewhere ? next.places : net.places.map(({ id }) => editor.findElement(next, id).element);
      const told = [...remarks, ...(elsewhere ? [] : editor.sideEffects(net, next))];
      const after = await table(next, heirs);
      if (told.length === 0) expect(after).toEqual(before);
      if (label in HARMLESS) {
        expect(told).toEqual([]);
        expect(await table(withLastSets(next), heirs)).toEqual(await table(withLastSets(net), net.places));
        expect(heirs.map((place) => shownBy(next, place))).toEqual(net.places.map((place) => shownBy(net, place)));
      }
      compared.add(label);
      if (elsewhere) continue;
      net = drawn(next);
      before = net.places.map((place) => after[heirs.indexOf(place)]);
      expectSound(net);
    }
  });
  await fc.assert(law, { seed: 14, numRuns: 15, endOnFailure: true });
  expect([...compared].sort()).toEqual(Object.keys(edits).sort());
});
