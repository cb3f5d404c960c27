import { describe, expect, it } from "vitest";
import { readPnml, writePnml } from "../../src/pnml/index.ts";
import { PIPE, symmetric, times, all, WOPED } from "../pnml/samples.ts";
import { addPlace, change, editor, layOut, rate } from "./edits.ts";

const DATA = '<toolspecific tool="WoPeD"><trigger type="200"/></toolspecific>';
const FINAL = '<finalmarkings><marking><place idref="p2"><text>1</text></place></marking></finalmarkings>';
const TEXT = WOPED.replace('<transition id="sub1_t1">', `$&${DATA}`).replace("</page>", `$&${FINAL}`);
const saved = editor("pnml", readPnml, writePnml);
const move = (net) =>
  change("places", "end", { graphics: net.places[1].graphics.with(0, { ...net.places[1].graphics[0], x: 225 }) })(net);

describe("a PNML file that is opened, edited and saved", () => {
  it.each([
    ["a marking", TEXT, change("places", "start", { marking: "4" }), "<text>1<", "<text>4<"],
    ["a position", TEXT, move, 'x="200"', 'x="205"'],
    ["a name", TEXT, change("transitions", "step", { name: "a < b" }), ">step<", ">a &lt; b<"],
    ["PIPE's rate", PIPE, rate("arrive", "3"), ">1.0<", ">3<"],
    ["PIPE's marking", PIPE, change("places", "the_queue", { marking: "2" }), "Default,1", "Default,2"],
    [
      "a count of colours",
      symmetric({ marking: times(2, all("Seat")) }),
      change("places", "P", { marking: "5`all()" }),
      'value="2"',
      'value="5"',
    ],
  ])("differs only in %s", (_, text, edit, before, after) => {
    expect(saved(text, edit)).toEqual({ content: text.replace(before, after), losses: "" });
  });

  it("keeps its colours under a layout, which it names", () => {
    expect(saved(symmetric(), layOut)).toEqual({ content: symmetric(), losses: "the layout is left out" });
  });

  it("keeps other tools' data on its elements when it is written anew, time after time", () => {
    const once = saved(TEXT, addPlace);
    expect(once.losses).toMatch(/written anew[^]*tool-specific elements \(1 of 2\)/);
    const twice = saved(once.content, change("transitions", "step", { name: "stride" }));
    expect(twice.losses).toBe("");
    expect(twice.content).toMatch(/<transition id="stride">(?:(?!<\/transition>)[^])*<trigger type="200"\/>/);
    expect(twice.content).toContain(FINAL.replace("p2", "end"));
  });
});
