import { definePlugin, type Plugin } from "@hypetri/core";

/** The plugin that contributes the analysis `steady`. */
const plugin: Plugin = definePlugin({
  name: "steady-states",
  analyses: [
    {
      name: "steady",
      title: "Steady state",
      description: "Find where the net settles and whether that is stable, or how it changes with a constant",
      simulates: true,
      ranges: "follow the steady states over this range of a constant or an initial marking",
      figures: ["state", "eigenvalues", "diagram"],
      start: {
        description: "start from the steady state that the net has with its clock stopped at 0",
        options: { frozen: true },
      },
      options: {
        type: "object",
        properties: {
          all: { type: "boolean", description: "Search for further steady states", default: false },
          starts: {
            type: "integer",
            description: "How many markings that search starts from; 0 for as many as suit the net's size",
            minimum: 0,
            default: 0,
          },
          nearest: {
            type: "boolean",
            description: "Take the state that Newton's method reaches, even if the net runs to another",
            default: false,
          },
          frozen: {
            type: "boolean",
            description: "Stop the clock at 0, so that no schedule comes due",
            default: false,
          },
        },
      },
      load: async () => (await import("./analyse.ts")).analyse,
    },
  ],
});

export default plugin;
