import { type Net, type ScanAxis, type Step, UsageError, type ValueRange, type Variation } from "@hypetri/core";
import { axisOver } from "@hypetri/standard";

type Varied = Pick<Step, "vary">;

const isList = (variation: Variation): variation is readonly (number | string)[] => Array.isArray(variation);

/** A range over a discrete marking or an `int` constant has only whole numbers, each once. */
function inWholeSteps(axis: ScanAxis, { places, constants }: Net): ScanAxis {
  const isWhole =
    places.some(({ name, kind }) => name === axis.name && kind === "discrete") ||
    constants.some(({ name, type }) => name === axis.name && type === "int");
  return isWhole ? { ...axis, values: [...new Set(axis.values.map((value) => Math.round(Number(value))))] } : axis;
}

/** The axes of a scan. Throws a UsageError for a range that is none. */
export function axesOf({ vary = {} }: Varied, net?: Net): ScanAxis[] {
  return Object.entries(vary).map(([name, variation]) => {
    if (isList(variation)) return { name, values: variation };
    const { from, to, count, log } = variation;
    if (count === undefined) throw new UsageError(`the range of "${name}" needs a count`, "Add one, as in count: 10.");
    const axis = axisOver(name, from, to, count, log);
    return net ? inWholeSteps(axis, net) : axis;
  });
}

/** The ranges of an analysis. */
export function rangesOf({ vary = {} }: Varied): ValueRange[] {
  return Object.entries(vary).map(([name, variation]) => {
    if (!isList(variation) && variation.count === undefined) return { name, ...variation };
    throw new UsageError(`an analysis varies "${name}" over a whole range`, "Give from and to, and no count.");
  });
}
