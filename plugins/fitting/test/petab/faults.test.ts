import { formatDiagnostic } from "@hypetri/core";
import { expect, test } from "vitest";
import { apply, cn, conversion, event, problemFiles, TIME, withObjective } from "./support.ts";

const SOUND = problemFiles(2, {
  parameter: [
    "parameterId | lowerBound | upperBound | nominalValue | estimate | priorDistribution | priorParameters",
    "k2 | 0 | 9 | 0.6 | true | normal | 1;2",
  ],
  condition: ["conditionId | targetId | targetValue", "c | k1 | 2", "d | B | 1"],
  experiment: ["experimentId | time | conditionId", "e | 0 | c", "e | 1 | d"],
  observable: [
    "observableId | observableFormula | noiseFormula | noiseDistribution | noisePlaceholders",
    "o | A + B | sd | log-normal | sd",
  ],
  measurement: ["observableId | experimentId | time | measurement | noiseParameters", "o | e | 2 | 0.5 | 0.1"],
});

function faultOf(files) {
  return withObjective(files, () => "none").catch((error) => formatDiagnostic(error.diagnostics[0]));
}

test.each([
  ["problem.yaml", '"2.0.0"', "3", /^problem.yaml:2:\d+: this version of PEtab is not known/],
  ["problem.yaml", '"model.xml"', '"https://example.org/m.xml"', /^problem.yaml:5:\d+: URLs are not followed/],
  ["problem.yaml", '"sbml"', '"pysb"', /language of model "m" is not sbml/],
  ["problem.yaml", "{", '{"extensions": {"sciml": {"required": true}},', /needs the extension "sciml"/],
  ["problem.yaml", "}", "", /^problem.yaml:\d+:\d+: this is not YAML/],
  ["parameter.tsv", "0.6", "0,6", /^parameter.tsv:2:8: column "nominalValue": "0,6" is no number/],
  ["parameter.tsv", "\t9\t", "\t-1\t", /column "lowerBound": the lower bound lies above/],
  ["parameter.tsv", "1;2", "1;0", /column "priorParameters": these numbers give no prior/],
  ["parameter.tsv", "normal\t1;2", "uniform\t20;30", /the prior lies outside the bounds/],
  ["parameter.tsv", "estimate", "estimated", /^parameter.tsv:1:1: column "estimate": it is missing/],
  ["condition.tsv", "k1", "k2", /^condition.tsv:2:3: column "targetId": "k2" is in the parameter table/],
  ["condition.tsv", "k1", "kk1", /the model has no "kk1"/],
  ["condition.tsv", "\t2", "\tB", /column "targetValue": "B" has no value before the model starts/],
  ["experiment.tsv", "1\td", "0\tc", /"k1" is changed twice at one time/],
  ["experiment.tsv", "\td", "\tx", /^experiment.tsv:3:5: column "conditionId": there is no condition "x"/],
  ["observable.tsv", "A + B", "A + C", /^observable.tsv:2:3: column "observableFormula": unknown id "C"/],
  ["observable.tsv", "A + B", "o + 1", /observable "o" depends on itself/],
  ["observable.tsv", "A + B", "process.exit(1)", /unexpected "."/],
  ["observable.tsv", "A + B", "(".repeat(9000), /nested more than/],
  ["measurement.tsv", "0.1", "0.1;2", /^measurement.tsv:2:11: column "noiseParameters": observable "o" takes 1/],
  ["measurement.tsv", "0.5", "0", /column "measurement": .* have to be above 0/],
  ["measurement.tsv", "\t2\t", "\t-2\t", /column "time": this is before the experiment starts/],
  ["model.xml", 'id="a0" value="1"', 'id="a0"', /"a0" has no value in experiment "e"/],
])("a fault in %s at %j is named", async (name, from, to, message) => {
  expect(await faultOf({ ...SOUND, [name]: SOUND[name].replace(from, to) })).toMatch(message);
});

test("a delay is not lost between two periods", async () => {
  const model = conversion(event("late", apply("gt", TIME, cn(0.5)), "N", cn(1), { delay: cn(1) }));
  expect(await faultOf({ ...SOUND, "model.xml": model })).toMatch(/event "late" has a delay/);
});

test("a misspelt column, an unused parameter and an open bound each get a warning", async () => {
  const files = {
    ...SOUND,
    "observable.tsv": SOUND["observable.tsv"].replace("noiseDistribution", "noiseDistributon"),
    "parameter.tsv": `${SOUND["parameter.tsv"]}\nk3\t1\tinf\t2\ttrue`,
  };
  const codes = await withObjective(files, (_objective, _values, warnings) => warnings.map(({ code }) => code));
  expect(codes.sort()).toEqual(["read/petab-open-bound", "read/petab-unread", "read/petab-unused"]);
});
