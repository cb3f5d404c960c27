import { formatDiagnostic } from "@hypetri/core";
import { layOut } from "../../../packages/views/src/drawing/layout/lay-out.ts";
import { describe, expect, it } from "vitest";
import {
  compartment,
  event,
  initially,
  math,
  model,
  parameter,
  rate,
  reaction,
  rule,
  species,
} from "../../../packages/io-formats/test/sbml/build.ts";
import { examine } from "./libsbml.ts";
import { expectAt, workbench } from "./simulating.ts";

const ROOT =
  'level="3" version="2" xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true"';

const listed = (list, entries) =>
  entries.length > 0 ? `<comp:listOf${list}>${entries.join("\n")}</comp:listOf${list}>` : "";
const submodel = (id, of, rest = "", deletions = []) =>
  `<comp:submodel comp:id="${id}" comp:modelRef="${of}" ${rest}>${listed(
    "Deletions",
    deletions.map((one) => `<comp:deletion ${one}/>`),
  )}</comp:submodel>`;
const within = (element, content) => element.replace(/^<(\w+)(.*)\/>$/, `<$1$2>${content}</$1>`);
const replacing = (element, ...targets) =>
  within(
    element,
    listed(
      "ReplacedElements",
      targets.map((target) => `<comp:replacedElement ${target}/>`),
    ),
  );
const external = (id, source, rest = "") =>
  `<comp:externalModelDefinition comp:id="${id}" comp:source="${source}" ${rest}/>`;

/** Fills in what level 3 requires, so that libSBML can judge what is written. */
const complete = (text) =>
  text
    .replaceAll(/<(compartment|parameter) /g, '<$1 constant="true" ')
    .replaceAll("<species ", '<species constant="false" boundaryCondition="false" hasOnlySubstanceUnits="false" ')
    .replaceAll("<speciesReference ", '<speciesReference constant="true" stoichiometry="1" ');

function bodyOf(elements) {
  const having = (name) => elements.filter((element) => element.startsWith(`<comp:${name} `));
  const core = /<model[^>]*>([^]*)<\/model>/.exec(model(elements))[1];
  return complete(core) + listed("Submodels", having("submodel")) + listed("Ports", having("port"));
}

function file(elements, definitions = {}, externals = []) {
  const defined = Object.entries(definitions).map(
    ([id, own]) => `<comp:modelDefinition id="${id}">${bodyOf(own)}</comp:modelDefinition>`,
  );
  return [
    `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" ${ROOT}>`,
    `<model id="m">${bodyOf(elements)}</model>`,
    listed("ModelDefinitions", defined),
    listed("ExternalModelDefinitions", externals),
    "</sbml>",
  ].join("\n");
}

const DECAY = [
  compartment("cell"),
  species("S", 'initialAmount="4" metaid="s"'),
  parameter("k", 0.5),
  reaction("r", ["S"], [], "(times 1 k S)"),
  '<comp:port comp:id="out" comp:idRef="S"/>',
];
const SHARED = file(
  [
    compartment("cell"),
    replacing(
      species("S", 'initialAmount="8"'),
      'comp:submodelRef="A" comp:portRef="out"',
      'comp:submodelRef="B" comp:metaIdRef="s"',
    ),
    submodel("A", "decay"),
    submodel("B", "decay"),
  ],
  { decay: DECAY },
);
const ONCE = file([submodel("A", "decay")], { decay: DECAY });
const LINKED = file([parameter("p", 1), submodel("A", "far")], {}, [
  external("far", "parts/a%20b.xml", 'comp:modelRef="next"'),
]);
const FILES = { "parts/a b.xml": file([], {}, [external("next", "../c.xml")]), "c.xml": file(DECAY) };

const read = async (text, files = {}) => (await workbench.read("m.xml", text, { folder: (path) => files[path] })).net;
const faultOf = (text, files) =>
  read(text, files).then(
    () => "it opens",
    (error) => formatDiagnostic(error.diagnostics[0]),
  );
const save = async (net, fileName = "m.xml") => {
  const { content, losses } = await workbench.write(net, { fileName });
  return { content, losses: losses.map(({ message }) => message).join("\n") };
};
const changed = (net, list, name, fields) => ({
  ...net,
  [list]: net[list].map((one) => (one.name === name ? { ...one, ...fields } : one)),
});

const expectValues = (net, values) => expectAt(net, 1, values);

describe("a model with submodels", () => {
  it("shares what it replaces, through a port or a metaid", async () => {
    await expectValues(await read(SHARED), { S: 8 * Math.exp(-1), A__k: 0.5 });
  });

  it("gives an inner element the id of the one that it replaces, at any depth", async () => {
    const by = '<comp:replacedBy comp:submodelRef="O" comp:idRef="I"><comp:sBaseRef comp:idRef="k"/></comp:replacedBy>';
    const text = file([within(parameter("q", 9), by), submodel("O", "outer")], {
      outer: [submodel("I", "decay")],
      decay: DECAY,
    });
    await expectValues(await read(text), { q: 0.5, O__I__S: 4 * Math.exp(-0.5) });
  });

  it("lets a law see the global parameter where its local one is deleted, and never the other way round", async () => {
    const locals = '<localParameter id="k" metaid="local" value="3"/>';
    const inner = [...DECAY.slice(0, 3), parameter("j", 1), reaction("r", ["S"], [], "(times k j S)", { locals })];
    const outer = [replacing(parameter("k", 2), 'comp:submodelRef="B" comp:idRef="j"')];
    const text = file([...outer, submodel("A", "d", "", ['comp:metaIdRef="local"']), submodel("B", "d")], { d: inner });
    await expectValues(await read(text), { A__S: 4 * Math.exp(-0.5), B__S: 4 * Math.exp(-6) });
  });

  it("converts time, extent and values", async () => {
    const inner = [
      ...[compartment("cell"), species("S"), reaction("r", [], ["S"], 1)],
      ...["x", "clock", "flux", "slope", "late"].map((id) => parameter(id)),
      ...[
        initially("x", 1),
        rate("x", 3),
        rule("clock", "@time"),
        rule("flux", "r"),
        rule("slope", "(call @rateOf x)"),
      ],
      event("e", "(geq @time 1)", { late: "@time" }, { delay: 2, attributes: 'useValuesFromTriggerTime="false"' }),
    ];
    const outer = [
      ...[parameter("t", 0.25), parameter("e", 10), parameter("c", 100)],
      replacing(parameter("X"), 'comp:submodelRef="A" comp:idRef="x" comp:conversionFactor="c"'),
      submodel("A", "d", 'comp:timeConversionFactor="t" comp:extentConversionFactor="e"'),
    ];
    const values = { A__clock: 4, A__S: 40, A__flux: 1, X: 1300, A__slope: 3, A__late: 3 };
    await expectValues(await read(file(outer, { d: inner })), values);
  });

  it("follows imports from file to file, and opens none that it does not need", async () => {
    const text = LINKED.replace("</comp:listOfExternal", `${external("spare", "missing.xml")}$&`);
    await expectValues(await read(text, FILES), { A__S: 4 * Math.exp(-0.5) });
  });

  it("has a coarse node for each, joined to the places that they share", async () => {
    const net = await read(SHARED);
    expect(net.coarseNodes.map(({ name }) => name)).toEqual(["A", "B"]);
    const [{ id: page, graphics }] = net.coarseNodes;
    expect(net.transitions[0].graphics).toMatchObject([{ page }]);
    const [outside, border] = net.places[0].graphics;
    expect(border).toMatchObject({ page, border: true });
    expect(net.arcs[0].graphics).toMatchObject([
      { from: outside.id, to: graphics[0].id },
      { from: border.id, page },
    ]);
  });

  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, i) => [`d${i}`, i < 39 ? ["A", "B"].map((id) => submodel(id, `d${i + 1}`)) : []]),
  );
  const importing = (source) => file([submodel("A", "far")], {}, [external("far", source)]);
  it.each([
    [file([submodel("A", "a")], { a: [submodel("B", "b")], b: [submodel("C", "a")] }), /cycle: a -> b -> a/],
    [importing("back.xml"), /^back.xml:\d+:\d+: .*cycle: m -> m \(back.xml\) -> m/],
    [file([submodel("A", "far")], {}, [external("far", "m.xml", 'comp:modelRef="far"')]), /cycle: far -> far/],
    [importing("https://example.invalid/a.xml"), /^m.xml:\d+:\d+: .*URLs are not followed/],
    [importing("../a.xml"), /outside the model's folder/],
    [importing("none.xml"), /"none.xml": there is no such file/],
    [importing("cut.xml"), /^cut.xml:\d+:\d+: the file ends/],
    [importing("typo.xml"), /^typo.xml:\d+:\d+: unknown id "A__kk"/],
    [SHARED.replace('portRef="out"', 'portRef="oot"'), /has no port "oot"[^]*Did you mean "out"/],
    [file([submodel("A", "decay", "", ['comp:idRef="k"'])], { decay: DECAY }), /"A__k" is deleted, but is still used/],
    [file([submodel("A", "d0")], doubling), /too large/],
  ])("is refused with the place and the cause: %#", async (text, message) => {
    const files = {
      "back.xml": importing("m.xml"),
      "cut.xml": ONCE.slice(0, 300),
      "typo.xml": file([parameter("k"), rule("k", "kk")]),
    };
    expect(await faultOf(text, files)).toMatch(message);
  });
});

describe("saving a model with submodels", () => {
  it("changes one value where it stands, also from the native format", async () => {
    const net = await read((await save(await read(ONCE), "m.hypetri.json")).content);
    expect(await save(net)).toEqual({ content: ONCE, losses: "" });
    expect(await save(changed(net, "constants", "A__k", { value: "0.75" }))).toEqual({
      content: ONCE.replace('"0.5"', '"0.75"'),
      losses: "",
    });
    const withLaw = (value) => save(changed(net, "transitions", "A__r", { timing: [{ value }] }));
    const law = net.transitions[0].timing[0].value;
    expect((await withLaw(law.replace("1", "2.5"))).content).toBe(ONCE.replace("<cn> 1 </cn>", "<cn> 2.5 </cn>"));
    const { content, losses } = await withLaw("A__k");
    expect([content, losses]).toEqual([ONCE.replace(math("(times 1 k S)"), math("k").replace(" k ", "k")), ""]);
  });

  it("keeps the structure once the net has been laid out and given settings", async () => {
    const net = await layOut(await read(SHARED));
    const { content } = await save({
      ...changed(net, "places", "S", { marking: "9" }),
      settings: { ...net.settings, end: 7 },
    });
    expect(content.replace(/<annotation>.*<\/annotation>\s*/, "")).toBe(SHARED.replace('"8"', '"9"'));
    expect((await read(content)).settings.end).toBe(7);
  });

  it("writes a valid flat model, and says so, where the file cannot hold the change or would not find its parts", async () => {
    const [shared, linked] = [await read(SHARED), await read(LINKED, FILES)];
    const saved = [
      await save(changed(shared, "constants", "B__k", { value: "1.5" })),
      await save(changed(linked, "constants", "A__k", { value: "1.5" })),
      await save(await read((await save(linked, "m.hypetri.json")).content), "copy.xml"),
      await save({ ...shared, transitions: shared.transitions.slice(1), arcs: shared.arcs.slice(1) }),
    ];
    for (const { losses } of saved) expect(losses).toMatch(/written flat.*submodels \(\d\)/);
    expect(examine(saved.map(({ content }) => content)).flatMap(({ errors }) => errors)).toEqual([]);
    const expected = [
      { S: 8 * Math.exp(-2) },
      { A__S: 4 * Math.exp(-1.5) },
      { A__S: 4 * Math.exp(-0.5) },
      { S: 8 * Math.exp(-0.5) },
    ];
    for (const [i, { content }] of saved.entries()) await expectValues(await read(content), expected[i]);
  });

  it("keeps its imports under its own name", async () => {
    const { content, losses } = await save(changed(await read(LINKED, FILES), "constants", "p", { value: "2" }));
    expect(content).toBe(LINKED.replace('value="1"', 'value="2"'));
    expect(losses).toBe("the file needs these beside it: parts/a b.xml, c.xml");
  });

  it("gives Snoopy the hierarchy, with no two nodes on one spot", async () => {
    const net = await read(
      file([submodel("A", "two")], { two: [...DECAY, species("P"), reaction("q", ["S"], ["P"], 1)] }),
    );
    const { coarseNodes, places, transitions } = await read((await save(net, "m.hpn")).content);
    expect(coarseNodes.map(({ name }) => name)).toEqual(["A"]);
    expect(new Set([...places, ...transitions].map(({ graphics: [{ x, y }] }) => `${x} ${y}`)).size).toBe(4);
  });

  it("names the submodels among what another format loses", async () => {
    expect((await save(await read(SHARED), "m.andl")).losses).toMatch(/submodels \(2\).*ports \(2\)/);
  });
});
