import { definePlugin, type Plugin } from "@hypetri/core";

/** The plugin that contributes the analysis `steady`. */
const plugin: Plugin = definePlugin({ name: "steady-states", analyses: [] });

export default plugin;
