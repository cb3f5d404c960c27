import { ChangeSet } from "@codemirror/state";
import { createState, setValue, undo } from "@hypetri/editor";
import { Workbench } from "@hypetri/standard";
import { beforeEach, expect, it, vi } from "vitest";
import { editNet, getNet, updateEditor } from "../src/state/document.ts";
import { useNotices } from "../src/state/notices.ts";
import * as source from "../src/state/source-text.ts";
import { createModelService } from "../src/workers/model-service.ts";

const service = createModelService(new Workbench());
vi.mock("../src/workers/ask.ts", () => ({ ask: async (method, args) => service[method](...structuredClone(args)) }));

const TEXT = `spn [gene] {
places:
  Gene = 1;
  Protein = 0;
transitions:
  make : [Gene >= 1] : [Protein + 1] : 2;
  decay : : [Protein - 1] : 0.1 * Protein;
}
`;

const current = () => source.useSourceText.getState().source;
const markings = () => getNet().places.map(({ name, marking }) => `${name} = ${marking}`);

/** Replaces each match, one keystroke after the other, and waits for the text to be read. */
async function type(...replacements) {
  for (const [pattern, insert] of replacements) {
    const { text } = current();
    const matches = [...text.matchAll(new RegExp(pattern, "g"))];
    const edits = matches.map(({ index, 0: found }) => ({ from: index, to: index + found.length, insert }));
    source.typeText(text.replace(new RegExp(pattern, "g"), insert), ChangeSet.of(edits, text.length).desc);
  }
  await source.settleText();
}

beforeEach(async () => {
  const { net, text } = await service.open("gene.andl", TEXT);
  updateEditor(() => createState(net));
  source.setSourceText(source.sourceTextOf(net, text));
});

it("follows a renaming through texts that cannot be read", async () => {
  const [, protein] = getNet().places;
  await type([/Protein(?= =)/, "GFP"]);
  expect(current().status).toBe("unreadable");
  await type([/(?=GFP =)/, "Protein = 3;\n"], [/Protein(?! =)/, "GFP"]);
  expect(markings()).toEqual(["Gene = 1", "Protein = 3", "GFP = 0"]);
  expect(getNet().places[2]).toEqual({ ...protein, name: "GFP" });
});

it("undoes the typing in one line together, and that in another apart", async () => {
  await type([/(?<=Gene = 1)/, "0"]);
  await type([/(?<=Gene = 10)/, "0"]);
  await type([/(?<=Protein = )0/, "5"]);
  updateEditor(undo);
  expect(markings()).toEqual(["Gene = 100", "Protein = 0"]);
  updateEditor(undo);
  expect(markings()).toEqual(["Gene = 1", "Protein = 0"]);
});

it("goes on with what could be read, and undo brings the text back", async () => {
  const { transitions } = getNet();
  await type([/Protein - 1/, "Protein -"], [/(?<=Gene = )1/, "4"]);
  const { text } = current();
  await source.setTextAside();
  expect([markings(), getNet().transitions]).toEqual([["Gene = 4", "Protein = 0"], transitions]);
  expect(current()).toMatchObject({ status: "read", text: expect.stringContaining("[Protein - 1]") });
  const { message, action } = useNotices.getState().at(-1);
  expect(message).toMatch(/in line 7 is left out/);
  action.run();
  expect(current()).toMatchObject({ status: "unreadable", text });
  await type([/Protein -/, "Protein - 2"]);
  expect([markings()[0], getNet().arcs.at(-1).weight]).toEqual(["Gene = 4", "2"]);
});

it("keeps a line that is commented out when a rate is changed in the drawing", async () => {
  await type([/(?=decay)/, "// "]);
  expect(getNet().transitions).toHaveLength(1);
  editNet("Edit rate", (net) => setValue(net, net.transitions[0].id, "timing", [{ value: "7" }]));
  const { text } = await source.refreshText();
  expect(text).toContain("// decay : : [Protein - 1] : 0.1 * Protein;");
  expect(text).toMatch(/\[Protein \+ 1\]\s*: 7/);
});
