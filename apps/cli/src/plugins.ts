import bionetgen from "@hypetri/bionetgen-net";
import bullmqExecutor from "@hypetri/bullmq-executor";
import type { Plugin } from "@hypetri/core";
import fitting from "@hypetri/fitting/plugin";
import latexReport from "@hypetri/latex-report";
import sedml from "@hypetri/sedml/plugin";
import sensitivities from "@hypetri/sensitivities/plugin";
import spike from "@hypetri/spike/plugin";
import steadyStates from "@hypetri/steady-states/plugin";
import structuralAnalysis from "@hypetri/structural-analysis";
import studies from "@hypetri/studies/plugin";
import tauLeaping from "@hypetri/tau-leaping";

/** What the command line has beside the standard plugins. */
export const bundledPlugins: readonly Plugin[] = [
  bionetgen,
  latexReport,
  structuralAnalysis,
  steadyStates,
  sensitivities,
  fitting,
  // Users may have plugins of these names, or load these themselves.
  ...[tauLeaping, studies, sedml, spike].map((plugin) => ({ ...plugin, yields: true })),
  bullmqExecutor,
];
