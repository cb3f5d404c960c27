import { definePlugin, type Plugin } from "@hypetri/core";

/** Runs Spike's scripts. */
const plugin: Plugin = definePlugin({ name: "spike", studies: [] });

export default plugin;
