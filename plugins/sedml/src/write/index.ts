import { isModelError, isUsageError, type Net, type ScanAxis, type Step } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import type { ArchiveFile } from "../archive/write.ts";
import { filesOf, type Table } from "./document.ts";
import { tablesOf } from "./tables.ts";

/** A step, with the seed that it was run with, and its net. */
export interface SedmlTask {
  readonly net: Net;
  readonly step: Step;
  /** In place of the step's `vary`, without the axis of its conditions. */
  readonly axes?: readonly ScanAxis[];
}

/** What `writeSedml` gives. */
export interface WrittenSedml {
  /** For `writeArchive`: a SED-ML file, marked as master, and its models. None if no step can be said. */
  readonly files: readonly ArchiveFile[];
  /** The steps and the parts of steps that are left out, or that other tools will run differently. */
  readonly unsaid: readonly { readonly step: string; readonly reason: string }[];
}

/**
 * Says simulations, scans and steady states in SBML and SED-ML. A step becomes a report of its name and a plot, or one
 * of each for every condition, value set or value that shapes the net.
 */
export async function writeSedml(workbench: Workbench, tasks: readonly SedmlTask[]): Promise<WrittenSedml> {
  const tables: Table[] = [];
  const unsaid: WrittenSedml["unsaid"][number][] = [];
  for (const { net, step, axes } of tasks) {
    const reasons = new Set<string>();
    const vary = axes ? Object.fromEntries(axes.map(({ name, values }) => [name, values])) : step.vary;
    try {
      tables.push(...(await tablesOf(workbench, net, { ...step, vary }, (reason) => reasons.add(reason))));
    } catch (error) {
      if (!isUsageError(error) && !isModelError(error)) throw error;
      reasons.clear();
      reasons.add(error.message);
    }
    unsaid.push(...[...reasons].map((reason) => ({ step: step.name, reason })));
  }
  return { files: tables.length > 0 ? filesOf(tables) : [], unsaid };
}
