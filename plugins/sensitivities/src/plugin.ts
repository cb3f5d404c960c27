import { definePlugin, type Plugin } from "@hypetri/core";

const overRanges = { fields: ["samples"], ranges: "some", columns: true, runs: true } as const;
const group = "More options";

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
      modes: [
        {
          name: "local",
          title: "Over time",
          description: "Rank the constants by how much a small change in each moves the results",
          fields: ["by", "scaled", "step"],
          columns: true,
        },
        {
          name: "steady",
          title: "At the steady state",
          description: "Rank the constants by how much a small change in each moves the steady state",
          options: { steady: true },
          fields: ["by", "scaled"],
          columns: true,
        },
        {
          ...overRanges,
          name: "global",
          title: "Over ranges (Sobol)",
          description: "Tell what part of the last row's variance each constant causes, as all go through their ranges",
          options: { global: true },
        },
        {
          ...overRanges,
          name: "morris",
          title: "Quick screening (Morris)",
          description: "Tell with few runs which constants matter to the last row, anywhere in their ranges",
          options: { morris: true },
        },
      ],
      options: {
        type: "object",
        properties: {
          by: {
            type: "array",
            title: "Effect of",
            absent: "All real constants",
            value: true,
            items: { type: "string" },
            description: "The constants and initial markings to differentiate by; all real constants if left out",
          },
          scaled: {
            title: "Relative changes in the table",
            group,
            type: "boolean",
            description: "Give relative changes, d ln X / d ln A",
            default: false,
          },
          steady: { type: "boolean", description: "Differentiate the steady state", default: false },
          step: {
            type: "number",
            group,
            absent: "0.02",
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
            group,
            absent: "Automatic",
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
