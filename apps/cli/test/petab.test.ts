import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { home, start, useCli } from "./hypetri.ts";

useCli();

const PARAMETERS = "parameterId\tlowerBound\tupperBound\tnominalValue\testimate\nk\t0\t9\t2.0\ttrue\n";
const manifest = (measurements) => `format_version: 2.0.0
model_files: { m: { location: model.xml, language: sbml } }
parameter_files: [parameters.tsv]
observable_files: [observables.tsv]
measurement_files: [${measurements}]
`;

beforeAll(() => {
  mkdirSync(join(home, "inner"));
  const files = {
    "inner/model.xml": `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
      <model><listOfParameters><parameter id="k" value="1" constant="true"/></listOfParameters></model></sbml>`,
    "inner/parameters.tsv": PARAMETERS,
    "inner/observables.tsv": "observableId\tobservableFormula\tnoiseFormula\no\tk * time\t1\n",
    "outer.tsv": "observableId\ttime\tmeasurement\no\t2\t7\n",
    "inner/far.yaml": manifest("../outer.tsv"),
    "inner/linked.yaml": manifest("link.tsv"),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
  symlinkSync(join(home, "outer.tsv"), join(home, "inner/link.tsv"));
});

test.each(["far", "linked"])("the problem %s reads nothing outside its folder", async (name) => {
  const { status, stderr } = await start(`fit inner/${name}.yaml --evaluate`).ended;
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/names ".*tsv": it (lies|leads) outside/);
});

test("it does so on request, and is not written over itself", async () => {
  const { stdout, stderr } = await start("fit inner/far.yaml --evaluate --json --allow-outside --write-petab inner")
    .ended;
  expect(JSON.parse(stdout).chi2).toBe(9);
  expect(stderr).toMatch(/would be overwritten/);
  expect(readFileSync(join(home, "inner/parameters.tsv"), "utf8")).toBe(PARAMETERS);
});
