import { definePlugin, type Plugin } from "@hypetri/core";

/** The plugin that contributes the analysis `sensitivities`. */
const plugin: Plugin = definePlugin({
  name: "sensitivities",
  analyses: [
    {
      name: "sensitivities",
      title: "Sensitivities",
      description: "Tell how the results depend on constants and initial markings",
      simulates: true,
      ranges: "with --global or --morris, the range of a constant or an initial marking",
      figures: ["ranking", "curves"],
      options: {
        type: "object",
        properties: {
          by: {
            type: "array",
            items: { type: "string" },
            description: "The constants and initial markings to differentiate by; all real constants if left out",
          },
          scaled: { type: "boolean", description: "Give relative changes, d ln X / d ln A", default: false },
          steady: { type: "boolean", description: "Differentiate the steady state", default: false },
          step: {
            type: "number",
            description: "For coupled runs, the change to each side as a part of the value; 0.02 if left out",
            exclusiveMinimum: 0,
            maximum: 0.5,
          },
          global: {
            type: "boolean",
            description: "Give Sobol indices of the last row over the ranges",
            default: false,
          },
          morris: { type: "boolean", description: "Screen the ranges by Morris's elementary effects", default: false },
          samples: {
            type: "integer",
            description: "The base points of the design; 1024 if left out, and 16 for screening",
            minimum: 2,
            maximum: 2 ** 30,
          },
        },
      },
      load: async () => (await import("./analysis/analyse.ts")).analyse,
      loadWork: async () => (await import("./analysis/orders.ts")).createWork,
    },
  ],
});

export default plugin;
