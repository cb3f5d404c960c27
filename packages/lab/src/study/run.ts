import { counted, type Figure, type InputFile, UsageError } from "@hypetri/core";
import { randomSeed } from "@hypetri/runner";
import type { StudyEvent, StudyOptions, StudyOutput, Workbench } from "@hypetri/standard";
import { layOut } from "@hypetri/views/drawing";
import { withSteps } from "../steps/study.ts";
import { withPlainData } from "./measurements.ts";
import type { OpenedStudy } from "./opening.ts";

/** One output of a study, in a form that can be posted. A figure has yet to be encoded as its path says. */
export type StudyFile = { readonly path: string } & (
  { readonly content: Blob } | { readonly figure: Pick<Figure, "svg" | "width" | "height"> }
);

/** What a front end hears of a study. Only its first model is told. */
export type StudyNews =
  | Extract<StudyEvent, { type: "progress" | "note" | "diagnostic" }>
  | { readonly type: "opened"; readonly opened: OpenedStudy }
  /** The study has drawn this seed, which its file does not hold. */
  | { readonly type: "seed"; readonly seed: number }
  | { readonly type: "file"; readonly file: StudyFile };

function baseName(path: string): string {
  return path.replace(/.*[\\/]/, "");
}

function fileOf(output: StudyOutput): StudyFile {
  const { path } = output;
  if ("figure" in output) {
    const { svg, width, height } = output.figure;
    return { path, figure: { svg, width, height } };
  }
  const { content } = output;
  const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : [...content];
  return { path, content: new Blob(parts as BlobPart[]) };
}

async function openedOf(
  workbench: Workbench,
  { model, steps = [], files = [] }: Extract<StudyEvent, { type: "model" }>,
): Promise<OpenedStudy> {
  const name = baseName(model.file.name);
  // A step that names another file has a problem in the model's place.
  const own = steps.map((step) => (baseName(step.model ?? "") === name ? { ...step, model: undefined } : step));
  const plain = await withPlainData(model.net, own, files);
  const { net, overrides, remarks } = withSteps(workbench, await layOut(model.net), ...plain);
  return { name, format: model.format, net, overrides, diagnostics: remarks };
}

/** Runs a study for a front end that keeps its outputs in memory, which `limits.resultBytes` bounds for all together. */
export async function conductStudy(
  workbench: Workbench,
  file: InputFile,
  options: Omit<StudyOptions, "write" | "onEvent">,
  tell: (news: StudyNews) => void,
): Promise<void> {
  const most = options.limits?.resultBytes ?? Infinity;
  let opening: Promise<void> | undefined;
  const seed = randomSeed();
  let bytes = 0;
  try {
    await workbench.runStudy(file, {
      ...options,
      fallbackSeed: seed,
      write(output) {
        const made = fileOf(output);
        if ((bytes += "content" in made ? made.content.size : made.figure.svg.length) > most) {
          const message = `the study's files take more than the limit of ${counted(most, "byte")}`;
          throw new UsageError(message, "Run it with the command line.");
        }
        tell({ type: "file", file: made });
      },
      onEvent(event) {
        if (event.type === "step") return;
        if (event.type === "note" && event.text === `seed ${seed}`) tell({ type: "seed", seed });
        if (event.type !== "model") return tell(event);
        opening ??= openedOf(workbench, event).then((opened) => tell({ type: "opened", opened }));
        // It is awaited below.
        opening.catch(() => undefined);
      },
    });
  } finally {
    await opening;
  }
}
