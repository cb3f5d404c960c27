import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readAndl, writeAndl, writeCandl } from "../../src/andl/index.ts";
import { andlNet } from "../fixtures/index.ts";
import { context, messagesOf, said } from "../writing.ts";
import { add, addPlace, change, dropTransition, editor, layOut, rate } from "./edits.ts";

const TEXT = `/* Decay,
   in two steps. */
spn [decay] {
places:
  A = 10; // to begin with
  B   = 0;

transitions:
  // old : : [A - 1] : 9;
  first
    : // no condition
    : [A - 1] & [B + 1]
    : MassAction(/* per hour */ 0.5)
    ;
  // The slow step.
  second : : [B - 1] : 0.1*B; // checked
  // last : : [A + 1] : 1;
}
// The end.
`;
const saved = editor("andl", readAndl, writeAndl);

describe("an ANDL text that is opened, edited and saved", () => {
  it.each([
    ["a marking", change("places", "B", { marking: "7" }), "B   = 0", "B   = 7"],
    ["a rate with a comment in it", rate("first", "MassAction(0.25)"), "0.5", "0.25"],
    ["a name", change("transitions", "first", { name: "one" }), "  first", "  one"],
    ["a new place", addPlace, "B   = 0;", "B   = 0;\n  New = 3;"],
    ["a comment", change("places", "A", { comment: "many" }), "A = 10; // to begin with", "// many\n  A = 10;"],
    ["a deleted transition", dropTransition("second"), /\n.*slow step.*\n.*checked/, ""],
    [
      "a new section",
      add("constants", { id: "k", name: "k", type: "double", group: "all", value: "1" }),
      "{\n",
      "{\nconstants:\nall:\n  double k = 1;\n",
    ],
  ])("differs only in %s", (_, edit, before, after) => {
    expect(saved(TEXT, edit)).toEqual({ content: TEXT.replace(before, after), losses: "" });
  });

  it("keeps what is commented out above a deleted transition, and names the comments inside it", () => {
    const { content, losses } = saved(TEXT, dropTransition("first"));
    expect(content).toContain("// old : : [A - 1] : 9;");
    expect(losses).toMatch(/comments that belong to no element \(2 of 4\)/);
  });

  it("names a layout as lost, and nothing else", () => {
    expect(saved(TEXT, layOut)).toEqual({ content: TEXT, losses: "(C)ANDL has no room for the layout" });
  });

  it("reads back as the edited net after any edits, with its loose comments", () => {
    const edits = [
      addPlace,
      rate("second", "2*(B + 1)"),
      rate("first", "A"),
      change("places", "A", { kind: "continuous" }),
      change("transitions", "first", { kind: "immediate" }),
      change("transitions", "second", { name: "other", comment: "renamed" }),
      add("transitions", { id: "t", name: "third", kind: "deterministic", timing: [{ value: "2" }] }),
      add("arcs", { id: "a", kind: "inhibitor", place: "place:B", transition: "transition:first", weight: "4" }),
      add("observers", { id: "o", name: "sum", of: "places", body: "A + B" }),
      (net) => ({ ...net, places: net.places.toReversed(), name: "other" }),
    ];
    const bare = ({ content }) => content.replace(/\/\/.*|\s/g, "");
    const property = fc.property(fc.shuffledSubarray(edits), (chosen) => {
      const { content, losses } = saved(TEXT, ...chosen);
      const edited = chosen.reduce((net, edit) => edit(net), andlNet(TEXT));
      expect(bare(writeAndl(andlNet(content), context()))).toBe(bare(writeAndl(edited, context())));
      for (const comment of ["no condition", "per hour", "// last :", "// old :", "The end"])
        expect(content).toContain(comment);
      expect(losses).not.toContain("anew");
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("is written anew if it had faults", () => {
    expect(said(readAndl, saved(TEXT.replace("B   = 0;", "B = 0; ? ;"), addPlace).content)).toBe("");
  });
});

describe("ANDL for Snoopy", () => {
  const whole =
    "hpn [n] { places: discrete: A = 4000.000000; continuous: C = 2.0; transitions: t : : [A - 2.0] : 1.0; }";

  it("has whole numbers of tokens as such, and says so if that changes a file", () => {
    expect(writeAndl(andlNet(whole), context()).content).toMatch(/A = 4000;[^]*C = 2\.0;[^]*\[A - 2\] : 1\.0/);
    expect(saved(whole)).toEqual({
      content: whole.replace("4000.000000", "4000").replace("- 2.0", "- 2"),
      losses: expect.stringContaining("whole numbers"),
    });
  });

  it("warns of what Snoopy's import gets wrong", () => {
    const text = `colspn [n] { colorsets: enum Part = {wall,door}; places: Part P = 1e3\`wall++2.0\`all;
      transitions: t : [P = {door}] : : 1; }`;
    const written = writeCandl(andlNet(text), context());
    expect(written.content).toContain("1000`wall++2`all");
    expect(messagesOf(written)).toMatch(/never enable.*: t\n.*mangles.*: wall$/);
  });
});

it("warns of a rate that ANDL leaves out, and of a type that has no effect", () => {
  const text = "spn [n] { functions: f(int x) = x; places: A = 1; transitions: t : : [A - 1]; }";
  expect(said(readAndl, text)).toMatch(/type "int" is ignored[^]*"t" has no rate/);
});
