import bionetgen from "@hypetri/bionetgen-net";
import type { Plugin } from "@hypetri/core";
import fitting from "@hypetri/fitting/plugin";
import latexReport from "@hypetri/latex-report";
import sensitivities from "@hypetri/sensitivities/plugin";
import steadyStates from "@hypetri/steady-states/plugin";
import structuralAnalysis from "@hypetri/structural-analysis";
import custom from "virtual:custom-plugins";

/** The plugins beside the standard ones, for the page and its workers alike. `HYPETRI_PLUGINS` adds more to a build. */
export const plugins: readonly Plugin[] = [
  bionetgen,
  latexReport,
  structuralAnalysis,
  steadyStates,
  sensitivities,
  fitting,
  ...custom,
];
