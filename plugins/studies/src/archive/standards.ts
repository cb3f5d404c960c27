import { isModelError, isUsageError, type Net } from "@hypetri/core";
import type { ArchiveFile } from "@hypetri/sedml/archive";
import { type SedmlTask, writeSedml } from "@hypetri/sedml/write";
import type { Overrides, Workbench } from "@hypetri/standard";

/** Files for other programs, and notes on what they lack. */
type Said = [files: readonly ArchiveFile[], notes: string[]];

/** A transition takes about a kilobyte of SBML, which has no colours. */
const MOST_UNFOLDED = 10_000;
const TOO_LARGE = `the net unfolds to more than ${MOST_UNFOLDED.toLocaleString("en-GB")} transitions`;

function overridesOf({ set, valueSets, limits }: Overrides = {}): Overrides {
  return { set, valueSets, limits };
}

/** What cannot be written, or only at great length, costs no archive. */
async function attempt<Result>(work: () => Promise<Result>, otherwise: (reason: string) => Result): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!isModelError(error) && !isUsageError(error)) throw error;
    return otherwise(error.message);
  }
}

async function isTooLarge(workbench: Workbench, net: Net, overrides?: Overrides): Promise<boolean> {
  const count = async (): Promise<number> => (await workbench.size(net, overridesOf(overrides))).unfolded.transitions;
  return net.colours !== undefined && (await attempt(count, () => 0)) > MOST_UNFOLDED;
}

async function sbmlOf(workbench: Workbench, net: Net, given?: Overrides): Promise<Said> {
  const none = (reason: string): Said => [[], [`the archive has no SBML: ${reason}`]];
  if (await isTooLarge(workbench, net, given)) return none(TOO_LARGE);
  return attempt<Said>(async () => {
    const changed = workbench.withOverrides(net, overridesOf(given));
    const { content, losses } = await workbench.write(changed, { format: "sbml", limits: given?.limits });
    return [[{ path: "model.sbml", content }], losses.map(({ message }) => `the archive's SBML: ${message}`)];
  }, none);
}

/** Steps in SED-ML, with their models; or if it can say none of them, the first one's net or else `lone` in SBML. */
export async function inStandards(workbench: Workbench, steps: readonly SedmlTask[], lone?: Net): Promise<Said> {
  const large: SedmlTask[] = [];
  for (const task of steps) if (await isTooLarge(workbench, task.net, task.step)) large.push(task);
  const { files, unsaid } = await writeSedml(
    workbench,
    steps.filter((task) => !large.includes(task)),
  );
  const reasons = [...large.map(({ step }) => ({ step: step.name, reason: TOO_LARGE })), ...unsaid];
  const lead = files.length > 0 ? "the archive's SED-ML," : "the archive has no SED-ML";
  const notes = reasons.map(({ step, reason }) => `${lead} for "${step}": ${reason}`);
  const net = steps.at(0)?.net ?? lone;
  if (files.length > 0 || !net) return [files, notes];
  const [sbml, losses] = await sbmlOf(workbench, net, steps.at(0)?.step);
  return [sbml, [...notes, ...losses]];
}
