import { Workbench } from "@hypetri/standard";
import { expect, test } from "vitest";
import fitting, { fit } from "../../src/index.ts";
import { unpackPetab } from "../../src/petab/index.ts";
import { exactA, problemFiles } from "./support.ts";

const workbench = new Workbench({ plugins: [fitting] });
const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const folderOf = ({ outputs }) =>
  Object.fromEntries(outputs.map(({ path, content }) => [path.replace("out/", ""), content]));

async function fitPetab(texts, options) {
  const problem = fileOf("problem.yaml", texts["problem.yaml"]);
  const { model, files } = await unpackPetab(problem);
  const { net } = await workbench.read(model, texts[model]);
  return fit(workbench, net, { files: [problem, ...files.map((name) => fileOf(name, texts[name]))], options, seed: 1 });
}

test("a problem is fitted, and written with its estimates, its own columns and its simulations", async () => {
  const times = [0.5, 1, 4];
  const texts = problemFiles(2, {
    parameter: ["parameterId | lowerBound | upperBound | estimate", "k1 | 0.01 | 100 | true", "k2 | 0 | 5 | true"],
    observable: ["observableId | observableFormula | noiseFormula", "o | A | 0.01"],
    measurement: [
      "observableId | time | measurement | note",
      ...times.map((time) => `o | ${time} | ${exactA(time, 1, 0, 2, 0.3)} | a;b`),
    ],
  });
  const fitted = await fitPetab(texts, { starts: 3, writePetab: "out" });
  expect(fitted.data.parameters).toMatchObject({
    k1: { value: expect.closeTo(2, 4) },
    k2: { value: expect.closeTo(0.3, 4) },
  });
  const written = folderOf(fitted);
  const [header, first] = written["simulations.tsv"].split("\n").map((row) => row.split("\t"));
  expect(header).toEqual(["observableId", "time", "simulation", "note"]);
  expect([Number(first[2]), first[3]]).toEqual([expect.closeTo(exactA(0.5, 1, 0, 2, 0.3), 5), "a;b"]);
  expect((await fitPetab(written, { evaluate: true })).data.llh).toBeCloseTo(
    -3 * Math.log(0.01 * Math.sqrt(2 * Math.PI)),
    4,
  );
});

test.each([1, 2])("a net and its data have the same likelihood in PEtab %d", async (petabVersion) => {
  const { net } = await workbench.read(
    "pairs.andl",
    `spn [pairs] {
      constants: double k = 0.02; double feed = 1; double half = k / 2; double loss = 1;
      places: A = 20; B = 0;
      transitions:
        pair : : [A - 2] & [B + 1] : MassAction(half);
        supply : : [A + 1] : feed;
        decay : : [B - 1] : MassAction(loss);
      observers: place: total = A + 2 * B;
    }`,
  );
  const data = "Time,feed,A,A.sd,total,B\n1,1,15,2,19,1\n2,1,12,,16,1.5\n1,3,17,2,20,\n3,3,14,1,19,2\n";
  const direct = await fit(workbench, net, {
    files: [fileOf("data.csv", data)],
    ranges: [
      { name: "k", from: 0.001, to: 1, log: true },
      { name: "A", from: 1, to: 50 },
    ],
    set: { loss: 0.4 },
    seed: 1,
    options: { starts: 1, logScale: ["B"], writePetab: "out", petabVersion },
  });
  const { data: again } = await fitPetab(folderOf(direct), { evaluate: true });
  expect(again.llh).toBeCloseTo(direct.data.llh, 5);
  expect(Object.keys(again.parameters)).toEqual(["k", "initial_A", "sd_A", "sd_total", "sd_B"]);
});
