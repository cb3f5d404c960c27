import {
  type Diagnostic,
  fault,
  formatDiagnostic,
  type InputFile,
  isModelError,
  MAX_FILE_BYTES,
  ModelError,
  type StudyContribution,
  warning,
} from "@hypetri/core";
import { checkOptions } from "@hypetri/registry";
import { checkValues, type CommonEvent, lastEvent, Pacer, type Progress, randomSeed } from "@hypetri/runner";
import { fromEvent, takeUntil, tap } from "rxjs";
import type { Model } from "../model.ts";
import { neighboursOf, pathBeside } from "../neighbours.ts";
import type { Workbench } from "../workbench.ts";
import type { RunStudy, StudyContext, StudyOptions } from "./contract.ts";
import { OutputNames, outputPath } from "./paths.ts";

const CANVAS = { width: 800, height: 500, theme: "light" } as const;

function progressOf({ onEvent }: StudyOptions): Pick<StudyContext, "beginPart"> & { show(fraction: number): void } {
  const began = performance.now();
  let [index, count, shownAt] = [0, 1, -Infinity];
  const show = (part: number): void => {
    const [fraction, seconds] = [Math.min((index + part) / count, 1), (performance.now() - began) / 1000];
    if (seconds - shownAt < 0.1) return;
    shownAt = seconds;
    onEvent?.({ type: "progress", phase: "simulating", fraction, runs: 0, totalRuns: 0, seconds } satisfies Progress);
  };
  return { show, beginPart: (...part) => (([index, count] = part), show(0)) };
}

function contextOf(workbench: Workbench, file: InputFile, given: StudyOptions): Omit<StudyContext, "options"> {
  const { seed: givenSeed, rtol, atol, threads, limits, folder, onEvent } = given;
  const { maxBytes = MAX_FILE_BYTES, canvas = CANVAS, signal = new AbortController().signal } = given;
  const overrides = Object.entries({ seed: givenSeed, rtol, atol, threads, limits }).filter(([, v]) => v !== undefined);
  const [progress, pacer, names, told] = [progressOf(given), new Pacer(signal), new OutputNames(), new Set<string>()];
  const neighbours = neighboursOf(file.name, { folder, maxBytes });
  const note = (text: string): void => onEvent?.({ type: "note", text });
  const tell = (...diagnostics: readonly Diagnostic[]): void => {
    for (const diagnostic of diagnostics) {
      if (told.size < told.add(formatDiagnostic(diagnostic)).size) onEvent?.({ type: "diagnostic", diagnostic });
    }
  };
  const hear = (event: { readonly type: string }, model?: Model): void => {
    const common = event as CommonEvent;
    if (common.type === "progress") progress.show(common.phase === "simulating" ? common.fraction : 0);
    if (common.type === "warning") tell(...(model?.locate([common.diagnostic]) ?? [common.diagnostic]));
  };
  let seed = givenSeed;
  return {
    ...{ workbench, given, maxBytes, canvas, signal, neighbours, tell, note, beginPart: progress.beginPart },
    overrides: Object.fromEntries(overrides),
    get seed() {
      if (seed === undefined) note(`seed ${(seed = given.fallbackSeed ?? randomSeed())}`);
      return seed;
    },
    async readModel(written, content) {
      const path = pathBeside(written);
      const base = path.replace(/[^/]*$/, "");
      const name = file.name.replace(/[^\\/]*$/, "") + path;
      const model = await workbench.read(name, content ?? (await neighbours.bytes(written)), {
        maxBytes,
        folder: folder && ((beside, how) => folder(base + beside, how)),
      });
      if (model.diagnostics.some(({ severity }) => severity === "fault")) throw new ModelError(model.diagnostics);
      tell(...model.diagnostics);
      onEvent?.({ type: "model", model });
      return model;
    },
    async follow(events, { model, onEvent: listen } = {}) {
      signal.throwIfAborted();
      const heard = tap<Parameters<NonNullable<typeof listen>>[0]>((event) => (hear(event, model), listen?.(event)));
      try {
        return await lastEvent(events.pipe(takeUntil(fromEvent(signal, "abort")), heard));
      } catch (error) {
        signal.throwIfAborted();
        throw model && isModelError(error) ? new ModelError(model.locate(error.diagnostics)) : error;
      }
    },
    onAnalysisEvent: (event) => (event.type === "seed" ? note(`seed ${event.seed}`) : hear(event)),
    async pause(fraction) {
      if (!pacer.due) return;
      if (fraction !== undefined) progress.show(fraction);
      await pacer.pause();
    },
    async write(output) {
      const wanted = outputPath(output.path);
      const path = names.take(wanted);
      if (path !== wanted) {
        tell(warning(`two outputs are named "${wanted}", so the later one is "${path}"`, { code: "study/same-path" }));
      }
      await given.write({ ...output, path });
      signal.throwIfAborted();
    },
  };
}

/** See `Workbench.runStudy`. */
export async function runStudy(
  workbench: Workbench,
  kind: StudyContribution | undefined,
  file: InputFile,
  given: StudyOptions,
): Promise<void> {
  const { registry } = workbench;
  if (!kind) {
    const kinds = registry.all("studies").map(({ name, extensions }) => `${name} (.${extensions[0]})`);
    const hint = kinds.length > 0 ? `The kinds are ${kinds.join(", ")}.` : "Load a plugin that reads it.";
    throw new ModelError(fault("the file is no known kind of study", { code: "study/unknown-kind", hint }));
  }
  const context = Object.assign(contextOf(workbench, file, given), {
    options: await checkOptions(kind, given.options),
  });
  checkValues(context.overrides);
  const run = (await registry.load("studies", kind.name)) as RunStudy;
  try {
    await registry.blaming("studies", kind.name, () => run(file, context));
  } finally {
    // A signal may abort with any reason, which is not the plugin's failure.
    context.signal.throwIfAborted();
  }
}
