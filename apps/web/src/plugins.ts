import bionetgen from "@hypetri/bionetgen-net";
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
import custom from "virtual:custom-plugins";

/** The plugins beside the standard ones, for the page and its workers alike. `HYPETRI_PLUGINS` adds more to a build. */
export const plugins: readonly Plugin[] = [
  bionetgen,
  latexReport,
  structuralAnalysis,
  steadyStates,
  sensitivities,
  fitting,
  // Users may have plugins of these names, or load these themselves.
  ...[tauLeaping, studies, sedml, spike].map((plugin) => ({ ...plugin, yields: true })),
  ...custom,
];
