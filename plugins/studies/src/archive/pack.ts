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
import { writeSedml } from "@hypetri/sedml/write";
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
  /** To be given in SBML, by a study that has no such steps. */
  readonly net?: Net;
}

/** An archive, with what its maker should know of it. */
export interface Packed {
  readonly bytes: Uint8Array;
  /** What its SED-ML and SBML cannot say, a sentence each. */
  readonly notes: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

async function sbmlOf(workbench: Workbench, net: Net, step?: Step): Promise<[ArchiveFile[], string[]]> {
  const { set, valueSets, limits } = step ?? {};
  try {
    const changed = workbench.withOverrides(net, { set, valueSets, limits });
    const { content, losses } = await workbench.write(changed, { format: "sbml", limits });
    return [[{ path: "model.sbml", content }], losses.map(({ message }) => `the archive's SBML: ${message}`)];
  } catch (error) {
    if (!isModelError(error) && !isUsageError(error)) throw error;
    return [[], [`the archive has no SBML: ${error.message}`]];
  }
}

/** For other programs: SED-ML with its models, or else the first model alone. What they cannot say costs no archive. */
async function inStandards(
  workbench: Workbench,
  steps: readonly DoneStep[],
  lone?: Net,
): Promise<[ArchiveFile[], string[]]> {
  const { files, unsaid } = await writeSedml(workbench, steps);
  const notes = unsaid.map(({ step, reason }) => `the archive's SED-ML, for "${step}": ${reason}`);
  const net = steps.at(0)?.net ?? lone;
  if (files.length > 0 || !net) return [[...files], notes];
  const [sbml, losses] = await sbmlOf(workbench, net, steps.at(0)?.step);
  const reasons = unsaid.map(({ step, reason }) => `the archive has no SED-ML for "${step}": ${reason}`);
  return [sbml, [...reasons, ...losses]];
}

export async function pack(workbench: Workbench, { inputs, results, steps, net, ...rest }: Contents): Promise<Packed> {
  const [standard, unsaid] = await inStandards(workbench, steps, net);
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
