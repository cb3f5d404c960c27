import { BROWSER_LIMITS } from "@hypetri/colour-unfolder";
import type { Net } from "@hypetri/core";
import { DEFAULT_SETTINGS, type SimulateOptions } from "@hypetri/standard";
import type { Request } from "../lab/experiments.ts";
import { lab } from "../lab/lab.ts";
import { workbench } from "../workbench.ts";
import { axesOf, DEFAULT_REFRESH, optionsOf, type Setup } from "./setup.ts";

/** A tab has far less memory than a process, and crashes without a word when it runs out. */
const LIMITS = { ...BROWSER_LIMITS, resultBytes: 500e6 };

/** The model's own method, and the one that it is compared with: at first one that reads the net as drawn too. */
export function contendersOf(net: Net, { rival }: Setup): [string, string] {
  const own = net.settings.method ?? DEFAULT_SETTINGS.method;
  const others = workbench.registry.all("strategies").filter(({ name }) => name !== own);
  return [own, rival ?? (others.find(({ exact, regime }) => !exact && regime === "as-drawn") ?? others[0]).name];
}

/** The experiment that a setup describes. Throws a UsageError when the setup is incomplete. */
export function experimentOf(net: Net, setup: Setup, more: SimulateOptions): Omit<Request, "run" | "holdOver"> {
  const refresh = setup.live ? (setup.refresh ?? DEFAULT_REFRESH) / 1000 : undefined;
  return {
    net,
    options: { ...optionsOf(net, setup), threads: setup.threads, limits: LIMITS, refresh, ...more },
    axes: setup.experiment === "scan" ? axesOf(net, setup) : undefined,
    methods: setup.experiment === "compare" ? contendersOf(net, setup) : undefined,
  };
}

/** What a constant's formula comes to. */
export function valueOfConstant(net: Net, setup: Setup, name: string): Promise<number> {
  const { set, valueSets } = optionsOf(net, { ...setup, experiment: "simulate" });
  return lab().call("constantValue", net, { set, valueSets, limits: LIMITS }, name);
}
