import { isModelError, locateDiagnostics } from "@hypetri/core";
import { evaluateExpression, parseExpression } from "@hypetri/core/languages";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.ts";
import { readNetwork } from "../src/read.ts";

const NETWORK = `# Created by BioNetGen
substanceUnits("Number")
begin parameters
    1 k     0.5  # Constant
    2 Km    2**2
    3 half  ln(2)/k
end parameters
begin species
    1 A(x) 100
    2 A(x!1).A(x!1) 0
    3 $Source() Km
end species
begin functions
    1 feedback() k/(1+Dimers)+time()
end functions
begin reactions
    1 1,1 2 0.5*k #bind
    2 2 1,1 k
    3 3 1,3 feedback
    4 1 0 Sat k Km
end reactions
begin groups
    1 Total 1,2*2
    2 Dimers 2
    3 Nothing
end groups
`;

const read = (text) => readNetwork({ name: "models/dimer.net", text });
const arcsOf = ({ arcs }, id) =>
  arcs.filter(({ transition }) => transition === id).map(({ kind, place, weight }) => `${kind} ${place} ${weight}`);

describe("a BioNetGen network", () => {
  const { net, locate } = read(NETWORK);

  it("is recognised, and other formats are not", () => {
    const [{ recognises }] = plugin.formats;
    expect([NETWORK, "spn [begin species] {", "<sbml>\nbegin species"].map(recognises)).toEqual([true, false, false]);
  });

  it("has a place for each species, fixed where it has a $", () => {
    expect(net.name).toBe("dimer");
    expect(net.places).toMatchObject([
      { name: "S1", marking: "100", comment: "A(x)" },
      { name: "S2" },
      { marking: "Km", fixed: true },
    ]);
    expect(net.constants.map(({ value }) => value)).toEqual(["0.5", "2^2", "log(2)/k"]);
  });

  it("has a transition for each reaction", () => {
    expect(net.transitions.map(({ timing }) => timing[0].value)).toEqual([
      "BioNetGenMassAction(0.5*k)",
      "MassAction(k)",
      "MassAction(feedback)",
      "MassAction(k/(Km + S1))",
    ]);
    expect(arcsOf(net, "R1")).toEqual(["input s1 2", "output s2 1"]);
    expect(arcsOf(net, "R3")).toContain("modifier s2 1");
    expect(arcsOf(net, "R4")).toEqual(["input s1 1"]);
  });

  it("has its groups as observers, or as rules where a function uses them", () => {
    expect(net.observers.map(({ name, body }) => `${name} = ${body}`)).toEqual(["Total = S1 + 2*S2", "Nothing = 0"]);
    expect(net.rules.map(({ name, body }) => `${name} = ${body}`)).toEqual([
      "feedback = k/(1 + Dimers) + _SimTime",
      "Dimers = S2",
    ]);
  });

  it("names its places clear of its parameters", () => {
    expect(read(NETWORK.replaceAll("Km", "S1")).net.places[0].name).toBe("S_1");
  });

  it("finds a reaction's line for the checker", () => {
    const { start, end } = locate({ id: "R2" });
    expect(NETWORK.slice(start, end)).toBe("2 2 1,1 k");
  });

  it("has Michaelis-Menten kinetics over the free substrate", () => {
    const { value } = read(NETWORK.replace("4 1 0 Sat k Km", "4 1,2 2 MM k Km")).net.transitions[3].timing[0];
    // 4 free and 1 bound: 4 * 1 = Km * 1.
    const values = { S1: 5, S2: 2, Km: 4, k: 3 };
    expect(evaluateExpression(parseExpression(value), ({ name }) => values[name])).toBeCloseTo(3, 12);
  });

  it.each([
    ["2 2 1,1 k", "2 9 1,1 k", /no species 9/, 18],
    ["Sat k Km", "Arrhenius k Km", /"Arrhenius" is not supported/, 20],
    ["2**2", "2,5", /decimal comma/, 5],
    ["Total 1,2*2", "Total 1,2*", /the group "Total" cannot be read/, 23],
    ["end groups\n", "", /ends inside the block "groups"/, 25],
    ["feedback() k", "feedback(x) k", /local function/, 14],
  ])("is refused with %s as %s", (good, bad, message, line) => {
    const file = { name: "n.net", text: NETWORK.replace(good, bad) };
    expect.assertions(1);
    try {
      readNetwork(file);
    } catch (error) {
      expect(locateDiagnostics(error.diagnostics, file)).toMatchObject([
        { message: expect.stringMatching(message), location: { line } },
      ]);
    }
  });

  it("gives a net or a fault with a place, whatever is done to its text", () => {
    const words = NETWORK.split(/(?=[\s,(])/);
    const word = fc.oneof(
      fc.constantFrom(...words),
      fc.constantFrom("", " 0", " -1", " 1e999", " __proto__", "(", "#", "\n"),
    );
    let nets = 0;
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(words.length - 1), word), { minLength: 1, maxLength: 3 }), (edits) => {
        const text = edits.reduce((all, [at, by]) => all.with(at, by), words).join("");
        try {
          const { places, arcs } = read(text).net;
          expect(arcs.filter((arc) => !places.some(({ id }) => id === arc.place))).toEqual([]);
          nets++;
        } catch (error) {
          if (!isModelError(error)) throw error;
          expect(error.diagnostics[0].span.start).toBeLessThan(text.length);
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
    expect(nets).toBeGreaterThan(100);
  });
});

describe("BioNetGen's mass action", () => {
  const [pattern] = plugin.ratePatterns;
  const number = (value) => ({ op: "number", value });
  const rate = (kind, weight) =>
    evaluateExpression(pattern.expand([number(2)], [number(10)], { kind, weights: [number(weight)] }), () => NaN);

  it("gives A + A the rate k A² and the propensity k A (A - 1)", () => {
    expect([rate("continuous", 2), rate("stochastic", 2)]).toEqual([200, 180]);
  });

  it("counts ordered choices at any order", () => {
    expect(rate("stochastic", 5)).toBe(2 * 10 * 9 * 8 * 7 * 6);
  });
});
