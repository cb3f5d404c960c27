import type { Workbench } from "@hypetri/standard/node";
import { figureSizeOf } from "@hypetri/views/image";
import type { Option } from "commander";
import { group, list, number, type Pair, pairs } from "./values.ts";

/** What every figure takes, an analysis's too. */
interface LayoutFlags {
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
