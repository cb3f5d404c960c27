import { type Diagnostic, type InputFile, ModelError, type Net, type Step } from "@hypetri/core";
import type { ArchiveFile } from "@hypetri/sedml/archive";
import type { SedmlTask } from "@hypetri/sedml/write";
import type { StudyOptions, Workbench } from "@hypetri/standard";
import { baseName, bytesOf, contentOf, plainPath } from "../steps/files.ts";
import { stemOf } from "../study/usual-files.ts";
import { isZip } from "./name.ts";
import { entriesIn, pluginDoubts, unpack } from "./open.ts";
import { pack, type Packed } from "./pack.ts";
import { INPUTS } from "./record.ts";
import { STUDY_FILE, studyText } from "./study-text.ts";

/** Runs a study of any kind as `Workbench.runStudy` does, and gives an archive of all that it read and wrote. */
export async function archiveStudy(workbench: Workbench, outer: InputFile, given: StudyOptions): Promise<Packed> {
  const opened = isZip(outer.bytes) ? await unpack(outer, given) : undefined;
  const { file, options } = opened ?? { file: outer, options: given };
  for (const diagnostic of opened?.record ? pluginDoubts(workbench, opened.record) : [])
    given.onEvent?.({ type: "diagnostic", diagnostic });
  const run = isZip(file.bytes) ? undefined : baseName(file.name);
  const [read, results, steps] = [new Map<string, ArchiveFile>(), new Map<string, Uint8Array>(), [] as SedmlTask[]];
  const { seed, rtol, atol, limits, fallbackSeed = Math.floor(Math.random() * 2 ** 32) } = options;
  if (run !== undefined) read.set(run.toLowerCase(), { path: run, content: file.bytes, master: true });
  let net: Net | undefined;
  await workbench.runStudy(file, {
    ...{ ...options, fallbackSeed },
    async folder(path, how) {
      const content = await options.folder?.(path, how);
      if (content !== undefined && !read.has(path.toLowerCase())) read.set(path.toLowerCase(), { path, content });
      return content;
    },
    async write(output) {
      const content = bytesOf(await contentOf(output));
      results.set(output.path, content);
      await options.write({ path: output.path, content });
    },
    onEvent(event) {
      if (event.type === "step") steps.push(event);
      if (event.type === "model") net ??= event.model.net;
      options.onEvent?.(event);
    },
  });
  const inputs =
    opened && run === undefined ? entriesIn(opened.archive, opened.record ? INPUTS : "") : [...read.values()];
  const isStandard = steps.length > 0 || run === undefined || /<sedML\b/.test(new TextDecoder().decode(file.bytes));
  return pack(workbench, {
    ...{
      run,
      inputs,
      results,
      steps,
      seed: fallbackSeed,
      overrides: { seed, rtol, atol, limits },
      options: options.options,
    },
    net: isStandard ? undefined : net,
    unsaid: isStandard ? [] : [`the archive has no SED-ML: "${run}" is kept as it is, for Hypetri to run`],
  });
}

/** How `archiveSteps` runs. */
export interface ArchiveOptions extends Pick<StudyOptions, "threads" | "limits" | "signal" | "onEvent"> {
  /** The files that the steps name. */
  readonly files?: readonly InputFile[];
}

/**
 * Runs steps on a net, and gives the archive that reruns them. What its SED-ML cannot say is told as notes. It rejects
 * with a ModelError when a step fails.
 */
export async function archiveSteps(
  workbench: Workbench,
  net: Net,
  steps: readonly Step[],
  { files = [], onEvent, ...setup }: ArchiveOptions = {},
): Promise<Uint8Array> {
  const model = `${stemOf(net.name)}.hypetri.json`;
  const { content } = await workbench.write(net, { fileName: model });
  const folder = new Map([[model, content], ...files.map(({ name, bytes }) => [plainPath(name), bytes] as const)]);
  const faults: Diagnostic[] = [];
  const { text, warnings: changes } = studyText(steps, model);
  const study = { name: STUDY_FILE, bytes: bytesOf(text) };
  const { bytes, notes, warnings } = await archiveStudy(workbench, study, {
    ...{ ...setup, folder: (path) => folder.get(path), write: () => undefined },
    onEvent: (event) =>
      event.type === "diagnostic" && event.diagnostic.severity === "fault"
        ? faults.push(event.diagnostic)
        : onEvent?.(event),
  });
  if (faults.length > 0) throw new ModelError(faults);
  for (const text of notes) onEvent?.({ type: "note", text });
  for (const diagnostic of [...changes, ...warnings]) onEvent?.({ type: "diagnostic", diagnostic });
  return bytes;
}
