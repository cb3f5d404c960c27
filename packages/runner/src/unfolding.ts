import type { Unfolding, UnfoldOptions } from "@hypetri/colour-unfolder";
import { type Net, type Regime, UsageError } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { DEFAULT_SETTINGS, type Overrides } from "./experiment/options.ts";
import { Pacer } from "./pacer.ts";

/** How a net is to be read: with which overrides, for which kind of method, and up to which time. */
export interface Reading extends Overrides {
  readonly regime?: Regime;
  readonly end?: number;
  readonly stopWhen?: string;
  /** Whether no observer will be recorded. @internal */
  readonly unobserved?: boolean;
  /** Whether long sums may become places of their own. @internal */
  readonly shareSums?: boolean;
}

export function numbersOf(set: Overrides["set"] = {}): Map<string, number> {
  for (const [name, value] of Object.entries(set)) {
    if (!Number.isFinite(value)) throw new UsageError(`"${name}" has to be set to a finite number, not to ${value}`);
  }
  return new Map(Object.entries(set));
}

/** What the functions of `@hypetri/colour-unfolder` need to read a net as a simulation would. @internal */
export function unfoldOptions(registry: Registry, net: Net, reading: Reading = {}): UnfoldOptions {
  const { set, valueSets = {}, limits: { resultBytes, ...limits } = {}, regime, end, stopWhen, unobserved } = reading;
  return {
    ratePatterns: registry.all("ratePatterns"),
    set: numbersOf(set),
    valueSets: new Map(Object.entries(valueSets)),
    limits,
    regime,
    end: end ?? net.settings.times?.at(-1) ?? net.settings.end ?? DEFAULT_SETTINGS.end,
    stopCondition: stopWhen,
    unobserved,
    shareSums: reading.shareSums,
  };
}

/** Unfolds a net on this thread without blocking it. The signal cancels. */
export async function unfold(
  registry: Registry,
  net: Net,
  reading?: Reading,
  signal?: AbortSignal,
): Promise<Unfolding> {
  const { unfoldInSlices } = await import("@hypetri/colour-unfolder");
  return new Pacer(signal).finish(unfoldInSlices(net, unfoldOptions(registry, net, reading)));
}
