import { describe, expect, it } from "vitest";
import { readPnml } from "../../src/pnml/index.ts";
import { said } from "../writing.ts";

const file = (content, outer = "") => `<pnml>${outer}<net id="n" active="true">${content}</net></pnml>`;
const netOf = (text) => readPnml({ name: "model", text }).net;
const arcsOf = (text) => netOf(text).arcs.map(({ kind, place, weight }) => `${kind} ${place} ${weight}`);
const timingOf = (text) => netOf(text).transitions.map(({ kind, timing }) => `${kind} ${timing[0].value}`);

describe("ProM's nets", () => {
  const transition = (id, properties) => {
    const all = Object.entries(properties).map(([key, value]) => `<property key="${key}">${value}</property>`);
    return `<transition id="${id}"><toolspecific tool="StochasticPetriNet">${all.join("")}</toolspecific></transition>`;
  };
  const timed = (id, distributionType, distributionParameters) =>
    transition(id, { distributionType, distributionParameters });
  const immediate = (id, weight, priority) => transition(id, { distributionType: "IMMEDIATE", weight, priority });

  it("have weights, fixed delays and exponential ones by their mean", () => {
    const text = file(immediate("a", "9.0", 1) + timed("b", "DETERMINISTIC", "2.5") + timed("c", "EXPONENTIAL", "4.0"));
    expect(timingOf(text)).toEqual(["immediate 9", "deterministic 2.5", "stochastic 1/4"]);
    expect(said(readPnml, text)).toContain("taken for its mean");
  });

  it("may lie in a module", () => {
    expect(netOf('<pnml><module><net id="n"><place id="p"/></net></module></pnml>').places).toHaveLength(1);
  });

  it.each([
    [timed("a", "LOGSPLINE", "1;2"), 'distribution "LOGSPLINE" are not supported'],
    [timed("a", "UNIFORM", "1;2;3"), "takes 2 parameters, not 3"],
    [immediate("a", 1, 1) + immediate("b", 1, 2), "priorities"],
    [`${immediate("a", 1, 1)}<transition id="b"/>`, "gets the rate MassAction(1)"],
    ['<transition id="a" guard="x &gt; 0"/>', 'the attribute "guard" of <transition> is not understood'],
  ])("bring a message for %s", (content, message) => expect(said(readPnml, file(content))).toContain(message));
});

describe("TAPAAL's nets", () => {
  const place = '<place id="p" initialMarking="N" invariant="&lt; inf" positionX="30" positionY="60"/>';
  const net = (content, outer = "") => file(place + content, `<constant name="N" value="3"/>${outer}`);
  const T = '<transition id="t"/>';

  it("have constants, positions and arcs of each type", () => {
    const text = net(`${T}<place id="q"/><arc source="p" target="t" type="timed" inscription="[0,inf)" weight="N"/>
      <outputArc source="t" target="q"><inscription><value>2</value></inscription></outputArc>
      <inhibitorArc source="q" target="t" inscription="[0,inf)" weight="4"/>`);
    expect(arcsOf(text)).toEqual(["input p N", "output q 2", "inhibitor q 4"]);
    expect(netOf(text).places[0]).toMatchObject({ marking: "N", graphics: [{ x: 45, y: 75 }] });
    expect(said(readPnml, text)).toBe("");
    const transport = `${T}<place id="q"/><transportArc source="p" transition="t" target="q" inscription="[0,inf)"/>`;
    expect(arcsOf(net(transport))).toEqual(["input p 1", "output q 1"]);
  });

  it("have delays, unless the file says that it is not stochastic", () => {
    const transitions = `<transition id="a" distribution="constant" value="10.0" weight="1.0"/>
      <transition id="b" distribution="exponential" rate="0.5"/><transition id="c" urgent="true" weight="2.0"/>`;
    expect(timingOf(net(transitions))).toEqual(["deterministic 10", "stochastic 0.5", "immediate 2"]);
    expect(timingOf(net(transitions, '<feature isStochastic="false"/>'))[0]).toBe("stochastic MassAction(1)");
  });

  it("join their active components at the shared nodes", () => {
    const part = (id, active) =>
      `<net id="${id}" active="${active}"><place id="p" positionX="0" positionY="0"/>${T}<arc source="p" target="t"/></net>`;
    const text = `<pnml><shared-place name="p" initialMarking="2"/>${part("x", false)}${part("a", true)}${part("b", true)}</pnml>`;
    const { places, arcs } = netOf(text);
    expect(places).toMatchObject([{ id: "p", marking: "2", logical: true }]);
    expect(arcs.map(({ transition }) => transition)).toEqual(["t", "b.t"]);
  });

  it.each([
    [`${T}<arc source="p" target="t" type="timed" inscription="[2,5]"/>`, 'interval "[2,5]" is not supported'],
    ['<place id="q" invariant="&lt;= 5"/>', 'invariant "<=5" is not supported'],
    ['<transition id="t" distribution="custom"/>', 'distribution "custom" are not supported'],
  ])("are refused with %s", (content, message) => expect(() => netOf(net(content))).toThrow(message));
});

describe("SNAKES's nets", () => {
  const DOT = "<value><token/></value>";
  const marked = (value) => `<place id="p"><type domain="universal"/><initialMarking><multiset>
    <item>${value}<multiplicity>3</multiplicity></item></multiset></initialMarking></place><transition id="t"/>`;
  const arc = (annotation) => `<arc source="p" target="t"><inscription>${annotation}</inscription></arc>`;

  it.each([
    [`<multiarc>${DOT}${DOT}</multiarc>`, "input p 2"],
    [`<test>${DOT}</test>`, "read p 1"],
    ["<inhibitor><annotation><text>2</text></annotation></inhibitor>", "inhibitor p 2"],
  ])("count the black tokens in %s", (annotation, expected) => {
    const text = file(marked(DOT) + arc(annotation));
    expect([netOf(text).places[0].marking, ...arcsOf(text)]).toEqual(["3", expected]);
  });

  it.each([
    [marked('<value><object type="int">1</object></value>'), "<object> is not understood"],
    [marked(DOT) + arc("<variable>x</variable>"), "<variable> is not understood"],
    ['<transition id="t"><guard><expression>False</expression></guard></transition>', "<guard> of <transition>"],
  ])("bring a message for other objects", (content, message) =>
    expect(said(readPnml, file(content))).toContain(message),
  );
});

it.each([
  ["<delay><interval><cn>2</cn></interval></delay>", "<delay> of <transition> is not understood"],
  ["<rate><text>5</text></rate>", "<rate> of <transition> is not understood"],
  ['<toolspecific tool="X"><time>4</time></toolspecific>', `"time" in X's data`],
  ['<toolspecific tool="X"><time>0</time><timeUnit>1</timeUnit></toolspecific>', ""],
])("says of the label %s: %s", (label, message) => {
  const words = said(readPnml, file(`<transition id="t">${label}</transition>`));
  expect(message ? words.includes(message) : words === "").toBe(true);
});
