import { type Constant, type Net, type Place, type ScanAxis, UsageError } from "@hypetri/core";
import { setsOf } from "@hypetri/editor";
import { axisOver } from "@hypetri/standard";
import type { AxisDraft, Trial } from "./setup.ts";
import { formulaOf } from "./values.ts";

/** Something that a scan can vary, with an axis to begin with. */
export interface Variable {
  readonly label: string;
  readonly draft: AxisDraft;
}

function isWhole(element: Constant | Place): boolean {
  return "group" in element ? element.type !== "double" : element.kind === "discrete";
}

/** Five values from half the present one upwards, which are whole where they have to be. */
function draftAround(name: string, value: number, whole: boolean): AxisDraft {
  const step = whole ? Math.max(1, Math.round(value / 2) || 1) : value / 2 || 1;
  const [from, to] = [step, 5 * step].map((end) => Number(end.toPrecision(12)));
  return { name, spacing: "linear", from, to, count: 5, list: [from, to] };
}

/** The constants, the initial markings and the groups of value sets. */
export function variablesOf({ net, setup }: Trial): Variable[] {
  const values = [...net.constants, ...net.places].map((element): Variable => {
    const { name } = element;
    const value = setup.overrides.get(name) ?? Number(formulaOf(net, element));
    return {
      label: "group" in element ? name : `${name} (marking)`,
      draft: draftAround(name, value, isWhole(element)),
    };
  });
  const groups = net.valueSets.filter(({ sets }) => sets.length > 0);
  const sets = groups.map(({ group }): Variable => ({
    label: `${group} (value sets)`,
    draft: { ...draftAround(group, 0, true), spacing: "value sets" },
  }));
  return [...values, ...sets];
}

/** The setup's axes, and one for the first thing that they do not vary yet. */
export function withAnotherAxis(trial: Trial): readonly AxisDraft[] {
  const { axes } = trial.setup;
  const free = variablesOf(trial).find(({ draft }) => !axes.some(({ name }) => name === draft.name));
  return free ? [...axes, free.draft] : axes;
}

/**
 * The axis that a draft stands for. A range of something that is counted has the nearest whole numbers, each once.
 * Throws a UsageError when the range is none.
 */
export function axisValues(net: Net, { name, spacing, from, to, count, list }: AxisDraft): ScanAxis {
  if (spacing === "value sets") return { name, values: setsOf(net, name).sets };
  if (spacing === "list") return { name, values: list };
  const axis = axisOver(name, from, to, count, spacing === "logarithmic");
  const element = net.constants.find((one) => one.name === name) ?? net.places.find((one) => one.name === name);
  if (!element || !isWhole(element)) return axis;
  const least = axis.log ? 1 : -Infinity;
  return { ...axis, values: [...new Set(axis.values.map((value) => Math.max(least, Math.round(Number(value)))))] };
}

export function axesOf({ net, setup: { axes } }: Trial): ScanAxis[] {
  if (axes.length === 0) throw new UsageError("a scan needs something to vary", "Add a constant or a marking.");
  return axes.map((draft) => axisValues(net, draft));
}
