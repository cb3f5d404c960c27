import { type Diagnostic, MAX_FILE_BYTES, type Net, warning } from "@hypetri/core";
import { type ArchiveFile, writeArchive } from "@hypetri/sedml/archive";
import type { SedmlTask } from "@hypetri/sedml/write";
import { VERSION, type Workbench } from "@hypetri/standard";
import { bytesOf } from "../steps/files.ts";
import { json } from "../steps/json.ts";
import { RECORD_FILE } from "./name.ts";
import { type ArchiveRecord, engine, INPUTS, RECORD_VERSION, RESULTS } from "./record.ts";
import { inStandards } from "./standards.ts";

/** What an archive may unpack to by default, less a margin for its manifest and its record. */
const ROOM = MAX_FILE_BYTES - 2 ** 20;

/** What goes into an archive. */
export interface Contents extends Pick<ArchiveRecord, "run" | "seed" | "overrides" | "options" | "unsaid"> {
  readonly inputs: readonly ArchiveFile[];
  readonly results: ReadonlyMap<string, Uint8Array>;
  /** To be said in SED-ML too. */
  readonly steps: readonly SedmlTask[];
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

const sizeOf = (files: readonly ArchiveFile[]): number =>
  files.reduce((sum, { content }) => sum + bytesOf(content).length, 0);

export async function pack(workbench: Workbench, { inputs, results, steps, net, ...rest }: Contents): Promise<Packed> {
  const own = [
    ...inputs.map((file) => ({ ...file, path: INPUTS + file.path })),
    ...Array.from(results, ([path, content]) => ({ path: RESULTS + path, content })),
  ];
  const size = sizeOf(own);
  let [standard, unsaid] = await inStandards(workbench, steps, net);
  if (standard.length > 0 && size + sizeOf(standard) > ROOM)
    [standard, unsaid] = [[], ["the archive has no SED-ML and no SBML: with them it would be too large to open"]];
  const loaded = workbench.registry.plugins.filter(({ url }) => url !== undefined);
  const record: ArchiveRecord = {
    ...{ archive: RECORD_VERSION, version: VERSION, engine: engine(), ...rest },
    plugins: loaded.map(({ name, digest }) => ({ name, digest })),
    timed: steps.some(({ step }) => step.options?.timeLimit !== undefined) || undefined,
    results: [...results.keys()],
    unsaid: [...(rest.unsaid ?? []), ...unsaid],
  };
  const files = [...own, ...standard, { path: RECORD_FILE, content: json(record) }];
  const large = warning(`the archive unpacks to more than the ${MAX_FILE_BYTES >> 20} MB that are read by default`, {
    code: "archive/too-large",
    hint: `Rerun it with --limit fileBytes=${Math.ceil(size / 1e8) + 1}e8.`,
  });
  return { bytes: writeArchive(files), notes: record.unsaid ?? [], warnings: size > ROOM ? [large] : [] };
}
