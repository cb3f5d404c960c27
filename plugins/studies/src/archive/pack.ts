import {
  type Diagnostic,
  isModelError,
  isUsageError,
  MAX_FILE_BYTES,
  type Net,
  type Step,
  warning,
} from "@hypetri/core";
import { type ArchiveFile, writeArchive } from "@hypetri/sedml/archive";
import { VERSION, type Workbench } from "@hypetri/standard";
import { bytesOf } from "../steps/files.ts";
import { json } from "../steps/text.ts";
import { RECORD_FILE } from "./name.ts";
import { type ArchiveRecord, engine, INPUTS, RECORD_VERSION, RESULTS } from "./record.ts";

/** A step as it was done, on its net. */
export interface DoneStep {
  readonly step: Step;
  readonly net: Net;
}

/** What goes into an archive. */
export interface Contents extends Pick<ArchiveRecord, "run" | "seed" | "overrides" | "options" | "unsaid"> {
  readonly inputs: readonly ArchiveFile[];
  readonly results: ReadonlyMap<string, Uint8Array>;
  /** To be said in SED-ML too. */
  readonly steps: readonly DoneStep[];
}

/** An archive, with what its maker should know of it. */
export interface Packed {
  readonly bytes: Uint8Array;
  /** What its SED-ML and SBML cannot say, a sentence each. */
  readonly notes: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** For other programs. What cannot be said in their languages never costs the archive. */
async function inStandards(workbench: Workbench, steps: readonly DoneStep[]): Promise<[ArchiveFile[], string[]]> {
  if (steps.length === 0) return [[], []];
  const notes = ["the archive has no SED-ML"];
  const [{ net, step }] = steps;
  try {
    const changed = workbench.withOverrides(net, { set: step.set, valueSets: step.valueSets, limits: step.limits });
    const { content, losses } = await workbench.write(changed, { format: "sbml", limits: step.limits });
    return [
      [{ path: "model.sbml", content }],
      [...notes, ...losses.map(({ message }) => `in the archive's SBML, ${message}`)],
    ];
  } catch (error) {
    if (!isModelError(error) && !isUsageError(error)) throw error;
    return [[], [...notes, `the archive has no SBML: ${error.message}`]];
  }
}

export async function pack(workbench: Workbench, { inputs, results, steps, ...rest }: Contents): Promise<Packed> {
  const [standard, unsaid] = await inStandards(workbench, steps);
  const loaded = workbench.registry.plugins.filter(({ url }) => url !== undefined);
  const record: ArchiveRecord = {
    ...{ archive: RECORD_VERSION, version: VERSION, engine: engine(), ...rest },
    plugins: loaded.map(({ name, digest }) => ({ name, digest })),
    timed: steps.some(({ step }) => step.options?.timeLimit !== undefined) || undefined,
    results: [...results.keys()],
    unsaid: [...(rest.unsaid ?? []), ...unsaid],
  };
  const files = [
    ...inputs.map((file) => ({ ...file, path: INPUTS + file.path })),
    ...Array.from(results, ([path, content]) => ({ path: RESULTS + path, content })),
    ...standard,
    { path: RECORD_FILE, content: json(record) },
  ];
  const size = files.reduce((sum, { content }) => sum + bytesOf(content).length, 0);
  const large = warning(`the archive unpacks to more than the ${MAX_FILE_BYTES >> 20} MB that are read by default`, {
    code: "archive/too-large",
    hint: `Rerun it with --limit fileBytes=${Math.ceil(size / 1e8)}e8.`,
  });
  return { bytes: writeArchive(files), notes: record.unsaid ?? [], warnings: size > MAX_FILE_BYTES ? [large] : [] };
}
