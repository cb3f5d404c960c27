import {
  type AnalysisContribution,
  type AnalysisResult,
  printable,
  type Step,
  type StepPlot,
  UsageError,
} from "@hypetri/core";
import type { AnalyseOptions, AnalysisSetup, Shard } from "@hypetri/standard";
import { canvasFor, encodeImage, imageFormatOf } from "@hypetri/views/image";
import { encodeRecords, tableFormatOf } from "@hypetri/views/tables";
import type { Content, StepHost, StepWriter } from "./host.ts";
import { json } from "./json.ts";
import { experimentOf } from "./kinds.ts";
import type { Opened } from "./open.ts";
import type { Analysed } from "./outcome.ts";
import { drawingOf } from "./plots.ts";
import { provenanceOf } from "./provenance.ts";
import { rangesOf } from "./vary.ts";
import { type Writing, writeEach } from "./writing.ts";

function optionsOf({ files }: Opened, step: Step): AnalyseOptions {
  return { ...experimentOf(step), files, ranges: rangesOf(step), options: step.options };
}

/** Follows an analysis that `start` begins or goes on with, and gives its outcome with the seed in its step. */
export async function followAnalysis(
  host: StepHost,
  about: Omit<Analysed, "kind" | "result" | "seconds">,
  start: (setup: AnalysisSetup) => Promise<AnalysisResult>,
): Promise<Analysed> {
  const began = performance.now();
  let { seed } = about.step;
  const result = await start({
    ...{ ...host.setup, signal: host.signal },
    onEvent(event) {
      if (event.type === "start") seed = event.seed;
      host.onAnalysisEvent(event, false);
    },
  });
  const seconds = (performance.now() - began) / 1000;
  return { ...about, kind: "analysis", step: { ...about.step, seed }, result, seconds };
}

/** Runs an analysis, and writes nothing. */
export function analyseStep(
  host: StepHost,
  opened: Opened,
  step: Step,
  analysis: AnalysisContribution,
): Promise<Analysed> {
  const { net, seconds: loadSeconds } = opened;
  const about = { step, net, analysis, loadSeconds, provenance: () => provenanceOf(opened, step, true) };
  return followAnalysis(host, about, (setup) =>
    host.workbench.analyse(analysis.name, net, { ...optionsOf(opened, step), ...setup }),
  );
}

/** One part of `analyseStep`, as bytes for `mergeAnalysis`. */
export function analyseShard(
  { workbench, setup, signal, onAnalysisEvent }: StepHost,
  opened: Opened,
  step: Step,
  { name }: AnalysisContribution,
  shard: Shard,
): Promise<Uint8Array> {
  return workbench.analyseShard(name, opened.net, shard, {
    ...{ ...optionsOf(opened, step), ...setup, signal },
    onEvent: (event) => onAnalysisEvent(event, false),
  });
}

/** Throws a UsageError for a figure that the analysis does not have. */
export function checkFigure({ name, figures = [] }: AnalysisContribution, { figure }: StepPlot): void {
  if (figures.length > 0 && (figure === undefined || figures.includes(figure))) return;
  const hint = figures.length > 0 ? `Its figures are ${figures.join(", ")}.` : undefined;
  throw new UsageError(`"${name}" has no figure${figure === undefined ? "s" : ` "${figure}"`}`, hint);
}

function describe({ summary, findings }: AnalysisResult): string {
  const lines = summary.split("\n");
  for (const group of new Set(findings.map((finding) => finding.group))) {
    lines.push("", group);
    for (const finding of findings) if (finding.group === group) lines.push(`  ${finding.text}`);
  }
  return lines.map(printable).join("\n");
}

async function draw({ workbench }: StepWriter, { analysis, result }: Analysed, plot: StepPlot): Promise<Uint8Array> {
  const canvas = canvasFor(drawingOf(plot).layout);
  const figure = await workbench.registry.blaming("analyses", analysis.name, () => result.draw?.(plot.figure, canvas));
  if (!figure) throw new UsageError(`this outcome of "${analysis.name}" has no figure`);
  return encodeImage(figure, imageFormatOf(plot.file));
}

/** The outcome goes first, so that nothing else can cost the user their numbers. */
export async function writeAnalysis(writer: StepWriter, step: Step, outcome: Analysed): Promise<boolean> {
  const { analysis, net, result, loadSeconds: load, seconds: wall } = outcome;
  const { output = "", separator } = step;
  const main = async (): Promise<Content> => {
    const format = tableFormatOf(output);
    if (result.table) return encodeRecords(result.table, { format, separator });
    if (format === "csv") return `${describe(result)}\n`;
    writer.note(describe(result));
    throw new UsageError(`this outcome of "${analysis.name}" is no table, so "${output}" was not written`);
  };
  const advised = async (): Promise<Content> => {
    const { content, losses } = await writer.workbench.write(result.advised ?? net, { fileName: step.save });
    writer.tell(losses);
    return content;
  };
  const report = async (): Promise<Content> =>
    json({
      ...(await outcome.provenance()),
      analysis: analysis.name,
      seed: outcome.step.seed,
      seconds: { load, wall },
    });
  const written = [
    await writeEach(writer, [
      [step.json, () => json(result.data)],
      [step.output, main],
    ]),
  ];
  if (result.table && step.output !== undefined) writer.note(describe(result));
  written.push(
    await writeEach(writer, [
      [step.save, advised],
      [step.report, report],
    ]),
  );
  for (const { path, content } of result.outputs ?? [])
    written.push(await (writer.writeNamed ?? writer.write)(path, () => content));
  const plots = (step.plots ?? []).map((plot): Writing => [plot.file, () => draw(writer, outcome, plot)]);
  return (await writeEach(writer, plots)) && written.every(Boolean);
}
