import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { type AnalysisContribution, type AnalysisResult, type Net, UsageError } from "@hypetri/core";
import type { AnalysisEvent, Workbench } from "@hypetri/standard/node";
import type { Separator } from "@hypetri/views/csv";
import { canvasFor, encodeImage, imageFormatOf } from "@hypetri/views/image";
import { encodeRecords, tableFormatOf } from "@hypetri/views/tables";
import { type LayoutFlags, layoutOf } from "../flags/figure.ts";
import type { Session } from "../session.ts";
import { checkOutputs, deliver, json, printable } from "./print.ts";

/** Where and how the outcome of an analysis is written. */
export interface AnalysisOutput extends LayoutFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly separator?: Separator;
  /** Each is `FILE` or `FIGURE=FILE`. */
  readonly plots: readonly string[];
  /** The files that were read, which the analysis's own outputs may not replace. */
  readonly inputs?: readonly string[];
}

function describe({ summary, findings }: AnalysisResult): string[] {
  const lines = summary.split("\n");
  for (const group of new Set(findings.map((finding) => finding.group))) {
    lines.push("", group);
    for (const finding of findings) if (finding.group === group) lines.push(`  ${finding.text}`);
  }
  return lines.map(printable);
}

function plotsOf(
  { name: analysis, figures = [] }: AnalysisContribution,
  plots: readonly string[],
): { name?: string; file: string }[] {
  return plots.map((plot) => {
    const [, name, file = plot] = /^([\w-]+)=(.+)$/s.exec(plot) ?? [];
    if (figures.length > 0 && (name === undefined || figures.includes(name))) return { name, file };
    const hint = figures.length > 0 ? `Its figures are ${figures.join(", ")}.` : undefined;
    throw new UsageError(`"${analysis}" has no figure${name === undefined ? "s" : ` "${name}"`}`, hint);
  });
}

/** Refuses, before the work is done, what would stop the writing after it. `others` are the call's other outputs. */
export function checkAnalysisOutput(
  workbench: Workbench,
  analysis: AnalysisContribution,
  { output, plots }: AnalysisOutput,
  inputs: readonly string[],
  others: readonly (string | undefined)[] = [],
): void {
  const images = plotsOf(analysis, plots).map(({ file }) => file);
  for (const file of images) imageFormatOf(file);
  // Advice may be written over the model that it is for.
  checkOutputs([output, ...images, ...others], analysis.advises ? inputs.slice(1) : inputs);
  if (analysis.advises && output !== undefined) workbench.formatToWrite({ fileName: output });
}

/** Shows the user what an analysis tells while it runs. */
export function showEvent(session: Session, event: AnalysisEvent): void {
  if (event.type === "progress") session.bar.show(event);
  if (event.type === "warning") session.tell([event.diagnostic]);
  if (event.type === "seed") session.note(`seed ${event.seed}`);
}

/** Writes all that the flags ask for. The outcome goes first, so that nothing else can cost the user their numbers. */
export async function writeAnalysis(
  workbench: Workbench,
  session: Session,
  analysis: AnalysisContribution,
  { net, result }: { readonly net: Net; readonly result: AnalysisResult },
  flags: AnalysisOutput,
): Promise<void> {
  const { signal } = session;
  const { output: fileName } = flags;
  const target = analysis.advises ? undefined : fileName;
  session.bar.clear();
  if (tableFormatOf(target) === "parquet" && (flags.json || !result.table)) {
    await deliver(undefined, flags.json ? json(result.data) : `${describe(result).join("\n")}\n`, signal);
    if (!result.table)
      throw new UsageError(`this outcome of "${analysis.name}" is no table, so "${target}" was not written`);
    await deliver(target, await encodeRecords(result.table, { format: "parquet" }), signal);
  } else if (flags.json) await deliver(target, json(result.data), signal);
  else if (!result.table) await deliver(target, `${describe(result).join("\n")}\n`, signal);
  else {
    await deliver(
      target,
      await encodeRecords(result.table, { format: tableFormatOf(target), separator: flags.separator }),
      signal,
    );
    session.note(describe(result).join("\n"));
  }
  if (analysis.advises && fileName !== undefined) {
    const { content, losses } = await workbench.write(result.advised ?? net, { fileName });
    session.tell(losses);
    await deliver(fileName, content, signal);
  }
  const { outputs = [] } = result;
  for (const { path } of outputs) mkdirSync(dirname(path), { recursive: true });
  checkOutputs(
    outputs.map(({ path }) => path),
    flags.inputs ?? [],
  );
  for (const { path, content } of outputs) await deliver(path, content, signal);
  for (const { name, file } of plotsOf(analysis, flags.plots)) {
    const figure = await workbench.registry.blaming("analyses", analysis.name, () =>
      result.draw?.(name, canvasFor(layoutOf(flags))),
    );
    if (!figure) throw new UsageError(`this outcome of "${analysis.name}" has no figure`);
    await deliver(file, await encodeImage(figure, imageFormatOf(file)), signal);
  }
}
