import { MAX_FILE_BYTES, type Net, type Step } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import { baseName, bytesOf, plainPath } from "../steps/files.ts";
import type { Content, StepWriter } from "../steps/host.ts";
import { changeModel, readModel } from "../steps/open.ts";
import type { StepOutcome } from "../steps/outcome.ts";
import { FILE_KEYS, writeStep } from "../steps/perform.ts";
import { namer, type Portable } from "../steps/portable.ts";
import { readerIn } from "../study/reader.ts";
import { stemOf, withUsualFiles } from "../study/usual-files.ts";
import { pack, type Packed } from "./pack.ts";
import { STUDY_FILE, studyText } from "./study-text.ts";

const ignore = (): void => undefined;

/** Merged shards have the files of their net, and not the net. */
async function netOf(workbench: Workbench, { step, inputs }: Portable): Promise<Net> {
  const maxBytes = Math.max(MAX_FILE_BYTES, ...Array.from(inputs.values(), ({ length }) => length));
  const reader = readerIn(STUDY_FILE, { workbench, maxBytes, folder: (path) => inputs.get(path) }, ignore);
  return (await changeModel(reader, await readModel(reader, step.model as string), step)).net;
}

/** Whether a path is `start` or lies below it. */
function isAt(start: string, path: string): boolean {
  return start !== "" && `${plainPath(path)}/`.startsWith(`${plainPath(start)}/`.replace(/^\/$/, ""));
}

/** The step with its outputs side by side in one folder, and the new path of each old one. */
function gathered(step: Step, outcome: StepOutcome): [Step, (path: string) => string] {
  const [free, moved] = [namer(), new Map<string, string>()];
  const table = /\.parquet$/i.test(step.output ?? "") ? `${stemOf(step.name)}.parquet` : undefined;
  const { output, json } = withUsualFiles({ ...step, output: table, json: undefined }, outcome);
  for (const name of [output, json]) free(name ?? "");
  const move = (path: string, key = "file"): string => {
    if (!moved.has(path))
      moved.set(path, free(/^-$|^\/dev\//.test(path) ? key : baseName(plainPath(path)).replace(/^\.*$/, key)));
    return moved.get(path) as string;
  };
  const analysed = outcome.kind === "analysis" ? outcome : undefined;
  const [named, schemas] = [analysed?.result.outputs ?? [], analysed?.analysis.options?.properties ?? {}];
  const options = Object.entries(step.options ?? {}).map(([key, value]) => {
    const isPath = typeof value === "string" && (schemas[key]?.path ?? named.some(({ path }) => isAt(value, path)));
    return [key, isPath ? move(value, key) : value];
  });
  const files = FILE_KEYS.flatMap((key) =>
    key === "output" || key === "json" || !step[key] ? [] : [[key, move(step[key], key)]],
  );
  const plots = step.plots?.map((plot) => ({ ...plot, file: move(plot.file) }));
  const pathOf = (path: string): string => {
    const start = [...moved.keys()].findLast((old) => isAt(old, path)) ?? path;
    return moved.get(path) ?? plainPath(`${move(start)}/${plainPath(path).slice(plainPath(start).length)}`);
  };
  return [{ ...step, ...Object.fromEntries(files), output, json, plots, options: Object.fromEntries(options) }, pathOf];
}

/**
 * The archive of one command. `written` has its plots and the records of its runs, by the paths that its step gave. The
 * rest is made anew from the outcome, since the command may have printed only a part.
 */
export async function archiveCommand(
  workbench: Workbench,
  source: Portable,
  outcome: StepOutcome,
  written: ReadonlyMap<string, Content>,
): Promise<Packed> {
  const [step, pathOf] = gathered({ ...source.step, seed: outcome.step.seed }, outcome);
  const results = new Map<string, Uint8Array>();
  const writer: StepWriter = {
    ...{ workbench, tell: ignore, note: ignore },
    write: async (path, content) => Boolean(results.set(path, bytesOf(await content()))),
    writeNamed: async (path, content) => Boolean(results.set(pathOf(path), bytesOf(content()))),
  };
  await writeStep(writer, { ...step, plots: [] }, outcome);
  for (const [path, content] of written) results.set(pathOf(path), bytesOf(content));
  const { text, warnings } = studyText([step]);
  const inputs = Array.from(source.inputs, ([path, content]) => ({ path, content }));
  // Of merged shards, only the step that they were given is known.
  const done = outcome.kind === "simulation" && outcome.net ? outcome.step : step;
  const packed = await pack(workbench, {
    ...{ run: STUDY_FILE, results, inputs: [{ path: STUDY_FILE, content: text, master: true }, ...inputs] },
    steps: [{ step: done, net: outcome.net ?? (await netOf(workbench, source)) }],
  });
  return { ...packed, warnings: [...warnings, ...packed.warnings] };
}
