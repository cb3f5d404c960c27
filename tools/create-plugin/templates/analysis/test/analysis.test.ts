import { Workbench } from "@hypetri/standard";
import { expect, test } from "vitest";
import plugin from "../src/index.ts";

const workbench = new Workbench({ plugins: [plugin] });

test("a decay from a, which is a exp(-k t), has the elasticities 1 and -k t", async () => {
  const text = `cpn [decay] {
    constants: double a = 8; double k = 0.25;
    places: A = a;
    transitions: decay : : [A - 1] : MassAction(k);
  }`;
  const { net } = await workbench.read("decay.andl", text);
  const { data } = await workbench.analyse("my-plugin", net, { end: 6 });
  expect(data).toEqual({ a: { A: expect.closeTo(1, 4) }, k: { A: expect.closeTo(-1.5, 4) } });
}, 60_000);
