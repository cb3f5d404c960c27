import { describe, expect, it } from "vitest";
import { readSbml } from "../../src/sbml/index.ts";
import { compartment, initially, math, model, reaction, rule, species } from "./build.ts";

const read = (...elements) => readSbml({ name: "m.xml", text: model([compartment("cell"), ...elements]) });
const free = (id) => `<parameter id="${id}" constant="false"/>`;
const algebraic = (id, formula) => `<algebraicRule id="${id}">${math(formula)}</algebraicRule>`;

describe("algebraic rules", () => {
  it("give way to each other until each has a value", () => {
    const { net } = read(free("u"), free("v"), algebraic("a", "(plus u v)"), algebraic("b", "(minus u 1)"));
    expect(net.places.map(({ name, equation }) => `${name}: ${equation}`)).toEqual(["u: u - 1", "v: u + v"]);
  });

  it("are named when they are too many", () => {
    expect(() => read(free("u"), algebraic("a", "u"), algebraic("b", "(minus u 1)"))).toThrow(
      'over-determined: the algebraic rules "a", "b" have only "u" to decide',
    );
  });

  it("warn when they have a choice", () => {
    const { diagnostics } = read(free("u"), free("v"), algebraic("a", "(plus u v)"));
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/decide "u", although it could decide "v"/) }]);
  });
});

it("delay() reads an initial assignment as the past", () => {
  const { net } = read(free("x"), free("y"), initially("x", "(sin @time)"), rule("y", "(call @delay x 2)"));
  expect(net.rules[0].body).toBe("delay(if(_SimTime < 0, sin(_SimTime), x), 2)");
});

it.each([
  ["a chain of ten, all marked", 1, 0, [expect.stringMatching(/10 of 10 reactions are marked as fast/)]],
  ["ten that share nothing", 2, 10, []],
])("of fast reactions, %s", (_, stride, held, warnings) => {
  const all = Array.from({ length: 20 }, (_, i) => species(`S${i}`));
  const reactions = Array.from({ length: 10 }, (_, i) =>
    reaction(`r${i}`, [`S${stride * i}`], [`S${stride * i + 1}`], `S${stride * i}`, { attributes: 'fast="true"' }),
  );
  const { net, diagnostics } = read(...all, ...reactions);
  expect(net.transitions.filter(({ fast }) => fast)).toHaveLength(held);
  expect(diagnostics.map(({ message }) => message)).toEqual(warnings);
});
