import {
  didYouMean,
  type FigureLayout,
  type Net,
  type Options,
  UsageError,
  type View,
  type ViewerContribution,
} from "@hypetri/core";
import { checkOptions } from "@hypetri/registry";
import type { Workbench } from "@hypetri/standard/node";
import { figureSizeOf } from "@hypetri/views/image";
import type { Option } from "commander";
import { valueFor } from "./schema-flags.ts";
import { group, list, number, type Pair, pairs } from "./values.ts";

/** What every figure takes, an analysis's too. */
export interface LayoutFlags {
  readonly plotSize?: string;
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** What a figure of results takes. */
export interface DrawingFlags extends LayoutFlags {
  readonly viewer?: string;
  readonly plotOption?: readonly Pair[];
}

export const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
export const numbers = (text: string, earlier: readonly number[] = []): number[] => [
  ...earlier,
  ...list(text).map(number),
];

export function layoutOptions(): Option[] {
  return group("Figures", [
    [
      "--plot-size <size>",
      "in pixels, or as in 85x60mm, with mm, cm, in or pt (default: 800x500)",
      (text) => figureSizeOf(text) && text,
    ],
    ["--title <text>", 'the heading; "" for none'],
    ["--x-label <text>", "the label of the x axis"],
    ["--y-label <text>", "the label of the y axis"],
  ]);
}

export function drawingOptions({ registry }: Workbench): Option[] {
  const viewers = registry.all("viewers").map(({ name }) => name);
  const own = group("Figures", [
    ["--viewer <name>", `what is drawn: ${viewers.join(", ")}`],
    ["--plot-option <name=value>", "an option of the viewer, as `hypetri plugins` lists them; repeatable", pairs],
  ]);
  return [...own, ...layoutOptions()];
}

/** Undefined if no flag asks for one. */
export function layoutOf({ plotSize, title, xLabel, yLabel }: LayoutFlags): FigureLayout | undefined {
  if ((plotSize ?? title ?? xLabel ?? yLabel) === undefined) return undefined;
  return { ...(plotSize !== undefined && figureSizeOf(plotSize)), title, xLabel, yLabel };
}

/** `--plot-option` for whichever viewer is chosen, checked against it. */
export function viewerOptionsOf({ plotOption = [] }: DrawingFlags): (viewer: ViewerContribution) => Promise<Options> {
  return async (viewer) => {
    const given = plotOption.map(([key, text]) => [key, valueFor(viewer.options?.properties[key], text)] as const);
    await checkOptions(viewer, Object.fromEntries(given));
    return Object.fromEntries(given);
  };
}

export function viewNamed({ views }: Net, name: string): View {
  const found = views.find((view) => view.name === name);
  if (found) return found;
  const names = views.map((view) => view.name);
  const listed = names.length > 0 ? `Its views are ${names.map((one) => `"${one}"`).join(", ")}.` : "It has none.";
  throw new UsageError(`the model has no view "${name}"`, didYouMean(name, names) ?? listed);
}
