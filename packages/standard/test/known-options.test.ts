import { expect, onTestFinished, test, vi } from "vitest";
import { Workbench } from "../src/index.ts";

test("every call warns once of an unknown option, with the nearest name, and of no known one", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  const workbench = new Workbench();
  const { net } = await workbench.read("a.andl", "spn [a] { places: A = 1; }", { maxbytes: 1, allowOutside: false });
  await workbench.write(net, { format: "andl", filename: "b.andl" });
  await workbench.check(net, { valuesets: {}, set: {} });
  await workbench.unfold(net, { limit: {}, signal: new AbortController().signal });
  await workbench.tokenGame(net, { sed: 1, semantics: "bio" });
  const meant = warn.mock.calls.map(([text]) => /Did you mean "(\w+)"/.exec(text)?.[1]);
  expect(meant).toEqual(["maxBytes", "fileName", "valueSets", "limits", expect.stringMatching(/^se(t|ed)$/)]);
});
