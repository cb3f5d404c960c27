import { createNet } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { meaningOf } from "@hypetri/core/meaning";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lastResult, Workbench } from "../src/index.ts";

const workbench = new Workbench();
const pick = fc.constantFrom;
const withIds = (prefix, elements) => elements.map((element, i) => ({ id: `${prefix}${i}`, ...element }));

/** A value, and perhaps another in the set "Other", which may be empty. */
const inSets = (values, empty) =>
  fc.tuple(values, fc.option(fc.oneof(fc.constant(empty), values))).map(([main, value]) => ({
    main,
    ...(value !== null && { alternatives: [{ set: "Other", value }] }),
  }));

const FUNCTIONS = withIds("f", [
  { name: "plain", parameters: ["a", "b"], body: "a/b*b" },
  { name: "whole", parameters: ["a", "b"], body: "plain(a, b) + a/b", returns: "int" },
  { name: "real", parameters: ["a", "b"], body: "a/b*b", returns: "double" },
  { name: "open", parameters: ["a"], body: "a/2 + k" },
]);
const NUMBERS = ["5", "7/2*2", "plain(7, 2)", "whole(7, 2)", "real(7, 2)", "open(5)*2", "0.57*100 - 50", "true + 2"];
const RATES = [
  "MassAction(k)",
  "MichaelisMenten(n, 2)",
  "LevelInterpretation(k, 3)",
  "k*whole(n, 2)/8",
  "flag*plain(n, 4)/n",
];
const NAMES = ["A", "B", "C"];

const arc = fc
  .tuple(
    pick("input", "input", "output", "output", "read", "inhibitor", "reset"),
    fc.nat(2),
    inSets(pick("1", "2", "0", "n", "1 + (C > 4)"), ""),
  )
  .map(([kind, place, { main, ...sets }]) => ({ kind, place: `p${place}`, weight: main, ...sets }));

/** A coloured net drops a transition without arcs, and then draws other random numbers. */
const FEED = { kind: "output", place: "p1", weight: "1" };

const nets = fc
  .record({
    n: inSets(pick(...NUMBERS), ""),
    markings: fc.array(inSets(pick(...NUMBERS.slice(0, 4), "n", "n/2", "9/2 + plain(n, 2)"), ""), {
      minLength: 3,
      maxLength: 3,
    }),
    follows: fc.boolean(),
    fixed: fc.boolean(),
    transitions: fc.array(
      fc.tuple(
        inSets(
          pick(...RATES).map((value) => [{ value }]),
          [],
        ),
        fc.array(arc, { minLength: 1, maxLength: 3 }),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    chosen: fc.subarray(["all", "markings", "rates", "arcs"]),
  })
  .map(({ n, markings, follows, fixed, transitions, chosen }) =>
    createNet({
      functions: FUNCTIONS,
      constants: withIds("c", [
        { name: "k", type: "double", group: "all", value: "0.02" },
        { name: "flag", type: "bool", group: "all", value: "3" },
        { name: "n", type: "int", group: "all", value: n.main, alternatives: n.alternatives },
      ]),
      valueSets: ["all", "markings", "rates", "arcs"].map((group) => ({
        group,
        sets: ["Other"],
        ...(chosen.includes(group) && { chosen: "Other" }),
      })),
      places: withIds(
        "p",
        markings.map(({ main, ...sets }, i) => ({
          name: NAMES[i],
          kind: "discrete",
          marking: follows && i === 1 ? "2*A" : main,
          ...sets,
          ...(fixed && i === 2 && { fixed }),
        })),
      ),
      transitions: withIds(
        "t",
        transitions.map(([{ main, ...sets }], i) => ({ name: `t${i}`, kind: "stochastic", timing: main, ...sets })),
      ),
      arcs: withIds(
        "a",
        transitions.flatMap(([, arcs], i) => [...arcs, FEED].map((one) => ({ ...one, transition: `t${i}` }))),
      ),
    }),
  );

async function tableOf(net, columns = NAMES) {
  const result = await lastResult(
    workbench.simulate(net, { end: 3, points: 3, seed: 1, columns, method: "stochastic" }),
  );
  return columns.map((name) => Array.from(result.column(name).mean));
}

async function through(net, format, options, edit = (text) => text) {
  const { content, losses } = await workbench.write(net, { ...format, ...options });
  if (losses.some(({ message }) => message.includes("read arc of weight 0"))) return net;
  return (await workbench.read("export", edit(content))).net;
}

/** Other tools read no annotation of ours, so they know neither the drawn arcs nor the patterns. */
const withoutAnnotations = (text) => text.replace(/<annotation>[^]*?<\/annotation>/g, "");

const ROUTES = [
  ...["hypetri.json", "andl", "candl", "hpn", "colhpn", "sbml", "pnml"].map((extension) => [
    extension,
    { fileName: `net.${extension}` },
  ]),
  ["portable andl", { fileName: "net.andl" }, { options: { portable: true } }],
  ["sbml as others read it", { fileName: "net.sbml" }, {}, withoutAnnotations],
];

const SAMPLE = fc.sample(nets, { seed: 1, numRuns: 12, unbiased: true });
const tables = new Map();

test.each(ROUTES)(
  "random nets simulate the same through %s",
  async (_, format, options, edit) => {
    for (const net of SAMPLE) {
      if (!tables.has(net)) tables.set(net, await tableOf(net));
      expect(await tableOf(await through(net, format, options, edit)), JSON.stringify(net)).toEqual(tables.get(net));
    }
  },
  60_000,
);

test.each(["candl", "colhpn", "andl", "sbml"])(
  "a rule over colours keeps its meaning in a rate, through %s",
  async (extension) => {
    const text = `colhpn [n] { colorsets: Cell = {1..3}; variables: Cell : x; places: Cell P = x\`x; Cell Q = 0\`all;
    transitions: t : [P {x}] : [Q + {x}] : 1; }`;
    const { net: drawn } = await workbench.read("n.candl", text);
    const net = {
      ...drawn,
      rules: [{ id: "r", name: "drive", body: "P + mean([x > 1] P[x])" }],
      transitions: [{ ...drawn.transitions[0], timing: [{ value: "drive" }] }],
    };
    const columns = ["Q_1", "Q_2", "Q_3"];
    expect(await tableOf(await through(net, { fileName: `net.${extension}` }), columns)).toEqual(
      await tableOf(net, columns),
    );
  },
);

test("an exporter gets conditions, effects and plain formulas", async () => {
  const text = `hpn [n] { functions: f(a, b) = a/b*b; constants: int n = f(7, 2); places: A = n/4; B{fix} = 1;
    transitions: t : [A < n] & [A >= 3] : [A - 1] & [A - 1] & [B - 1] & [A + A/2] : MassAction(f(1, 2)); }`;
  const { net } = await workbench.read("n.andl", text);
  const { constants, places, transitions } = meaningOf(net, {
    ratePatterns: workbench.registry.all("ratePatterns"),
    unfold: () => net,
  });
  const [{ timing, conditions, effects, withheld }] = transitions;
  expect([constants[0].formula, places[0].formula, timing].map(printExpression)).toEqual([
    "trunc(trunc(7/2)*2)",
    "trunc(n/4)",
    "1/2*2*0.16666666666666666*A*(A - 1)*(A - 2)*B",
  ]);
  expect(conditions.map(({ place, test, weight }) => `${place.name} ${test} ${printExpression(weight)}`)).toEqual([
    "A lt n",
    "A ge 3",
    "A ge 2",
  ]);
  expect(effects.map(({ taken, given }) => [taken, given].map(printExpression))).toEqual([["2", "floor(A/2)"]]);
  expect(withheld.map(({ place }) => place.name)).toEqual(["B"]);
});
