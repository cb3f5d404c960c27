import { type Net, type ScanAxis, UsageError } from "@hypetri/core";
import { axisOver, type SimulateOptions } from "@hypetri/standard";
import { create } from "zustand";
import { useFile } from "../state/file.ts";

/** One thing that a scan varies, as it stands in the form. */
export interface AxisDraft {
  readonly name: string;
  readonly spacing: "linear" | "logarithmic" | "list" | "value sets";
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly list: readonly number[];
}

/** What is tried out on a model without becoming part of it. */
export interface Setup {
  readonly experiment: "simulate" | "scan" | "compare";
  /** Constants and initial markings by name. */
  readonly overrides: ReadonlyMap<string, number>;
  /** The chosen set by group. */
  readonly valueSets: ReadonlyMap<string, string>;
  /** The range of each slider that is out, by its constant's name. */
  readonly sliders: ReadonlyMap<string, readonly [number, number]>;
  readonly axes: readonly AxisDraft[];
  /** The method that the model's own is compared with. */
  readonly rival?: string;
  /** In per cent. */
  readonly quantiles: readonly number[];
  readonly histograms: boolean;
  readonly stopWhen: string;
  readonly threads?: number;
  readonly live: boolean;
  /** The milliseconds between partial results. */
  readonly refresh?: number;
  /** Records only the instances that a view shows. */
  readonly narrow: boolean;
}

export const DEFAULT_REFRESH = 150;
const HISTOGRAM_BINS = 128;

const UNTOUCHED: Setup = {
  experiment: "simulate",
  overrides: new Map(),
  valueSets: new Map(),
  sliders: new Map(),
  axes: [],
  quantiles: [],
  histograms: false,
  stopWhen: "",
  live: true,
  narrow: false,
};

export const useSetup = create<Setup>(() => UNTOUCHED);

useFile.subscribe(({ opened }, before) => opened !== before.opened && useSetup.setState(UNTOUCHED, true));

/** A copy of a map with one entry changed, or with `undefined` taken out. */
export function withEntry<Value>(map: ReadonlyMap<string, Value>, key: string, value?: Value): Map<string, Value> {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}

export function override(name: string, value: number | undefined): void {
  useSetup.setState(({ overrides }) => ({ overrides: withEntry(overrides, name, value) }));
}

export function setsOfGroup(net: Net, name: string): string[] {
  return ["Main", ...(net.valueSets.find(({ group }) => group === name)?.sets ?? [])];
}

export function chosenSet(net: Net, { valueSets }: Setup, name: string): string {
  const chosen = valueSets.get(name);
  if (chosen !== undefined && setsOfGroup(net, name).includes(chosen)) return chosen;
  return net.valueSets.find(({ group }) => group === name)?.chosen ?? "Main";
}

export function axesOf(net: Net, { axes }: Setup): ScanAxis[] {
  if (axes.length === 0) throw new UsageError("a scan needs something to vary", "Add a constant or a marking.");
  return axes.map(({ name, spacing, from, to, count, list }) => {
    if (spacing === "value sets") return { name, values: setsOfGroup(net, name) };
    return spacing === "list" ? { name, values: list } : axisOver(name, from, to, count, spacing === "logarithmic");
  });
}

/**
 * The part of a setup that decides the numbers. It leaves out what the scan varies, and what has been deleted from the
 * model and so from the form.
 */
export function optionsOf(net: Net, setup: Setup): SimulateOptions {
  const varied = new Set(setup.experiment === "scan" ? setup.axes.map(({ name }) => name) : []);
  const names = new Set([...net.constants, ...net.places].map(({ name }) => name));
  const chosen = [...setup.valueSets].filter(([group, set]) => set === chosenSet(net, setup, group));
  const groups = new Set(net.valueSets.map(({ group }) => group));
  return {
    set: Object.fromEntries([...setup.overrides].filter(([name]) => names.has(name) && !varied.has(name))),
    valueSets: Object.fromEntries(chosen.filter(([group]) => groups.has(group) && !varied.has(group))),
    quantiles: setup.quantiles.map((level) => level / 100),
    ...(setup.histograms && { histogramBins: HISTOGRAM_BINS }),
    ...(setup.stopWhen.trim() && { stopWhen: setup.stopWhen }),
  };
}

const WITHOUT_EFFECT = new Set(["graphics", "views", "notes", "coarseNodes", "comment", "info", "foreign", "logical"]);

/** Whether two parts of nets are equal in all that has an effect. What an edit left alone is the same object. */
function actAlike(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, i) => actAlike(item, other[i]));
  const [first, second] = [one, other] as Record<string, unknown>[];
  const agree = (key: string): boolean => WITHOUT_EFFECT.has(key) || actAlike(first[key], second[key]);
  return Object.keys(first).every(agree) && Object.keys(second).every((key) => key in first || agree(key));
}

function designOf(net: Net, setup: Setup): string {
  const { experiment, axes, rival } = setup;
  const design = experiment === "scan" ? axes : experiment === "compare" && rival;
  return JSON.stringify([experiment, design, optionsOf(net, setup)]);
}

/** A model, and what is tried out on it. */
export interface Trial {
  readonly net: Net;
  readonly setup: Setup;
}

export function giveSameResult(one: Trial, other: Trial): boolean {
  return designOf(one.net, one.setup) === designOf(other.net, other.setup) && actAlike(one.net, other.net);
}
