import bionetgen from "@hypetri/bionetgen-net";
import bullmqExecutor from "@hypetri/bullmq-executor";
import type { Plugin } from "@hypetri/core";
import fitting from "@hypetri/fitting/plugin";
import latexReport from "@hypetri/latex-report";
import sensitivities from "@hypetri/sensitivities/plugin";
import steadyStates from "@hypetri/steady-states/plugin";
import structuralAnalysis from "@hypetri/structural-analysis";

/** What the command line has beside the standard plugins. */
export const bundledPlugins: readonly Plugin[] = [
  bionetgen,
  latexReport,
  structuralAnalysis,
  steadyStates,
  sensitivities,
  fitting,
  bullmqExecutor,
];
