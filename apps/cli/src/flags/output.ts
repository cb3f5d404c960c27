import type { Step } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard/node";
import { SEPARATORS } from "@hypetri/views/csv";
import { DEFAULT_BINS } from "@hypetri/studies/steps";
import { InvalidArgumentError, type Option } from "commander";
import { type DrawingFlags, drawingOptions, numbers, repeated } from "./figure.ts";
import { givingWay } from "./giving-way.ts";
import { group, list, number } from "./values.ts";

/** The flags that a step has under the same names. */
type AsInStep = Pick<
  Step,
  "output" | "separator" | "long" | "stats" | "report" | "histogram" | "at" | "quantileBins" | "stopTimes"
>;

export interface OutputFlags extends DrawingFlags, AsInStep {
  readonly plot?: readonly string[];
  readonly view?: readonly string[];
  readonly bins?: number;
}

const GIVE_WAY = ["long", "plot-size", "title", "x-label", "y-label"];

function separator(name: string): string {
  if (Object.hasOwn(SEPARATORS, name)) return name;
  throw new InvalidArgumentError(`Choose from ${Object.keys(SEPARATORS).join(", ")}.`);
}

export function outputOptions(workbench: Workbench): Option[] {
  const own = group("Output", [
    [
      "-o, --output <file>",
      "write the table there; as Parquet if the name ends with .parquet (default: standard output)",
    ],
    ["--long", "a row for each time, node and colour, with a column for each component"],
    ["--separator <name>", `${Object.keys(SEPARATORS).join(", ")} (default: comma)`, separator],
    [
      "--stats <list>",
      "mean, sd, min, max, median, or quantiles such as q95; column X becomes X.mean, X.sd, ...",
      list,
    ],
    ["--quantile-bins <n>", "a quantile is off by less than 2 (max - min) / (n - 1) (default: 1024)", number],
    [
      "--plot <file>",
      "draw the model's view, or else the columns; as svg, pdf, png, jpg or bmp, or as gif or apng, a movie where the viewer shows one time; repeatable",
      repeated,
    ],
    [
      "--view <name>",
      "the stored view that --plot draws; one for all plots, or one for each (default: the current one)",
      repeated,
    ],
    ["--histogram <file>", "write each column's distribution across runs"],
    [
      "--at <times>",
      "the rows of --histogram (default: all), or of a plot of one row: one is a still, and several are a strip or a movie",
      numbers,
    ],
    ["--bins <n>", `the most bins that a histogram has (default: ${DEFAULT_BINS})`, number],
    ["--stop-times <file>", "write the distribution of the time at which --stop-when first held"],
    ["--report <file>", "write a summary of the run as JSON"],
  ]);
  const all = [...own, ...drawingOptions(workbench)];
  return all.map((option) => (GIVE_WAY.includes(option.name()) ? givingWay(option) : option));
}
