import { definePlugin, type Plugin } from "@hypetri/core";

const group = "Search";

/** The plugin that contributes the analysis `steady`. */
const plugin: Plugin = definePlugin({
  name: "steady-states",
  analyses: [
    {
      name: "steady",
      title: "Steady states",
      description: "Find where the net settles and whether that is stable, or how it changes with a constant",
      simulates: true,
      ranges: "follow the steady states over this range of a constant or an initial marking",
      figures: ["state", "eigenvalues", "diagram"],
      start: {
        description: "start from the steady state that the net has with its clock stopped at 0",
        options: { frozen: true },
      },
      modes: [
        {
          name: "state",
          title: "Where the net settles",
          description: "Find the steady state that the initial marking leads to, and whether it is stable",
          fields: ["nearest", "frozen"],
          columns: true,
        },
        {
          name: "all",
          title: "All steady states",
          description: "Search from many markings for steady states, stable or not",
          options: { all: true },
          fields: ["starts", "frozen"],
          columns: true,
        },
        {
          name: "diagram",
          title: "Bifurcation diagram",
          description: "Follow the steady states while a constant or an initial marking goes through a range",
          fields: ["starts", "frozen"],
          ranges: "one",
          columns: true,
        },
      ],
      options: {
        type: "object",
        properties: {
          all: { type: "boolean", description: "Search for further steady states", default: false },
          starts: {
            type: "integer",
            group,
            description: "How many markings that search starts from; 0 for as many as suit the net's size",
            minimum: 0,
            default: 0,
          },
          nearest: {
            title: "Take the nearest state",
            group,
            type: "boolean",
            description: "Take the state that Newton's method reaches, even if the net runs to another",
            default: false,
          },
          frozen: {
            title: "Stop the clock at 0",
            group,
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
