import { definePlugin, type OptionSchema, type Plugin } from "@hypetri/core";
import { PETAB_OPTIONS } from "./petab/options.ts";
import { unpack } from "./petab/unpack.ts";

const logScale: OptionSchema = {
  type: "array",
  items: { type: "string" },
  title: "Relative errors",
  column: true,
  absent: "none",
  group: "Errors",
  description: "The columns whose errors grow with their values, and so are taken on a logarithmic scale",
};
const starts: OptionSchema = {
  type: "integer",
  minimum: 1,
  group: "Search",
  absent: "automatic",
  description: "How many searches to start; by default 10 for each parameter, from 20 to 100",
};
const files = "tables of measurements, with a column Time; none after a PEtab problem in the model's place";

/** The plugin that contributes the analyses `fit` and `infer`. */
const plugin: Plugin = definePlugin({
  name: "fitting",
  analyses: [
    {
      name: "fit",
      title: "Fit to data",
      description: "Estimate constants and initial markings from data, by maximum likelihood",
      advises: true,
      advice: "Keep as a value set",
      simulates: true,
      ranges: "estimate a constant or an initial marking within these bounds",
      files,
      unpack,
      figures: ["data", "residuals", "starts", "profiles"],
      options: {
        type: "object",
        properties: {
          starts,
          timeLimit: {
            type: "number",
            exclusiveMinimum: 0,
            title: "Time limit (s)",
            absent: "none",
            group: "Search",
            description: "End the search after so many seconds; without a number of starts, go on until then",
          },
          intervals: {
            type: "boolean",
            title: "Intervals and profiles",
            description: "Give 95 % intervals from the profile likelihood",
            default: false,
          },
          evaluate: {
            type: "boolean",
            title: "Only score the present values",
            group: "Search",
            description: "Score the given values, with no search",
            default: false,
          },
          logScale,
          saveAs: {
            type: "string",
            title: "Name",
            group: "Value set",
            description: "The value set that holds the estimates in a saved model",
            default: "fitted",
          },
          ...PETAB_OPTIONS,
        },
      },
      load: async () => (await import("./fit/analyse.ts")).analyseFit,
      loadWork: async () => (await import("./fit/work.ts")).searchWork,
    },
    {
      name: "infer",
      title: "Posterior",
      description: "Sample the posterior of constants and initial markings, given data",
      advice: "Keep the medians as a value set",
      simulates: true,
      ranges: "give a constant or an initial marking a flat (or log-flat) prior over this range",
      files,
      unpack,
      figures: ["marginals", "pairs", "predictive"],
      options: {
        type: "object",
        properties: {
          sampler: {
            type: "string",
            enum: ["auto", "mcmc", "particles", "abc"],
            group: "Search",
            description: "How to sample; auto takes the first of the others that applies",
            default: "auto",
          },
          samples: {
            type: "integer",
            minimum: 10,
            absent: "automatic",
            description: "How many independent draws the sample should be worth; by default 1,000 for mcmc, else 400",
          },
          timeLimit: {
            type: "number",
            exclusiveMinimum: 0,
            title: "Time limit (s)",
            absent: "none",
            group: "Search",
            description: "Make do with the sample after about so many seconds",
          },
          starts: {
            ...starts,
            description: "For mcmc, how many searches look for the optima that the chains begin at",
          },
          logScale,
          draws: { type: "string", path: true, description: "A CSV file for the sample, with each draw's weight" },
        },
      },
      load: async () => (await import("./infer/analyse.ts")).analyseInfer,
      loadWork: async () => (await import("./infer/work.ts")).inferWork,
    },
  ],
});

export default plugin;
