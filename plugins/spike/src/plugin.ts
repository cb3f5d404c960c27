import { definePlugin, type Plugin } from "@hypetri/core";

/** Runs Spike's scripts. */
const plugin: Plugin = definePlugin({
  name: "spike",
  studies: [
    {
      name: "spike",
      description: "A script of the simulator Spike",
      extensions: ["spc"],
      recognises: (_, start) => /^\s*import\s*:\s*\{/m.test(start) && /\bfrom\s*:\s*["[]/.test(start),
      load: async () => (await import("./run/script.ts")).runScript,
    },
  ],
});

export default plugin;
