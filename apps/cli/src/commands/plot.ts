import { parse } from "node:path";
import { type Diagnostic, UsageError, type View } from "@hypetri/core";
import { readBytes, type Workbench } from "@hypetri/standard/node";
import { drawingOf, viewNamed } from "@hypetri/studies/steps";
import { plotFormatOf, plotResult } from "@hypetri/views/image";
import { readResult } from "@hypetri/views/tables";
import { type Command, Option } from "commander";
import { type DrawingFlags, drawingOptions, numbers, repeated } from "../flags/figure.ts";
import { openModel } from "../flags/model.ts";
import { list } from "../flags/values.ts";
import { checkOutputs, deliver } from "../output/print.ts";
import type { Session } from "../session.ts";

interface Flags extends DrawingFlags {
  readonly output?: readonly string[];
  readonly plot?: readonly string[];
  readonly columns?: readonly string[];
  readonly select?: string;
  readonly at?: readonly number[];
  readonly model?: string;
  readonly view?: string;
}

async function viewOf(workbench: Workbench, session: Session, { model, view }: Flags): Promise<View | undefined> {
  if (model === undefined && view !== undefined) throw new UsageError("--view needs --model, the file that has it");
  if (model === undefined) return undefined;
  const net = await openModel(workbench, session, model, {});
  const found =
    view === undefined ? (net.views.find(({ current }) => current) ?? net.views.at(0)) : viewNamed(net, view);
  if (!found) throw new UsageError(`"${model}" has no view`, "Leave out --model.");
  return found;
}

async function plot(workbench: Workbench, session: Session, file: string, flags: Flags): Promise<void> {
  const { output = [], plot: others = [], plotOption = [], plotSize: size } = flags;
  const images = [...output, ...others];
  if (images.length === 0) throw new UsageError("plot needs -o, the file to draw", "Add -o figure.pdf, say.");
  for (const image of images) plotFormatOf(image);
  checkOutputs(images, [file, flags.model ?? file]);
  const drawing = drawingOf({ ...flags, size, options: Object.fromEntries(plotOption) });
  const view = await viewOf(workbench, session, flags);
  const { source, stats, title = parse(file).name } = await readResult(readBytes(file), file);
  const request = { ...drawing, view, stats, name: title, warn: (warning: Diagnostic) => session.tell([warning]) };
  for (const image of images) {
    await session.attempt(async () =>
      deliver(image, await plotResult(workbench.registry, source, { ...request, file: image }), session.signal),
    );
  }
}

export function addPlot(program: Command, workbench: Workbench, session: Session): void {
  const command = program
    .command("plot")
    .description("Draw a saved table of results, without simulating")
    .argument("<result>", "CSV or Parquet, wide or long")
    .option(
      "-o, --output <file>",
      "svg, pdf, png, jpg or bmp; or gif or apng, which can be movies; repeatable",
      repeated,
    )
    .addOption(new Option("--plot <file>").argParser(repeated).hideHelp())
    .option(
      "--columns <list>",
      "only these; a coloured node stands for its instances, if the table lacks its sum",
      list,
    )
    .option("--select <regex>", "only the columns whose names match")
    .option("--at <times>", "for a plot of one row: one time is a still, and several are a strip or a movie", numbers)
    .option("--model <file>", "take nodes, colours and options from this model's current view")
    .option("--view <name>", "another of its views")
    .addHelpText(
      "after",
      '\nExample:\n  hypetri plot t7.parquet -o t7.pdf --plot-size 85x60mm --x-label "Time (days)"',
    );
  for (const option of drawingOptions(workbench)) command.addOption(option);
  command.action((file: string, flags: Flags) => plot(workbench, session, file, flags));
}
