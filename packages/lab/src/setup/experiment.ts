import type { View, ViewerContribution } from "@hypetri/core";
import { DEFAULT_SETTINGS, type SimulateOptions, type Workbench } from "@hypetri/standard";
import { type Recording, recordingFor, statisticsFor } from "@hypetri/views";
import type { Request, Work } from "../conduct/experiments.ts";
import { axesOf } from "./axes.ts";
import { conditionsOf, requireConditions } from "./conditions.ts";
import { DEFAULT_REFRESH, type Trial } from "./setup.ts";
import { trialValues } from "./values.ts";

/** The model's own method, and the one that it is compared with: at first one that reads the net as drawn too. */
export function contendersOf({ registry }: Workbench, { net, setup: { rival } }: Trial): [string, string] {
  const own = net.settings.method ?? DEFAULT_SETTINGS.method;
  const others = registry.all("strategies").filter(({ name }) => name !== own);
  return [own, rival ?? (others.find(({ exact, regime }) => !exact && regime === "as-drawn") ?? others[0]).name];
}

/** The part of a setup that decides the numbers. It leaves out the trial values of what the scan varies. */
export function optionsOf(trial: Trial): SimulateOptions {
  const { experiment, axes, stopWhen } = trial.setup;
  const varied = experiment === "scan" ? axes.filter(({ spacing }) => spacing !== "value sets") : [];
  const set = Object.entries(trialValues(trial)).filter(([name]) => !varied.some((axis) => axis.name === name));
  const conditions = conditionsOf(trial.setup);
  return { set: Object.fromEntries(set), ...(conditions && { conditions }), ...(stopWhen.trim() && { stopWhen }) };
}

function workOf(workbench: Workbench, trial: Trial): Work {
  switch (trial.setup.experiment) {
    case "simulate":
      return { kind: "simulate" };
    case "scan":
      return { kind: "scan", axes: axesOf(trial) };
    case "conditions":
      requireConditions(trial.setup);
      return { kind: "scan", axes: [] };
    case "compare":
      return { kind: "compare", methods: contendersOf(workbench, trial) };
  }
}

/** The experiment that a trial describes, with `more` options. Throws a UsageError when the setup is incomplete. */
export function experimentOf(
  workbench: Workbench,
  trial: Trial,
  more: SimulateOptions = {},
): Pick<Request, "net" | "options" | "work"> {
  const { live, refresh = DEFAULT_REFRESH, threads } = trial.setup;
  return {
    net: trial.net,
    options: { ...optionsOf(trial), threads, refresh: live ? refresh / 1000 : undefined, ...more },
    work: workOf(workbench, trial),
  };
}

/**
 * What a run has to record for these views. A view keeps its options when it changes its viewer, so what they ask of
 * another viewer is recorded too, and the change takes no new run.
 */
export function recordingOf({ registry }: Workbench, { net, setup }: Trial, views: readonly View[]): Recording {
  const shows = setup.experiment === "simulate" ? "result" : "scan";
  const viewers = registry.all("viewers").filter((viewer) => viewer.shows === shows);
  const alwaysNeeds = ({ name }: ViewerContribution): boolean =>
    Object.keys(statisticsFor([{ viewer: name }], viewers)).length > 0;
  // Any viewer of scans may be chosen for any view.
  const within = viewers.filter((viewer) => shows === "scan" || !alwaysNeeds(viewer));
  const asking = views.flatMap((view) => [view, ...within.map(({ name }) => ({ ...view, viewer: name }))]);
  return { ...recordingFor(net, views, { narrow: setup.narrow }), ...statisticsFor(asking, viewers) };
}
