import { definePlugin, type Plugin } from "@hypetri/core";

/** Study files of several steps, and archives that rerun them. */
const plugin: Plugin = definePlugin({ name: "studies", studies: [] });

export default plugin;
