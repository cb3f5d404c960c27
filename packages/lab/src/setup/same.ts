import { optionsOf } from "./experiment.ts";
import type { Trial } from "./setup.ts";
import { storedAnalysisOf, storedFilesOf } from "./stored.ts";
import { trialValues } from "./values.ts";

const WITHOUT_EFFECT = new Set([
  "graphics",
  "views",
  "notes",
  "coarseNodes",
  "comment",
  "info",
  "foreign",
  "logical",
  "setup",
]);

/** Whether two parts of nets are equal in all that has an effect. What an edit left alone is the same object. */
export function actAlike(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, i) => actAlike(item, other[i]));
  const [first, second] = [one, other] as Record<string, unknown>[];
  const agree = (key: string): boolean => WITHOUT_EFFECT.has(key) || actAlike(first[key], second[key]);
  return Object.keys(first).every(agree) && Object.keys(second).every((key) => key in first || agree(key));
}

function designOf(trial: Trial): string {
  const { experiment, axes, rival } = trial.setup;
  const design = experiment === "scan" ? axes : experiment === "compare" && rival;
  return JSON.stringify([experiment, design, optionsOf(trial)]);
}

/** Whether two trials describe the same experiment, whatever their layouts and views. */
export function giveSameResult(one: Trial, other: Trial): boolean {
  return designOf(one) === designOf(other) && actAlike(one.net, other.net);
}

/** Whether two trials have the same net with the same values and semantics, whatever experiment they describe. */
export function startAlike(one: Trial, other: Trial): boolean {
  const [first, second] = [one, other].map(({ net }) => ({ ...net, settings: net.settings.semantics }));
  return JSON.stringify(trialValues(one)) === JSON.stringify(trialValues(other)) && actAlike(first, second);
}

/** Whether an analysis gets the same in two trials: the net, the trial values, and its options, ranges and files. */
export function giveSameAnalysis(
  { name, files: reads }: { readonly name: string; readonly files?: string },
  one: Trial,
  other: Trial,
): boolean {
  const [first, second] = [one, other].map((trial) => {
    const { files: own, ...form } = storedAnalysisOf(trial.net, name);
    const files = reads || own ? storedFilesOf(trial.net, name).map(({ text }) => text) : [];
    return [JSON.stringify([form, trialValues(trial)]), files, trial.net];
  });
  return actAlike(first, second);
}
