import { fault, type InputFile, isModelError, ModelError } from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import { refuse } from "@hypetri/io-formats/xml";
import type { StudyContext } from "@hypetri/standard";
import { type ArchiveEntry, readArchive } from "./archive/read.ts";
import { Budget, NUMBERS_PER_OUTPUT } from "./budget.ts";
import { SedDocument, type Study } from "./document.ts";
import { idOf } from "./elements.ts";
import { Files, type NamedFile } from "./files.ts";
import { figureOf } from "./outputs/figures.ts";
import { Plots } from "./outputs/plots.ts";
import { reportOf } from "./outputs/report.ts";
import { looksLikeSedml } from "./recognise.ts";
import { Generators } from "./values/generators.ts";

function studyOf(context: StudyContext, files: Files): Study {
  const said = new Set<string>();
  const note = (text: string): void => void (said.size < said.add(text).size && context.note(text));
  return { context, files, note, budget: new Budget(context.overrides.limits?.resultBytes) };
}

/** Writes the outputs of file `part` of `parts` into `folder`. */
async function runFile(study: Study, { path, bytes }: NamedFile, folder = "", [part, parts] = [0, 1]): Promise<void> {
  const { context, files } = study;
  const document = new SedDocument(
    study,
    path,
    await decodeFile(files.nameOf(path), bytes, { maxBytes: context.maxBytes }),
  );
  const generators = new Generators(document, (index, count) => context.beginPart(part * count + index, parts * count));
  const plots = new Plots(document, generators);
  const outputs = document.all("output");
  if (outputs.length === 0) {
    await document.attempt(document.root, async () =>
      refuse("the file has no outputs", "Add a report or a plot.", document.root),
    );
  }
  for (const output of outputs) {
    await document.attempt(output, async () => {
      study.budget.spend(NUMBERS_PER_OUTPUT, output);
      const stem = folder + idOf(output).replace(/[^\p{L}\p{N}_.-]|^\./gu, "_");
      if (output.name === "report") {
        const content = await reportOf(document, generators, output);
        if (content) await context.write({ path: `${stem}.csv`, content });
      } else {
        const figure = await figureOf(document, plots, output);
        if (figure) await context.write({ path: `${stem}.${String(context.options.image)}`, figure });
      }
    });
  }
  for (const task of outputs.length > 0 ? generators.idle : []) {
    document.warn("idle", `this <${task.name}> is not run, since no output needs it`, undefined, task);
  }
}

export function runSedml({ name, bytes }: InputFile, context: StudyContext): Promise<void> {
  return runFile(studyOf(context, new Files(context, name)), { path: name.replace(/^.*[\\/]/, ""), bytes });
}

function isSedml({ path, format, bytes }: ArchiveEntry): boolean {
  if (/sed-?ml/i.test(format) || /\.sedml$/i.test(path)) return true;
  return /\.xml$/i.test(path) && looksLikeSedml(new TextDecoder().decode(bytes.subarray(0, 8192)));
}

/** Runs the SED-ML files that are marked as masters, or all if none is. Several get a folder each. */
export async function runArchive({ name, bytes }: InputFile, context: StudyContext): Promise<void> {
  const archive = await readArchive(bytes, context.maxBytes);
  context.tell(...archive.diagnostics);
  const study = studyOf(context, new Files(context, name, archive.folder));
  const all = archive.entries.filter(isSedml);
  if (all.length === 0) {
    const hint = "To run a model that it holds, unpack it and use the command simulate.";
    throw new ModelError(fault("the archive holds no SED-ML file", { code: "archive/no-sedml", hint }));
  }
  const chosen = all.some(({ master }) => master) ? all.filter(({ master }) => master) : all;
  const others = all.filter((entry) => !chosen.includes(entry)).map(({ path }) => path);
  if (others.length > 0) study.note(`only the archive's master files are run, and not ${others.join(", ")}`);
  for (const [index, entry] of chosen.entries()) {
    const folder = chosen.length > 1 ? `${entry.path.replace(/(?<=[^/])\.[^./]*$/, "")}/` : "";
    try {
      await runFile(study, entry, folder, [index, chosen.length]);
    } catch (error) {
      if (!isModelError(error)) throw error;
      context.tell(
        ...error.diagnostics.map((one) => (one.location ? one : { ...one, message: `${entry.path}: ${one.message}` })),
      );
    }
  }
}
