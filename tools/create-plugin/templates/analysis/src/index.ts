import { definePlugin, type Plugin } from "@hypetri/core";

const plugin: Plugin = definePlugin({
  name: "my-plugin",
  analyses: [
    {
      name: "my-plugin",
      title: "MyPlugin",
      description: "Tell how strongly the last row depends on each constant",
      // The command takes the flags of `simulate`, and `prepare` heeds them.
      simulates: true,
      options: {
        type: "object",
        properties: {
          nudge: {
            type: "number",
            description: "The share by which a constant is moved each way",
            default: 0.001,
            exclusiveMinimum: 0,
            maximum: 0.5,
          },
        },
      },
      load: async () => (await import("./analyse.ts")).analyse,
    },
  ],
});

export default plugin;
