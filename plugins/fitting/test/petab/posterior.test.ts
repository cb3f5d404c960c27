import { expect, test } from "vitest";
import { infer } from "../../src/index.ts";
import { unpackPetab } from "../../src/petab/index.ts";
import { CANVAS, workbench } from "../helpers.ts";
import { problemFiles } from "./support.ts";

async function inferred(version, parameter) {
  const texts = problemFiles(version, {
    parameter,
    observable: ["observableId | observableFormula | noiseFormula", "o | c | 1"],
    ...(version === 1 && { condition: ["conditionId", "all"] }),
    measurement: [`observableId | time | measurement${version === 1 ? " | simulationConditionId" : ""}`].concat(
      `o | 1 | 1.5${version === 1 ? " | all" : ""}`,
    ),
  });
  const file = (name) => ({ name, bytes: new TextEncoder().encode(texts[name]) });
  const { model, files } = await unpackPetab(file("problem.yaml"));
  const { net } = await workbench.read(model, texts[model]);
  const options = { starts: 2, samples: 1500 };
  return infer(workbench, net, { files: ["problem.yaml", ...files].map(file), options, seed: 1 });
}

/** The posterior mean of c in 0.01 to 10, under a prior density, by the midpoint rule. */
function meanUnder(prior) {
  const cs = Array.from({ length: 20_000 }, (_, i) => 0.01 + (9.99 * (i + 0.5)) / 20_000);
  const weights = cs.map((c) => prior(c) * Math.exp(-((c - 1.5) ** 2) / 2));
  return cs.reduce((sum, c, i) => sum + c * weights[i], 0) / weights.reduce((a, b) => a + b);
}

const HEAD = "parameterId | lowerBound | upperBound | estimate";
const V1 = `${HEAD} | parameterScale | objectivePriorType | objectivePriorParameters`;
const logNormal = (c) => Math.exp(-(Math.log(c) ** 2) / 0.5) / c;

test.each([
  ["none in version 2", 2, [HEAD, "c | 0.01 | 10 | true"], () => 1],
  ["none on a logarithmic scale", 1, [`${HEAD} | parameterScale`, "c | 0.01 | 10 | 1 | log10"], (c) => 1 / c],
  ["one of the value", 1, [V1, "c | 0.01 | 10 | 1 | log10 | logNormal | 0;0.5"], logNormal],
  ["one of the scaled value", 1, [V1, "c | 0.01 | 10 | 1 | log | parameterScaleNormal | 0;0.5"], logNormal],
])("the posterior of a problem follows its prior: %s", async (_, version, parameter, prior) => {
  const { mean, meanError } = (await inferred(version, parameter)).data.parameters.c;
  expect(meanError).toBeLessThan(0.03);
  expect(Math.abs(mean - meanUnder(prior))).toBeLessThan(4 * meanError);
});

test("a problem's data are drawn under the predictive band", async () => {
  const { draw } = await inferred(2, [HEAD, "c | 0.01 | 10 | true"]);
  expect((await draw("predictive", CANVAS)).svg).toMatch(/predictive band[^]*<circle/);
});
